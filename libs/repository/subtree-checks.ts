import { Problem } from '#libs/platform';
import { lockedBy } from './guards.js';
import type { ItemTransaction } from './item-transaction.js';
import type { Located } from './located.js';
import { checkDepth } from './names.js';
import { locateWhere, SUBTREE } from './queries.js';

/** Deleting a folder must not get round the permissions and locks of what is in it. */
export async function requireDeletableBelow({ sql, actor }: ItemTransaction, top: Located): Promise<void> {
  const special = await locateWhere(
    sql,
    `WHERE id IN (${SUBTREE} SELECT id FROM subtree WHERE depth > 0) AND (permissions IS NOT NULL OR lock IS NOT NULL)`,
    [top.id],
  );
  for (const item of special) {
    if (!item.allows(actor, 'read')) throw new Problem('forbidden', `${top.label} holds items that you cannot delete.`);
    item.require(actor, 'delete');
    if (item.row.lock && item.row.lock.owner !== actor.name) throw lockedBy(item.row.lock, item.label);
  }
}

export async function requireFitsUnder({ sql }: ItemTransaction, item: Located, parent: Located): Promise<void> {
  if (parent.lineage.some(({ id }) => id === item.id)) {
    throw new Problem('move-into-itself', `${item.label} cannot go into itself or into a folder below it.`);
  }
  if (item.row.type === 'document' || parent.depth < item.depth) return;
  const [{ height }] = await sql.rows<{ height: number }>(`${SUBTREE} SELECT max(depth) AS height FROM subtree`, [
    item.id,
  ]);
  checkDepth(parent.depth + 1 + height);
}
