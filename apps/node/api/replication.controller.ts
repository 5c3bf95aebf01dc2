import { Controller, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import type { Page } from '#libs/platform';
import { Comparison, EVENT_STATES, ReplicationStatus, Replicator, SetUp } from '#libs/replication';
import type { Compared, ConnectionTest, EventRecord, Summary } from '#libs/replication';
import { Endpoint } from '../http/endpoint.js';
import { flag, pageOf, paging, timestamp } from './shapes.js';

const optionalText = z.string().nullable();
const summary = z
  .object({
    ...{ configured: z.boolean(), live: z.boolean(), running: z.boolean() },
    ...{ pending: z.int(), done: z.int(), error: z.int(), conflicts: z.int() },
    lagSeconds: z.int().nullable().describe('Since the source was last read, or since the oldest open event came.'),
    ...{ fetchedAt: timestamp.nullable(), lastRunAt: timestamp.nullable(), lastFailure: optionalText },
  })
  .meta({ id: 'ReplicationStatus' });
const event = z
  .object({
    ...{ id: z.int(), sourceId: z.uuid(), itemId: z.uuid().nullable(), action: z.string(), name: z.string() },
    ...{ state: z.enum(EVENT_STATES), message: optionalText, conflict: optionalText, fetchedAt: timestamp },
  })
  .meta({ id: 'ReplicationEvent' });
const connectionTest = z
  .object({
    ok: z.boolean(),
    cause: z.enum(['settings', 'address', 'password', 'folder', 'target-folder', 'answer']).nullable(),
    detail: z.string(),
  })
  .meta({ id: 'ReplicationTest' });
const difference = z.object({
  kind: z.enum(['missing', 'extra', 'differs']),
  ...{ path: z.string(), itemId: z.uuid().nullable(), fields: z.array(z.string()) },
});
const compared = z
  .object({ items: z.int(), total: z.int(), differences: z.array(difference) })
  .meta({ id: 'ReplicationComparison' });

const runOptions = z.object({ full: flag });
const eventFilter = paging.extend({
  state: z.string().toUpperCase().pipe(z.enum(EVENT_STATES)).optional(),
  conflicts: flag,
});
const dismissal = z.object({ through: z.coerce.number().int().min(0).optional() });

@ApiTags('Replication')
@Controller('replication')
export class ReplicationController {
  constructor(
    private readonly comparison: Comparison,
    private readonly replicator: Replicator,
    private readonly setUp: SetUp,
    private readonly status: ReplicationStatus,
  ) {}

  @Endpoint('GET /', { access: 'admin', summary: 'How far this target is', returns: summary })
  summary(): Promise<Summary> {
    return this.status.summary();
  }

  @Endpoint('POST run', { access: 'admin', summary: 'Fetch and apply now; answers when finished', returns: summary })
  async run(@Query({ schema: runOptions }) { full }: z.infer<typeof runOptions>): Promise<Summary> {
    await this.replicator.run({ full });
    return this.status.summary();
  }

  @Endpoint('POST test', { access: 'admin', summary: 'Try the saved settings', returns: connectionTest })
  test(): Promise<ConnectionTest> {
    return this.setUp.test();
  }

  @Endpoint('POST compare', {
    access: 'admin',
    summary: 'Compare the target folder with the source',
    returns: compared,
  })
  compare(): Promise<Compared> {
    return this.comparison.compare();
  }

  @Endpoint('GET events', { access: 'admin', summary: 'Fetched events, the newest first', returns: pageOf(event) })
  events(@Query({ schema: eventFilter }) filter: z.infer<typeof eventFilter>): Promise<Page<EventRecord>> {
    return this.status.events(filter);
  }

  @Endpoint('DELETE conflicts', { access: 'admin', summary: "Dismiss conflicts: all, or those up to an event's id" })
  dismiss(@Query({ schema: dismissal }) { through }: z.infer<typeof dismissal>): Promise<void> {
    return this.status.dismissConflicts(through);
  }
}
