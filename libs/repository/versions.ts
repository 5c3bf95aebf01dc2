import { Injectable } from '@nestjs/common';
import { LessThan } from 'typeorm';
import { Database } from '#libs/database';
import { idBefore, Problem, toPage, type Actor, type Page, type PageRequest } from '#libs/platform';
import { ContentIntake } from './content-intake.js';
import { replaceContent, requireReplaceable } from './documents.js';
import { Version } from './entities.js';
import { requireContent, type IfMatch } from './guards.js';
import { RepositoryHooks } from './hooks.js';
import { ItemWriter } from './item-writer.js';
import { Items } from './items.js';
import type { Located } from './located.js';

/** A document's history. */
@Injectable()
export class Versions {
  constructor(
    private readonly database: Database,
    private readonly hooks: RepositoryHooks,
    private readonly intake: ContentIntake,
    private readonly items: Items,
    private readonly writer: ItemWriter,
  ) {}

  list({ id: itemId }: Located, page: PageRequest): Promise<Page<Version>> {
    const where = { itemId, id: LessThan(idBefore(page)) };
    return this.database.entities(async (manager) => {
      const versions = await manager.find(Version, { where, order: { id: 'DESC' }, take: page.limit + 1 });
      return toPage(versions, page, (last) => Number(last.id), await manager.countBy(Version, { itemId }));
    });
  }

  async get(item: Located, version: string): Promise<Version> {
    requireContent(item);
    const found = await this.database.entities((manager) => manager.findOneBy(Version, { itemId: item.id, version }));
    if (!found) throw new Problem('not-found', `${item.label} has no version "${version}".`);
    return found;
  }

  /** Makes an older version the current one. The newer ones stay in the history. */
  async restore(actor: Actor, reference: string, version: string, ifMatch?: IfMatch): Promise<Located> {
    const found = await this.items.get(actor, reference, 'write');
    const older = await this.get(found, version);
    requireReplaceable(found, actor, { ifMatch });
    await this.hooks.review({ kind: 'restore-version', actor, type: found.row.type, item: found, values: { version } });
    const content = await this.intake.reuse(found.row.name, older);
    return this.writer.write(actor, async (change) => {
      const item = await change.take(found.id, 'write');
      requireReplaceable(item, actor, { ifMatch });
      await this.intake.confirm(content);
      return replaceContent(
        change,
        item,
        { ...content, version },
        { action: 'version.restored', details: { version } },
      );
    });
  }

  /** Deletes every version but the current one, for good. */
  purgeHistory(actor: Actor, id: string): Promise<void> {
    return this.writer.write(actor, async (change) => {
      const item = await change.take(id, 'delete');
      item.require(actor, 'write');
      requireReplaceable(item, actor, {});
      const gone = await change.sql.rows<Pick<Version, 'version'>>(
        `WITH gone AS (DELETE FROM versions WHERE item_id = $1 AND version <> $2 RETURNING *), released AS (
           INSERT INTO released_blobs SELECT DISTINCT sha256, now() FROM gone ORDER BY sha256
           ON CONFLICT (sha256) DO UPDATE SET at = now()
         ) SELECT version FROM gone ORDER BY id`,
        [id, item.row.version],
      );
      const details = { versions: gone.map(({ version }) => version) };
      if (gone.length > 0) await change.update(item, {}, { action: 'version.purged', details });
    });
  }
}
