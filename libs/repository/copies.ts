import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Problem, type Actor } from '#libs/platform';
import { checkedDescription } from './descriptions.js';
import type { ItemRow } from './entities.js';
import { requireNotTrashed, requireRoomFor } from './guards.js';
import { RepositoryHooks } from './hooks.js';
import { amended, descriptionOf, pathIn, type IntentValues } from './intents.js';
import type { ItemTransaction } from './item-transaction.js';
import { ItemWriter } from './item-writer.js';
import { Items } from './items.js';
import type { Located } from './located.js';
import { checkDepth, checkedName } from './names.js';
import { freeName, SUBTREE } from './queries.js';
import { Roots } from './roots.js';
import { requireFreeName } from './tree.js';
import { recordVersions } from './version-rows.js';

const MAX_ITEMS = 20_000;
const COPIED = [
  ...(['type', 'title', 'description', 'keywords', 'categories', 'properties', 'notes', 'mail'] as const),
  ...(['sha256', 'size', 'mimeType', 'extractionState', 'extractionReason', 'textSha256'] as const),
];

/** Which of these a copy takes along. */
export type Carried = Record<'keywords' | 'categories' | 'properties' | 'notes', boolean>;
const USUALLY_CARRIED: Carried = { keywords: true, categories: true, properties: true, notes: false };

/** Notes get new ids: an id names one note in the whole repository. */
const carriedOf = (row: ItemRow, carried: Carried): Pick<ItemRow, keyof Carried> => ({
  keywords: carried.keywords ? row.keywords : [],
  categories: carried.categories ? row.categories : [],
  properties: carried.properties ? row.properties : {},
  notes: carried.notes ? row.notes.map((note) => ({ ...note, id: randomUUID() })) : [],
});

function draftCopy(change: ItemTransaction, original: ItemRow, parent: Located, name: string): Located {
  if (parent.isContainer) requireRoomFor(parent, original.type);
  else checkDepth(parent.depth + 1);
  const fields = Object.fromEntries(COPIED.map((key) => [key, original[key]])) as Pick<
    ItemRow,
    (typeof COPIED)[number]
  >;
  return change.draft(parent, { ...fields, name, version: original.version && change.firstVersion });
}

/** A copy has the current bytes and the metadata of what the actor can read, and inherits its permissions. */
@Injectable()
export class Copies {
  constructor(
    private readonly hooks: RepositoryHooks,
    private readonly items: Items,
    private readonly roots: Roots,
    private readonly writer: ItemWriter,
  ) {}

  /** Without a name, the copy takes the original's, with a number if that is taken. */
  async copy(
    actor: Actor,
    reference: string,
    place: { parentId: string; name?: string },
    carried = USUALLY_CARRIED,
  ): Promise<Located> {
    const id = await this.roots.resolve(actor, reference);
    const parentId = await this.roots.resolve(actor, place.parentId);
    const amendments = await this.review(actor, id, parentId, place.name && checkedName(place.name));
    const chosenName = amendments.name ?? place.name;
    const typedName = chosenName === undefined ? undefined : checkedName(chosenName);

    return this.writer.write(actor, async (change) => {
      const original = await change.read(id, 'read');
      requireNotTrashed(original);
      const parent = await change.read(parentId, 'write');
      requireRoomFor(parent, original.row.type);
      if (parent.lineage.some((ancestor) => ancestor.id === id)) {
        throw new Problem('move-into-itself', `${original.label} cannot be copied into itself.`);
      }
      if (typedName) await requireFreeName(change, parent.id, typedName);
      const name = typedName ?? (await freeName(change.sql, parent.id, original.row.name));

      const described = await checkedDescription(change, amendments, original.row);
      const top = { ...original.row, ...carriedOf(original.row, carried), ...described };
      const drafts = await this.draftAll(change, original, draftCopy(change, top, parent, name), carried);
      await change.insert(drafts, { action: 'item.copied', details: { from: original.label, items: drafts.length } });
      await recordVersions(change, drafts);
      return drafts[0];
    });
  }

  /** To the hooks, a copy is the creation of the item at its top. */
  private async review(actor: Actor, id: string, parentId: string, name?: string): Promise<IntentValues> {
    if (!this.hooks.watches('create')) return {};
    const original = await this.items.get(actor, id);
    const destination = await this.items.get(actor, parentId, 'write');
    const { type, mimeType, size } = original.row;
    const offered = {
      ...descriptionOf(original),
      name: name ?? original.row.name,
      ...(mimeType && { mimeType, size: size! }),
    };
    const intent = { kind: 'create', actor, type, destination, path: pathIn(destination, offered.name) } as const;
    return amended(offered, await this.hooks.review({ ...intent, values: structuredClone(offered) }));
  }

  private async draftAll(
    change: ItemTransaction,
    original: Located,
    top: Located,
    carried: Carried,
  ): Promise<Located[]> {
    const below = await change.sql.rows<ItemRow>(
      `${SUBTREE} SELECT items.* FROM (SELECT * FROM subtree LIMIT $2) found JOIN items USING (id)
       WHERE depth > 0 ORDER BY depth`,
      [original.id, MAX_ITEMS + 1],
    );
    if (below.length >= MAX_ITEMS) {
      throw new Problem('too-large', `One copy takes at most ${MAX_ITEMS} items. Copy ${original.label} in parts.`);
    }
    const pairs = new Map([[original.id, { source: original, copy: top }]]);
    for (const row of below) {
      const parents = pairs.get(row.parentId!);
      const source = parents?.source.child(row);
      if (parents && source?.allows(change.actor, 'read')) {
        const copy = draftCopy(change, { ...row, ...carriedOf(row, carried) }, parents.copy, row.name);
        pairs.set(row.id, { source, copy });
      }
    }
    return [...pairs.values()].map(({ copy }) => copy);
  }
}
