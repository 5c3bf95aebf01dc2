import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm, truncate } from 'node:fs/promises';
import { join } from 'node:path';
import pg from 'pg';
import supertest from 'supertest';
import { beforeAll, describe, expect, test } from 'vitest';
import { LOCKS } from '#libs/database';
import { bytesOf, client, createDatabase, expectProblem, found, query, runJob, startNode } from '../support/index.js';
import { startPostgres, store, temporaryFolder, waitFor } from '../support/index.js';

const indexOf = async (node) => (await client(node.url).get('/cluster/index').expect(200)).body;

async function filesUnder(folder) {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
}

describe('one node', () => {
  let node, api;
  beforeAll(async () => {
    node = await startNode();
    api = client(node.url);
    // The tests below decide when these run, whatever the time of day.
    for (const job of ['snapshot-index', 'sweep-blobs', 'prune-log']) {
      await api.patch(`/cron/jobs/${job}`).send({ enabled: false }).expect(200);
    }
  });

  test('has cron jobs that run on request and on an editable schedule', async () => {
    const change = (body) => api.patch('/cron/jobs/check-disk-space').send(body);
    await expectProblem(change({ schedule: '* * * * *' }), 400, 'bad-request', /six fields/);
    await expectProblem(change({ schedule: '61 * * * * *' }), 400, 'bad-request', /61/);
    await api.patch('/settings').send({ 'disk.space.min.percent': 100 }).expect(200);
    expect(await runJob(api, 'check-disk-space')).toMatchObject({ outcome: 'failure', requestedBy: 'admin' });
    await api.patch('/settings').send({ 'disk.space.min.percent': 0 }).expect(200);

    await change({ schedule: '* * * * * *' }).expect(200);
    await waitFor('two ticks have run', async () => {
      const { items } = (await api.get('/cron/jobs/check-disk-space/runs')).body;
      return items.filter(({ outcome, requestedBy }) => outcome === 'success' && !requestedBy).length >= 2;
    });
    expect((await change({ enabled: false }).expect(200)).body.nextRunAt).toBeNull();
    expect((await runJob(api, 'prune-history')).outcome).toBe('success');
  });

  test('leaves nothing of a purged document after the grace period, and all of the others', async () => {
    const doomed = await store(api, '/doomed.html', '<p>zyzzogeton</p>');
    const [twin, kept] = [await store(api, '/twin.txt', 'same bytes'), await store(api, '/kept.txt', 'same bytes')];
    await store(api, '/kept.txt', 'newer bytes');
    await api.get(`/items/${doomed.id}/thumbnail`).expect(200);
    await runJob(api, 'snapshot-index');
    for (const { id } of [doomed, twin]) await api.delete(`/items/${id}?purge=true`).expect(204);
    expect((await runJob(api, 'sweep-blobs')).message).toMatch(/^Deleted 0 /);

    await api.patch('/settings').send({ 'datastore.sweep.grace.seconds': 0 }).expect(200);
    for (const job of ['sweep-blobs', 'snapshot-index']) expect((await runJob(api, job)).outcome).toBe('success');
    for (const folder of ['datastore', 'extraction', 'cache']) {
      for (const file of await filesUnder(join(node.home, folder))) {
        expect(file).not.toContain(doomed.sha256);
        const bytes = await readFile(file);
        expect(bytes.includes('zyzzogeton') || bytes.includes('zyzzogeton', 'utf16le'), file).toBe(false);
      }
    }
    expect((await api.get(`/items/${kept.id}/content?version=1.0`).expect(200)).text).toBe('same bytes');
  });

  test('loses no upload to a sweep of the same bytes', async () => {
    await api.patch('/settings').send({ 'datastore.sweep.grace.seconds': 0 }).expect(200);
    let sweeping = true;
    const sweeps = (async () => {
      for (let n = 0; n < 4; n++) await runJob(api, 'sweep-blobs');
    })().finally(() => (sweeping = false));
    while (sweeping) {
      const { status, body } = await api.put('/files/contested.txt').send('contested');
      if (status === 503) continue;
      expect((await api.get('/files/contested.txt')).text).toBe('contested');
      await api.delete(`/items/${body.id}?purge=true`).expect(204);
    }
    await sweeps;
    await api.patch('/settings').send({ 'datastore.sweep.grace.seconds': null }).expect(200);
  });

  test('never starts a cron job while its last run goes on', async () => {
    await api.patch('/settings').send({ 'datastore.sweep.grace.seconds': 0 }).expect(200);
    await api.delete(`/items/${(await store(api, '/slow.txt', 'swept slowly')).id}?purge=true`).expect(204);
    // The sweep has to wait for this lock before it deletes.
    const holder = new pg.Client(node.databaseUrl);
    await holder.connect();
    await holder.query('SELECT pg_advisory_lock_shared($1)', [LOCKS.tree]);
    await api.patch('/cron/jobs/sweep-blobs').send({ schedule: '* * * * * *', enabled: true }).expect(200);
    const ticks = `SELECT now() - started_at > '3 s' AS long FROM cron_runs WHERE job = 'sweep-blobs' AND requested_by IS NULL`;
    await waitFor('a run has outlasted three ticks', async () => (await holder.query(ticks)).rows[0]?.long);
    expect((await holder.query(ticks)).rowCount).toBe(1);
    await api.patch('/cron/jobs/sweep-blobs').send({ enabled: false }).expect(200);
    await holder.end();
    expect((await runJob(api, 'sweep-blobs')).outcome).toBe('success');
    await api.patch('/settings').send({ 'datastore.sweep.grace.seconds': null }).expect(200);
  });

  test('prunes the log up to the snapshot and no further', async () => {
    await runJob(api, 'snapshot-index');
    const { applied } = await indexOf(node);
    await api.patch('/settings').send({ 'change.log.retention.seconds': 0 }).expect(200);
    await runJob(api, 'prune-log');
    expect(await query(node.databaseUrl, 'SELECT seq::int FROM changes')).toEqual([{ seq: applied + 1 }]);
  });

  test('is not ready while its datastore is away, and will not start without it', async () => {
    const [folder, away] = [join(node.home, 'datastore'), join(node.home, 'away')];
    await rename(folder, away);
    await expectProblem(api.put('/files/homeless.txt').send('x'), 503, 'datastore-unavailable', /mounted/);
    await waitFor('it is not ready', () => supertest(node.url).get('/readyz').expect(503));
    expect(existsSync(folder)).toBe(false);
    await expect(startNode({ databaseUrl: node.databaseUrl })).rejects.toThrow(/code 78[^]*Is a mount missing/);
    await rename(away, folder);
    await waitFor('it is ready', () => supertest(node.url).get('/readyz').expect(200));
    await api.put('/files/homeless.txt').send('x').expect(201);
    await expect(startNode({ home: node.home })).rejects.toThrow(/belongs to another database/);
  });

  test('does not share its own folder with a second process', async () => {
    await expect(startNode({ home: node.home, databaseUrl: node.databaseUrl })).rejects.toThrow(/node\.home/);
  });

  test('answers 507 while the disk is full, and recovers', async () => {
    const limitFiles = (bytes) => execFileSync('prlimit', [`--pid=${node.pid}`, `--fsize=${bytes}:`]);
    limitFiles(100_000);
    await expectProblem(api.put('/files/large.bin').send(Buffer.alloc(200_000)), 507, 'disk-full');
    expect(await readdir(join(node.home, 'datastore/incoming'))).toEqual([]);
    limitFiles('unlimited');
    await api.put('/files/large.bin').send(Buffer.alloc(200_000)).expect(201);
  });

  test('says so when bytes are lost, and goes on searching', async () => {
    const { id, sha256 } = await store(api, '/vanishing.txt', 'vanishing text');
    await rm(join(node.home, 'datastore', sha256.slice(0, 2), sha256));
    await expectProblem(api.get(`/items/${id}/content`), 500, 'content-missing', /backup/);
    await api.patch(`/items/${id}`).send({ title: 'Still here' }).expect(200);
    expect(await found(api, 'title:still')).toEqual(['/vanishing.txt']);

    await mkdir(join(node.home, 'datastore', sha256.slice(0, 2), sha256));
    await api.patch(`/items/${id}`).send({ title: 'Unreadable' }).expect(200);
    expect(await found(api, 'title:unreadable')).toEqual(['/vanishing.txt']);
  });

  test('does not pass off a truncated file as whole, alone or in a ZIP', async () => {
    const { id, parentId, sha256 } = await store(api, '/short/cut.txt', 'a text that loses its end');
    await truncate(join(node.home, 'datastore', sha256.slice(0, 2), sha256), 5);
    await expectProblem(api.get(`/items/${id}/content`), 500, 'content-missing', /5 of 25 bytes/);
    await expect(bytesOf(api.get(`/items/${parentId}/zip`))).rejects.toThrow();
  });

  test('frees a job queue that was left locked without a job', async () => {
    const page = '<p>queued behind nothing</p>';
    const queue = `extract-text ${createHash('sha256').update(page).digest('hex').slice(0, 2)}`;
    await query(
      node.databaseUrl,
      `INSERT INTO graphile_worker._private_job_queues (queue_name, locked_at, locked_by) VALUES ($1, now() - interval '1 min', 'gone')`,
      [queue],
    );
    expect((await store(api, '/queued.html', page)).extraction.state).toBe('done');
  });
});

