import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, readlink, rm, stat, symlink, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { LOCKS } from '#libs/database';
import {
  bytesOf,
  chancery,
  client,
  createDatabase,
  found,
  newUser,
  query,
  runJob,
  startNode,
} from '../support/index.js';
import { store, temporaryFolder, waitFor, type Client, type TestNode } from '../support/index.js';
import { passwordOf, startLauncher } from '../support/index.js';
import { CLI_ENTRY, runEntry } from '../support/program.js';

interface Place {
  home: string;
  databaseUrl: string;
}

const AWKWARD = 'tab\t, line\n, \\N, \\., "quote", Ünï 漢字 😀';

let node: TestNode;
let api: Client;
let backup: string;

const environment = ({ home, databaseUrl }: Place) => ({ CHANCERY_HOME: home, CHANCERY_DATABASE_URL: databaseUrl });
const on = (place: Place, ...args: string[]) => chancery(args, environment(place));
const emptyPlace = async (): Promise<Place> => ({ home: await temporaryFolder(), databaseUrl: await createDatabase() });
const sha256Of = (text: string) => createHash('sha256').update(text).digest('hex');
const fileIn = (folder: string, sha256: string) => join(folder, sha256.slice(0, 2), sha256);
const objectOf = (sha256: string, folder = backup) => fileIn(join(folder, 'objects'), sha256);
const blobOf = (sha256: string, home = node.home) => fileIn(join(home, 'datastore'), sha256);
/** Text that is not UTF-8 gets a file in the extraction folder too. */
const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le');
const purge = ({ id }) => api.delete(`/items/${id}`).query({ purge: true }).expect(204);

