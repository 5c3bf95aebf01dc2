import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import type { Actor } from '#libs/platform';
import { Items, type ItemRow, type Located } from '#libs/repository';
import { isContextFolder } from './path-syntax.js';
import { kindOf, type Kind } from './places.js';

const TYPES = { document: ['document'], folder: ['folder', 'record'], mail: ['mail'] } as const;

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
      `SELECT DISTINCT ON (parent_id, permissions) * FROM items
       WHERE parent_id = ANY ($1) AND type IN ('folder', 'record') OR parent_id = ANY ($2)`,
      [idsOf('folder'), idsOf('mail')],
    );
    const readable = samples.filter((row) => byId.get(row.parentId!)!.child(row).allows(actor, 'read'));
    return new Set(readable.map((row) => row.parentId!));
  }

  async totals(actor: Actor, top: Located): Promise<Record<`${Kind}s` | 'size', number>> {
    const totals = { documents: 0, folders: 0, mails: 0, size: 0 };
    for await (const item of this.items.descendants(actor, top)) {
      totals[`${kindOf(item)}s`]++;
      totals.size += item.row.size ?? 0;
    }
    return totals;
  }
}