test('nodes that start at once on an empty database all come up, and stay fresh with no broker', async () => {
  const [home, databaseUrl] = [await temporaryFolder(), await createDatabase()];
  const start = (name) =>
    startNode({ home, databaseUrl, env: { CHANCERY_NODE_NAME: name, CHANCERY_NODE_HOME: join(home, name) } });
  const [a, b, c] = await Promise.all(['a', 'b', 'c'].map(start));
  await store(client(a.url), '/note.txt', 'simultaneous');
  for (const { url } of [b, c]) expect(await found(client(url), 'simultaneous')).toEqual(['/note.txt']);

  const advisories = async () => (await client(a.url).get('/cluster/advisories')).body.items;
  await c.stop();
  const [latest] = (await advisories()).filter(({ kind }) => kind !== 'master-elected');
  expect(latest).toMatchObject({ kind: 'node-left', node: 'c' });

  for (const { url } of [a, b]) await client(url).patch('/settings').send({ 'cluster.advisories': false }).expect(200);
  await b.restart({ CHANCERY_CLUSTER_NODE: 'MASTER', CHANCERY_SHUTDOWN_DRAIN_SECONDS: '600' });
  await waitFor('the preferred node is master', async () => (await client(a.url).get('/cluster')).body.master === 'b', {
    timeoutMs: 45_000,
  });
  expect((await advisories()).filter(({ kind }) => kind !== 'master-elected')[0]).toEqual(latest);

  void b.stop();
  await waitFor('it hands over while it drains', async () => (await client(a.url).get('/cluster')).body.master === 'a');
  await Promise.all([a.stop(), b.kill()]);
});

