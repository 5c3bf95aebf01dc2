import { createHash } from 'node:crypto';
import supertest from 'supertest';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { bytesOf, client, expectProblem, found, newFolder, newUser, passwordOf, query } from '../support/index.js';
import { restrict, runJob, startNode, store, waitFor, type Client } from '../support/index.js';
import { defineGroups, Pair, treeOf } from '../support/replication.js';
import { serve } from '../support/stand-in.js';

const MAIL = [
  ...['From: ann@example.com', 'To: bo@example.com', 'Subject: Rent', 'MIME-Version: 1.0'],
  ...['Content-Type: multipart/mixed; boundary=b', '', '--b', 'Content-Type: text/plain', '', 'See attached.', '--b'],
  ...['Content-Type: text/plain', 'Content-Disposition: attachment; filename=rent.txt', '', 'Due in May.', '--b--', ''],
].join('\r\n');

let pair: Pair;
let hq: Client;
let branch: Client;

beforeAll(async () => {
  pair = await Pair.start();
  ({ hq, branch } = pair);
});
beforeEach(() => pair.reset());

const put = (path: string, content: string | Buffer = `text of ${path}`) => store(hq, pair.from.path + path, content);
const putHere = (path: string, content: string) => store(branch, pair.to.path + path, content);
const edit = (api: Client, { id }: { id: string }, changes: object) =>
  api.patch(`/items/${id}`).send(changes).expect(200);
const remove = (api: Client, { id }: { id: string }, purge = false) =>
  api.delete(`/items/${id}`).query({ purge }).expect(204);
const setCode = ({ id }: { id: string }, group: string, code: string) =>
  hq
    .put(`/items/${id}/properties/okg:${group}`)
    .send({ [`okp:${group}.code`]: code })
    .expect(200);
const reread = async ({ id }: { id: string }) => (await branch.get(`/items/${id}`).expect(200)).body;
const textOf = async ({ id }: { id: string }, version?: string) =>
  String(await bytesOf(branch.get(`/items/${id}/content`).query({ version })));
const history = async (item: { id: string }) => {
  const { items } = (await branch.get(`/items/${item.id}/versions`).expect(200)).body;
  return Promise.all(items.reverse().map(({ version }) => textOf(item, version)));
};
const paths = async () => Object.keys(await treeOf(branch, pair.to.id)).sort();
const conflicts = async () => (await pair.events({ conflicts: true })).map(({ conflict }) => conflict).join('\n');
const rest = (path: string, user = 'branch') =>
  supertest(pair.source.url).get(`/rest/${path}`).auth(user, passwordOf(user));
const sha256 = (bytes: string | Buffer) => createHash('sha256').update(bytes).digest('hex');

