import { Body, Controller, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Advisories, ADVISORY_KINDS, DeadLetters, Mastership, Membership } from '#libs/cluster';
import { ChangeLog } from '#libs/journal';
import type { Actor, Page } from '#libs/platform';
import { IndexKeeper, type IndexReport } from '#libs/search';
import { Caller, Endpoint } from '../http/endpoint.js';
import { limit, pageOf, paging, timestamp, type Paging } from './shapes.js';

const indexReport = z.object({
  ...{ ready: z.boolean(), applied: z.int(), items: z.int(), appliedFromBroker: z.int(), appliedFromLog: z.int() },
  source: z.enum(['disk', 'snapshot', 'database']).nullable(),
  rebuild: z.object({ done: z.int(), total: z.int() }).nullable(),
  comparison: z.object({ asOf: z.int(), digest: z.string() }).nullable(),
});
const member = indexReport
  .extend({
    id: z.string(),
    name: z.string(),
    up: z.boolean(),
    preferred: z.boolean(),
    startedAt: timestamp,
    seenAt: timestamp,
  })
  .extend({
    connections: z.object({ broker: z.boolean().nullable(), redis: z.boolean().nullable(), datastore: z.boolean() }),
  })
  .meta({ id: 'Node' });
const cluster = z
  .object({ head: z.int(), master: z.string().nullable(), nodes: z.array(member) })
  .meta({ id: 'Cluster' });
const advisory = z
  .object({ id: z.int(), at: timestamp, kind: z.enum(ADVISORY_KINDS), node: z.string(), detail: z.string().nullable() })
  .meta({ id: 'Advisory' });
const deadLetter = z
  .object({
    at: timestamp,
    node: z.string(),
    topic: z.string(),
    reason: z.string(),
    deliveries: z.int(),
    size: z.int(),
    excerpt: z.string(),
  })
  .meta({ id: 'DeadLetter' });
const reindexing = z.strictObject({ node: z.string().optional().describe('All nodes when absent.') });
const peeking = z.object({ limit: limit(100) });

@ApiTags('Cluster')
@Controller('cluster')
export class ClusterController {
  constructor(
    private readonly advisories: Advisories,
    private readonly changeLog: ChangeLog,
    private readonly deadLetters: DeadLetters,
    private readonly index: IndexKeeper,
    private readonly mastership: Mastership,
    private readonly membership: Membership,
  ) {}

  @Endpoint('GET /', { access: 'admin', summary: 'The nodes, as of their last heartbeats', returns: cluster })
  async status(): Promise<object> {
    const nodes = (await this.membership.nodes()).map(({ report, ...node }) => ({ ...node, ...report }));
    return { head: (await this.changeLog.head()).seq, master: await this.mastership.master(), nodes };
  }

  @Endpoint('GET index', {
    access: 'admin',
    summary: 'The index of the node that answers, once it has caught up',
    returns: indexReport.extend({ digest: z.string() }),
  })
  describeIndex(): Promise<IndexReport> {
    return this.index.describe();
  }

  @Endpoint('POST reindex', {
    access: 'admin',
    summary: 'Rebuild indexes from the database, while search goes on',
    status: 202,
  })
  reindex(@Caller() actor: Actor, @Body({ schema: reindexing }) { node }: z.infer<typeof reindexing>): Promise<void> {
    return this.index.requestReindex(actor, node ?? null);
  }

  @Endpoint('POST compare', { access: 'admin', summary: 'Have every node report its digest as of now', status: 202 })
  compare(@Caller() actor: Actor): Promise<void> {
    return this.index.requestComparison(actor);
  }

  @Endpoint('GET advisories', { access: 'admin', summary: 'Advisories, the newest first', returns: pageOf(advisory) })
  listAdvisories(@Query({ schema: paging }) query: Paging): Promise<Page<object>> {
    return this.advisories.list(query);
  }

  @Endpoint('GET dead-letters', { access: 'admin', summary: 'The oldest dead letters', returns: pageOf(deadLetter) })
  listDeadLetters(@Query({ schema: peeking }) query: z.infer<typeof peeking>): Promise<Page<object>> {
    return this.deadLetters.peek(query.limit);
  }

  @Endpoint('DELETE dead-letters', { access: 'admin', summary: 'Discard all dead letters' })
  clearDeadLetters(): Promise<void> {
    return this.deadLetters.clear();
  }
}
