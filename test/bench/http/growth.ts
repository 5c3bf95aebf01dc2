import { batches } from '#libs/platform';
import { query } from '../../support/database.js';
import type { LaunchedNode } from '../node.js';
import { QUERY_KINDS, queryMaker } from '../search/queries.js';
import { header, median, ratio, row, secondsOf, whole } from '../table.js';
import { withContenders, type Contenders } from './contenders.js';
import { folderOf, textsOf } from './documents.js';
import { compareRates, type Call } from './load.js';

const SIZES = [10_000, 100_000];
const REPEATS = 21;

const send = (method: string, body: object): RequestInit => ({
  method,
  body: JSON.stringify(body),
  headers: { 'content-type': 'application/json' },
});

async function medianMs(work: (turn: number) => Promise<unknown>): Promise<number> {
  const times: number[] = [];
  while (times.length < REPEATS) times.push(1000 * (await secondsOf(() => work(times.length))));
  return median(times);
}

async function costsOf(node: LaunchedNode, reader: string, size: number): Promise<Record<string, number>> {
  const read = <T>(path: string, init?: RequestInit): Promise<T> =>
    node.call(path, init).then((answer) => answer.json() as T);
  const { id } = await read<{ id: string }>('/paths/all');
  const shelf = await read<{ id: string }>(
    '/items/root/children',
    send('POST', { type: 'folder', name: `shelf ${size}` }),
  );
  const asReader = { headers: { authorization: reader } };
  const searchable = async (change: Promise<unknown>): Promise<unknown> => (
    await change,
    read('/search?q=kernel', asReader)
  );
  const { next } = await read<{ next: string }>(`/items/${id}/children?limit=1000`, asReader);
  const grants = (turn: number): object => ({
    inherit: true,
    grants: [{ user: 'reader', allow: [turn % 2 ? 'read' : 'write'] }],
  });
  const costs = {
    'the first page of the folder, ms': await medianMs(() => read(`/items/${id}/children`, asReader)),
    'a later page, ms': await medianMs(() => read(`/items/${id}/children?cursor=${next}`, asReader)),
    'an upload into it, ms': await medianMs((turn) =>
      read(`/files/all/${size}-${turn}.txt`, { method: 'PUT', body: `${size} ${turn}` }),
    ),
    'moving it, and the next search, ms': await medianMs((turn) =>
      searchable(read(`/items/${id}`, send('PATCH', { parentId: turn % 2 ? shelf.id : 'root' }))),
    ),
    'sharing it, and the next search, ms': await medianMs((turn) =>
      searchable(read(`/items/${id}/permissions`, send('PUT', grants(turn)))),
    ),
  };
  const metrics = await (await fetch(`${node.url}/metrics`)).text();
  const bytes = ['heap_size_used', 'external_memory'].map((name) =>
    Number(new RegExp(`^nodejs_${name}_bytes (\\S+)`, 'm').exec(metrics)![1]),
  );
  return { ...costs, 'heap and buffers of the node, MB': (bytes[0] + bytes[1]) / 1e6 };
}

async function compareSearch({ node, bare }: Contenders, reader: string, texts: string[]): Promise<void> {
  for (const some of batches(texts, 2_000))
    await query(bare.databaseUrl, 'INSERT INTO texts (body) SELECT unnest($1::text[])', [some]);
  await query(bare.databaseUrl, 'CREATE INDEX ON texts USING gin (words)');
  await query(bare.databaseUrl, 'VACUUM ANALYZE texts');
  const wordsOf = queryMaker(texts.slice(0, 2_000));
  // The kinds that PostgreSQL's own query language and Chancery's spell alike.
  const spellings = { 'common word': ' ', 'rare word': ' ', AND: ' ', OR: ' OR ', phrase: ' ' };
  const kinds = QUERY_KINDS.filter((kind) => kind !== 'prefix');
  const queries = Array.from({ length: 2_000 }, (_, n) => {
    const kind = kinds[n % kinds.length];
    const typed = wordsOf(kind).join(spellings[kind]);
    return encodeURIComponent(kind === 'phrase' ? `"${typed}"` : typed);
  });
  const callsTo = (path: string): Call[] => queries.map((q) => ({ path: `${path}?limit=20&q=${q}` }));
  const rates = await compareRates(
    [
      { url: node.url, authorization: reader, calls: callsTo('/api/v1/search') },
      { url: bare.url, calls: callsTo('/search') },
    ],
    // Waits behind the searches that the turn has left unanswered.
    () => fetch(`${bare.url}/search?q=kernel`).then((answer) => answer.arrayBuffer()),
  );
  header(`${whole(texts.length)} documents`, 'Chancery', 'PostgreSQL', 'ratio');
  row('searches a second', ...rates.map(whole), ratio(rates[0], rates[1]));
}

/** One folder grows from 10,000 documents to 100,000. At that size, search runs beside PostgreSQL's. */
export const run = (): Promise<void> =>
  withContenders(async (contenders) => {
    const { node } = contenders;
    await node.call('/users', send('POST', { name: 'reader', password: 'only reads' }));
    const reader = `Basic ${btoa('reader:only reads')}`;
    const texts = await textsOf(SIZES.at(-1)!);
    const costs: Record<string, number>[] = [];
    for (const [step, size] of SIZES.entries()) {
      const first = SIZES[step - 1] ?? 0;
      await node.importFolder(await folderOf(texts.slice(first, size), first), '/all');
      await query(node.databaseUrl, 'VACUUM ANALYZE');
      costs.push(await costsOf(node, reader, size));
    }
    header('one folder of', ...SIZES.map(whole), 'growth');
    for (const name of Object.keys(costs[0]))
      row(name, ...costs.map((each) => each[name].toFixed(1)), ratio(costs[1][name], costs[0][name]));
    await compareSearch(contenders, reader, texts);
  });
