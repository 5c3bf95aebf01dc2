import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import type { Actor } from '#libs/platform';
import { Items, type ItemRow, type Located } from '#libs/repository';
import { HOMES, isContextFolder, okmPlaceOf } from './path-syntax.js';
import { kindOf, type Kind } from './places.js';

const TYPES = { document: ['document'], folder: ['folder', 'record'], mail: ['mail'] } as const;
const CONTEXT_FOLDERS = Object.values(HOMES).flatMap(({ folder }) => folder ?? []);

/** What the actor can read in folders and mails, by OpenKM's three kinds. */
@Injectable()
export class Contents {
  constructor(
    private readonly database: Database,
    private readonly items: Items,
  ) {}

  /** All of them, by name. */
  async children(actor: Actor, parent: Located, kinds: Kind[]): Promise<Located[]> {
    const found: Located[] = [];
    for (const type of kinds.flatMap((kind) => TYPES[kind])) {
      let cursor: string | undefined;
      do {
        const page = await this.items.children(actor, parent, { type, cursor, limit: 1000 });
        found.push(...page.items);
        cursor = page.next ?? undefined;
      } while (cursor);
    }
    return found.filter((item) => !isContextFolder(item)).sort((a, b) => (a.row.nameKey < b.row.nameKey ? -1 : 1));
  }

  /** The ids of the folders that hold a folder, and of the mails that have an attachment. */
  async withChildren(actor: Actor, parents: Located[]): Promise<Set<string>> {
    const byId = new Map(parents.map((parent) => [parent.id, parent]));
    const idsOf = (kind: Kind): string[] => parents.filter((item) => kindOf(item) === kind).map(({ id }) => id);
    // Children with equal permissions are readable alike, so one of them stands for all.
    const samples = await this.database.rows<ItemRow>(
      `SELECT DISTINCT ON (parent_id, permissions, array_position($3::text[], name)) * FROM items
       WHERE parent_id = ANY ($1) AND type IN ('folder', 'record') OR parent_id = ANY ($2)`,
      [idsOf('folder'), idsOf('mail'), CONTEXT_FOLDERS],
    );
    const listed = samples
      .map((row) => byId.get(row.parentId!)!.child(row))
      .filter((child) => child.allows(actor, 'read') && !isContextFolder(child));
    return new Set(listed.map(({ row }) => row.parentId!));
  }

  /** Of what lies below these folders, in their own context. */
  async totals(actor: Actor, tops: Located[]): Promise<Record<`${Kind}s` | 'size', number>> {
    const totals = { documents: 0, folders: 0, mails: 0, size: 0 };
    for (const top of tops) {
      const { context } = okmPlaceOf(top);
      for await (const item of this.items.descendants(actor, top)) {
        if (okmPlaceOf(item).context !== context) continue;
        totals[`${kindOf(item)}s`]++;
        totals.size += item.row.size ?? 0;
      }
    }
    return totals;
  }
}
