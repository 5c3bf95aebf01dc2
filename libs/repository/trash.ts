import { Injectable } from '@nestjs/common';
import { Database, type Sql } from '#libs/database';
import { Problem, unlessNotFound, type Actor } from '#libs/platform';
import { requireIndependent, requireMatch, requireUnlocked, type IfMatch } from './guards.js';
import { RepositoryHooks } from './hooks.js';
import { pathIn } from './intents.js';
import type { ItemTransaction } from './item-transaction.js';
import { ItemWriter } from './item-writer.js';
import { Items } from './items.js';
import type { Located } from './located.js';
import { checkedName } from './names.js';
import { freeName, locate, locateWhere } from './queries.js';
import { Roots } from './roots.js';
import { requireDeletableBelow } from './subtree-checks.js';
import { destinationFor, requireFreeName } from './tree.js';

/** `name` is the one that a restore gives back. */
export async function moveToTrash(
  change: ItemTransaction,
  item: Located,
  trashId: string,
  name = item.row.name,
): Promise<Located> {
  const { row, root, path, place } = item;
  const trashed = { at: change.now.toISOString(), parentId: row.parentId!, name, space: root.space, path, place };
  return change.update(
    item,
    { trashed, lock: null, name: await freeName(change.sql, trashId, name) },
    { action: 'item.trashed', into: await change.read(trashId, 'write'), details: { from: item.label } },
  );
}

/** Deleting: into the actor's own trash, back from it, or for good. */
@Injectable()
export class Trash {
  constructor(
    private readonly database: Database,
    private readonly hooks: RepositoryHooks,
    private readonly items: Items,
    private readonly roots: Roots,
    private readonly writer: ItemWriter,
  ) {}

  async put(actor: Actor, reference: string, ifMatch?: IfMatch): Promise<void> {
    const trashId = await this.roots.open(actor, 'trash');
    await this.delete('trash', actor, reference, ifMatch, async (change, item) => {
      if (item.root.space === 'trash') {
        throw new Problem('conflict', `${item.path} is in the trash already. Add purge=true to delete it for good.`);
      }
      await moveToTrash(change, item, trashId);
    });
  }

  purge(actor: Actor, reference: string, ifMatch?: IfMatch): Promise<void> {
    return this.delete('purge', actor, reference, ifMatch, async (change, item) => {
      const folders = await change.purge(item);
      if (folders.length > 0) await this.forgetCategories(change, new Set(folders));
    });
  }

  async empty(actor: Actor): Promise<void> {
    const trash = await this.items.get(actor, 'trash');
    for (;;) {
      const { items } = await this.items.children(actor, trash, { limit: 100 });
      if (items.length === 0) return;
      for (const { id } of items) await this.purge(actor, id).catch(unlessNotFound);
    }
  }

  /** To where it was and under the name it had, unless others are given. */
  async restore(
    actor: Actor,
    reference: string,
    place: { parentId?: string; name?: string },
    ifMatch?: IfMatch,
  ): Promise<Located> {
    const found = await this.items.get(actor, reference, 'delete');
    const { id, isContainer } = found;
    const chosenParent = place.parentId && (await this.roots.resolve(actor, place.parentId));
    if (found.root.space === 'trash' && this.hooks.watches('move')) {
      const parentId = chosenParent || (await this.formerParent({ sql: this.database, actor }, found));
      const destination = await this.items.get(actor, parentId, 'write');
      const path = pathIn(destination, place.name ?? found.row.trashed?.name ?? found.row.name);
      await this.hooks.review({
        kind: 'move',
        actor,
        type: found.row.type,
        item: found,
        destination,
        path,
        values: {},
      });
    }

    const work = async (change: ItemTransaction): Promise<Located> => {
      const item = await change.take(id, 'delete');
      if (item.root.space !== 'trash') throw new Problem('conflict', `${item.label} is not in the trash.`);
      requireIndependent(item);
      requireMatch(item, ifMatch);
      const into = await destinationFor(change, item, chosenParent || (await this.formerParent(change, item)));
      const name = checkedName(place.name ?? item.row.trashed?.name ?? item.row.name);
      await requireFreeName(change, into.id, name);
      return change.update(item, { trashed: null, name }, { action: 'item.restored', into });
    };
    return this.writer.write(actor, work, { alone: isContainer });
  }

  private async formerParent({ sql, actor }: { sql: Sql; actor: Actor }, item: Located): Promise<string> {
    const parent = item.row.trashed && (await locate(sql, item.row.trashed.parentId));
    if (parent && parent.root.space !== 'trash' && parent.allows(actor, 'read')) return parent.id;
    throw new Problem(
      'conflict',
      `The folder that held ${item.row.name} is deleted or out of reach. Restore that first, or give a parentId.`,
    );
  }

  private async delete(
    kind: 'trash' | 'purge',
    actor: Actor,
    reference: string,
    ifMatch: IfMatch,
    remove: (change: ItemTransaction, item: Located) => Promise<void>,
  ): Promise<void> {
    const found = await this.items.get(actor, reference, 'delete');
    const { id, isContainer } = found;
    const requireDeletable = (item: Located): void => {
      requireIndependent(item);
      requireUnlocked(item, actor);
      requireMatch(item, ifMatch);
    };
    requireDeletable(found);
    await this.hooks.review({ kind, actor, type: found.row.type, item: found, values: {} });
    const work = async (change: ItemTransaction): Promise<void> => {
      const item = await change.take(id, 'delete');
      requireDeletable(item);
      if (isContainer) await requireDeletableBelow(change, item);
      await remove(change, item);
    };
    await this.writer.write(actor, work, { alone: isContainer });
  }

  private async forgetCategories(change: ItemTransaction, gone: Set<string>): Promise<void> {
    for (const item of await locateWhere(change.sql, "WHERE categories <> '{}' AND categories && $1", [[...gone]])) {
      const categories = item.row.categories.filter((id) => !gone.has(id));
      await change.update(item, { categories }, { action: 'item.updated', derived: true });
    }
  }
}