async function succeeds(running: ReturnType<typeof on>): Promise<string> {
  const { code, stdout, stderr } = await running;
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

async function refusal(running: ReturnType<typeof on>): Promise<string> {
  const { code, stderr } = await running;
  expect(code, stderr).toBe(1);
  expect(stderr).not.toMatch(/^\s+at /m);
  return stderr;
}

/** A copy of the backup as it is now, with its manifest changed and signed again. */
async function copyOfBackup(change?: (file) => void): Promise<string> {
  const copy = await temporaryFolder();
  execFileSync('cp', ['-a', `${backup}/.`, copy]);
  const file = JSON.parse(await readFile(join(copy, 'backup.json'), 'utf8'));
  change?.(file);
  await writeFile(
    join(copy, 'backup.json'),
    JSON.stringify({ ...file, checksum: sha256Of(JSON.stringify(file.backup)) }),
  );
  return copy;
}

beforeAll(async () => {
  node = await startNode({ env: { CHANCERY_DATASTORE_SWEEP_GRACE_SECONDS: '0' } });
  api = client(node.url);
  backup = join(await temporaryFolder(), 'my backups', 'chancery');
});

test('a backup taken amid writes, a purge and the sweep restores one moment, whole', async () => {
  await newUser(node.url, 'clerk');
  await store(api, '/Leases/harbour.txt', 'first draft');
  const lease = await store(api, '/Leases/harbour.txt', 'the harbour lease');
  await api.patch(`/items/${lease.id}`).send({ description: AWKWARD }).expect(200);
  const doomed = await store(api, '/doomed.txt', utf16('condemned words'));
  await mkdir(join(node.home, 'plugins/tools'), { recursive: true });
  await writeFile(join(node.home, 'plugins/tools/run me.sh'), '#!/bin/sh\n', { mode: 0o755 });
  await symlink('run me.sh', join(node.home, 'plugins/tools/run'));
  await mkdir(join(node.home, 'ocr_template/sample'), { recursive: true });
  await writeFile(join(node.home, 'ocr_template/sample/1.png'), 'a page');
  await query(node.databaseUrl, `SELECT graphile_worker.add_job('later', $1, 'lane', '2100-01-01Z', job_key := 'k')`, [
    JSON.stringify({ note: AWKWARD }),
  ]);

  // This lock stops the backup just after it has fixed its moment, before it has copied anything.
  const obstacle = new pg.Client(node.databaseUrl);
  await obstacle.connect();
  await obstacle.query('BEGIN; LOCK saved_searches');
  let writing = true;
  onTestFinished(() => {
    writing = false;
    return obstacle.end();
  });
  const acknowledged: string[] = [];
  const writer = (async () => {
    for (let n = 0; writing && n < 500; n++, await sleep(50))
      acknowledged.push((await store(api, `/Stream/${n}.txt`, `flowing ${n}`)).path);
  })();
  const before = await waitFor('the writer is under way', () => acknowledged.length > 2 && [...acknowledged]);
  const backingUp = on(node, 'backup', backup);
  const waiting = `SELECT FROM pg_locks WHERE NOT granted AND relation = 'saved_searches'::regclass`;
  await waitFor('the backup waits', async () => (await obstacle.query(waiting)).rowCount);
  await purge(doomed);
  await store(api, '/too late.txt', 'flowing');
  expect(await runJob(api, 'sweep-blobs')).toMatchObject({ outcome: 'success' });
  await obstacle.query('COMMIT');
  await succeeds(backingUp);
  writing = false;
  await writer;
  expect((await stat(backup)).mode & 0o777).toBe(0o700);

  const place = await emptyPlace();
  await succeeds(on(place, 'restore', backup));
  const jobs = await query(
    place.databaseUrl,
    `SELECT queue_name, jobs.run_at, payload FROM graphile_worker.jobs JOIN graphile_worker._private_jobs USING (id) WHERE jobs.key = 'k'`,
  );
  expect(jobs).toEqual([{ queue_name: 'lane', run_at: new Date('2100-01-01Z'), payload: { note: AWKWARD } }]);
  expect((await stat(join(place.home, 'plugins/tools/run me.sh'))).mode & 0o100).toBe(0o100);
  expect(await readlink(join(place.home, 'plugins/tools/run'))).toBe('run me.sh');
  expect(await readFile(join(place.home, 'ocr_template/sample/1.png'), 'utf8')).toBe('a page');

  const restored = await startNode(place);
  const copy = client(restored.url);
  expect((await copy.get(`/items/${lease.id}`)).body).toEqual((await api.get(`/items/${lease.id}`)).body);
  expect(String(await bytesOf(copy.get(`/items/${lease.id}/content?version=1.0`)))).toBe('first draft');
  expect(await found(copy, 'condemned')).toEqual(['/doomed.txt']);
  const streamed = await found(copy, 'flowing');
  expect(streamed.length).toBeGreaterThanOrEqual(before.length);
  expect(streamed).toEqual(acknowledged.slice(0, streamed.length).sort());
  expect((await store(copy, '/Leases/harbour.txt', 'signed')).version).toBe('1.2');
  expect((await copy.get('/cluster')).body.nodes).toHaveLength(1);
  await restored.stop();
});

describe('with a backup in the folder', () => {
  let kept: { id: string; sha256: string };
  beforeAll(async () => {
    kept = await store(api, '/kept.txt', 'kept for good');
    await succeeds(on(node, 'backup', backup));
  });

  test('a killed backup leaves the last one whole, and the next copies only what is new and drops what is purged', async () => {
    const passing = await store(api, '/passing.txt', 'here today');
    const stuck = await store(api, '/stuck.txt', 'slow to read');
    const manifest = await readFile(join(backup, 'backup.json'), 'utf8');
    // Opening a named pipe never ends, so the backup is killed in the middle of its copying.
    await rm(blobOf(stuck.sha256));
    execFileSync('mkfifo', [blobOf(stuck.sha256)]);
    const killed = runEntry(CLI_ENTRY, ['backup', backup], environment(node));
    await killed.until('it is copying', () => existsSync(objectOf(passing.sha256)));
    await killed.end('SIGKILL');
    await rm(blobOf(stuck.sha256));
    await writeFile(blobOf(stuck.sha256), 'slow to read');
    expect(await readFile(join(backup, 'backup.json'), 'utf8')).toBe(manifest);

    // It is restored as a backup from before one of the migrations would be.
    const older = await copyOfBackup(({ backup }) => {
      backup.migrations = backup.migrations.filter((name) => !name.startsWith('WebDav'));
      backup.tables = backup.tables.filter(({ name }) => !['dead_properties', 'set_aside'].includes(name));
    });
    const place = await emptyPlace();
    await succeeds(on(place, 'restore', older));
    expect(await readFile(blobOf(kept.sha256, place.home), 'utf8')).toBe('kept for good');
    expect(await query(place.databaseUrl, 'SELECT FROM dead_properties')).toEqual([]);

    const { ino } = await stat(objectOf(kept.sha256));
    await purge(passing);
    expect(await succeeds(on(node, 'backup', backup))).toContain('1 copied now');
    expect((await stat(objectOf(kept.sha256))).ino).toBe(ino);
    expect(existsSync(objectOf(passing.sha256))).toBe(false);
  });

  test('--recheck mends a file that has rotted in the backup', async () => {
    await writeFile(objectOf(kept.sha256), 'kept for goof');
    await succeeds(on(node, 'backup', backup, '--recheck'));
    expect(await readFile(objectOf(kept.sha256), 'utf8')).toBe('kept for good');
  });

  test('no node starts on a killed restore, and the same command finishes it', async () => {
    const place = await emptyPlace();
    const obstacle = new pg.Client(place.databaseUrl);
    await obstacle.connect();
    await obstacle.query('SELECT pg_advisory_lock($1)', [LOCKS.migrations]);
    const killed = runEntry(CLI_ENTRY, ['restore', backup], environment(place));
    await killed.until('it has copied files', () => existsSync(blobOf(kept.sha256, place.home)));
    await killed.end('SIGKILL');
    await obstacle.end();
    await expect(startNode(place)).rejects.toThrow(/restore/);
    await succeeds(on(place, 'restore', backup));
    expect(await succeeds(on(place, 'verify'))).toContain('all is sound');
  });

  test('a damaged backup, a newer one, and a target that is not empty are refused with nothing written', async () => {
    const rotten = await copyOfBackup();
    await writeFile(objectOf(kept.sha256, rotten), 'kept for goof');
    const newer = await copyOfBackup(({ backup }) => backup.migrations.push('Future1900000000000'));
    const place = await emptyPlace();

    const messages = await Promise.all([
      ...[rotten, newer].map((folder) => refusal(on(place, 'restore', folder))),
      refusal(on({ ...place, databaseUrl: node.databaseUrl }, 'restore', backup)),
      refusal(on({ ...place, home: node.home }, 'restore', backup)),
      refusal(on(node, 'backup', dirname(backup))),
    ]);
    expect(messages).toEqual(
      [
        `damaged: a file of the datastore folder does not match its hash (objects/${kept.sha256.slice(0, 2)}/${kept.sha256})`,
        'newer version of Chancery: it has the migration Future1900000000000',
        'is not empty: it has the table',
        `${join(node.home, 'datastore')} is not empty`,
        'is not empty, and holds no backup',
      ].map((part) => expect.stringContaining(part)),
    );
    expect(await readdir(place.home)).toEqual([]);
    expect(await query(place.databaseUrl, `SELECT FROM pg_tables WHERE schemaname = 'public'`)).toEqual([]);
  });
});

test('verify names each damaged document, and a backup holds all else', async () => {
  const altered = await store(api, '/Harm/altered.txt', 'as it was written');
  await store(api, '/Harm/altered.txt', 'a sound second version');
  const missing = await store(api, '/Harm/missing.txt', 'soon gone');
  const page = await store(api, '/Harm/page.txt', utf16('its text goes'));
  const renamed = await store(api, '/Harm/renamed.txt', 'changed behind the log');
  const resized = await store(api, '/Harm/resized.txt', 'five!');
  const retitle = (title) => query(node.databaseUrl, 'UPDATE items SET title = $2 WHERE id = $1', [renamed.id, title]);
  await runJob(api, 'snapshot-index');
  await retitle('unknown to every index');
  const first = await on(node, 'verify');
  expect(first.code).toBe(1);
  expect(first.stdout).toMatch(/Damaged: the index of the running node .* It differs from the database/);
  expect(first.stdout).toMatch(/^\/Harm\/renamed.txt .*: the snapshot in .* holds it otherwise than the database$/m);
  expect(first.stdout).toContain('1 item and');
  await retitle(null);

  const [{ text }] = await query<{ text: string }>(
    node.databaseUrl,
    'SELECT text_sha256 AS text FROM items WHERE id = $1',
    [page.id],
  );
  await writeFile(blobOf(altered.sha256), 'as it was wrItten');
  await rm(blobOf(missing.sha256));
  await rm(fileIn(join(node.home, 'extraction'), text));
  await query(node.databaseUrl, 'UPDATE versions SET size = 6 WHERE item_id = $1', [resized.id]);
  const folder = await temporaryFolder();
  const [verified, backedUp] = await Promise.all([on(node, 'verify'), on(node, 'backup', folder)]);
  const restored = await on(await emptyPlace(), 'restore', folder);

  const named = ({ stdout }) =>
    stdout
      .split('\n')
      .filter((line) => line.startsWith('/'))
      .map((line) => line.replace(/ \(\w+\/.*/, ''));
  const lost = [
    `/Harm/altered.txt (${altered.id}): version 1.0 does not match its hash`,
    `/Harm/missing.txt (${missing.id}): version 1.0 is missing`,
    `/Harm/page.txt (${page.id}): its extracted text is missing`,
  ];
  expect(named(verified)).toEqual([
    ...lost,
    `/Harm/resized.txt (${resized.id}): version 1.0 has 5 bytes, and a row says 6`,
  ]);
  expect([named(backedUp), named(restored)]).toEqual([lost, lost]);
  expect([verified.code, backedUp.code, restored.code]).toEqual([1, 1, 1]);
  await purge({ id: altered.parentId });
});

test('after the grace period no folder holds anything of a purged document', async () => {
  const marker = 'xylophonequagga';
  const filesHolding = async (text: string): Promise<string[]> => {
    const holders: string[] = [];
    for (const path of await readdir(node.home, { recursive: true })) {
      const bytes = await readFile(join(node.home, path)).catch(() => Buffer.alloc(0));
      if (path.includes(text) || bytes.includes(text) || bytes.includes(Buffer.from(text, 'utf16le')))
        holders.push(path);
    }
    return holders;
  };
  await store(api, `/${marker}.txt`, utf16(`${marker} at first`));
  const secret = await store(api, `/${marker}.txt`, utf16(`${marker} later`));
  await bytesOf(api.get(`/items/${secret.id}/thumbnail`));
  await runJob(api, 'snapshot-index');
  await waitFor('every kind of folder holds it', async () => {
    const paths = [...(await filesHolding(marker)), ...(await filesHolding(secret.sha256))];
    const kinds = ['datastore', 'extraction', 'cache/previews', 'cache/index-snapshots', 'node/index'];
    return kinds.every((kind) => paths.some((path) => path.startsWith(kind)));
  });

  await purge(secret);
  expect(await runJob(api, 'sweep-blobs')).toMatchObject({ outcome: 'success' });
  await waitFor('the node has saved its index', async () => {
    expect([...(await filesHolding(marker)), ...(await filesHolding(secret.sha256))]).toEqual([]);
    return true;
  });
});

// This backup is never made again: it stands for those that users keep. Add a newer one beside it.
test("the backup of version 0.1.0 opens in a home's own database, which is backed up running and stopped", async () => {
  const [fixture, again] = [await temporaryFolder(), await temporaryFolder()];
  execFileSync('tar', ['-xzf', 'test/fixtures/backup-0.1.0.tar.gz', '-C', fixture]);
  const home = await temporaryFolder();
  const run = (...args: string[]) => succeeds(chancery(args, { CHANCERY_HOME: home }));
  await run('restore', fixture);
  const idleIndex = join(home, 'nodes/node-9/index');
  await mkdir(idleIndex, { recursive: true });

  const launched = await startLauncher(['start'], { home });
  expect(existsSync(idleIndex)).toBe(false);
  const admin = client(launched.url);
  const [clerk, auditor] = ['clerk', 'auditor'].map((name) => client(launched.url, name, passwordOf(name)));
  const lease = (await clerk.get('/paths/Leases/harbour.txt').expect(200)).body;
  expect(lease).toMatchObject({
    version: '1.1',
    title: 'Hafen – 港',
    keywords: ['quay'],
    properties: { 'okg:lease': { 'okp:lease.ends': '2027-01-31' } },
  });
  expect(String(await bytesOf(clerk.get(`/items/${lease.id}/content?version=1.0`)))).toContain('first draft');
  expect(await found(clerk, 'signed OR lighthouse')).toEqual(['/Leases/harbour.txt', '/notice.html']);
  expect(await found(auditor, 'signed OR lighthouse')).toEqual(['/notice.html']);
  expect((await admin.get('/items/trash/children')).body.items).toMatchObject([{ name: 'old.txt' }]);
  expect((await admin.get('/settings')).body['cron.timezone']).toBe('Europe/Madrid');
  expect((await admin.post('/plugins/hello/call?who=you')).body).toEqual({ hello: 'you' });

  await store(admin, '/Inbox/bill.txt');
  await waitFor('the rule has filed it', () => admin.get('/paths/Filed/bill.txt').expect(200));
  const [task] = (await clerk.get('/tasks')).body.items;
  expect((await clerk.post(`/tasks/${task.id}/complete`).send({ values: { amount: '7' } })).ok).toBe(true);
  const ended = await waitFor('the run has ended', async () => {
    const { body } = await admin.get(`/runs/${task.runId}`);
    return body.state === 'ended' && body;
  });
  expect(ended.variables).toMatchObject({ reason: 'renewal', amount: '7' });

  // The node's own, and by now perhaps a saved one and a snapshot.
  expect(await run('verify')).toMatch(/and [1-3] index(es)?: all is sound/);
  await run('backup', again);
  await launched.stop();
  expect(await run('backup', again)).toContain('0 copied now');
  expect(await run('verify')).toContain('all is sound');
});
