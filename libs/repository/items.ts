import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { Database } from '#libs/database';
import { batchReads, readCursor, toPage, type Actor, type Page, type PageRequest } from '#libs/platform';
import type { ItemRow, ItemType, Space } from './entities.js';
import { chainOf, notFound, type Located } from './located.js';
import { rightsIn, type Permissions, type Right } from './permissions.js';
import { isId, locateDeepest, locateEach } from './queries.js';
import { Roots } from './roots.js';

export const LISTING_ORDERS = ['name', 'modifiedAt', 'createdAt', 'size'] as const;

export interface Listing extends PageRequest {
  sort?: (typeof LISTING_ORDERS)[number];
  order?: 'asc' | 'desc';
  type?: ItemType;
}

const millisecondsOf = (column: string): string => `(extract(epoch FROM ${column}) * 1000)::bigint`;
const SORT_KEYS = {
  name: { expression: 'name_key', cast: 'text' },
  modifiedAt: { expression: millisecondsOf('modified_at'), cast: 'bigint' },
  createdAt: { expression: millisecondsOf('created_at'), cast: 'bigint' },
  size: { expression: 'coalesce(size, 0)', cast: 'bigint' },
};

/** Reads items. What the actor cannot read does not exist. */
@Injectable()
export class Items {
  private readonly locate = batchReads((ids: string[]) => locateEach(this.database, ids));

  constructor(
    private readonly database: Database,
    private readonly roots: Roots,
  ) {}

  async get(actor: Actor, reference: string, right: Right = 'read'): Promise<Located> {
    const id = await this.roots.resolve(actor, reference);
    const item = isId(id) ? await this.locate(id) : undefined;
    if (!item) throw notFound(reference);
    return item.require(actor, right, reference);
  }

  /** Where a path starts: at the root of a space, or `within` a folder, to which the names lead from its root. */
  async startOf(actor: Actor, space: Space, within?: string): Promise<{ rootId: string; above: string[] }> {
    if (!within) return { rootId: await this.roots.open(actor, space), above: [] };
    const { lineage, path } = await this.get(actor, within);
    return { rootId: lineage.at(-1)!.id, above: path.split('/').filter(Boolean) };
  }

  async atPath(actor: Actor, space: Space, below: readonly string[], within?: string): Promise<Located> {
    const { rootId, above } = await this.startOf(actor, space, within);
    const names = [...above, ...below];
    const item = await locateDeepest(this.database, rootId, names);
    const asked = `/${names.join('/')}`;
    if (item.depth < names.length) throw notFound(asked);
    return item.require(actor, 'read', asked);
  }

  /** In the order of the ids, without those that are gone or hidden. */
  async readable(actor: Actor, ids: readonly string[]): Promise<Located[]> {
    if (ids.length === 0) return [];
    return (await locateEach(this.database, ids)).flatMap((item) => (item?.allows(actor, 'read') ? item : []));
  }

  /** Folders come first, in either direction. */
  async children(actor: Actor, parent: Located, listing: Listing): Promise<Page<Located>> {
    const { sort = 'name', order = 'asc', type = null } = listing;
    const { expression, cast } = SORT_KEYS[sort];
    const after = readCursor(listing, z.tuple([z.boolean(), sort === 'name' ? z.string() : z.int(), z.guid()]));
    const visible = `parent_id = $1 AND (permissions IS NULL OR permissions = ANY ($2::jsonb[]))
      AND ($3::text IS NULL OR type = $3)`;
    const sets = await this.readableSets(actor, parent);
    const [group, direction, beyond] =
      order === 'asc' ? ["type <> 'folder'", 'ASC', '>'] : ["type = 'folder'", 'DESC', '<'];
    const ordered = `ORDER BY ${group} ${direction}, ${expression} ${direction}, id ${direction}`;

    // The position is worked out for the page alone, not for every child that is sorted.
    const rows = await this.database.rows<ItemRow & { position: unknown }>(
      `SELECT *, json_build_array(${group}, ${expression}, id) AS position FROM (
         SELECT * FROM items WHERE ${visible}
         ${after ? `AND (${group}, ${expression}, id) ${beyond} ($5::boolean, $6::${cast}, $7::uuid)` : ''}
         ${ordered} LIMIT $4
       ) page ${ordered}`,
      [parent.id, sets, type, listing.limit + 1, ...(after ?? [])],
    );
    const total = !after && rows.length <= listing.limit ? rows.length : await this.count(parent, sets, type);
    const page = toPage(rows, listing, (last) => last.position, total);
    return { ...page, items: page.items.map((row) => parent.child(row)) };
  }

  /** Every readable item below, each after its parent. */
  async *descendants(actor: Actor, parent: Located): AsyncGenerator<Located> {
    let cursor: string | undefined;
    do {
      const page = await this.children(actor, parent, { limit: 1000, cursor });
      for (const child of page.items) {
        yield child;
        if (child.isContainer) yield* this.descendants(actor, child);
      }
      cursor = page.next ?? undefined;
    } while (cursor);
  }

  /** All less the hidden ones, since an index alone can count all. */
  private async count(parent: Located, readableSets: string[], type: ItemType | null): Promise<number> {
    const children = `FROM items WHERE parent_id = $1 AND ${type ? 'type = $3' : '$3::text IS NULL'}`;
    const [{ total }] = await this.database.rows<{ total: number }>(
      `SELECT (SELECT count(*) ${children})
         - (SELECT count(*) ${children} AND permissions IS NOT NULL AND permissions <> ALL ($2::jsonb[])) AS total`,
      [parent.id, readableSets, type],
    );
    return total;
  }

  /** Of the sets that children have of their own, those that let the actor read. */
  private async readableSets(actor: Actor, parent: Located): Promise<string[]> {
    const sets = await this.database.rows<{ permissions: Permissions }>(
      'SELECT DISTINCT permissions FROM items WHERE parent_id = $1 AND permissions IS NOT NULL',
      [parent.id],
    );
    const above = chainOf(parent.lineage);
    return sets
      .filter(({ permissions }) => rightsIn([permissions, ...above], actor).includes('read'))
      .map(({ permissions }) => JSON.stringify(permissions));
  }
}
