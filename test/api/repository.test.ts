import { createHash, randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { connect } from 'node:net';
import { join } from 'node:path';
import pg from 'pg';
import { beforeAll, describe, expect, test } from 'vitest';
import { LOCKS } from '#libs/database';
import { query } from '../support/database.js';
import { ADMIN_PASSWORD, bytesOf, client, expectProblem, filePath, found, newFolder } from '../support/index.js';
import { newUser, restrict, startNode, store, waitFor } from '../support/index.js';

let node, admin, clerk, auditor;
beforeAll(async () => {
  node = await startNode();
  admin = client(node.url);
  clerk = await newUser(node.url, 'clerk');
  auditor = await newUser(node.url, 'auditor');
});

const namesIn = async (api, id, query = {}) =>
  (await api.get(`/items/${id}/children`).query(query).expect(200)).body.items.map(({ name }) => name);

function rawUpload(path, headers) {
  const socket = connect(Number(new URL(node.url).port), '127.0.0.1').on('error', () => undefined);
  const credentials = Buffer.from(`admin:${ADMIN_PASSWORD}`).toString('base64');
  socket.write(
    `PUT /api/v1/files/${path} HTTP/1.1\r\nHost: x\r\nAuthorization: Basic ${credentials}\r\n${headers}\r\n\r\n`,
  );
  return socket;
}

describe('bytes', () => {
  test("go to a path within a folder, even one in another user's space", async () => {
    const folder = await newFolder(clerk, 'Lent', 'personal');
    const within = { within: folder.id };
    await auditor.put('/files/a/b.txt').query(within).send('x').expect(404);
    await restrict(clerk, folder.id, [{ user: 'auditor', allow: ['read', 'write'] }]);
    const item = await store(auditor, '/a/b.txt', 'lent', within);
    expect(item).toMatchObject({ path: '/Lent/a/b.txt', space: 'personal', spaceOwner: 'clerk' });
    expect((await auditor.get('/paths/a/b.txt').query(within)).body.id).toBe(item.id);
    expect((await auditor.get('/files/a/b.txt').query(within)).text).toBe('lent');
  });

  test('come back as they went in, whole and in ranges', async () => {
    const bytes = randomBytes(3_000_000);
    const sha256 = createHash('sha256').update(bytes).digest('hex');
    const { body } = await clerk.put('/files/bytes/deep/a.bin').send(bytes).expect(201).expect('etag', '"1"');
    expect(body).toMatchObject({ path: '/bytes/deep/a.bin', size: bytes.length, sha256, version: '1.0' });

    const get = () => clerk.get('/files/BYTES/deep/A.bin').responseType('blob');
    expect(bytes.equals((await get().expect(200).expect('etag', `"${sha256}"`)).body)).toBe(true);
    const part = await get().set('range', 'bytes=10-19').expect(206).expect('content-range', 'bytes 10-19/3000000');
    expect(part.body).toEqual(bytes.subarray(10, 20));
    expect((await get().set('range', 'bytes=-5').expect(206)).body).toEqual(bytes.subarray(-5));
    await get().set({ range: 'bytes=0-1', 'if-range': '"other"' }).expect(200);
    await get().set('range', 'bytes=3000000-').expect(416).expect('content-range', 'bytes */3000000');
    await get().set('if-none-match', `"${sha256}"`).expect(304);
    await clerk.head('/files/bytes/deep/a.bin').expect(200).expect('content-length', '3000000');
  });

  test.each(['application/json', 'application/x-www-form-urlencoded', 'multipart/form-data', 'nonsense'])(
    'sent as %s are stored untouched',
    async (type) => {
      const path = filePath(`/types/${type.replace('/', '-')}`);
      await clerk
        .put(path)
        .set('content-type', type)
        .serialize((text) => text)
        .send('{ "a":  1, broken')
        .expect(201);
      expect(String(await bytesOf(clerk.get(path)))).toBe('{ "a":  1, broken');
    },
  );

  test('may be none at all', async () => {
    expect((await clerk.put('/files/empty.txt').expect(201)).body.size).toBe(0);
    await clerk.get('/files/empty.txt').expect(200).expect('content-length', '0');
  });

  test('of a web page cannot run, and an odd name stays a name', async () => {
    const name = 'a "b"; c#d%e+f?ü\\.html';
    const { id } = await store(clerk, `/${name.normalize('NFD')}`, '<script>alert(1)</script>');
    const { headers } = await clerk.get(`/items/${id}/content?inline=true`).expect(200);
    expect(headers['content-security-policy']).toMatch(/^sandbox/);
    expect(headers['content-disposition']).toContain("filename*=UTF-8''a%20%22b%22%3B%20c%23d%25e%2Bf%3F%C3%BC_.html");
    expect((await clerk.get(filePath(`/${name}`).replace('files', 'paths')).expect(200)).body.name).toBe(name);
  });

  test('of parallel uploads into one new folder all arrive, as do parallel versions', async () => {
    const upload = (name) => clerk.put(`/files/race/new/${name}`).send(name);
    const answers = await Promise.all(['a', 'b', 'c', 'same', 'same', 'same', 'same'].map(upload));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 200, 201, 201, 201, 201]);
    expect(
      answers
        .slice(3)
        .map(({ body }) => body.version)
        .sort(),
    ).toEqual(['1.0', '1.1', '1.2', '1.3']);
  });
});

