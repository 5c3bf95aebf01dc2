import { Injectable } from '@nestjs/common';
import { Database, type Sql } from '#libs/database';
import { Problem, type Actor } from '#libs/platform';
import { ContentIntake } from './content-intake.js';
import { checkedDescription } from './descriptions.js';
import { addVersion, requireReplaceable } from './documents.js';
import { requireContent, requireEditable, requireIndependent, type IfMatch } from './guards.js';
import { RepositoryHooks } from './hooks.js';
import type { ItemTransaction } from './item-transaction.js';
import { ItemWriter } from './item-writer.js';
import { Items } from './items.js';
import { withLeases } from './leases.js';
import { Located } from './located.js';
import { expireLease } from './locks.js';
import { Roots } from './roots.js';
import { moveToTrash } from './trash.js';
import { UploadReview } from './upload-review.js';

const SCRATCH_MS = 15 * 60_000;

interface Replacement {
  targetId: string;
  sourceId: string;
  /** Of the target. */
  ifMatch?: IfMatch;
  /** The target also takes the name and the lock of the source, which lies beside it. */
  takesPlace?: boolean;
  /** Runs in the same transaction, while both still exist. */
  alongside?: (change: ItemTransaction) => Promise<void>;
}

/** Whether the actor has just made it and it holds nothing but its present bytes, as an editor's temporary file does. */
async function isScratch(sql: Sql, { id, row }: Located, actor: Actor): Promise<boolean> {
  const lists = [row.keywords, row.categories, row.notes, Object.keys(row.properties)];
  const described = Boolean(row.title ?? row.description ?? row.permissions) || lists.some(({ length }) => length > 0);
  if (described || row.createdBy !== actor.name || row.modifiedBy !== actor.name) return false;
  const versions = await sql.rows<{ createdAt: Date }>('SELECT created_at FROM versions WHERE item_id = $1 LIMIT 2', [
    id,
  ]);
  return versions.length === 1 && Date.now() - versions[0].createdAt.getTime() < SCRATCH_MS;
}

/** Puts one document in the place of another without losing the other's id, history, metadata or permissions. */
@Injectable()
export class Replacements {
  constructor(
    private readonly database: Database,
    private readonly hooks: RepositoryHooks,
    private readonly intake: ContentIntake,
    private readonly items: Items,
    private readonly review: UploadReview,
    private readonly roots: Roots,
    private readonly writer: ItemWriter,
  ) {}

  /** The source's bytes become the target's next version. A temporary file vanishes; any other source is trashed. */
  async absorb(actor: Actor, { targetId, sourceId, ifMatch, takesPlace, alongside }: Replacement): Promise<Located> {
    const found = await this.items.get(actor, targetId, 'write');
    const seen = await this.items.get(actor, sourceId);
    const scratch = await isScratch(this.database, seen, actor);
    const requireReady = (target: Located, source: Located): void => {
      requireReplaceable(target, actor, { ifMatch });
      source.require(actor, scratch ? 'write' : 'delete');
      requireIndependent(source);
      requireEditable(source, actor, [String(seen.row.revision)]);
      if (source.id === target.id || (takesPlace && source.row.parentId !== target.row.parentId)) {
        throw new Problem('conflict', `${target.label} cannot take the place of ${source.label}.`);
      }
    };
    requireReady(found, seen);
    const bytes = { sha256: requireContent(seen), size: seen.row.size! };
    if (!scratch) await this.hooks.review({ kind: 'trash', actor, type: seen.row.type, item: seen, values: {} });
    const trashId = scratch ? undefined : await this.roots.open(actor, 'trash');
    // The type is told anew, and the hooks are asked, under the name that the bytes end up with.
    const named = takesPlace ? new Located({ ...found.row, name: seen.row.name }, found.ancestors) : found;
    const { content, amendments } = await this.review.take(actor, named, [], await this.intake.asUpload(bytes));

    return this.writer.write(actor, async (change) => {
      for (const id of [found.id, seen.id].sort()) await change.hold(id);
      const [target, source] = [await change.read(found.id, 'write'), await change.read(seen.id, 'read')];
      requireReady(target, source);
      await this.intake.confirm(content);
      await alongside?.(change);
      await (trashId ? moveToTrash(change, source, trashId) : change.purge(source));
      const placed = takesPlace ? await this.takePlace(change, target, source) : target;
      const described = await checkedDescription(change, amendments.document, target.row);
      return addVersion(change, placed, { ...content, ...described }, { fillsEmpty: true });
    });
  }

  private takePlace(change: ItemTransaction, target: Located, { row: { name, lock } }: Located): Promise<Located> {
    const leases = lock?.leases?.filter(({ owner }) => owner === change.actor.name) ?? [];
    for (const lease of leases) expireLease(change, target.id, lease);
    const held = target.row.lock ?? lock;
    return change.update(
      target,
      { name, lock: held && withLeases(held, [...(target.row.lock?.leases ?? []), ...leases]) },
      { action: 'item.renamed', details: { from: target.label } },
    );
  }
}
