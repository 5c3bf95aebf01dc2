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

const WITH_ANCESTORS = 'items.*, lineage(items.parent_id) AS ancestors';
type Found = ItemRow & { ancestors: Ancestor[] };

/** `clauses` is what follows `FROM items`. */
export async function locateWhere(sql: Sql, clauses: string, values: unknown[]): Promise<Located[]> {
  const found = await sql.rows<Found>(`SELECT ${WITH_ANCESTORS} FROM items ${clauses}`, values);
  return found.map(({ ancestors, ...row }) => new Located(row, ancestors));
}

/** `asked` selects a number `n`, from 1, and an id `wanted` for each question. An item is sent once, however often asked. */
async function locateAsked(sql: Sql, asked: string, value: unknown): Promise<Located[]> {
  const found = await sql.rows<Found & { numbers: number[] }>(
    `SELECT ${WITH_ANCESTORS}, numbers FROM (SELECT wanted, json_agg(n) AS numbers FROM (${asked}) asked GROUP BY 1) ids,
       LATERAL (SELECT * FROM items WHERE id = wanted LIMIT 1) items`,
    [value],
  );
  const answers: Located[] = [];
  for (const { ancestors, numbers, ...row } of found) {
    const item = new Located(row, ancestors);
    for (const n of numbers) answers[n - 1] = item;
  }
  return answers;
}

export async function locate(sql: Sql, id: string): Promise<Located | undefined> {
  return isId(id) ? (await locateWhere(sql, 'WHERE id = $1', [id])).at(0) : undefined;
}

/** In the order of the ids. */
export const locateEach = (sql: Sql, ids: readonly string[]): Promise<(Located | undefined)[]> =>
  locateAsked(sql, 'SELECT * FROM unnest($1::uuid[]) WITH ORDINALITY AS listed(wanted, n)', ids);

export interface RootedPath {
  rootId: string;
  names: readonly string[];
}

/** Follows each path down from its root as far as it leads. */
export function locateEachDeepest(sql: Sql, paths: readonly RootedPath[]): Promise<Located[]> {
  return locateAsked(
    sql,
    `SELECT n, (
       WITH RECURSIVE down AS (
         SELECT top AS id, 0 AS depth
         UNION ALL SELECT child.id, depth + 1 FROM down,
           LATERAL (SELECT id FROM items WHERE parent_id = down.id AND name_key = keys[depth + 1] LIMIT 1) child
       ) SELECT id FROM down ORDER BY depth DESC LIMIT 1
     ) AS wanted FROM ROWS FROM (json_to_recordset($1) AS (top uuid, keys text[])) WITH ORDINALITY AS paths(top, keys, n)`,
    JSON.stringify(
      paths.map(({ rootId, names }) => ({ top: rootId, keys: names.map((name) => nameKey(name).toWellFormed()) })),
    ),
  );
}

export async function locateDeepest(sql: Sql, rootId: string, names: readonly string[]): Promise<Located> {
  return (await locateEachDeepest(sql, [{ rootId, names }]))[0];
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
