import { randomUUID } from 'node:crypto';
import { checkedDescription } from '#libs/repository';
import type { ItemRow, ItemTransaction, Located, Note, Version } from '#libs/repository';
import { permissionsUnder } from './access.js';
import type { Candidate } from './candidate.js';
import type { Original } from './shapes.js';

export type VersionRow = Omit<Version, 'id'>;

const isoOf = (moment: string): string => new Date(moment).toISOString();

export function notesOf({ notes = [] }: Original, author: string, now: Date): Note[] {
  const ids = new Set<string>();
  return notes.map(({ id, text, createdAt = now.toISOString(), modifiedAt = createdAt, ...note }) => {
    const ownId = id && !ids.has(id) ? id : randomUUID();
    ids.add(ownId);
    return {
      id: ownId,
      text,
      author: note.author ?? author,
      createdAt: isoOf(createdAt),
      modifiedAt: isoOf(modifiedAt),
    };
  });
}

function fieldsOf(
  change: ItemTransaction,
  original: Original,
  parent: Located,
  currentIndex: number,
): Partial<ItemRow> {
  const [first, current] = [original.versions?.at(0), original.versions?.at(currentIndex)];
  const createdAt = new Date(original.createdAt ?? first?.createdAt ?? change.now);
  const createdBy = original.createdBy ?? first?.createdBy ?? change.actor.name;
  return {
    ...(original.id && { id: original.id }),
    ...(current && { version: current.version }),
    createdAt,
    createdBy,
    modifiedAt: new Date(original.modifiedAt ?? current?.createdAt ?? createdAt),
    modifiedBy: original.modifiedBy ?? current?.createdBy ?? createdBy,
    notes: notesOf(original, createdBy, createdAt),
    properties: original.properties ?? {},
    subscribers: original.subscribers ?? [],
    permissions: permissionsUnder(parent, original),
  };
}

/** The rows that an entry becomes. What the hooks have amended counts for more than the original. */
export async function draftOf(
  change: ItemTransaction,
  { entry, original, contents, currentIndex, amendments }: Candidate,
  parent: Located,
  name: string,
): Promise<{ item: Located; versions: VersionRow[] }> {
  const { title, description, keywords, categories } = original ?? {};
  const described = { title, description, keywords, categories: categories?.map(({ id }) => id!), ...amendments };
  const item = change.draft(parent, {
    ...(entry.type ? { type: entry.type } : { ...contents[currentIndex], version: change.firstVersion }),
    ...(original && fieldsOf(change, original, parent, currentIndex)),
    ...(await checkedDescription(change, described)),
    ...(amendments.createdAt && { createdAt: new Date(amendments.createdAt) }),
    name,
  });
  const { row } = item;
  const versions = contents.map(({ sha256, size, mimeType }, index): VersionRow => {
    const { version = row.version!, comment, createdAt, createdBy } = original?.versions?.[index] ?? {};
    return {
      ...{ itemId: row.id, version, sha256, size, mimeType, comment: comment || null },
      ...{ createdAt: new Date(createdAt ?? row.modifiedAt), createdBy: createdBy ?? row.modifiedBy },
    };
  });
  return { item, versions };
}

export async function insertVersions({ sql }: ItemTransaction, versions: VersionRow[]): Promise<void> {
  await sql.rows(
    `INSERT INTO versions (item_id, version, sha256, size, mime_type, comment, created_at, created_by)
     SELECT * FROM json_to_recordset($1) AS listed ("itemId" uuid, version text, sha256 text, size bigint,
       "mimeType" text, comment text, "createdAt" timestamptz, "createdBy" text)`,
    [JSON.stringify(versions)],
  );
}
