import { randomBytes } from 'node:crypto';
import { readdir, rm, truncate } from 'node:fs/promises';
import { join } from 'node:path';
import pg from 'pg';
import { beforeAll, expect, test } from 'vitest';
import { bytesOf, client, found, query, runJob, startCluster, store, waitFor } from '../support/index.js';
import { installPlugins } from '../support/plugins.js';

const TAKEOVER_MS = 10_000;
const FREEZE_MS = 20_000;
const MOST_REQUESTS = 20_000;

let cluster, api;
beforeAll(async () => {
  cluster = await startCluster({ nodes: 3 });
  api = client(cluster.url);
  for (let n = 0; n < 30; n++) await store(api, `/library/${n}.txt`, `page ${n} ${n % 3 ? 'other' : 'hugetlbfs'}`);
  await api.patch('/cron/jobs/check-disk-space').send({ schedule: '* * * * * *' }).expect(200);
});

const on = (name) => client(cluster.member(name).url);
const sql = (text, values) => query(cluster.member('postgres').url, text, values);
const currentMaster = () => waitFor('there is a master', async () => (await api.get('/cluster')).body.master);
const indexOf = async (name) => (await on(name).get('/cluster/index').expect(200)).body;

async function expectEqualIndexes() {
  const names = cluster.nodes.map(({ name }) => name);
  expect(new Set((await Promise.all(names.map(indexOf))).map(({ digest }) => digest)).size).toBe(1);
  const hits = await Promise.all(names.map((name) => found(on(name), 'hugetlbfs')));
  expect(hits[0]).toHaveLength(10);
  expect(hits).toEqual([hits[0], hits[0], hits[0]]);
}

/** 80% reads and 20% writes through the balancer. A write may fail; a read may not, before its first byte. */
function startLoad(folder) {
  const acknowledged = new Map();
  const failedReads = [];
  let running = true;
  async function work(worker) {
    for (let n = 0; running && n < MOST_REQUESTS; n++) {
      if (n % 5 === worker) {
        const [path, bytes] = [`/files/${folder}/${worker}-${n}.txt`, Buffer.from(randomBytes(500).toString('hex'))];
        const answer = await api
          .put(path)
          .send(bytes)
          .timeout(3_000)
          .catch(() => undefined);
        if (answer?.ok) acknowledged.set(path, bytes);
      } else {
        const answer = await api.get(n % 2 ? '/search?q=hugetlbfs' : '/files/library/1.txt').catch((error) => error);
        if (answer.status !== 200 && !answer.response) failedReads.push(answer.text ?? String(answer));
      }
    }
  }
  const workers = Promise.all([0, 1, 2, 3].map(work));
  return {
    async progress(writes = 20) {
      const goal = acknowledged.size + writes;
      await waitFor(`${writes} more writes are acknowledged`, () => acknowledged.size >= goal, { timeoutMs: 60_000 });
    },
    async verify() {
      running = false;
      await workers;
      expect(failedReads).toEqual([]);
      for (const [path, bytes] of acknowledged) expect(await bytesOf(api.get(path))).toEqual(bytes);
    },
  };
}

/** Returns how long it took by the database's clock, which a busy test process does not stretch. */
async function takeover(from, fault) {
  await fault();
  const [{ now }] = await sql('SELECT now()');
  const [{ at }] = await waitFor('another node is master', async () => {
    const rows = await sql("SELECT at FROM advisories WHERE kind = 'master-elected' AND node <> $1 AND at > $2", [
      from,
      now,
    ]);
    return rows.length > 0 && rows;
  });
  return at - now;
}

/** By the job's effect, a line in the log of the node that ran it. Only a tick cut short by the fault may be missing. */
async function expectEachTickOnce(since) {
  const ticks = () =>
    cluster.nodes
      .flatMap(({ name }) => cluster.logs(name).split('\n'))
      .filter((line) => line.includes('Checked the disk space'))
      .map((line) => Date.parse(JSON.parse(line).scheduledFor))
      .filter((tick) => tick >= since);
  const until = Date.now();
  await waitFor('the ticks have caught up', () => Math.max(...ticks()) >= until);
  const all = ticks();
  expect(new Set(all).size).toBe(all.length);
  expect(all.length).toBeGreaterThan((until - since) / 1000 / 2);
}

test('all nodes hold the same index', expectEqualIndexes);

/** Its action notes where it runs. The first time, it then waits for ever. */
const pluginsOf = (word) => `export default [
  { kind: 'rest', name: 'word', handle: () => '${word}' },
  { kind: 'action', name: 'stall', async post({ variables: { item }, repository }) {
    const first = (await repository.notes(item.id)).length === 0;
    await repository.addNote(item.id, process.env.CHANCERY_NODE_NAME);
    if (first) await new Promise(() => {});
    await repository.addKeyword(item.id, 'finished');
  } }];`;

const wordsOf = (names) => Promise.all(names.map(async (name) => (await on(name).post('/plugins/word/call')).body));

