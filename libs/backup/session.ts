import pg from 'pg';
import { MIGRATION_NAMES, type Installation } from '#libs/database';
import { BlobStore, HOLD_BLOBS, sharedFolder } from '#libs/datastore';
import { errorCode, errorMessage, type Settings } from '#libs/platform';
import { BackupError } from './errors.js';
import type { BlobFolder } from './manifest.js';

/** Rows are written alike whatever the server's defaults are, and no limit meant for requests cuts a long job short. */
export const SESSION_SETTINGS = `
  SET DateStyle = ISO; SET IntervalStyle = postgres; SET TimeZone = UTC; SET extra_float_digits = 3; SET bytea_output = hex;
  SET statement_timeout = 0; SET lock_timeout = 0; SET idle_in_transaction_session_timeout = 0; SET idle_session_timeout = 0`;

/** Unlike a node, a command does not wait for a server that is down. */
export async function withSession<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = new pg.Client({
    connectionString: url,
    application_name: 'chancery backup',
    connectionTimeoutMillis: 10_000,
    keepAlive: true,
  });
  client.on('error', () => undefined); // The next query rejects too.
  try {
    await client.connect().catch((error: unknown) => {
      throw new BackupError(`Cannot reach the database: ${errorMessage(error) || errorCode(error)}`);
    });
    await client.query(SESSION_SETTINGS);
    return await work(client);
  } finally {
    await client.end();
  }
}

export const blobStores = (settings: Settings): Record<BlobFolder, BlobStore> => ({
  datastore: new BlobStore('datastore', sharedFolder(settings, 'datastore')),
  extraction: new BlobStore('extraction', sharedFolder(settings, 'extraction')),
});

export async function appliedMigrations(client: pg.ClientBase): Promise<string[]> {
  const { rows } = await client.query<{ name: string }>('SELECT name FROM migrations ORDER BY id');
  return rows.map(({ name }) => name);
}

export const unknownMigration = (names: string[]): string | undefined =>
  names.find((name) => !MIGRATION_NAMES.includes(name));

/** An installation that is being read. For as long as the session lasts, the sweep spares what its rows name. */
export interface Source {
  client: pg.Client;
  installation: Installation;
  stores: Record<BlobFolder, BlobStore>;
}

export async function openSource(client: pg.Client, settings: Settings): Promise<Source> {
  const { rows } = await client.query(
    `SELECT WHERE to_regclass('installation') IS NOT NULL AND to_regclass('graphile_worker.jobs') IS NOT NULL`,
  );
  if (rows.length === 0) throw new BackupError('No Chancery has run on this database. Check database.url.');
  const unknown = unknownMigration(await appliedMigrations(client));
  if (unknown)
    throw new BackupError(`A newer version of Chancery has migrated this database (${unknown}). Use that one.`);
  const [installation] = (await client.query<Installation>('SELECT id, secret FROM installation')).rows;
  const stores = blobStores(settings);
  for (const store of Object.values(stores)) await store.requireOwner(installation.id);
  await client.query(HOLD_BLOBS);
  return { client, installation, stores };
}