describe('copying', () => {
  test("the target's pre rules can refuse a copy or its removal, which waits as an error until they allow it", async () => {
    const kept = await put('/kept.exe');
    await pair.converge();
    const rules = [];
    for (const event of ['doc_create', 'doc_delete']) {
      const validations = [{ plugin: 'name-matches', params: { pattern: '*.exe' } }];
      const rule = {
        name: event,
        event,
        at: 'pre',
        validations,
        actions: [{ plugin: 'refuse', params: { message: 'Not {name}' } }],
      };
      rules.push((await branch.post('/automation/rules').send(rule).expect(201)).body);
    }
    await Promise.all([put('/new.exe'), put('/new.txt'), remove(hq, kept)]);
    expect(await pair.run()).toMatchObject({ pending: 0, error: 2 });
    expect(JSON.stringify(await pair.events({ state: 'ERROR' }))).toContain('Not new.exe');
    expect(await paths()).toEqual(['/kept.exe', '/new.txt']);
    for (const { id } of rules) await branch.delete(`/automation/rules/${id}`).expect(204);
    await pair.converge();
  });

  test('what was there before arrives with its metadata, searchable and under the permissions of the target', async () => {
    const lease = await put('/Leases/Größe.txt', 'the quince orchard');
    await edit(hq, lease, { title: 'Orchard', description: 'North', keywords: ['land'] });
    await setCode(lease, 'lease', 'A7');
    await hq.post(`/items/${lease.id}/notes`).send({ text: 'Renew' }).expect(201);
    await restrict(hq, lease.id, [{ user: 'branch', allow: ['read'] }]);
    await hq.post(`/items/${pair.from.id}/children`).send({ type: 'record', name: 'Case' }).expect(201);
    await put('/Case/rent.eml', MAIL);
    await put('/empty', '');
    await pair.converge();

    expect(await found(branch, 'quince')).toEqual([`${pair.to.path}/Leases/Größe.txt`]);
    const copy = await pair.copyAt('/Leases/Größe.txt');
    expect((await branch.get(`/items/${copy.id}/permissions`)).body).toMatchObject({ inherit: true, grants: [] });
    await waitFor('the attachment is there', () => pair.copyAt('/Case/rent.eml/rent.txt'));
    expect(await pair.run()).toMatchObject({ pending: 0, done: 5, error: 0, conflicts: 0, lastFailure: null });
    expect((await branch.post('/replication/compare').expect(200)).body).toEqual({
      items: 5,
      total: 0,
      differences: [],
    });

    const mail = await pair.copyAt('/Case/rent.eml');
    await remove(hq, (await hq.get(`/paths${pair.from.path}/Case`)).body, true);
    await pair.converge();
    await branch.get(`/items/${mail.id}`).expect(404);
  });

  test('one copy follows its item through every kind of event', async () => {
    await pair.converge();
    const [item, folder] = [await put('/a.txt', 'one'), await newFolder(hq, 'Folder', pair.from.id)];
    await pair.converge();
    const copy = await pair.copyAt('/a.txt');
    for (const change of [
      () => put('/a.txt', 'two').then(() => put('/a.txt', 'three')),
      () => edit(hq, item, { name: 'b.txt' }),
      () => edit(hq, item, { parentId: folder.id }),
      () => setCode(item, 'lease', '1').then(() => setCode(folder, 'tax', '2')),
      () => setCode(item, 'lease', '3'),
      () => hq.delete(`/items/${item.id}/properties/okg:lease`),
      () => remove(hq, folder),
      () => hq.post(`/items/${folder.id}/restore`).send({}).expect(200),
      () => remove(hq, item),
    ]) {
      await change();
      await pair.converge();
    }
    expect(await history(copy)).toEqual(['one', 'two', 'three']);
    expect(await reread(copy)).toMatchObject({ space: 'trash', spaceOwner: 'admin' });
    await remove(hq, item, true);
    expect(await pair.run()).toMatchObject({ error: 0, conflicts: 0 });
    await branch.get(`/items/${copy.id}`).expect(404);
  });

  test('names that are swapped or reused, and folders that change places, are no conflict', async () => {
    const [a, b, old, deep] = [await put('/a'), await put('/b'), await put('/c'), await put('/outer/inner/d')];
    await pair.converge();
    const outer = (await hq.get(`/paths${pair.from.path}/outer`)).body;
    await edit(hq, a, { name: 'spare' });
    await edit(hq, b, { name: 'a' });
    await edit(hq, a, { name: 'b' });
    await remove(hq, old);
    await put('/C', 'the successor');
    await edit(hq, { id: deep.parentId }, { parentId: pair.from.id });
    await edit(hq, outer, { parentId: deep.parentId });
    await pair.converge();
    expect(await conflicts()).toBe('');
  });

  test('a subtree that is moved in or granted arrives whole; one moved out or revoked goes to the trash', async () => {
    const inner = await store(hq, '/Elsewhere/Sub/deep.txt');
    const stray = await store(hq, '/Elsewhere/Sub/stray.txt');
    const top = (await hq.get('/paths/Elsewhere')).body;
    await pair.converge();
    await edit(hq, top, { parentId: pair.from.id });
    await pair.converge();
    const copy = await pair.copyAt('/Elsewhere/Sub/deep.txt');

    await restrict(hq, inner.parentId);
    await pair.converge();
    expect(await reread(copy)).toMatchObject({ space: 'trash', path: '/Sub/deep.txt' });
    await remove(hq, stray, true);
    await restrict(hq, inner.parentId, [{ user: 'branch', allow: ['read'] }]);
    await pair.converge();
    expect((await reread(copy)).space).toBe('shared');

    await edit(hq, top, { parentId: 'root' });
    await pair.converge();
    expect(await reread(copy)).toMatchObject({ space: 'trash', path: '/Elsewhere/Sub/deep.txt' });
  });

  test("a change of the user's roles counts as a grant", async () => {
    await hq.post('/roles').send({ name: 'ROLE_LEGAL' }).expect(201);
    await restrict(hq, (await put('/legal.txt')).id, [{ role: 'ROLE_LEGAL', allow: ['read'] }]);
    await pair.converge();
    expect(await paths()).toEqual([]);
    await hq
      .patch('/users/branch')
      .send({ roles: ['ROLE_USER', 'ROLE_LEGAL'] })
      .expect(200);
    await pair.converge();
    expect(await paths()).toEqual(['/legal.txt']);
  });

  test('a target that was away for longer than the log is kept compares the trees', async () => {
    const [kept, gone] = [await put('/kept', 'one'), await put('/gone')];
    await pair.converge();
    await put('/kept', 'two');
    await edit(hq, kept, { name: 'renamed' });
    await remove(hq, gone, true);
    await put('/new/item');
    await hq.patch('/settings').send({ 'change.log.retention.seconds': 0 }).expect(200);
    await runJob(hq, 'snapshot-index');
    expect((await runJob(hq, 'prune-log')).message).not.toMatch(/: 0\b/);
    expect((await rest('content-replication/events/since/0').expect(200)).body.gap).toBe(true);
    await pair.converge();
    expect(await history(await pair.copyAt('/renamed'))).toEqual(['one', 'two']);
  });
});

