import type { Increment } from '#libs/plugin-api';
import type { ItemTransaction } from './item-transaction.js';
import type { Located } from './located.js';

export async function nextVersion(change: ItemTransaction, item: Located, increment?: Increment): Promise<string> {
  const history = await change.sql.rows<{ version: string }>(
    'SELECT version FROM versions WHERE item_id = $1 ORDER BY id',
    [item.id],
  );
  return change.versionAfter({ current: item.row.version!, taken: history.map(({ version }) => version), increment });
}

/** Forgets the current version if it is empty, the newest, and the actor's own from the last hour. */
export async function dropEmptyVersion({ sql, actor }: ItemTransaction, { id, row }: Located): Promise<boolean> {
  if (row.size !== 0) return false;
  const dropped = await sql.rows(
    `WITH gone AS (
       DELETE FROM versions WHERE id = (SELECT max(id) FROM versions WHERE item_id = $1)
       AND version = $2 AND created_by = $3 AND created_at > now() - interval '1 hour' RETURNING sha256
     ) INSERT INTO released_blobs SELECT sha256, now() FROM gone ON CONFLICT (sha256) DO UPDATE SET at = now() RETURNING 1`,
    [id, row.version, actor.name],
  );
  return dropped.length > 0;
}

/** Adds to each item's history the bytes that its row now names. `comments` are in the order of the items. */
export async function recordVersions(
  change: ItemTransaction,
  items: Located[],
  comments: (string | undefined)[] = [],
): Promise<void> {
  await change.sql.rows(
    `INSERT INTO versions (item_id, version, sha256, size, mime_type, comment, created_at, created_by)
     SELECT id, version, sha256, size, mime_type, nullif(comment, ''), modified_at, modified_by
     FROM unnest($1::uuid[], $2::text[]) AS listed(wanted, comment),
       LATERAL (SELECT * FROM items WHERE id = wanted AND sha256 IS NOT NULL LIMIT 1) item`,
    [items.map(({ id }) => id), comments],
  );
}
