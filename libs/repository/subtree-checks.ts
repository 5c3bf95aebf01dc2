import type { Sql } from '#libs/database';
import { Problem } from '#libs/platform';
import { requireUnlocked } from './guards.js';
import type { ItemTransaction } from './item-transaction.js';
import type { Located } from './located.js';
import { checkDepth } from './names.js';
import { locateWhere } from './queries.js';

/** Like `SUBTREE`, but the table is `holders` and leaves out documents, which are most items and hold none. */
const HOLDERS = `WITH RECURSIVE holders AS (
  SELECT id, 0 AS depth FROM items WHERE id = $1
  UNION ALL SELECT below.id, depth + 1 FROM holders,
    LATERAL (SELECT id FROM items WHERE parent_id = holders.id AND type <> 'document' OFFSET 0) below
)`;

/** The items below one that have permissions or a lock of their own. */
export const specialBelow = (sql: Sql, id: string): Promise<Located[]> =>
  locateWhere(
    sql,
    `WHERE id = ANY (ARRAY(${HOLDERS} SELECT special.id FROM holders, LATERAL (
       SELECT id FROM items WHERE parent_id = holders.id AND permissions IS NOT NULL
       UNION SELECT id FROM items WHERE parent_id = holders.id AND lock IS NOT NULL) special))`,
    [id],
  );

/** Deleting a folder must not get round the permissions and locks of what is in it. */
export async function requireDeletableBelow({ sql, actor }: ItemTransaction, top: Located): Promise<void> {
  for (const item of await specialBelow(sql, top.id)) {
    if (!item.allows(actor, 'read')) throw new Problem('forbidden', `${top.label} holds items that you cannot delete.`);
    item.require(actor, 'delete');
    requireUnlocked(item, actor);
  }
}

export async function requireFitsUnder({ sql }: ItemTransaction, item: Located, parent: Located): Promise<void> {
  if (parent.lineage.some(({ id }) => id === item.id)) {
    throw new Problem('move-into-itself', `${item.label} cannot go into itself or into a folder below it.`);
  }
  if (item.row.type === 'document' || parent.depth < item.depth) return;
  const [{ height }] = await sql.rows<{ height: number }>(
    `${HOLDERS} SELECT max(depth + (SELECT count(*) FROM (SELECT FROM items WHERE parent_id = holders.id LIMIT 1) child))
     AS height FROM holders`,
    [item.id],
  );
  checkDepth(parent.depth + 1 + height);
}
