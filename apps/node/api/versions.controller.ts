import { Controller, Param, Query, UseInterceptors } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import type { Actor, Page } from '#libs/platform';
import { Items, Locks, Versions, type IfMatch, type Located } from '#libs/repository';
import { Caller, Endpoint } from '../http/endpoint.js';
import { IfMatchTags } from '../http/request-input.js';
import { ItemAnswers } from './item-answers.js';
import { itemShape } from './item-view.js';
import { flag, pageOf, paging, timestamp, type Paging } from './shapes.js';

const versionShape = z
  .object({
    ...{ version: z.string(), current: z.boolean(), sha256: z.string(), size: z.int(), mimeType: z.string() },
    ...{ comment: z.string().nullable(), createdAt: timestamp, createdBy: z.string() },
  })
  .meta({ id: 'Version' });
const unlocking = z.object({ force: flag.describe("Lets an administrator end another user's lock.") });
const ITEM = { access: 'user', returns: itemShape } as const;

@ApiTags('Versions and locks')
@Controller('items/:id')
@UseInterceptors(ItemAnswers)
export class VersionsController {
  constructor(
    private readonly items: Items,
    private readonly locks: Locks,
    private readonly versions: Versions,
  ) {}

  @Endpoint('GET versions', {
    access: 'user',
    summary: 'List versions, the newest first',
    returns: pageOf(versionShape),
  })
  async list(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Query({ schema: paging }) query: Paging,
  ): Promise<Page<z.infer<typeof versionShape>>> {
    const item = await this.items.get(actor, id);
    const page = await this.versions.list(item, query);
    const items = page.items.map(({ version, sha256, size, mimeType, comment, createdAt, createdBy }) => {
      const current = version === item.row.version;
      return { version, current, sha256, size, mimeType, comment, createdAt: createdAt.toISOString(), createdBy };
    });
    return { ...page, items };
  }

  @Endpoint('POST versions/:version/restore', { ...ITEM, summary: 'Make an older version the current one' })
  restore(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Param('version') version: string,
    @IfMatchTags() ifMatch: IfMatch,
  ): Promise<Located> {
    return this.versions.restore(actor, id, version, ifMatch);
  }

  @Endpoint('POST lock', { ...ITEM, summary: 'Lock a document' })
  lock(@Caller() actor: Actor, @Param('id') id: string, @IfMatchTags() ifMatch: IfMatch): Promise<Located> {
    return this.locks.lock(actor, id, { checkOut: false, ifMatch });
  }

  @Endpoint('POST checkout', { ...ITEM, summary: 'Lock a document until it is checked in' })
  checkOut(@Caller() actor: Actor, @Param('id') id: string, @IfMatchTags() ifMatch: IfMatch): Promise<Located> {
    return this.locks.lock(actor, id, { checkOut: true, ifMatch });
  }

  @Endpoint('DELETE lock', { ...ITEM, summary: 'Unlock a document, or cancel its check-out' })
  unlock(
    @Caller() actor: Actor,
    @Param('id') id: string,
    @Query({ schema: unlocking }) { force }: z.infer<typeof unlocking>,
    @IfMatchTags() ifMatch: IfMatch,
  ): Promise<Located> {
    return this.locks.unlock(actor, id, { force, ifMatch });
  }
}
