import { randomBytes } from 'node:crypto';
import { connect } from 'node:net';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import pg from 'pg';
import { onCleanup } from './cleanup.js';

async function sharedServerUrl(): Promise<string> {
  const folder = process.env.TEST_RUN_FOLDER;
  if (!folder) throw new Error("The shared PostgreSQL exists only under this project's vitest configuration");
  const answer = (await json(connect(join(folder, 'postgres.sock')))) as { url?: string; error?: string };
  if (!answer.url) throw new Error(`The shared PostgreSQL did not start: ${answer.error}`);
  return answer.url;
}

/** Runs one statement on a connection of its own, and returns the rows. */
export async function query<Row extends object = Record<string, unknown>>(
  databaseUrl: string,
  sql: string,
  values: unknown[] = [],
): Promise<Row[]> {
  const client = new pg.Client(databaseUrl);
  client.on('error', () => undefined); // The query rejects too.
  await client.connect();
  try {
    return (await client.query<Row>(sql, values)).rows;
  } finally {
    await client.end();
  }
}

/** The URL of a new, empty database on the run's shared PostgreSQL. It is dropped when the test file ends. */
export async function createDatabase(): Promise<string> {
  const server = await sharedServerUrl();
  const name = `test_${randomBytes(8).toString('hex')}`;
  await query(server, `CREATE DATABASE ${name}`);
  onCleanup(() => query(server, `DROP DATABASE IF EXISTS ${name} WITH (FORCE)`));
  return new URL(`/${name}`, server).href;
}