test('a node rides out the death of its database, and follows one that was restored', async () => {
  const postgres = await startPostgres();
  const urlOf = (name) => new URL(`/${name}`, postgres.url).href;
  const administer = (sql) => query(urlOf('template1'), sql);
  await administer('CREATE DATABASE live');
  const node = await startNode({ databaseUrl: urlOf('live') });
  const api = client(node.url);
  await store(api, '/before.txt', 'history');

  postgres.signal('SIGKILL');
  await waitFor('reads fail', () =>
    expectProblem(api.get('/items/root'), 503, 'database-unavailable').then(() => true),
  );
  await expectProblem(api.get('/search?q=history'), 503, 'database-unavailable');
  await waitFor('it serves again', () => api.get('/files/before.txt').expect(200));

  const whileClosed = async (...statements) => {
    await administer('ALTER DATABASE live ALLOW_CONNECTIONS false');
    await administer("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = 'live'");
    for (const statement of [...statements, 'ALTER DATABASE live ALLOW_CONNECTIONS true']) await administer(statement);
  };
  await whileClosed('CREATE DATABASE backup TEMPLATE live');
  await waitFor('it writes again', () => store(api, '/after.html', '<p>history</p>'));
  expect(await found(api, 'history')).toEqual(['/after.html', '/before.txt']);
  await whileClosed('DROP DATABASE live', 'ALTER DATABASE backup RENAME TO live');
  const { body } = await waitFor('it searches again', () => api.get('/search?q=history').expect(200));
  expect(body.total).toBe(1);
  await node.stop();
});
