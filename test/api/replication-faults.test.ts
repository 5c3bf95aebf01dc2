import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { newFolder, onCleanup, query, store, waitFor } from '../support/index.js';
import { Pair, treeOf } from '../support/replication.js';

/** For a longer search: REPLICATION_SEED=7 REPLICATION_RUNS=100. */
const SEED = Number(process.env.REPLICATION_SEED ?? 1);
const RUNS = Number(process.env.REPLICATION_RUNS ?? 4);
/** So few that clashes, swaps and reuse are common. */
const NAMES = ['a', 'A', 'b', 'c', 'd', 'a (1)'];
const KINDS = [
  ...['folder', 'folder', 'record', 'document', 'document', 'mail', 'version', 'version', 'rename', 'rename', 'copy'],
  ...['move', 'move', 'move', 'move', 'trash', 'restore', 'restore', 'purge', 'revoke', 'grant', 'grant'],
  ...['describe', 'note', 'set group', 'remove group'],
] as const;

const operation = fc.record({
  kind: fc.constantFrom(...KINDS),
  item: fc.nat(999),
  other: fc.nat(999),
  name: fc.constantFrom(...NAMES),
});
/** Some operations, then a run. As each of its answers passes the link, the source changes again or the link is cut. */
const round = fc.record({
  before: fc.array(operation, { minLength: 4, maxLength: 14, size: 'max' }),
  during: fc.array(
    fc.oneof({ weight: 5, arbitrary: fc.array(operation, { maxLength: 3 }) }, { weight: 1, arbitrary: fc.nat(600) }),
    { maxLength: 8 },
  ),
});
type Operation = typeof operation extends fc.Arbitrary<infer T> ? T : never;
type Round = typeof round extends fc.Arbitrary<infer T> ? T : never;

let pair: Pair;
let uploads = 0;

beforeAll(async () => {
  pair = await Pair.start();
  // The source's clock was once a year ahead, so all its timestamps are now wrong and 1 ms apart.
  await query(pair.source.databaseUrl, 'UPDATE log_head SET ts = ts + 365 * 86400000::bigint');
});

/** Works in the monitored folder and in one beside it. The source may refuse an operation, as it would a person's. */
class Writer {
  private readonly items: string[] = [];
  private readonly documents: string[] = [];
  private readonly trashed: string[] = [];
  private readonly hidden: string[] = [];

  constructor(private readonly folders: string[]) {}

  async do({ kind, item, other, name }: Operation): Promise<void> {
    const { hq } = pair;
    const pick = (ids: string[], n = item): string =>
      ids[n % ids.length] ?? this.folders[0].replace(/^.{8}/, '00000000');
    const [path, parentId] = [`/items/${pick(this.items)}`, pick(this.folders, other)];
    const taken = (ids: string[]): string => ids.splice(item % (ids.length || 1), 1)[0] ?? pick(this.items);
    const upload = async (text: string, extension = '') => {
      const parent = (await hq.get(`/items/${parentId}`)).body;
      return hq
        .put(encodeURI(`/files${parent.space === 'shared' ? parent.path : pair.from.path}/${name}${extension}`))
        .send(text);
    };
    const permit = (id: string, body: object) => hq.put(`/items/${id}/permissions`).send(body);
    const requests = {
      folder: () => hq.post(`/items/${parentId}/children`).send({ type: 'folder', name }),
      record: () => hq.post(`/items/${parentId}/children`).send({ type: 'record', name }),
      document: () => upload(`upload ${++uploads}`),
      mail: () => upload(`From: a@example.com\r\nTo: b@example.com\r\nSubject: ${++uploads}\r\n\r\nHello`, '.eml'),
      version: () => hq.put(`/items/${pick(this.documents)}/content`).send(`upload ${++uploads}`),
      rename: () => hq.patch(path).send({ name }),
      copy: () => hq.post(`${path}/copy`).send({ parentId }),
      move: () => hq.patch(path).send({ parentId }),
      trash: () => (this.trashed.push(pick(this.items)), hq.delete(path)),
      restore: () => hq.post(`/items/${taken(this.trashed)}/restore`).send(other % 2 ? {} : { parentId, name }),
      purge: () => hq.delete(`/items/${other % 2 ? taken(this.trashed) : pick(this.items)}?purge=true`),
      revoke: () => (this.hidden.push(pick(this.items)), permit(pick(this.items), { inherit: false, grants: [] })),
      grant: () =>
        permit(taken(this.hidden), { inherit: other % 2 === 0, grants: [{ user: 'branch', allow: ['read'] }] }),
      describe: () => hq.patch(path).send({ title: `Title ${other}`, keywords: [name] }),
      note: () => hq.post(`${path}/notes`).send({ text: `Note ${other}` }),
      'set group': () => hq.put(`${path}/properties/okg:tax`).send({ 'okp:tax.code': String(other) }),
      'remove group': () => hq.delete(`${path}/properties/okg:tax`),
    };
    const { status, body } = await requests[kind]();
    expect([200, 201, 204, 404, 409], `${kind}: ${JSON.stringify(body)}`).toContain(status);
    if (status !== 201 || !body.type) return;
    this.items.push(body.id);
    (body.sha256 ? this.documents : this.folders).push(body.id);
  }
}