describe('uploads that share a transaction', () => {
  /** Holds the tree lock until all the bytes are stored, so that the uploads queue up behind the first. */
  async function together(uploads, meanwhile = async () => undefined) {
    const blocker = new pg.Client(node.databaseUrl);
    await blocker.connect();
    await blocker.query('SELECT pg_advisory_lock($1)', [LOCKS.tree]);
    const texts = uploads.map(() => randomBytes(8).toString('hex'));
    const answers = Promise.all(uploads.map((upload, n) => upload.send(texts[n])));
    const files = texts.map((text) => createHash('sha256').update(text).digest('hex'));
    const paths = files.map((hash) => join(node.home, 'datastore', hash.slice(0, 2), hash));
    await waitFor('the bytes are stored', () => paths.every((path) => existsSync(path)))
      .then(() => meanwhile(blocker, paths))
      .finally(() => blocker.end());
    return answers;
  }

  test('keep their own author, comment and audit entry', async () => {
    await newFolder(admin, 'Group');
    const users = Array.from({ length: 12 }, (_, n) => (n % 2 ? 'clerk' : 'auditor'));
    const answers = await together(
      users.map((user, n) => ({ clerk, auditor })[user].put(`/files/Group/${n}.txt?comment=${n % 3 ? n : ''}`)),
    );
    for (const [n, { body }] of answers.entries()) {
      expect(body).toMatchObject({ path: `/Group/${n}.txt`, createdBy: users[n] });
      expect((await admin.get(`/items/${body.id}/versions`)).body.items).toMatchObject([
        { createdBy: users[n], comment: n % 3 ? `${n}` : null, sha256: body.sha256 },
      ]);
      expect((await admin.get(`/audit?itemId=${body.id}`)).body.items).toMatchObject([{ actor: users[n] }]);
    }
    const commits = await query(node.databaseUrl, 'SELECT DISTINCT xmin::text FROM items WHERE id = ANY ($1)', [
      answers.map(({ body }) => body.id),
    ]);
    expect(commits.length).toBeLessThan(users.length / 2);
  });

  test('are each checked again, and none fails for another', async () => {
    await newFolder(admin, 'Open');
    const closing = await newFolder(admin, 'Closing');
    const paths = ['Open/first', 'Open/lost', 'Closing/a', 'Open/twin', 'Open/TWIN', 'Open/last'];
    const answers = await together(
      paths.map((path) => clerk.put(`/files/${path}.txt`)),
      async (sql, files) => {
        await rm(files[1]);
        await sql.query('UPDATE items SET permissions = $2 WHERE id = $1', [
          closing.id,
          { inherit: false, grants: [] },
        ]);
      },
    );
    const [first, lost, closed, twin, otherTwin, last] = answers.map(({ status }) => status);
    expect([first, lost, closed, twin + otherTwin, last]).toEqual([201, 503, 404, 201 + 200, 201]);

    await query(node.databaseUrl, "ALTER TABLE items ADD CHECK (name <> 'poison')");
    const mixed = await together(['a', 'b', 'poison', 'c'].map((name) => clerk.put(`/files/Open/${name}`)));
    expect(mixed.map(({ status }) => status)).toEqual([201, 201, 500, 201]);
  });
});

