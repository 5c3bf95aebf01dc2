import type { Sql } from '#libs/database';
import type { Located } from '#libs/repository';
import type { Removal, SourceItem } from '../protocol.js';
import type { Metadata } from './metadata.js';

/** What replication last did to a copy. Whatever differs from it since was done by somebody here. */
export interface Applied {
  /** The source's values then. */
  source: Pick<SourceItem, 'parentId' | 'name'> & { sha256: string | null; metadata: Metadata };
  /** Where the copy was put. After a clash its name is not the source's. */
  parentId: string;
  name: string;
  version: string | null;
  /** It holds, or once held, something that the source never had. */
  edited: boolean;
  /** It is in the trash because it left the source. */
  removed?: boolean;
}

/** One item of the source's tree as last fetched, with its link to the local copy. */
export interface Entry {
  /** The source's id. */
  id: string;
  parentId: string | null;
  wanted: SourceItem;
  removal: Removal | null;
  /** What is below it may have changed without events. */
  needsListing: boolean;
  localId: string | null;
  applied: Applied | null;
}

export type Fetched = Omit<Entry, 'localId' | 'applied'>;

export async function entriesOf(sql: Sql, ids: string[]): Promise<Map<string, Entry>> {
  const entries = await sql.rows<Entry>('SELECT * FROM replication_items WHERE id = ANY ($1)', [ids]);
  return new Map(entries.map((entry) => [entry.id, entry]));
}

export const entryOf = async (sql: Sql, id: string): Promise<Entry | undefined> => (await entriesOf(sql, [id])).get(id);

export async function entriesOfCopies(sql: Sql, localIds: string[]): Promise<Map<string, Entry>> {
  const entries = await sql.rows<Entry>('SELECT * FROM replication_items WHERE local_id = ANY ($1)', [localIds]);
  return new Map(entries.map((entry) => [entry.localId!, entry]));
}

export async function saveFetched(sql: Sql, entries: Fetched[]): Promise<void> {
  if (entries.length === 0) return;
  await sql.rows(
    `INSERT INTO replication_items (id, parent_id, wanted, removal, needs_listing)
     SELECT * FROM json_to_recordset($1) AS (id uuid, "parentId" uuid, wanted jsonb, removal text, "needsListing" boolean)
     ON CONFLICT (id) DO UPDATE SET parent_id = excluded.parent_id, wanted = excluded.wanted,
       removal = excluded.removal, needs_listing = excluded.needs_listing`,
    [JSON.stringify(entries)],
  );
}

export async function saveLinks(sql: Sql, links: Pick<Entry, 'id' | 'localId' | 'applied'>[]): Promise<void> {
  await sql.rows(
    `UPDATE replication_items SET local_id = link."localId", applied = link.applied
     FROM json_to_recordset($1) AS link (id uuid, "localId" uuid, applied jsonb)
     WHERE replication_items.id = ANY ($2) AND replication_items.id = link.id`,
    [JSON.stringify(links), links.map(({ id }) => id)],
  );
}

/** Whether the source has renamed or moved the item since its copy was last written. */
export const hasNewPlace = ({ wanted, applied }: Entry): boolean =>
  wanted.parentId !== applied?.source.parentId || wanted.name !== applied.source.name;

export const isWithin = (item: Located, folderId: string): boolean => item.ancestors.some(({ id }) => id === folderId);

/** A copy that somebody has moved out of the target folder is theirs from then on. */
export const stillLinked = (copy: Located | undefined, folderId: string): Located | undefined =>
  copy && (isWithin(copy, folderId) || copy.root.space === 'trash') ? copy : undefined;
