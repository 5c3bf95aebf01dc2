// The baseline: the least that Fastify and pg can do for each kind of request.
import { createHash, randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { open } from 'node:fs/promises';
import Fastify from 'fastify';
import pg from 'pg';

const [databaseUrl, folder, port] = process.argv.slice(2);
const pool = new pg.Pool({ connectionString: databaseUrl, max: 16 });
await pool.query(`
  CREATE TABLE files (id uuid PRIMARY KEY, name text NOT NULL, size bigint NOT NULL, at timestamptz NOT NULL DEFAULT now());
  CREATE TABLE texts (id serial PRIMARY KEY, body text NOT NULL,
    words tsvector GENERATED ALWAYS AS (to_tsvector('english', body)) STORED)`);

const SEARCH = `WITH top AS (
    SELECT id, ts_rank(words, query) AS score, query, count(*) OVER () AS total
    FROM texts, websearch_to_tsquery('english', $1) query WHERE words @@ query ORDER BY score DESC LIMIT 20
  ) SELECT id, score, total, ts_headline('english', body, query) AS snippet FROM top JOIN texts USING (id) ORDER BY score DESC`;

const server = Fastify();
server.removeAllContentTypeParsers();
server.addContentTypeParser('*', (_request, _body, done) => done(null));
type Named = { Params: { name: string } };

server.get<Named>('/items/:name', async ({ params }) => {
  const { rows } = await pool.query({ name: 'read', text: 'SELECT * FROM files WHERE id = $1', values: [params.name] });
  return rows[0] as unknown;
});
server.get<{ Querystring: { q: string } }>('/search', async ({ query }) => {
  return (await pool.query({ name: 'search', text: SEARCH, values: [query.q] })).rows as unknown[];
});
server.put<Named>('/files/:name', async ({ params, raw }) => {
  const [id, bytes] = [randomUUID(), await buffer(raw)];
  const file = await open(join(folder, id), 'wx');
  await file.writeFile(bytes);
  await file.sync();
  await file.close();
  await pool.query({
    name: 'add',
    text: 'INSERT INTO files VALUES ($1, $2, $3)',
    values: [id, params.name, bytes.length],
  });
  return { id };
});
server.put<Named>('/streams/:name', async ({ params, raw }) => {
  const hash = createHash('sha256');
  raw.on('data', (chunk: Buffer) => hash.update(chunk));
  await pipeline(raw, createWriteStream(join(folder, params.name), { flush: true }));
  return { sha256: hash.digest('hex') };
});
server.get<Named>('/streams/:name', ({ params }, reply) => reply.send(createReadStream(join(folder, params.name))));

process.on('disconnect', () => process.exit());
await server.listen({ host: '127.0.0.1', port: Number(port) });
