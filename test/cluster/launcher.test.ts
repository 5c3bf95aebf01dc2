import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import supertest from 'supertest';
import { beforeAll, expect, test } from 'vitest';
import { identify } from '../../apps/cli/launcher/processes.js';
import { ADMIN_PASSWORD, chancery, client, folderWith, startCluster, waitFor } from '../support/index.js';

const MOST_ROUNDS = 5000;

let cluster, api;
beforeAll(async () => {
  cluster = await startCluster({ nodes: 3 });
  api = client(cluster.url);
});

const run = (...args) => chancery(args, { CHANCERY_URL: cluster.url, CHANCERY_PASSWORD: ADMIN_PASSWORD });
const members = () => [...cluster.nodes, ...Object.values(cluster.state().services)];
const answeredBy = (name) =>
  waitFor(`the balancer uses ${name}`, async () => (await api.get('/items/root')).headers['x-chancery-node'] === name);

test('cluster.json names the servers themselves, and /stats takes the password of admin', async () => {
  const programs = { postgres: 'postgres', rabbitmq: 'beam', redis: 'redis-server', haproxy: 'haproxy' };
  for (const [name, program] of Object.entries(programs))
    expect(await readFile(`/proc/${cluster.member(name).pid}/comm`, 'utf8')).toContain(program);
  for (const { name, url, indexDir } of cluster.nodes) {
    await supertest(url).get('/readyz').expect(200).expect('x-chancery-node', name);
    await waitFor(`${name} has saved its index`, () => readdirSync(indexDir).length > 0);
  }
  await supertest(cluster.url).get('/stats').auth('admin', ADMIN_PASSWORD).expect(200);
  expect((await run('status')).stdout).toContain('3 of 3 nodes up');
});

test('SIGTERM drains a node with no failed request, and the launcher starts it again', async () => {
  const { pid } = cluster.member('node-1');
  const servedBy = new Set();
  async function work(worker) {
    for (let round = 0; round < MOST_ROUNDS && identify(pid); round++) {
      const path = `/files/drain/${worker}-${round}.txt`;
      servedBy.add((await api.put(path).send('text').expect(201)).headers['x-chancery-node']);
      await api.get(path).expect(200);
    }
  }
  async function drain() {
    await waitFor('all nodes take writes', () => servedBy.size === 3);
    await cluster.kill('node-1', 'SIGTERM');
  }
  await Promise.all([drain(), ...['a', 'b', 'c', 'd'].map(work)]);

  await cluster.recovered('node-1');
  expect(cluster.launcher.output()).toContain('node-1 has stopped.');
  await answeredBy('node-1');
});

test('a read that is stuck on a frozen node goes to another', async () => {
  const cookie = await waitFor('node-3 answers', async () => {
    const { headers } = await api.get('/items/root');
    return headers['x-chancery-node'] === 'node-3' && headers['set-cookie'][0].split(';')[0];
  });
  cluster.freeze('node-3');
  await api.get('/items/root').set('cookie', cookie).expect(200);
  cluster.resume('node-3');
  await answeredBy('node-3');
});

test('an import outlives a killed node, and stores each file once', async () => {
  const files = Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`${n % 7}/${n}.txt`, `heron number ${n}`]));
  const herons = async () => (await api.get('/search?q=heron&limit=200').expect(200)).body;
  const imported = run('import', await folderWith(files), '--to', '/Birds');
  await waitFor('the import is under way', async () => (await herons()).total > 0);
  await cluster.kill('node-2');

  expect(await imported).toMatchObject({ code: 0, stdout: expect.stringContaining('200 added') });
  expect((await herons()).hits.map(({ item }) => item.version)).toEqual(Array(200).fill('1.0'));
  await cluster.recovered('node-2');
});

test('killed services come back at their addresses', async () => {
  const names = Object.keys(cluster.state().services);
  const urls = members().map(({ url }) => url);
  await Promise.all(names.map((name) => cluster.kill(name)));
  for (const name of names) await cluster.recovered(name);
  expect(members().map(({ url }) => url)).toEqual(urls);
  await waitFor('the cluster takes writes', async () => (await api.put('/files/after.txt').send('text')).ok);
});

test('SIGTERM to the launcher stops everything, also what is frozen', async () => {
  const pids = members().map(({ pid }) => pid);
  cluster.freeze('rabbitmq');
  cluster.freeze('node-2');
  expect(await cluster.stop()).toMatchObject({ code: 0, stderr: '' });
  expect(pids.filter(identify)).toEqual([]);
});
