import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import type { Actor } from '#libs/platform';
import { Items, type Located } from '#libs/repository';

const PAGE = 1000;

export interface Described {
  item: Located;
  /** When its bytes were stored. Editors would take the date of a new note or lock for someone else's save. */
  writtenAt: Date;
  deadProperties: Record<string, string>;
}

/** Reads what a file manager shows of items. */
@Injectable()
export class Facts {
  constructor(
    private readonly database: Database,
    private readonly items: Items,
  ) {}

  async of(items: readonly Located[]): Promise<Described[]> {
    const rows = await this.database.rows<{ createdAt: Date | null; elements: Record<string, string> | null }>(
      `SELECT (SELECT created_at FROM versions WHERE item_id = asked.id AND version = asked.version) AS created_at,
              (SELECT elements FROM dead_properties WHERE item_id = asked.id) AS elements
       FROM unnest($1::uuid[], $2::text[]) WITH ORDINALITY asked (id, version, position) ORDER BY position`,
      [items.map(({ id }) => id), items.map(({ row }) => row.version)],
    );
    return items.map((item, n) => ({
      item,
      writtenAt: rows[n].createdAt ?? item.row.modifiedAt,
      deadProperties: rows[n].elements ?? {},
    }));
  }

  /** A page is read only when the one before has been taken. */
  async *ofChildren(actor: Actor, folder: Located): AsyncGenerator<Described[]> {
    let cursor: string | undefined;
    do {
      const page = await this.items.children(actor, folder, { limit: PAGE, cursor });
      yield await this.of(page.items);
      cursor = page.next ?? undefined;
    } while (cursor);
  }
}
