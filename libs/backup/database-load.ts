import { pipeline } from 'node:stream/promises';
import type { ClientBase } from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { Database } from '#libs/database';
import { loadJobs, migrateQueue } from '#libs/jobs';
import { quoted, tablesOf } from './database-dump.js';
import { BackupError } from './errors.js';
import type { Manifest } from './manifest.js';
import type { Objects } from './objects.js';
import { SESSION_SETTINGS } from './session.js';

/**
 * The nodes and snapshots of the original are not the copy's. With a new secret, neither takes the other's messages
 * if they share a broker. This runs on the backup's schema, so it may name only what every schema has.
 */
const FORGET_THE_ORIGINAL = `
  TRUNCATE nodes, job_runners, index_snapshots;
  UPDATE master_lease SET expires_at = now();
  UPDATE installation SET secret = gen_random_uuid()::text || gen_random_uuid()::text`;

export async function requireEmptyDatabase(client: ClientBase): Promise<void> {
  const [server] = (
    await client.query<{ name: string; encoding: string }>(
      `SELECT current_database() AS name, current_setting('server_encoding') AS encoding`,
    )
  ).rows;
  if (server.encoding !== 'UTF8')
    throw new BackupError(`The database "${server.name}" has the encoding ${server.encoding}, and must have UTF8.`);
  const tables = await tablesOf(client);
  if (tables.length > 0)
    throw new BackupError(
      `The database "${server.name}" is not empty: it has the table "${tables[0].name}". A restore overwrites nothing.`,
    );
}

/** Only a superuser may switch their checks off. Adding them back checks all rows at once. */
async function withoutForeignKeys(client: ClientBase, work: () => Promise<void>): Promise<void> {
  const { rows } = await client.query<{ drop: string; add: string }>(`
    SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
      format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
    FROM pg_constraint
    WHERE contype = 'f' AND connamespace = (SELECT oid FROM pg_namespace WHERE nspname = current_schema())`);
  for (const { drop } of rows) await client.query(drop);
  await work();
  for (const { add } of rows) await client.query(add);
}

async function loadRows(client: ClientBase, manifest: Manifest, objects: Objects): Promise<void> {
  const fill = (name: string, { columns, sha256 }: Manifest['jobs']): Promise<void> =>
    pipeline(
      objects.unpacked(sha256),
      client.query(copyFrom(`COPY ${quoted([name])} (${quoted(columns)}) FROM STDIN`)),
    );

  await client.query(SESSION_SETTINGS);
  const known = new Set((await tablesOf(client)).map(({ name }) => name));
  await withoutForeignKeys(client, async () => {
    // A table that someone added beside Chancery's has no migration to create it.
    for (const table of manifest.tables.filter(({ name }) => known.has(name))) {
      const name = quoted([table.name]);
      await client.query(`TRUNCATE ${name}; ALTER TABLE ${name} DISABLE TRIGGER USER`);
      await fill(table.name, table);
      await client.query(`ALTER TABLE ${name} ENABLE TRIGGER USER; ANALYZE ${name}`);
    }
  });
  for (const { name, value } of manifest.sequences)
    await client.query('SELECT setval(to_regclass(quote_ident($1)), $2::bigint)', [name, value]);
  await loadJobs(client, (table) => fill(table, manifest.jobs));
  await client.query(FORGET_THE_ORIGINAL);
}

/** One transaction makes the backup's schema, loads its rows, and migrates them to this version's. */
export async function loadDatabase(url: string, manifest: Manifest, objects: Objects): Promise<void> {
  await migrateQueue(url);
  await Database.migrate(url, {
    migrations: manifest.migrations,
    load: (client) => loadRows(client, manifest, objects),
  });
}
