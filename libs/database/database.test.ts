import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { expect, test } from 'vitest';
import { onCleanup } from '../../test/support/cleanup.js';
import { createDatabase } from '../../test/support/database.js';
import { Database } from './database.js';

const READY_FOR_QUERY = Buffer.from('Z\0\0\0\x05I');
const FIELDS = 'SFATAL\0C57P01\0Mterminating connection\0\0';
const FAREWELL = Buffer.from(`E\0\0\0${String.fromCharCode(FIELDS.length + 4)}${FIELDS}`);

test('a server that dies just as it accepts a connection fails the query, and not the process', async () => {
  const url = new URL(await createDatabase());
  const serverPort = Number(url.port);
  let dying = false;
  const relay = createServer((client) => {
    const [server, dies] = [connect(serverPort, url.hostname), dying];
    client.on('error', () => undefined).pipe(server);
    server.on('data', (chunk) =>
      dies && chunk.includes(READY_FOR_QUERY) ? client.end(Buffer.concat([chunk, FAREWELL])) : client.write(chunk),
    );
    server.on('error', () => undefined).on('close', () => client.end());
  });
  await once(relay.listen(0, url.hostname), 'listening');
  onCleanup(() => relay.close());
  url.port = String(relay.address().port);
  const database = await Database.open({ url: url.href, poolSize: 2, applicationName: 'test' });
  onCleanup(() => database.close());

  await database.withConnection(async () => {
    dying = true;
    await expect(database.rows('SELECT 1')).rejects.toMatchObject({ code: 'database-unavailable' });
    dying = false;
    expect(await database.rows('SELECT 1 AS one')).toEqual([{ one: 1 }]);
  });
});

test('a statement that was prepared on a small table uses the index when the table has grown', async () => {
  const database = await Database.open({ url: await createDatabase(), poolSize: 1, applicationName: 'test' });
  onCleanup(() => database.close());
  await database.rows('CREATE TABLE things (id int PRIMARY KEY, name text) WITH (autovacuum_enabled = off)');
  await database.rows('INSERT INTO things VALUES (0)');
  await database.rows('ANALYZE things');
  const lookUp = 'SELECT * FROM things WHERE id = ANY ($1)';
  for (let n = 0; n < 10; n++) await database.rows(lookUp, [[...Array(10).keys()]]);
  await database.rows('INSERT INTO things SELECT generate_series(1, 10000)');
  const [{ name }] = await database.rows('SELECT name FROM pg_prepared_statements WHERE statement = $1', [lookUp]);
  expect(JSON.stringify(await database.rows(`EXPLAIN EXECUTE ${name}('{7}')`))).toContain('things_pkey');
});
