import { locate, moveToTrash, requireDeletableBelow, requireUnlocked, SUBTREE } from '#libs/repository';
import type { ItemTransaction, Located } from '#libs/repository';
import { isOpen, settle, Waiting } from './events.js';
import { entryOf, isWithin, stillLinked } from './mirror.js';

interface Contents {
  /** The source's ids of the copies in it that have left the source. */
  removed: string[];
  /** Those of them that the source has purged. */
  purged: string[];
  /** Items made or edited here. */
  own: number;
  /** A copy that has yet to move out of it. */
  awaited: { id: string; name: string } | null;
}

const CONTENTS = `${SUBTREE} SELECT
    coalesce(array_agg(entry.id) FILTER (WHERE removal IS NOT NULL), '{}') AS removed,
    coalesce(array_agg(entry.id) FILTER (WHERE removal = 'purge'), '{}') AS purged,
    count(*) FILTER (WHERE removal IS NULL OR (applied->'edited')::boolean
      OR item.version IS DISTINCT FROM applied->>'version'
      OR applied->'source'->'metadata' <> jsonb_build_object('title', item.title, 'description', item.description,
        'keywords', item.keywords, 'properties', item.properties, 'notes', item.notes)) AS own,
    (array_agg(json_build_object('id', entry.id, 'name', item.name))
      FILTER (WHERE removal IS NULL AND ${isOpen('entry.id')}))[1] AS awaited
  FROM subtree JOIN items item USING (id) JOIN items parent ON parent.id = item.parent_id AND parent.type <> 'mail'
  LEFT JOIN replication_items entry ON entry.local_id = item.id`;

/**
 * Trashes or purges the copy of an item that has left the source. What was made or edited here is never purged.
 * Returns the source's ids of all that it has dealt with.
 */
export async function removeCopy(
  change: ItemTransaction,
  id: string,
  where: { folderId: string; trashId: string },
): Promise<string[]> {
  const { sql } = change;
  const entry = await entryOf(sql, id);
  if (entry?.localId) await change.hold(entry.localId);
  const copy = entry?.localId ? stillLinked(await locate(sql, entry.localId), where.folderId) : undefined;
  if (!entry || !copy) return forget(change, [id]);

  const [{ removed, purged, own, awaited }] = await sql.rows<Contents>(CONTENTS, [copy.id]);
  if (awaited) throw new Waiting(awaited.id, `${awaited.name} to move out of it`);
  const inPlace = isWithin(copy, where.folderId);
  if (inPlace) await requireRemovable(change, copy);
  if (entry.removal === 'purge' && own === 0) {
    await change.purge(copy);
    return forget(change, removed);
  }

  // It may have been set aside for its successor.
  const name = copy.row.name === entry.applied!.name ? entry.applied!.source.name : copy.row.name;
  if (inPlace) await moveToTrash(change, copy, where.trashId, name);
  const stillToPurge = new Set(purged.filter((other) => other !== id));
  const done = removed.filter((other) => !stillToPurge.has(other));
  await sql.rows(`UPDATE replication_items SET applied = applied || '{"removed": true}' WHERE id = ANY ($1)`, [
    removed,
  ]);
  const shown = own > 0 && (inPlace || entry.removal === 'purge');
  const conflicts = [
    `The source removed it. It is in the trash of admin, with what was made or changed here (${own}).`,
  ];
  await settle(
    sql,
    done.map((itemId) => ({ itemId, conflicts: shown && itemId === id ? conflicts : [] })),
  );
  return done;
}

async function requireRemovable(change: ItemTransaction, copy: Located): Promise<void> {
  requireUnlocked(copy, change.actor);
  if (copy.isContainer) await requireDeletableBelow(change, copy);
}

async function forget({ sql }: ItemTransaction, ids: string[]): Promise<string[]> {
  await sql.rows('DELETE FROM replication_items WHERE id = ANY ($1)', [ids]);
  await settle(
    sql,
    ids.map((itemId) => ({ itemId, conflicts: [] })),
  );
  return ids;
}
