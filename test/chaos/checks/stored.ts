import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { unlessMissing } from '#libs/platform';
import { query } from '../../support/database.js';
import type { History, ItemState } from '../history.js';
import type { Rig } from '../rig/rig.js';
import { Model } from './model.js';
import type { Violation } from './violation.js';

type Stored = Omit<ItemState, 'words'>;

const storedPart = (state: Stored | null): Stored | null =>
  state && {
    parent: state.trashed ? null : state.parent,
    readers: state.readers,
    versions: state.versions,
    trashed: state.trashed,
  };

/** Each item is as its last acknowledged write left it, or as an open one would. It has every version, once. */
export async function checkRows({ databaseUrl }: Rig, { writes }: History): Promise<Violation[]> {
  const model = new Model(writes);
  const rows = await query<Stored & { name: string }>(
    databaseUrl,
    `SELECT item.name, CASE WHEN folder.root IS NULL THEN folder.name END AS parent, item.trashed IS NOT NULL AS trashed,
            jsonb_path_query_array(item.permissions, '$.grants[*].user') AS readers,
            ARRAY(SELECT sha256 FROM versions WHERE item_id = item.id ORDER BY id) AS versions
     FROM items item JOIN items folder ON folder.id = item.parent_id`,
  );
  const stored = new Map(rows.map((row) => [row.name, storedPart(row)]));
  const now = performance.now();
  return model.names.flatMap((name) => {
    const [found, allowed] = [stored.get(name) ?? null, model.states(name, { start: now, end: now }).map(storedPart)];
    if (allowed.some((state) => isDeepStrictEqual(state, found))) return [];
    return { kind: 'lost-write', detail: `${name} is ${JSON.stringify(found)}, not in ${JSON.stringify(allowed)}.` };
  });
}

/** Each version's bytes and each extracted text are there, and have their hash. */
export async function checkBlobs({ databaseUrl, volume }: Rig): Promise<Violation[]> {
  const named = await query<{ store: string; sha256: string }>(
    databaseUrl,
    `SELECT 'datastore' AS store, sha256 FROM versions
     UNION SELECT 'extraction', text_sha256 FROM items WHERE text_sha256 <> sha256`,
  );
  const violations: Violation[] = [];
  for (const { store, sha256 } of named) {
    const [path, quarantine] = [sha256.slice(0, 2), 'quarantine'].map((folder) => join(volume.path, store, folder));
    const read = (file: string): Promise<Buffer | undefined> => unlessMissing(readFile(file));
    // Nodes also serve a file that the sweep has set aside, and is about to put back.
    const setAside = async (): Promise<Buffer | undefined> => {
      const file = (await readdir(quarantine)).find((name) => name.startsWith(sha256));
      return (file ? await read(join(quarantine, file)) : undefined) ?? read(join(path, sha256));
    };
    const bytes = (await read(join(path, sha256))) ?? (await setAside());
    if (bytes && createHash('sha256').update(bytes).digest('hex') === sha256) continue;
    violations.push({ kind: 'missing-blob', detail: `${store}/${sha256} is ${bytes ? 'damaged' : 'missing'}.` });
  }
  return violations;
}