describe('bad input stores nothing', () => {
  test.each([
    ['a%2Fb', /slash/],
    ['a%0Ab', /control/],
    ['a%00b', /NUL/],
    ['%20', /blank/],
    ['folder/', /blank/],
    ['x'.repeat(256), /longer than 255/],
    ['d/'.repeat(100) + 'x', /at most 100/],
  ])('the name %#', async (name, detail) => {
    const { body } = await clerk.put(`/files/refused/${name}`).send('x').expect(400);
    expect(body.detail).toMatch(detail);
    await clerk.get('/paths/refused').expect(404);
  });

  test('a cut-off upload', async () => {
    const incoming = () => readdir(join(node.home, 'datastore/incoming'));
    const socket = rawUpload('cut/off.txt', 'Content-Length: 1000');
    socket.write('only a part');
    await waitFor('the upload has begun', async () => (await incoming()).length === 1);
    socket.end();
    expect(String(Buffer.concat(await socket.toArray()))).toMatch(/^HTTP\/1.1 400 [^]*cut off/);
    await waitFor('its file is gone', async () => (await incoming()).length === 0);
    await admin.get('/paths/cut').expect(404);
  });

  test('a file over the limit, whether or not its size is announced', async () => {
    await admin.patch('/settings').send({ 'max.file.size': 100 }).expect(200);
    const firstAnswer = (socket) => new Promise((resolve) => socket.once('data', (data) => resolve(String(data))));
    const announced = rawUpload('big', 'Content-Length: 99999999999\r\nExpect: 100-continue');
    expect(await firstAnswer(announced)).toMatch(/^HTTP\/1.1 413 /);
    const chunked = rawUpload('big', 'Transfer-Encoding: chunked');
    chunked.write(`c8\r\n${'x'.repeat(200)}\r\n`);
    expect(await firstAnswer(chunked)).toMatch(/^HTTP\/1.1 413 /);
    for (const socket of [announced, chunked]) socket.destroy();
    await admin.patch('/settings').send({ 'max.file.size': null }).expect(200);
    await admin.get('/paths/big').expect(404);
  });

  test('bodies and queries that are malformed or too large', async () => {
    const create = () => clerk.post('/items/root/children');
    await expectProblem(create().type('json').send('{"type":'), 400, 'bad-request', /JSON/);
    await expectProblem(create().type('form').send('a=b'), 415, 'unsupported-media-type');
    await expectProblem(create().send({ type: 'folder', name: 'x', colour: 'red' }), 400, 'bad-request', /colour/);
    await expectProblem(create().send({ type: 'folder', name: 'x', title: 'a\0b' }), 400, 'bad-request', /title.*NUL/);
    await expectProblem(create().send({ type: 'folder', name: '..' }), 400, 'invalid-name', /reserved/);
    await expectProblem(create().send({ type: 'folder', name: 'x'.repeat(2 ** 20) }), 413, 'too-large');
    await expectProblem(clerk.get('/items/root/children?limit=1001'), 400, 'invalid-query', /limit/);
    await expectProblem(clerk.get('/items/root/children?cursor=zz'), 400, 'bad-request', /cursor/);
    await expectProblem(clerk.get(`/search?q=${'a'.repeat(5000)}`), 400, 'invalid-query', /4096/);
    await expectProblem(clerk.get(`/search?q=${'a'.repeat(20_000)}`), 431, 'too-large');
    await expectProblem(clerk.get('/items/no-such-id'), 404, 'not-found');
  });

  test('two moves at once cannot put two folders into each other', async () => {
    const move = (what, into) => clerk.patch(`/items/${what.id}`).send({ parentId: into.id });
    for (let round = 0; round < 10; round++) {
      const [a, b] = [await newFolder(clerk, `a${round}`), await newFolder(clerk, `b${round}`)];
      await expectProblem(move(a, a), 409, 'move-into-itself');
      const answers = await Promise.all([move(a, b), move(b, a)]);
      expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
    }
  });
});

