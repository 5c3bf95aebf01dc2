import type { Sql } from '#libs/database';
import { nameKey } from '#libs/platform';
import type { ItemRow } from './entities.js';
import { Located, type Ancestor } from './located.js';
import { numbered } from './names.js';

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
export const isId = (text: string): boolean => UUID.test(text);

/** Names the table `subtree`: the item `$1` and all below it, each with its `depth` under that item. */
export const SUBTREE = `WITH RECURSIVE subtree AS (
  SELECT id, 0 AS depth FROM items WHERE id = $1
  UNION ALL SELECT below.id, depth + 1 FROM subtree, LATERAL (SELECT id FROM items WHERE parent_id = subtree.id OFFSET 0) below
)`;

/** `clauses` is what follows `FROM items`. */
export async function locateWhere(sql: Sql, clauses: string, values: unknown[]): Promise<Located[]> {
  const found = await sql.rows<ItemRow & { ancestors: Ancestor[] }>(
    `SELECT items.*, lineage(items.parent_id) AS ancestors FROM items ${clauses}`,
    values,
  );
  return found.map(({ ancestors, ...row }) => new Located(row, ancestors));
}

export async function locate(sql: Sql, id: string): Promise<Located | undefined> {
  return isId(id) ? (await locateWhere(sql, 'WHERE id = $1', [id])).at(0) : undefined;
}

/** Follows the names down from a root as far as they lead. */
export async function locateDeepest(sql: Sql, rootId: string, names: readonly string[]): Promise<Located> {
  const [deepest] = await locateWhere(
    sql,
    `WHERE id = (
       WITH RECURSIVE down AS (
         SELECT $1::uuid AS id, 0 AS depth
         UNION ALL SELECT child.id, depth + 1 FROM down,
           LATERAL (SELECT id FROM items WHERE parent_id = down.id AND name_key = ($2::text[])[depth + 1] LIMIT 1) child
       ) SELECT id FROM down ORDER BY depth DESC LIMIT 1
     )`,
    [rootId, names.map(nameKey)],
  );
  return deepest;
}

export async function idOfChild(sql: Sql, parentId: string, name: string): Promise<string | undefined> {
  const found = await sql.rows<{ id: string }>('SELECT id FROM items WHERE parent_id = $1 AND name_key = $2', [
    parentId,
    nameKey(name),
  ]);
  return found.at(0)?.id;
}

/** The name itself if no child has it, else the name with a number. */
export async function freeName(sql: Sql, parentId: string, name: string): Promise<string> {
  for (let first = 0, count = 4; ; first += count, count *= 4) {
    const candidates = Array.from({ length: count }, (_, n) => numbered(name, first + n));
    const taken = await sql.rows<{ nameKey: string }>(
      'SELECT name_key FROM items WHERE parent_id = $1 AND name_key = ANY ($2)',
      [parentId, candidates.map(nameKey)],
    );
    const keys = new Set(taken.map((row) => row.nameKey));
    const free = candidates.find((candidate) => !keys.has(nameKey(candidate)));
    if (free) return free;
  }
}
