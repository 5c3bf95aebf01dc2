import pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { LOCKS } from '#libs/database';
import { DUMP_JOBS } from '#libs/jobs';
import { USES } from './damage.js';
import type { BlobFolder, Manifest } from './manifest.js';
import type { Objects } from './objects.js';
import { appliedMigrations } from './session.js';

type DatabaseDump = Omit<Manifest, 'installation' | 'lost' | 'files'>;

export const quoted = (names: string[]): string => names.map(pg.escapeIdentifier).join(', ');

/** From the catalogue, so that no feature can forget to have its tables backed up. */
export async function tablesOf(client: pg.ClientBase): Promise<{ name: string; columns: string[] }[]> {
  const { rows } = await client.query<{ name: string; columns: string[] }>(`
    SELECT relname AS name, ARRAY(
      SELECT attname::text FROM pg_attribute
      WHERE attrelid = tables.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum
    ) AS columns
    FROM pg_class tables
    WHERE relkind = 'r' AND relnamespace = (SELECT oid FROM pg_namespace WHERE nspname = current_schema())
      AND relname <> 'migrations'
    ORDER BY relname`);
  return rows;
}

/** Fixes the moment that the backup shows. No migration can come between that and the locks on the tables. */
export async function beginSnapshot(client: pg.ClientBase): Promise<void> {
  await client.query(`SELECT pg_advisory_lock_shared(${LOCKS.migrations})`);
  await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
  const tables = await tablesOf(client);
  await client.query(`LOCK ${quoted(tables.map(({ name }) => name))} IN ACCESS SHARE MODE`);
  await client.query(`SELECT pg_advisory_unlock_shared(${LOCKS.migrations})`);
}

/** Inside the snapshot. */
export async function dumpDatabase(client: pg.ClientBase, objects: Objects): Promise<DatabaseDump> {
  const dump = (source: string): Promise<string> => objects.putPacked(client.query(copyTo(`COPY ${source} TO STDOUT`)));
  const listOf = (folder: BlobFolder): Promise<string> =>
    dump(`(SELECT DISTINCT sha256 COLLATE "C" FROM (${USES[folder]}) uses ORDER BY 1)`);

  const [head] = (await client.query<{ seq: number; now: Date }>('SELECT seq, now() FROM log_head')).rows;
  const tables: Manifest['tables'] = [];
  for (const { name, columns } of await tablesOf(client))
    tables.push({ name, columns, sha256: await dump(`${quoted([name])} (${quoted(columns)})`) });
  const { fields } = await client.query(`${DUMP_JOBS} LIMIT 0`);
  // Sequences know no snapshot, but only rise.
  const { rows: sequences } = await client.query<{ name: string; value: string }>(`
    SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
    WHERE schemaname = current_schema() AND last_value IS NOT NULL AND sequencename <> 'migrations_id_seq' ORDER BY 1`);
  return {
    takenAt: head.now.toISOString(),
    change: head.seq,
    migrations: await appliedMigrations(client),
    tables,
    sequences,
    jobs: { columns: fields.map(({ name }) => name), sha256: await dump(`(${DUMP_JOBS})`) },
    blobs: { datastore: await listOf('datastore'), extraction: await listOf('extraction') },
  };
}