describe('versions and locks', () => {
  test('an older version can be read and restored, and the next one counts on', async () => {
    const { id } = await store(clerk, '/lease.txt', 'firstdraft');
    await store(clerk, '/LEASE.txt', 'seconddraft', { comment: 'Rent raised' });
    expect((await clerk.get(`/items/${id}/content?version=1.0`)).text).toBe('firstdraft');
    await clerk.post(`/items/${id}/versions/1.0/restore`).expect(200);
    expect([await found(clerk, 'firstdraft'), await found(clerk, 'seconddraft')]).toEqual([['/lease.txt'], []]);
    await clerk.put(`/items/${id}/content`).send('third').expect(200);
    const first = (await clerk.get(`/items/${id}/versions?limit=2`)).body;
    expect(first).toMatchObject({ total: 3, items: [{ version: '1.2', current: true }, { comment: 'Rent raised' }] });
    expect((await clerk.get(`/items/${id}/versions?cursor=${first.next}`)).body.items).toMatchObject([
      { version: '1.0' },
    ]);
  });

  test('preconditions keep a write from overtaking another', async () => {
    const { id, sha256 } = await store(clerk, '/conditional.txt', 'one');
    await expectProblem(clerk.put('/files/conditional.txt').set('if-none-match', '*'), 412, 'precondition-failed');
    await clerk.put('/files/conditional.txt').set('if-match', `"${sha256}"`).send('two').expect(200);
    await clerk.put('/files/conditional.txt').set('if-match', `"${sha256}"`).send('three').expect(412);
    await clerk.patch(`/items/${id}`).set('if-match', '"1"').send({ title: 'x' }).expect(412);
    await clerk.patch(`/items/${id}`).set('if-match', '"2"').send({ title: 'x' }).expect(200).expect('etag', '"3"');
    await clerk.delete(`/items/${id}`).set('if-match', '"2"').expect(412);
  });

  test('only its holder changes a checked-out document', async () => {
    const { id, parentId } = await store(clerk, '/held/plan.txt');
    await expectProblem(clerk.post(`/items/${id}/checkin`).send('new'), 409, 'conflict', /not checked out/);
    await clerk.post(`/items/${id}/checkout`).expect(200);
    for (const attempt of [
      () => auditor.put('/files/held/plan.txt').send('mine'),
      () => auditor.patch(`/items/${id}`).send({ name: 'other.txt' }),
      () => auditor.post(`/items/${id}/lock`),
      () => auditor.delete(`/items/${id}/lock`),
      () => auditor.delete(`/items/${parentId}`),
    ]) {
      await expectProblem(attempt(), 423, 'locked', /checked out by clerk/);
    }
    const { body } = await clerk.post(`/items/${id}/checkin`).send('new').expect(200);
    expect(body).toMatchObject({ version: '1.1', lock: null });

    await clerk.post(`/items/${id}/lock`).expect(200);
    await auditor.delete(`/items/${id}/lock?force=true`).expect(403);
    expect((await admin.delete(`/items/${id}/lock?force=true`).expect(200)).body.lock).toBeNull();
  });
});