describe('the source', () => {
  test('pages its events, and tells nothing of what the user cannot read', async () => {
    const start = (await rest('content-replication/source').expect(200)).body.position.timestamp;
    const vault = await newFolder(hq, 'Vault');
    await restrict(hq, vault.id);
    const [hidden, outside] = [await store(hq, '/Vault/salaries.txt'), await store(hq, '/outside.txt')];
    await edit(hq, vault, { parentId: pair.from.id });
    await edit(hq, hidden, { name: 'bonuses.txt' });
    const open = await put('/open.txt', 'first');
    await put('/open.txt', 'second');
    for (const { id } of [hidden, outside]) await rest(`documents/${id}/content`).expect(404);
    await remove(hq, hidden);
    await remove(hq, hidden, true);

    const events = [];
    for (
      let page = { more: true, position: { timestamp: start }, events: [] };
      page.more;
      events.push(...page.events)
    ) {
      page = (await rest(`content-replication/events/since/${page.position.timestamp}?limit=2`).expect(200)).body;
    }
    expect(events).toMatchObject([
      { action: 'create', item: { id: open.id, parentId: null, content: { sha256: sha256('first') } } },
      { action: 'update', item: { id: open.id, content: { sha256: sha256('second') } } },
    ]);
    const listing = String(await bytesOf(rest('content-replication/items')));
    expect(
      listing
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toMatchObject([{}, { item: { id: open.id } }, { count: 1 }]);
    expect(String(await bytesOf(rest(`documents/${open.id}/content?sha256=${sha256('first')}`)))).toBe('first');
    await rest(`documents/${open.id}/content?sha256=${hidden.sha256}`).expect(404);
  });

  test('refuses strangers and bad requests', async () => {
    await newUser(pair.source.url, 'stranger');
    const { id } = await put('/a');
    await restrict(hq, pair.from.id, [{ user: 'branch', allow: ['read'] }]);
    for (const path of ['content-replication/events/since/0', 'content-replication/items', `documents/${id}/content`]) {
      await supertest(pair.source.url).get(`/rest/${path}`).expect(401);
      await expectProblem(rest(path, 'stranger'), 403, 'forbidden', /cannot read the monitored folder/);
    }
    await expectProblem(rest('content-replication/events/since/yesterday'), 400, 'invalid-query', /timestamp/);
    await expectProblem(rest('documents/nonsense/content'), 404, 'not-found');
  });
});

describe('transfers', () => {
  test('bytes that the target has are not sent again', async () => {
    await store(branch, '/held.txt', 'held already');
    for (const name of ['a', 'b', 'c']) await put(`/${name}`, 'three of a kind');
    await put('/held', 'held already');
    await pair.converge();
    expect(pair.link.downloads).toHaveLength(1);
  });

  test('a broken transfer resumes, also in a later run', async () => {
    const bytes = Buffer.from(Array.from({ length: 3_000_000 }, (_, n) => (n * n) % 251));
    await put('/big.bin', bytes);
    const cuts = [1_200_000, 300_000];
    pair.link.meddle = (path) => (path.includes('/documents/') ? (cuts.shift() ?? 0) : undefined);
    expect(await pair.run()).toMatchObject({ error: 1 });
    pair.link.meddle = undefined;
    await pair.converge();
    expect([...new Set(pair.link.downloads.map(({ range }) => range))]).toEqual([
      undefined,
      'bytes=1200000-',
      'bytes=1500000-',
    ]);
    expect((await bytesOf(branch.get(`/files${pair.to.path}/big.bin`))).equals(bytes)).toBe(true);
  });

  test('damaged bytes hold up only their item, until they come whole', async () => {
    await put('/bad.txt', 'to be damaged');
    await put('/good.txt');
    pair.link.meddle = (_, body) => (String(body) === 'to be damaged' ? Buffer.from('to be DAMAGED') : undefined);
    expect(await pair.run()).toMatchObject({ pending: 0, done: 1, error: 1 });
    expect(await pair.events({ state: 'ERROR' })).toMatchObject([
      { name: 'bad.txt', message: expect.stringMatching(/hash/) },
    ]);
    expect(await paths()).toEqual(['/good.txt']);
    pair.link.meddle = undefined;
    await pair.converge();
  });

  test('an invalid name holds up its subtree alone, and a malformed answer changes nothing', async () => {
    const { parentId } = await put('/odd/inside');
    await put('/fine');
    const replacing = (from: string | RegExp, to: string) => (_: string, body: Buffer) =>
      Buffer.from(String(body).replace(from, to));
    pair.link.meddle = replacing('"name":"odd"', '"name":"../odd"');
    expect(await pair.run()).toMatchObject({ pending: 1, done: 1, error: 1 });
    expect(await pair.events({ state: 'PENDING' })).toMatchObject([
      { name: 'inside', message: expect.stringMatching(/Waits for its folder/) },
    ]);
    pair.link.meddle = undefined;
    await edit(hq, { id: parentId }, { name: 'even' });
    await pair.converge();

    for (const meddle of [
      replacing(/"sha256":"\w+"/, '"sha256":"../../x"'),
      replacing(/\{"item".*\n\{"count".*\n/, ''),
    ]) {
      pair.link.meddle = meddle;
      await expectProblem(branch.post('/replication/run?full=true'), 502, 'source-unavailable', /SHA-256|incomplete/);
      expect(await paths()).toEqual(['/even', '/even/inside', '/fine']);
    }
  });
});

describe('changes on the target', () => {
  test('a group that the target lacks is an error that names it, and heals', async () => {
    await defineGroups(hq, 'lease', 'tax', 'audit');
    const item = await put('/Audited/report.txt');
    await pair.converge();
    await setCode({ id: item.parentId }, 'audit', 'X');
    await put('/Audited/later.txt');
    expect(await pair.run()).toMatchObject({ pending: 0, error: 1 });
    expect((await pair.events({ state: 'ERROR' }))[0].message).toContain('okg:audit');
    expect(await paths()).toContain('/Audited/later.txt');
    await defineGroups(branch, 'lease', 'tax', 'audit');
    await pair.converge();
  });

  test('a name clash keeps both, and is shown', async () => {
    const ours = await putHere('/Docs/plan.txt', 'ours');
    await put('/Docs/plan.txt', 'theirs');
    await put('/Docs/plan.txt', 'theirs, revised');
    expect(await pair.run()).toMatchObject({ error: 0, conflicts: 2 });
    expect(await history(ours)).toEqual(['ours']);
    expect(await textOf(await pair.copyAt('/Docs/plan (1).txt'))).toBe('theirs, revised');
    expect(await conflicts()).toMatch(/named "plan \(1\).txt"/);
    expect((await branch.post('/replication/compare')).body.differences).toMatchObject([
      { kind: 'differs', path: '/Docs/plan.txt', fields: ['name'] },
      { kind: 'extra', path: '/Docs/plan.txt', itemId: ours.id },
    ]);
    await branch.delete('/replication/conflicts').expect(204);
    expect(await conflicts()).toBe('');
    await remove(branch, ours);
    await pair.run({ full: true });
    await pair.converge();
  });

  test('edits on both sides are merged, and nothing made here is purged', async () => {
    const item = await put('/Docs/plan.txt', 'first');
    await pair.converge();
    const copy = await putHere('/Docs/plan.txt', 'ours');
    await edit(branch, copy, { title: 'Our title', description: 'Our description' });
    await branch.post(`/items/${copy.id}/notes`).send({ text: 'Our note' }).expect(201);
    await put('/Docs/plan.txt', 'theirs');
    await edit(hq, item, { title: 'Their title' });
    await pair.run();
    expect(await history(copy)).toEqual(['first', 'ours', 'theirs']);
    expect((await treeOf(branch, copy.parentId))['/plan.txt']).toMatchObject({
      ...{ title: 'Their title', description: 'Our description', notes: [{ text: 'Our note' }] },
    });
    expect(await conflicts()).toMatch(/"Our title".*version 1\.1/);

    await remove(hq, { id: item.parentId }, true);
    await pair.converge();
    expect(await reread(copy)).toMatchObject({ space: 'trash' });
    expect(await conflicts()).toMatch(/trash of admin/);
  });

  test('a lock here holds the item up until it is lifted', async () => {
    await put('/a', 'one');
    await pair.converge();
    const { id } = await pair.copyAt('/a');
    await branch.post(`/items/${id}/lock`).expect(200);
    await put('/a', 'two');
    await pair.run();
    expect((await pair.events({ state: 'ERROR' }))[0].message).toMatch(/locked by admin/);
    await branch.delete(`/items/${id}/lock`);
    await pair.converge();
  });

  test('copies that were deleted here come back with a change, or with a full run', async () => {
    for (const path of ['/Trashed/a', '/Purged/b', '/quiet']) await put(path);
    await pair.converge();
    await remove(branch, await pair.copyAt('/Trashed'));
    for (const path of ['/Purged', '/quiet']) await remove(branch, await pair.copyAt(path), true);
    for (const path of ['/Trashed/c', '/Purged/d']) await put(path);
    await pair.run();
    expect((await branch.post('/replication/compare')).body.differences).toMatchObject([
      { kind: 'missing', path: '/quiet' },
    ]);
    await pair.run({ full: true });
    await pair.converge();
  });
});

describe('running it', () => {
  test('the connection test names the cause, and the password is never shown', async () => {
    const outcome = async (settings: Record<string, unknown>) => {
      await pair.configure(settings);
      return (await branch.post('/replication/test').expect(200)).body;
    };
    for (const context of ['/', '/openkm', '/OpenKM/']) {
      expect(await outcome({ 'source.url': pair.source.url + context })).toMatchObject({ ok: true, cause: null });
    }
    const redirecting = await serve((_, response) => response.writeHead(302, { location: pair.link.url }).end());
    expect(await outcome({ 'source.url': redirecting.url })).toMatchObject({
      cause: 'address',
      detail: expect.stringMatching(/redirects/),
    });
    expect(pair.link.requests).toEqual([]);
    redirecting.close();
    expect(await outcome({})).toMatchObject({ cause: 'address', detail: expect.stringMatching(/ECONNREFUSED/) });
    expect(await outcome({ 'source.url': `${pair.source.url}/elsewhere` })).toMatchObject({ cause: 'address' });
    expect(await outcome({ 'source.url': pair.source.url, 'source.password': 'a wrong secret' })).toMatchObject({
      cause: 'password',
    });
    await expectProblem(branch.post('/replication/run'), 502, 'source-unavailable', /password/);
    expect((await branch.get('/replication')).body.lastFailure).toMatch(/password/);
    expect(await outcome({ 'source.password': '' })).toMatchObject({ cause: 'settings' });
    await expectProblem(branch.post('/replication/run'), 409, 'conflict', /source\.password/);
    expect(await outcome({ 'source.password': passwordOf('branch'), 'target.folder': pair.from.id })).toMatchObject({
      cause: 'target-folder',
    });
    await restrict(hq, pair.from.id);
    expect(await outcome({})).toMatchObject({ cause: 'folder' });
    await branch
      .patch('/settings')
      .send({ 'content.replication.source.url': 'http://user:secret@127.0.0.1' })
      .expect(400);

    const shown = [
      pair.target.logs(),
      ...(await Promise.all(
        ['/settings', '/replication', '/audit'].map(async (path) => (await branch.get(path)).text),
      )),
    ];
    expect(shown.join()).not.toMatch(/a wrong secret|branch's password/);
  });

  test('a folder is not copied into itself', async () => {
    await newUser(pair.target.url, 'branch');
    await pair.configure({ 'monitored.folder': 'root', 'source.url': pair.target.url });
    await expectProblem(branch.post('/replication/run'), 409, 'conflict', /overlaps/);
  });

  test('the cron job runs it every five minutes', async () => {
    const { items } = (await branch.get('/cron/jobs')).body;
    expect(items.find(({ name }) => name === 'content-replication').schedule).toBe('0 */5 * * * *');
    await put('/a');
    expect(await runJob(branch, 'content-replication')).toMatchObject({ outcome: 'success' });
    expect(await paths()).toEqual(['/a']);
  });

  test('in live mode a change arrives through a waiting request', async () => {
    await pair.configure({ live: true });
    await waitFor('the target waits', () => pair.link.requests.some(({ path }) => /wait=[1-9]/.test(path)));
    await put('/a');
    await waitFor('the copy is there', () => pair.copyAt('/a'), { timeoutMs: 20_000 });
  });

  test('runs on two nodes take turns, and one that was taken over writes nothing more', async () => {
    const { home, databaseUrl } = pair.target;
    const env = { CHANCERY_NODE_NAME: 'second', CHANCERY_NODE_HOME: `${home}/second` };
    const second = await startNode({ home, databaseUrl, env });
    const runOn = (api: Client) => api.post('/replication/run').then(({ status }) => status);
    await pair.converge();
    for (const text of ['one', 'two', 'three']) await put('/a', `turn ${text}`);
    expect(await Promise.all([branch, client(second.url), branch, client(second.url)].map(runOn))).toEqual([
      200, 200, 200, 200,
    ]);
    expect(pair.link.downloads).toHaveLength(3);

    await put('/a', 'turn four');
    let frozen = false;
    pair.link.meddle = (path) => {
      if (frozen || !path.includes('/documents/')) return;
      second.freeze();
      frozen = true;
    };
    const overtaken = runOn(client(second.url));
    await waitFor('the second node is frozen', () => frozen);
    await query(databaseUrl, `UPDATE nodes SET seen_at = now() - interval '1 minute' WHERE name = 'second'`);
    await put('/a', 'turn five');
    await pair.converge();
    second.resume();
    expect(await overtaken).toBe(503);
    expect(await history(await pair.copyAt('/a'))).toEqual(
      ['one', 'two', 'three', 'four', 'five'].map((n) => `turn ${n}`),
    );
    await second.stop();
  });
});
