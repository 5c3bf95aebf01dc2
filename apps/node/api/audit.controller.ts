import { Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { AuditTrail, type AuditEntry } from '#libs/journal';
import type { Actor, Page } from '#libs/platform';
import { Items } from '#libs/repository';
import { Caller, Endpoint } from '../http/endpoint.js';
import { pageOf, paging, timestamp, type Paging } from './shapes.js';

const event = z.object({
  id: z.int(),
  at: timestamp,
  actor: z.string(),
  action: z.string(),
  details: z.record(z.string(), z.unknown()).nullable(),
});
const entry = event
  .extend({ address: z.string().nullable(), itemId: z.uuid().nullable(), subject: z.string().nullable() })
  .meta({ id: 'AuditEntry' });
const filter = paging.extend({
  actor: z.string().optional(),
  action: z.string().optional(),
  itemId: z.guid().optional(),
});

@ApiTags('Audit')
@Controller()
export class AuditController {
  constructor(
    private readonly audit: AuditTrail,
    private readonly items: Items,
  ) {}

  @Endpoint('GET audit', { access: 'admin', summary: 'The audit trail, the newest first', returns: pageOf(entry) })
  list(@Query({ schema: filter }) query: z.infer<typeof filter>): Promise<Page<AuditEntry>> {
    return this.audit.list(query, query);
  }

  /** Without addresses and former paths, which may name folders that the caller cannot read. */
  @Endpoint('GET items/:id/history', { access: 'user', summary: 'What was done to an item', returns: pageOf(event) })
  async history(
    @Caller() caller: Actor,
    @Param('id') id: string,
    @Query({ schema: paging }) query: Paging,
  ): Promise<Page<Partial<AuditEntry>>> {
    const page = await this.audit.list({ itemId: (await this.items.get(caller, id)).id }, query);
    const items = page.items.map(({ id, at, actor, action, details }) => {
      return { id, at, actor, action, details: details && { ...details, from: undefined } };
    });
    return { ...page, items };
  }
}