describe('the tree', () => {
  test('lists folders first, in pages, in any order', async () => {
    const { parentId } = await store(clerk, '/listed/b.txt', 'bb');
    for (const [path, text] of [
      ['C.txt', 'c'],
      ['a.txt', 'aaa'],
      ['z/inner.txt', ''],
    ])
      await store(clerk, `/listed/${path}`, text);
    for (const [query, expected] of [
      [{}, ['z', 'a.txt', 'b.txt', 'C.txt']],
      [{ order: 'desc' }, ['z', 'C.txt', 'b.txt', 'a.txt']],
      [{ sort: 'size' }, ['z', 'C.txt', 'b.txt', 'a.txt']],
      [{ sort: 'modifiedAt', order: 'desc' }, ['z', 'a.txt', 'C.txt', 'b.txt']],
    ]) {
      const names = [];
      for (let cursor; cursor !== null;) {
        const { body } = await clerk
          .get(`/items/${parentId}/children`)
          .query({ ...query, limit: 1, cursor })
          .expect(200);
        expect(body.total).toBe(4);
        names.push(body.items[0].name);
        cursor = body.next;
      }
      expect(names).toEqual(expected);
    }
  });

  test('renames and moves, and refuses a name that is taken in any case', async () => {
    const { id, parentId } = await store(clerk, '/from/Straße.txt', 'wanderer');
    await expectProblem(
      clerk.post(`/items/${parentId}/children`).send({ type: 'folder', name: 'STRASSE.TXT' }),
      409,
      'name-taken',
    );
    await clerk.patch(`/items/${id}`).send({ name: 'STRASSE.txt' }).expect(200);
    await clerk
      .patch(`/items/${parentId}`)
      .send({ parentId: (await newFolder(clerk, 'to')).id })
      .expect(200);
    expect(await found(clerk, 'wanderer path:/to')).toEqual(['/to/from/STRASSE.txt']);
    await expectProblem(clerk.put('/files/to/from/STRASSE.txt/below'), 409, 'conflict', /not a folder/);
    await expectProblem(admin.delete('/items/root'), 409, 'conflict', /root/);
  });

  test('counts only visible children on every page', async () => {
    const ids = [];
    for (const name of ['a', 'b', 'c', 'd', 'e/f']) ids.push((await store(admin, `/Counted/${name}`)).id);
    await restrict(admin, ids[0]);
    await restrict(admin, ids[1], [{ user: 'clerk', allow: ['read'] }]);
    const { id } = (await admin.get('/paths/Counted')).body;
    const total = async (api, type) => (await api.get(`/items/${id}/children`).query({ limit: 1, type })).body.total;
    expect([await total(admin), await total(clerk), await total(auditor)]).toEqual([5, 4, 3]);
    expect(await total(clerk, 'document')).toBe(3);
  });

  test('refuses a move that would make a path too long, or that takes a locked document along', async () => {
    const deepest = await store(clerk, `/Tall/${'d/'.repeat(97)}x`);
    const [tall, two] = [(await clerk.get('/paths/Tall')).body, await store(clerk, '/One/Two/x')];
    const move = (api, parentId) => api.patch(`/items/${tall.id}`).send({ parentId });
    await expectProblem(move(clerk, two.parentId), 400, 'invalid-name', /at most 100/);
    const one = (await clerk.get('/paths/One')).body.id;
    await clerk.post(`/items/${deepest.id}/lock`).expect(200);
    await expectProblem(move(auditor, one), 423, 'locked', /by clerk/);
    await move(clerk, one).expect(200);
  });

  test('copies what the caller can read', async () => {
    const { parentId } = await store(clerk, '/original/open.txt', 'duplicated');
    await restrict(admin, (await store(admin, '/original/closed/secret.txt', 'duplicated')).parentId);
    const { body } = await clerk.post(`/items/${parentId}/copy`).send({ parentId: 'root' }).expect(201);
    expect(await found(admin, `duplicated path:"${body.path}"`)).toEqual(['/original (1)/open.txt']);
    expect((await clerk.get(`${filePath(body.path)}/open.txt?version=1.0`)).text).toBe('duplicated');
    await expectProblem(clerk.post(`/items/${parentId}/copy`).send({ parentId }), 409, 'move-into-itself');
  });

  test("keeps deleted items in the deleter's own trash until they are restored or purged", async () => {
    const first = await store(clerk, '/bin/memo.txt', 'discarded');
    await restrict(admin, first.id, [{ role: 'ROLE_USER', allow: ['read', 'delete'] }]);
    await clerk.delete(`/items/${first.id}`).expect(204);
    const second = await store(clerk, '/bin/memo.txt', 'discarded');
    await clerk.delete(`/items/${second.id}`).expect(204);
    expect(await found(clerk, 'discarded')).toEqual([]);
    expect(await found(clerk, 'discarded', { space: 'trash' })).toEqual(['/memo (1).txt', '/memo.txt']);
    await auditor.get(`/items/${first.id}`).expect(404);

    expect((await clerk.post(`/items/${second.id}/restore`).expect(200)).body.path).toBe('/bin/memo.txt');
    await expectProblem(clerk.post(`/items/${first.id}/restore`), 409, 'name-taken');
    await clerk.delete(`/items/${second.parentId}?purge=true`).expect(204);
    await admin.get(`/items/${second.id}`).expect(404);
    await expectProblem(clerk.post(`/items/${first.id}/restore`), 409, 'conflict', /parentId/);
    await clerk.delete('/items/trash/children').expect(204);
    expect(await namesIn(clerk, 'trash')).toEqual([]);
  });
});