/** Kills a side once that many answers have passed the link, and starts it again. */
async function killDuringRun(victim: 'source' | 'target', run: Promise<unknown>, answers: number): Promise<void> {
  await new Promise<void>((reached) => {
    pair.link.meddle = () => void (answers-- === 0 && reached());
    void run.then(() => reached());
  });
  await pair[victim].kill();
  await run;
  await pair[victim].restart();
}

async function play(rounds: Round[], kill?: { victim: 'source' | 'target'; at: number }): Promise<void> {
  await pair.reset();
  const outside = await newFolder(pair.hq, `beside-${pair.from.id}`);
  const writer = new Writer([pair.from.id, pair.from.id, outside.id]);
  const run = () =>
    pair.branch.post('/replication/run').then(
      ({ status }) => status,
      () => 'killed',
    );
  for (const [n, { before, during }] of rounds.entries()) {
    for (const each of before) await writer.do(each);
    if (kill && n === kill.at % rounds.length) {
      await store(pair.hq, `${pair.from.path}/in flight`, `upload ${++uploads}`);
      await killDuringRun(kill.victim, run(), 2 + (kill.at % 3));
      continue;
    }
    const script = [...during];
    const writes: Promise<unknown>[] = [];
    pair.link.meddle = async () => {
      const step = script.shift() ?? [];
      if (typeof step === 'number') return step;
      writes.push(Promise.all(step.map((each) => writer.do(each))));
      await writes.at(-1);
    };
    expect([200, 502]).toContain(await run());
    await Promise.all(writes);
  }
  pair.link.meddle = undefined;
  await pair.converge();
  expect(await pair.events({ conflicts: true })).toEqual([]);
  // Every upload has bytes of its own, so a hash twice in a history is an event that was applied twice.
  expect(
    await query(pair.target.databaseUrl, 'SELECT item_id FROM versions GROUP BY item_id, sha256 HAVING count(*) > 1'),
  ).toEqual([]);
}

const rounds = fc.array(round, { minLength: 6, maxLength: 8 });
const options = { seed: SEED, endOnFailure: true, unbiased: true };
const timeout = 60_000 + RUNS * 30_000;

test('random changes, also during runs and with the link cut, end in equal trees', { timeout }, () =>
  fc.assert(
    fc.asyncProperty(rounds, (script) => play(script)),
    { ...options, numRuns: RUNS },
  ),
);

test.for(['source', 'target'] as const)('so they do with the %s killed during a run', { timeout }, (victim) =>
  fc.assert(
    fc.asyncProperty(rounds, fc.nat(99), (script, at) => play(script, { victim, at })),
    { ...options, seed: SEED + victim.charCodeAt(0), numRuns: Math.ceil(RUNS / 6) },
  ),
);

test('a source that was restored from a backup is followed back, and on from there', async () => {
  const { hq, source } = pair;
  await pair.reset();
  const put = (name: string, text: string) => store(hq, `${pair.from.path}/${name}`, text);
  const kept = await put('kept', 'before the backup');
  const [server, database] = [
    new URL('/postgres', source.databaseUrl).href,
    new URL(source.databaseUrl).pathname.slice(1),
  ];
  await query(server, `ALTER DATABASE ${database} ALLOW_CONNECTIONS false`);
  await query(server, 'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = $1', [database]);
  await query(server, `CREATE DATABASE ${database}_backup TEMPLATE ${database}`);
  await query(server, `ALTER DATABASE ${database} ALLOW_CONNECTIONS true`);
  onCleanup(() => query(server, `DROP DATABASE ${database}_backup WITH (FORCE)`));
  await waitFor('the source has its database again', () => hq.get('/items/root').expect(200));
  for (const text of ['lost once', 'lost twice']) await put('kept', text);
  await put('lost', 'after the backup');
  await pair.converge();
  const lost = await pair.copyAt('/lost');

  await source.kill();
  await source.restart({ CHANCERY_DATABASE_URL: `${source.databaseUrl}_backup` });
  // The new history grows past the target's position, with the very same numbers and timestamps.
  for (let n = 0; n < 5; n++) await put(`new ${n}`, `after the restore ${n}`);
  await pair.converge();
  expect((await pair.branch.get(`/items/${lost.id}`)).body.space).toBe('trash');
  expect((await treeOf(pair.branch, pair.to.id))['/kept']).toMatchObject({ sha256: kept.sha256 });
  await put('kept', 'after the restore');
  await pair.converge();
});
