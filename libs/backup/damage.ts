import type { ClientBase } from 'pg';
import type { Ancestor } from '#libs/repository';
import type { BlobFault, BlobFolder } from './manifest.js';

/** What is wrong with one item. */
export interface Damage {
  id: string;
  /** With its space, unless that is the shared one. Null if the database has no such item. */
  path: string | null;
  fault: string;
}

/** Which items name which file, and as what. */
export const USES: Record<BlobFolder, string> = {
  datastore: `SELECT item_id AS id, sha256, size, 'version ' || version AS role FROM versions
    UNION SELECT id, sha256, size, 'version ' || version FROM items WHERE sha256 IS NOT NULL`,
  extraction: `SELECT id, text_sha256 AS sha256, NULL::bigint AS size, 'its extracted text' AS role
    FROM items WHERE text_sha256 <> sha256`,
};

export async function withPaths(client: ClientBase, faults: Omit<Damage, 'path'>[]): Promise<Damage[]> {
  if (faults.length === 0) return [];
  // Loaded only when there is damage: it is slow to load.
  const { pathOf } = await import('#libs/repository');
  const labelOf = (lineage: Ancestor[]): string | null => {
    const space = lineage.at(-1)?.root?.space;
    return space ? `${space === 'shared' ? '' : `${space}:`}${pathOf(lineage)}` : null;
  };
  const { rows } = await client.query<{ lineage: Ancestor[] }>(
    'SELECT lineage(id) FROM unnest($1::uuid[]) WITH ORDINALITY AS asked (id, n) ORDER BY n',
    [faults.map(({ id }) => id)],
  );
  return faults.map((fault, n) => ({ ...fault, path: labelOf(rows[n].lineage) }));
}

/** The documents that need these files. One that has been purged meanwhile is left out. */
export async function damageFrom(client: ClientBase, faults: BlobFault[]): Promise<Damage[]> {
  const found: Omit<Damage, 'path'>[] = [];
  for (const [folder, uses] of Object.entries(USES)) {
    const ofFolder = new Map(
      faults.filter((each) => each.folder === folder).map(({ sha256, fault }) => [sha256, fault]),
    );
    if (ofFolder.size === 0) continue;
    const { rows } = await client.query<{ id: string; sha256: string; role: string }>(
      `SELECT DISTINCT id, sha256, role FROM (${uses}) uses WHERE sha256 = ANY ($1) ORDER BY id, role`,
      [[...ofFolder.keys()]],
    );
    for (const { id, sha256, role } of rows)
      found.push({ id, fault: `${role} ${ofFolder.get(sha256)} (${folder}/${sha256.slice(0, 2)}/${sha256})` });
  }
  return withPaths(client, found);
}
