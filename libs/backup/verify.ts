import { Database } from '#libs/database';
import { Datastore } from '#libs/datastore';
import type { Settings } from '#libs/platform';
import type { IndexFinding } from '#libs/search';
import { damageFrom, USES, withPaths, type Damage } from './damage.js';
import { BLOB_FOLDERS, type BlobFault, type BlobFolder } from './manifest.js';
import { forEachFile, type Meter } from './meter.js';
import { openSource, withSession, type Source } from './session.js';
import { ALTERED, hashOf, MISSING, openBlob, unreadable } from './stored-file.js';

const INDEX_FAULTS = {
  lacks: 'lacks it',
  surplus: 'holds it, and the database does not',
  stale: 'holds it otherwise than the database',
};

interface VerifyOptions {
  databaseUrl: string;
  settings: Settings;
  indexFolders: string[];
  meter: Meter;
}

interface Verdict {
  files: number;
  damage: Damage[];
  indexes: IndexFinding[];
}

/** Returns how many files it has read. */
async function checkFiles(source: Source, folder: BlobFolder, meter: Meter, faults: BlobFault[]): Promise<number> {
  const store = source.stores[folder];
  const { rows } = await source.client.query<{ sha256: string; least: number | null; most: number | null }>(
    `SELECT sha256, min(size) AS least, max(size) AS most FROM (${USES[folder]}) uses GROUP BY sha256 ORDER BY sha256`,
  );
  await forEachFile(meter, `Checking the ${folder} folder`, rows, async ({ sha256, least, most }) => {
    const examine = async (): Promise<string | undefined> => {
      const file = await openBlob(store, sha256);
      if (!file) return MISSING;
      const found = await hashOf(file);
      if (found.sha256 !== sha256) return ALTERED;
      const recorded = [least, most].find((size) => size !== null && size !== found.size);
      return recorded === undefined ? undefined : `has ${found.size} bytes, and a row says ${recorded}`;
    };
    const fault = await examine().catch(unreadable);
    if (fault) faults.push({ folder, sha256, fault });
  });
  await store.requireOwner(source.installation.id);
  return rows.length;
}

async function checkRows({ client }: Source): Promise<Damage[]> {
  const { rows } = await client.query<Omit<Damage, 'path'>>(`
    SELECT id, 'its history lacks the current version, ' || version AS fault FROM items
    WHERE sha256 IS NOT NULL AND NOT EXISTS (
      SELECT FROM versions WHERE item_id = items.id AND version = items.version AND sha256 = items.sha256)`);
  return withPaths(client, rows);
}

async function checkIndexes(source: Source, options: VerifyOptions): Promise<IndexFinding[]> {
  const { databaseUrl, settings, indexFolders, meter } = options;
  // Most of the server comes with it, which a backup need not wait for.
  const { auditIndexes } = await import('#libs/search');
  const database = await Database.open({ url: databaseUrl, poolSize: 2, applicationName: 'chancery verify' });
  const findings: IndexFinding[] = [];
  let shown = 0;
  const onItem = (done: number): void => {
    meter.advance(done - shown);
    shown = done;
  };
  try {
    const datastore = new Datastore(database, source.installation, settings);
    await meter.during('Checking the indexes', undefined, async () => {
      for await (const finding of auditIndexes(database, datastore, indexFolders, onItem)) findings.push(finding);
    });
    return findings;
  } finally {
    await database.close();
  }
}

/** An item that is known to be damaged says nothing against an index, which may have seen it whole. */
function apartFrom(damaged: Set<string>, finding: IndexFinding): IndexFinding {
  if (finding.state !== 'differs' || damaged.size === 0) return finding;
  const { index } = finding;
  if (!finding.items)
    return { index, state: 'unchecked', reason: 'It differs, which the damaged documents may explain.' };
  const items = finding.items.filter(({ id }) => !damaged.has(id));
  return items.length > 0 ? { ...finding, items } : { index, state: 'sound' };
}

/** Checks files against their hashes, rows against files, and indexes against the database. It mends nothing. */
export const verifyInstallation = (options: VerifyOptions): Promise<Verdict> =>
  withSession(options.databaseUrl, async (client) => {
    const source = await openSource(client, options.settings);
    const faults: BlobFault[] = [];
    let files = 0;
    for (const folder of BLOB_FOLDERS) files += await checkFiles(source, folder, options.meter, faults);
    const stored = [...(await damageFrom(client, faults)), ...(await checkRows(source))];

    const damaged = new Set(stored.map(({ id }) => id));
    const indexes = (await checkIndexes(source, options)).map((finding) => apartFrom(damaged, finding));
    const misindexed = indexes.flatMap((finding) =>
      (finding.state === 'differs' ? (finding.items ?? []) : []).map(({ id, fault }) => ({
        id,
        fault: `${finding.index} ${INDEX_FAULTS[fault]}`,
      })),
    );
    return { files, damage: [...stored, ...(await withPaths(client, misindexed))], indexes };
  });
