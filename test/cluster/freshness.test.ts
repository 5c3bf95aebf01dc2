import { connect } from 'amqplib';
import { beforeAll, expect, test } from 'vitest';
import { client, expectProblem, found, newUser, passwordOf, restrict } from '../support/index.js';
import { startCluster, store, waitFor } from '../support/index.js';
import { davClient, litmus } from '../support/webdav.js';
import { oneClaimWins, runsOutliveNodes } from './workflow-checks.js';

const CHECKS = 500;
const WRITERS = 4;

let cluster, admins, readers;
beforeAll(async () => {
  cluster = await startCluster({ nodes: 3 });
  await newUser(cluster.url, 'reader');
  admins = cluster.nodes.map(({ url }) => client(url));
  readers = cluster.nodes.map(({ url }) => client(url, 'reader', passwordOf('reader')));
});

const members = async () => (await admins[0].get('/cluster').expect(200)).body;
const indexes = () => Promise.all(admins.map(async (api) => (await api.get('/cluster/index').expect(200)).body));
const connected = (service) =>
  waitFor(`all nodes have ${service}`, async () => (await members()).nodes.every((node) => node.connections[service]), {
    timeoutMs: 60_000,
  });

/** Five changes to one document, each written on one node and searched for at once on another. */
async function lifeOfADocument(word, turn) {
  const [writer, reader] = [admins[turn % 3], readers[(turn + 1 + (turn % 2)) % 3]];
  const { id } = await store(writer, `/fresh/${word}.txt`, `old${word}`);
  expect(await found(reader, `old${word}`)).toEqual([`/fresh/${word}.txt`]);
  await store(writer, `/fresh/${word}.txt`, `new${word}`);
  expect(await found(reader, `new${word} -old${word}`)).toHaveLength(1);
  await writer
    .patch(`/items/${id}`)
    .send({ name: `renamed${word}.txt` })
    .expect(200);
  expect(await found(reader, `name:renamed${word}`)).toHaveLength(1);
  await restrict(writer, id);
  expect(await found(reader, `new${word}`)).toEqual([]);
  await writer
    .delete(`/items/${id}`)
    .query({ purge: turn % 2 === 0 })
    .expect(204);
  expect(await found(admins[(turn + 1) % 3], `new${word}`)).toEqual([]);
}

async function neverStale(phase) {
  let next = 0;
  const work = async () => {
    for (let turn; (turn = next++) < CHECKS / 5;) await lifeOfADocument(`${phase}${turn}x`, turn);
  };
  await Promise.all(Array.from({ length: WRITERS }, work));
}

/** Returns a check that the old password is refused on every node. */
async function changePassword(name) {
  const signIns = (password) =>
    Promise.all(cluster.nodes.map(async ({ url }) => (await client(url, name, password).get('/me')).status));
  await admins[0].patch(`/users/${name}`).send({ password: 'changed' }).expect(200);
  const check = async () =>
    expect([await signIns(passwordOf(name)), await signIns('changed')]).toEqual([
      [401, 401, 401],
      [200, 200, 200],
    ]);
  await check();
  return check;
}

test('changes arrive by message, without the log being read', async () => {
  await connected('broker');
  const before = await indexes();
  for (let n = 0; n < 200; n++) await store(admins[0], `/messages/${n}.txt`, `message ${n}`);
  await waitFor('all have applied them', async () => {
    const { head, nodes } = await members();
    return nodes.every(({ applied }) => applied === head);
  });
  const gained = (await indexes()).map((after, n) => ({
    broker: after.appliedFromBroker - before[n].appliedFromBroker,
    log: after.appliedFromLog - before[n].appliedFromLog,
  }));
  expect(gained[0]).toEqual({ broker: 0, log: 0 });
  for (const { broker, log } of gained.slice(1)) {
    expect(broker + log).toBe(201);
    expect(broker / (broker + log)).toBeGreaterThanOrEqual(0.95);
  }
});

