import { Injectable } from '@nestjs/common';
import { Problem, type Actor } from '#libs/platform';
import { checkedDescription, type Description } from './descriptions.js';
import { requireEditable, requireIndependent, requireRoomFor, type IfMatch } from './guards.js';
import { RepositoryHooks } from './hooks.js';
import { amended, blankDescription, pathIn } from './intents.js';
import type { ItemTransaction } from './item-transaction.js';
import { ItemWriter } from './item-writer.js';
import { Items } from './items.js';
import type { Located } from './located.js';
import { checkedName } from './names.js';
import { idOfChild, locate } from './queries.js';
import { Roots } from './roots.js';
import { requireDeletableBelow, requireFitsUnder } from './subtree-checks.js';

type NewContainer = Description & { type: 'folder' | 'record'; name: string; createdAt?: string };
export type ItemChanges = Description & { name?: string; parentId?: string };

export async function requireFreeName(
  { sql }: ItemTransaction,
  parentId: string,
  name: string,
  ownId?: string,
): Promise<void> {
  const holder = await idOfChild(sql, parentId, name);
  if (holder && holder !== ownId) {
    throw new Problem('name-taken', `The folder already holds an item named "${name}" (case does not count).`);
  }
}

/** The parent that a stored item is about to get, once it is clear that it may. */
export async function destinationFor(change: ItemTransaction, item: Located, parentId: string): Promise<Located> {
  const parent = await change.read(parentId, 'write');
  requireRoomFor(parent, item.row.type);
  await requireFitsUnder(change, item, parent);
  const deleted = item.root.space === 'trash' ? await locate(change.sql, item.lineage.at(-2)!.id) : undefined;
  const from = deleted?.row.trashed?.space ?? item.root.space;
  if ((from === 'categories') !== (parent.root.space === 'categories')) {
    throw new Problem('conflict', 'Nothing moves into or out of the categories space.');
  }
  return parent;
}

/** Makes folders and records, and renames, moves and describes items. */
@Injectable()
export class Tree {
  constructor(
    private readonly hooks: RepositoryHooks,
    private readonly items: Items,
    private readonly roots: Roots,
    private readonly writer: ItemWriter,
  ) {}

  /** `id` is for an item that comes from another system, and keeps the one that it had there. */
  async create(actor: Actor, parentReference: string, typed: NewContainer, id?: string): Promise<Located> {
    const parentId = await this.roots.resolve(actor, parentReference);
    const { createdAt, ...fields } = await this.reviewCreation(actor, parentId, {
      ...typed,
      name: checkedName(typed.name),
    });
    const name = checkedName(fields.name);
    return this.writer.write(actor, async (change) => {
      const parent = await change.read(parentId, 'write');
      requireRoomFor(parent, fields.type);
      await requireFreeName(change, parent.id, name);
      const item = change.draft(parent, {
        ...(id && { id }),
        type: fields.type,
        name,
        ...(createdAt && { createdAt: new Date(createdAt) }),
        ...(await checkedDescription(change, fields)),
      });
      await change.insert([item]);
      return item;
    });
  }

  async edit(actor: Actor, reference: string, typed: ItemChanges, ifMatch?: IfMatch): Promise<Located> {
    if (typed.name !== undefined) checkedName(typed.name);
    const found = await this.items.get(actor, reference, 'write');
    const { id, isContainer } = found;
    const parentId = typed.parentId && (await this.roots.resolve(actor, typed.parentId));
    const changes = await this.reviewChanges(actor, found, { ...typed, parentId }, ifMatch);
    const typedName = changes.name === undefined ? undefined : checkedName(changes.name);

    const work = async (change: ItemTransaction): Promise<Located> => {
      const item = await change.take(id, 'write');
      requireEditable(item, actor, ifMatch);
      const described = await checkedDescription(change, changes, item.row);
      const name = typedName ?? item.row.name;
      const moves = Boolean(parentId) && parentId !== item.row.parentId;
      if (!moves && name === item.row.name) {
        if (Object.keys(described).length === 0) return item;
        return change.update(item, described, { action: 'item.updated', details: { fields: Object.keys(described) } });
      }

      requireIndependent(item);
      const into = moves ? await this.leave(change, item, parentId!) : undefined;
      await requireFreeName(change, into?.id ?? item.row.parentId!, name, item.id);
      const action = moves ? 'item.moved' : 'item.renamed';
      return change.update(item, { ...described, name }, { action, into, details: { from: item.label } });
    };
    return this.writer.write(actor, work, { alone: isContainer && Boolean(parentId) });
  }

  private async reviewCreation(actor: Actor, parentId: string, fields: NewContainer): Promise<NewContainer> {
    if (!this.hooks.watches('create')) return fields;
    const { type, name } = fields;
    const destination = await this.items.get(actor, parentId, 'write');
    requireRoomFor(destination, type);
    const { title = null, keywords = [], categories = [] } = fields;
    const offered = { ...blankDescription(name), title, keywords, categories };
    const intent = { kind: 'create', actor, type, destination, path: pathIn(destination, name) } as const;
    return { ...fields, ...amended(offered, await this.hooks.review({ ...intent, values: structuredClone(offered) })) };
  }

  /** A change of both name and place is shown to the hooks as a rename, and then as a move. */
  private async reviewChanges(
    actor: Actor,
    item: Located,
    changes: ItemChanges,
    ifMatch: IfMatch,
  ): Promise<ItemChanges> {
    const { type, name, parentId } = item.row;
    const renames = changes.name !== undefined && checkedName(changes.name) !== name;
    const moves = Boolean(changes.parentId) && changes.parentId !== parentId;
    if (!(renames || moves) || !this.hooks.watches('rename', 'move')) return changes;
    requireEditable(item, actor, ifMatch);
    requireIndependent(item);
    if (moves) item.require(actor, 'delete');
    const destination = moves ? await this.items.get(actor, changes.parentId!, 'write') : undefined;

    const { title = item.row.title, keywords = item.row.keywords, categories = item.row.categories } = changes;
    const offered = { name: checkedName(changes.name ?? name), title, keywords, categories };
    const values = structuredClone(offered);
    if (renames) await this.hooks.review({ kind: 'rename', actor, type, item, values });
    if (destination) {
      await this.hooks.review({
        kind: 'move',
        actor,
        type,
        item,
        destination,
        path: pathIn(destination, values.name),
        values,
      });
    }
    return { ...changes, ...amended(offered, values) };
  }

  /** A move takes the item away from those who could read it, so it needs what a deletion needs. */
  private async leave(change: ItemTransaction, item: Located, parentId: string): Promise<Located> {
    item.require(change.actor, 'delete');
    const parent = await destinationFor(change, item, parentId);
    if (item.isContainer) await requireDeletableBelow(change, item);
    return parent;
  }
}