let stalled;
test('a plugin answers on all nodes after one reload, and on one that was killed in its action', async () => {
  const names = cluster.nodes.map(({ name }) => name);
  await installPlugins(api, cluster.home, { 'both.js': pluginsOf('first') });
  expect(await wordsOf(names)).toEqual(['first', 'first', 'first']);

  const rule = { name: 'Stall', event: 'rec_create', at: 'post', actions: [{ plugin: 'stall' }] };
  await on(names[0]).post('/automation/rules').send(rule).expect(201);
  stalled = (await on(names[1]).post('/items/root/children').send({ type: 'record', name: 'Stalled' })).body.id;
  const worker = await waitFor(
    'the action runs',
    async () => (await api.get(`/items/${stalled}/notes`)).body.items[0].text,
  );
  await cluster.kill(worker);
  await installPlugins(on(names.find((name) => name !== worker)), cluster.home, { 'both.js': pluginsOf('second') });
  await cluster.recovered(worker);
  expect(await wordsOf(names)).toEqual(['second', 'second', 'second']);
});

test('the master is killed under load: nothing is lost, no read fails, no tick runs twice', async () => {
  const [since, master, load] = [Date.now(), await currentMaster(), startLoad('killed')];
  await load.progress();
  expect(await takeover(master, () => cluster.kill(master))).toBeLessThan(TAKEOVER_MS);
  await load.progress();
  await load.verify();
  await cluster.recovered(master);
  await expectEachTickOnce(since);
  await expectEqualIndexes();
});

test('the master is frozen for 20 s in the middle of a transaction: the others keep writing', async () => {
  const [since, master, load] = [Date.now(), await currentMaster(), startLoad('frozen')];
  const { id } = (await api.get('/paths/library/2.txt')).body;
  await load.progress();

  // The master's write waits for a row that this test holds, and gets it only once the master is frozen.
  const holder = new pg.Client(cluster.member('postgres').url);
  await holder.connect();
  await holder.query('BEGIN');
  await holder.query('SELECT FROM items WHERE id = $1 FOR UPDATE', [id]);
  const interrupted = on(master)
    .patch(`/items/${id}`)
    .send({ title: 'From the frozen node' })
    .then(({ status }) => status);
  const isBlocked = async () =>
    (await holder.query('SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY (pg_blocking_pids(pid))'))
      .rowCount > 0;
  await waitFor('the master is inside its transaction', isBlocked, { intervalMs: 5 });

  const frozenAt = Date.now();
  try {
    const freeze = () => (cluster.freeze(master), holder.end());
    expect(await takeover(master, freeze)).toBeLessThan(TAKEOVER_MS);
    const other = cluster.nodes.find(({ name }) => name !== master).name;
    await on(other).patch(`/items/${id}`).send({ title: 'From another node' }).expect(200);
    while (Date.now() < frozenAt + FREEZE_MS) await load.progress(5);
  } finally {
    cluster.resume(master);
  }
  const title = (await interrupted) === 200 ? 'From the frozen node' : 'From another node';
  expect((await api.get(`/items/${id}`)).body.title).toBe(title);
  await load.progress();
  await load.verify();
  await expectEachTickOnce(since);
  await expectEqualIndexes();
  const { items } = (await api.get('/cluster/advisories')).body;
  expect(items.filter(({ node }) => node === master).slice(0, 2)).toMatchObject([
    { kind: 'node-joined' },
    { kind: 'node-left' },
  ]);
});

// Here, so that the wait for the dead node's job has passed during other tests.
test('that action was finished by a second try, and its first write was made once', async () => {
  await waitFor('it is finished', async () => (await api.get(`/items/${stalled}`)).body.keywords.includes('finished'));
  expect((await api.get(`/items/${stalled}/notes`)).body.total).toBe(1);
});

test('a node comes back with the right digest from its own files, truncated ones or none', async () => {
  await api.patch('/cron/jobs/check-disk-space').send({ enabled: false }).expect(200);
  const { name, indexDir } = cluster.nodes[2];
  async function sourceAfter(damage) {
    await waitFor('the index is saved', async () => (await readdir(indexDir)).length > 1);
    await cluster.kill(name);
    await damage();
    await store(api, '/library/meanwhile.txt', randomBytes(8).toString('hex'));
    await cluster.recovered(name);
    await expectEqualIndexes();
    return (await indexOf(name)).source;
  }
  const truncateAll = async () =>
    Promise.all((await readdir(indexDir)).map((file) => truncate(join(indexDir, file), 20)));

  expect(await sourceAfter(() => undefined)).toBe('disk');
  expect(await sourceAfter(truncateAll)).not.toBe('disk');
  expect((await runJob(api, 'snapshot-index')).outcome).toBe('success');
  expect(await sourceAfter(() => rm(indexDir, { recursive: true }))).toBe('snapshot');
});

test('a node re-indexes while it goes on answering, and ends with the digest of the others', async () => {
  const { name } = cluster.nodes[2];
  expect((await indexOf(name)).source).not.toBe('database');
  await api.post('/cluster/reindex').send({ node: name }).expect(202);
  for (let n = 0; (await indexOf(name)).source !== 'database'; n++) {
    await store(api, '/library/during.txt', `during${n}x`);
    expect(await found(on(name), `during${n}x`)).toHaveLength(1);
  }
  await expectEqualIndexes();

  await api.post('/cluster/compare').expect(202);
  const { digest } = await indexOf(name);
  await waitFor('all report that digest', async () =>
    (await api.get('/cluster')).body.nodes.every(({ comparison }) => comparison?.digest === digest),
  );
});