test('no search is stale', () => neverStale('healthy'));

test('a garbled message is redelivered, then dead-lettered or discarded; a doubled one does nothing', async () => {
  const connection = await connect(cluster.member('rabbitmq').url);
  const channel = await connection.createChannel();
  const { queue } = await channel.assertQueue('', { exclusive: true });
  await channel.bindQueue(queue, 'chancery.cluster', 'index.changes');
  const { id } = await store(admins[0], '/messages/doubled.txt', 'doubledword');
  const original = await waitFor('the message is there', () => channel.get(queue));
  await admins[0].delete(`/items/${id}?purge=true`).expect(204);
  channel.publish('chancery.cluster', 'index.changes', original.content, original.properties);
  channel.publish('chancery.cluster', 'index.changes', Buffer.from('garbled'));

  const deadLetters = async () => (await admins[1].get('/cluster/dead-letters').expect(200)).body;
  await waitFor('each node has given up on it', async () => (await deadLetters()).items.length === 3);
  expect((await deadLetters()).items[0]).toMatchObject({ excerpt: 'garbled', deliveries: 4 });
  for (const api of admins) expect(await found(api, 'doubledword')).toEqual([]);
  const advisories = async () => (await admins[0].get('/cluster/advisories')).body.items.map(({ kind }) => kind);
  expect(new Set(await advisories())).toEqual(new Set(['node-joined', 'master-elected', 'message-dead-lettered']));

  await admins[0].delete('/cluster/dead-letters').expect(204);
  for (const api of admins) await api.patch('/settings').send({ 'cluster.dead.letters': 'discard' }).expect(200);
  channel.publish('chancery.cluster', 'index.changes', Buffer.from('garbled again'));
  await waitFor('each has discarded it', () =>
    cluster.nodes.every(({ name }) => cluster.logs(name).includes('was discarded')),
  );
  expect((await deadLetters()).total).toBe(0);
  await connection.close();
});

test("a node's queue is bounded and expires, and is made again if it is deleted", async () => {
  const connection = await connect(cluster.member('rabbitmq').url);
  const queue = `chancery.node.${(await members()).nodes[1].id}`;
  const onChannel = async (work) => work((await connection.createChannel()).on('error', () => undefined));
  // The broker accepts a second declaration only if it is the same as the first.
  const limits = { 'x-max-length': 10_000, 'x-max-length-bytes': 2 ** 28, 'x-expires': 600_000 };
  await onChannel((channel) => channel.assertQueue(queue, { arguments: limits }));
  await onChannel((channel) => channel.deleteQueue(queue));
  await waitFor(
    'it is back',
    async () => (await onChannel((channel) => channel.checkQueue(queue))).consumerCount === 1,
  );
  await connection.close();
});

test('no search is stale with RabbitMQ and Redis frozen, and a new password stays', async () => {
  await newUser(cluster.url, 'frozen');
  await client(cluster.url, 'frozen', passwordOf('frozen')).get('/me').expect(200);
  for (const name of ['rabbitmq', 'redis']) cluster.freeze(name);
  let stillChanged;
  try {
    stillChanged = await changePassword('frozen');
    await neverStale('frozen');
    await waitFor('the nodes have noticed', async () =>
      (await members()).nodes.every((node) => !node.connections.redis),
    );
  } finally {
    for (const name of ['rabbitmq', 'redis']) cluster.resume(name);
  }
  await connected('redis');
  await stillChanged();
});

