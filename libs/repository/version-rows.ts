import type { ItemTransaction } from './item-transaction.js';
import type { Located } from './located.js';

export const FIRST_VERSION = '1.0';

/** Counts on from the newest version, which after a restore is not the current one. */
export async function nextVersion({ sql }: ItemTransaction, item: Located): Promise<string> {
  const [{ version }] = await sql.rows<{ version: string }>(
    'SELECT version FROM versions WHERE item_id = $1 ORDER BY id DESC LIMIT 1',
    [item.id],
  );
  return version.replace(/\d+$/, (last) => String(Number(last) + 1));
}

/** Adds to each item's history the bytes that its row now names. */
export async function recordVersions(change: ItemTransaction, items: Located[], comment?: string): Promise<void> {
  await change.sql.rows(
    `INSERT INTO versions (item_id, version, sha256, size, mime_type, comment, created_at, created_by)
     SELECT id, version, sha256, size, mime_type, $2, modified_at, modified_by FROM items
     WHERE id = ANY ($1) AND sha256 IS NOT NULL`,
    [items.map(({ id }) => id), comment || null],
  );
}
