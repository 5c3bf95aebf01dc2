import type { Sql } from '#libs/database';
import { nameKey, Problem, type Actor } from '#libs/platform';
import { locateWhere, requireRoomFor, type Located } from '#libs/repository';
import type { Candidate } from './candidate.js';

const placeKey = (parentId: string | null | undefined, name: string): string => `${parentId}/${nameKey(name)}`;

/** The parents of a batch's entries, and whatever has their names or their ids, read at one moment. */
export class Places {
  private readonly byId: Map<string, Located>;
  private readonly byPlace: Map<string, Located>;
  private readonly claimed = new Set<string>();

  private constructor(
    private readonly actor: Actor,
    found: Located[],
  ) {
    this.byId = new Map(found.map((item) => [item.id, item]));
    this.byPlace = new Map(found.map((item) => [placeKey(item.row.parentId, item.row.name), item]));
  }

  static async read(sql: Sql, actor: Actor, candidates: Candidate[]): Promise<Places> {
    const ids = new Set(candidates.flatMap(({ entry, original }) => [entry.parentId, original?.id]).filter(Boolean));
    const found = await locateWhere(
      sql,
      `WHERE id = ANY ($1::uuid[] || ARRAY(
         SELECT (SELECT id FROM items WHERE parent_id = wanted.parent AND name_key = wanted.key)
         FROM unnest($2::uuid[], $3::text[]) wanted (parent, key)))`,
      [[...ids], candidates.map(({ entry }) => entry.parentId), candidates.map(({ name }) => nameKey(name))],
    );
    return new Places(actor, found);
  }

  parentOf({ entry: { parentId, type } }: Candidate): Located {
    const parent = this.byId.get(parentId!);
    if (!parent) throw new Problem('not-found', `There is no item ${parentId}.`);
    requireRoomFor(parent.require(this.actor, 'write'), type ?? 'document');
    return parent;
  }

  /** The item that the entry is already. Its id finds it even if a rule has given it another name. */
  existing({ entry: { parentId }, name, original }: Candidate): Located | undefined {
    const twin = original?.id ? this.byId.get(original.id) : undefined;
    if (twin && twin.row.parentId !== parentId) {
      throw new Problem('conflict', `Its UUID belongs to ${twin.label} already.`);
    }
    const item = twin ?? (parentId ? this.byPlace.get(placeKey(parentId, name)) : undefined);
    if (item && !item.allows(this.actor, 'read')) {
      throw new Problem('name-taken', `The folder already holds an item named "${name}" (case does not count).`);
    }
    return item;
  }

  isClaimed(parent: Located, name: string): boolean {
    return this.claimed.has(placeKey(parent.id, name));
  }

  /** Keeps later entries of the batch from the name and the id. */
  claim({ parent, original }: Candidate, name: string): void {
    if (parent && this.isClaimed(parent, name)) {
      throw new Problem('name-taken', `An earlier entry of the batch is named "${name}" too (case does not count).`);
    }
    if (original?.id && this.claimed.has(original.id)) {
      throw new Problem('conflict', `An earlier entry of the batch has the UUID ${original.id} too.`);
    }
    if (parent) this.claimed.add(placeKey(parent.id, name));
    if (original?.id) this.claimed.add(original.id);
  }
}