describe('permissions', () => {
  test('hide an item from every way of reading', async () => {
    const secret = await store(admin, '/hr/pay/salaries.txt', 'confidentialword');
    await restrict(admin, secret.parentId, [{ user: 'AUDITOR', allow: ['read'] }]);
    for (const ending of [
      '',
      '/content',
      '/text',
      '/versions',
      '/history',
      '/permissions',
      '/notes',
      '/thumbnail',
      '/zip',
    ]) {
      await expectProblem(
        clerk.get(`/items/${secret.id}${ending}`),
        404,
        'not-found',
        /^There is no item [0-9a-f-]+\.$/,
      );
    }
    await clerk.get('/files/hr/pay/salaries.txt').expect(404);
    await clerk.put('/files/hr/pay/salaries.txt').send('x').expect(404);
    const { id: hr } = (await clerk.get('/paths/hr')).body;
    expect((await clerk.get(`/items/${hr}/children`)).body).toMatchObject({ items: [], total: 0 });
    expect(await found(clerk, 'confidentialword')).toEqual([]);
    await expectProblem(clerk.delete(`/items/${hr}`), 403, 'forbidden', /holds items/);
    await clerk.patch(`/items/${hr}`).send({ parentId: 'personal' }).expect(403);

    expect(await found(auditor, 'confidentialword')).toEqual(['/hr/pay/salaries.txt']);
    await expectProblem(auditor.put('/files/hr/pay/salaries.txt').send('x'), 403, 'forbidden', /"write"/);
    await auditor.put(`/items/${secret.id}/permissions`).send({ inherit: true }).expect(403);
  });

  test('add to the inherited ones, or give way to them again', async () => {
    const { id, parentId } = await store(admin, '/board/minutes.txt', 'inheritance');
    await restrict(admin, parentId, [{ user: 'auditor', allow: ['read'] }]);
    const set = (grants) => admin.put(`/items/${id}/permissions`).send({ inherit: true, grants });
    await set([{ user: 'clerk', allow: ['read'] }]).expect(200);
    for (const api of [clerk, auditor]) expect(await found(api, 'inheritance')).toHaveLength(1);
    expect((await auditor.get(`/items/${id}/permissions`)).body.inherited).toEqual([
      { id: parentId, path: '/board', grants: [{ user: 'auditor', allow: ['read'] }] },
    ]);
    await set([]).expect(200);
    expect(await found(clerk, 'inheritance')).toEqual([]);
    await expectProblem(set([{ user: 'nobody', allow: ['read'] }]), 400, 'bad-request', /no user "nobody"/);
  });

  test("keep a personal space its owner's", async () => {
    const { id } = await store(clerk, '/diary.txt', 'privatethought', { space: 'personal' });
    expect(await namesIn(clerk, 'personal')).toEqual(['diary.txt']);
    expect(await namesIn(auditor, 'personal')).toEqual([]);
    await auditor.get(`/items/${id}`).expect(404);
    expect([await found(clerk, 'privatethought'), await found(auditor, 'privatethought')]).toEqual([
      ['/diary.txt'],
      [],
    ]);
  });
});

test('the audit trail says who did what, and outlasts the item', async () => {
  const { id } = await store(clerk, '/audited.txt');
  await auditor.patch(`/items/${id}`).send({ name: 'renamed.txt' }).expect(200);
  await clerk.delete(`/items/${id}?purge=true`).expect(204);
  expect((await admin.get(`/audit?itemId=${id}`).expect(200)).body.items).toMatchObject([
    { action: 'item.purged', actor: 'clerk', subject: '/renamed.txt', address: '127.0.0.1' },
    { action: 'item.renamed', actor: 'auditor', details: { from: '/audited.txt' } },
    { action: 'item.created', actor: 'clerk' },
  ]);
});