test('no search is stale with RabbitMQ and Redis killed, and the nodes reconnect', async () => {
  await newUser(cluster.url, 'killed');
  await client(cluster.url, 'killed', passwordOf('killed')).get('/me').expect(200);
  await Promise.all(['rabbitmq', 'redis'].map((name) => cluster.kill(name)));
  // Or it would start them again before the checks are through.
  cluster.launcher.signal('SIGSTOP');
  let stillChanged;
  try {
    stillChanged = await changePassword('killed');
    const guess = async (n) => (await client(cluster.nodes[n % 3].url, 'nobody', `guess ${n}`).get('/me')).status;
    for (let n = 0; n < 10; n++) expect(await guess(n)).toBe(401);
    expect(await guess(10)).toBe(429);
    await neverStale('killed');
    expect((await members()).nodes[0].connections).toMatchObject({ broker: false, redis: false });
  } finally {
    cluster.launcher.signal('SIGCONT');
  }

  await cluster.recovered('rabbitmq');
  await Promise.all([connected('broker'), connected('redis')]);
  await stillChanged();
  const [, before] = await indexes();
  await waitFor('messages flow again', async () => {
    await store(admins[0], '/messages/again.txt');
    return (await members()).nodes[1].appliedFromBroker > before.appliedFromBroker;
  });
  expect(new Set((await indexes()).map(({ digest }) => digest)).size).toBe(1);
});

// WebDAV borrows this cluster, because starting another would take longer than its tests.
test('an endless and a memory-hungry script are stopped on every node, while requests go on', async () => {
  const script = `const all = []; for (;;) if (variables.name.startsWith('hungry')) all.push(new Uint8Array(1e6));`;
  const { body: rule } = await admins[0]
    .post('/automation/rules')
    .send({ name: 'Wild', event: 'rec_create', at: 'pre', actions: [{ plugin: 'run-script', params: { script } }] })
    .expect(201);
  const create = (api, name) => api.post('/items/root/children').send({ type: 'record', name });
  for (const api of admins) await expectProblem(create(api, 'hungry'), 422, 'script-failed', /memory limit/);

  await admins[0].patch('/settings').send({ 'script.compute.seconds': 3 }).expect(200);
  let running = true;
  const stopped = Promise.all(
    admins.map((api) => expectProblem(create(api, 'endless'), 422, 'script-failed', /time limit of 3 s/)),
  ).finally(() => (running = false));
  for (let turn = 0; running; turn++) await lifeOfADocument(`wild${turn}`, turn);
  await stopped;
  await admins[0].delete(`/automation/rules/${rule.id}`).expect(204);
  await admins[0].patch('/settings').send({ 'script.compute.seconds': null }).expect(200);
});

test('litmus passes all five suites through the balancer', async () => {
  const { code, stdout } = await litmus(`${cluster.url}/webdav/`);
  expect(stdout.match(/summary for .*: of \d+ tests run: \d+ passed, 0 failed/g), stdout).toHaveLength(5);
  expect(stdout).not.toMatch(/WARNING|SKIPPED/);
  expect(code).toBe(0);
});

test("a WebDAV lock and Office's save hold when each request reaches another node", async () => {
  const drive = davClient(
    cluster.nodes.map(({ url }) => url),
    'reader',
  );
  const { id } = await store(admins[0], '/drive/a.txt', 'before');
  const held = await drive.lock('/drive/a.txt');
  for (const api of admins) await api.put('/files/drive/a.txt').send('x').expect(423);
  await drive.put('/drive/~WRD0001.tmp', 'resaved');
  await drive.move('/drive/a.txt', '/drive/~WRL0002.tmp', 201, held);
  await drive.move('/drive/~WRD0001.tmp', '/drive/a.txt');
  await drive.send('DELETE', '/drive/~WRL0002.tmp', 204);
  for (const api of admins) {
    const { hits } = (await api.get('/search?q=resaved').expect(200)).body;
    expect(hits).toMatchObject([{ item: { id, name: 'a.txt', version: '1.1' } }]);
  }
});

// So do workflows, last of all, because they leave nodes dead.
test('of ten simultaneous claims on one task, one wins', () => oneClaimWins(cluster));

test("200 runs end with each step's writes made once, while two of three nodes are killed", () =>
  runsOutliveNodes(cluster));
