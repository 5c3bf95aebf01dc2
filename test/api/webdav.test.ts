import { readdir } from 'node:fs/promises';
import { connect } from 'node:net';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { client, expectProblem, found, newFolder, newUser, query, restrict } from '../support/index.js';
import { startNode, store, waitFor } from '../support/index.js';
import { basic, davClient, lockinfo } from '../support/webdav.js';

let node, admin, clerk, auditor, drive, otherDrive;
beforeAll(async () => {
  node = await startNode();
  admin = client(node.url);
  [clerk, auditor] = await Promise.all(['clerk', 'auditor'].map((name) => newUser(node.url, name)));
  [drive, otherDrive] = ['clerk', 'auditor'].map((name) => davClient([node.url], name));
});

const itemAt = async (path) => (await admin.get(`/paths${path}`).expect(200)).body;
const historyOf = async ({ id }) =>
  (await admin.get(`/items/${id}/versions`)).body.items.map(({ version, size }) => `${version}: ${size}`).reverse();
const trashed = async () => (await clerk.get('/items/trash/children')).body.items.map((item) => item.trashed.path);
const update = (properties) =>
  `<propertyupdate xmlns="DAV:" xmlns:x="urn:x"><set><prop>${properties}</prop></set></propertyupdate>`;

function rawRequest(line, ...headers) {
  const socket = connect(Number(new URL(node.url).port), '127.0.0.1').on('error', () => undefined);
  let received = '';
  socket.on('data', (data) => (received += data.toString()));
  socket.write([`${line} HTTP/1.1`, 'Host: x', `Authorization: ${basic('clerk')}`, ...headers, '\r\n'].join('\r\n'));
  return {
    socket,
    received: () => received,
    status: (code) => waitFor(`a ${code}`, () => received.includes(` ${code} `)),
  };
}

describe('files', () => {
  test('a PUT adds a version that is searchable and audited, and a DELETE goes to the trash', async () => {
    await drive.put('/lease.txt', 'watermill');
    const { headers } = await drive.put('/lease.txt', '{windmill', 204, { 'content-type': 'application/json' });
    const item = await itemAt('/lease.txt');
    expect(headers.get('etag')).toBe(`"${item.sha256}"`);
    expect(await historyOf(item)).toEqual(['1.0: 9', '1.1: 9']);
    expect(await found(auditor, 'windmill')).toEqual(['/lease.txt']);
    expect((await drive.send('GET', '/lease.txt', 206, { range: 'bytes=1-4' })).text).toBe('wind');
    await drive.send('DELETE', '/lease.txt', 204);
    expect(await trashed()).toContain('/lease.txt');
    const audit = await query(node.databaseUrl, 'SELECT actor, action FROM audit WHERE item_id = $1 ORDER BY id', [
      item.id,
    ]);
    expect(audit).toEqual(
      ['item.created', 'version.added', 'item.trashed'].map((action) => ({ actor: 'clerk', action })),
    );
  });

  test('names keep #, %, + and markup, and NFD finds NFC', async () => {
    await drive.send('MKCOL', '/names', 201);
    const names = ['#1 100% a+b.txt', '%41?.txt', `<a>&amp;"'.txt`, 'Cafe\u0301.txt', '\uFFFF.txt'];
    for (const name of names) {
      await drive.put('/names/new', name);
      await drive.move('/names/new', `/names/${name}`);
      expect(await drive.read(`/names/${name}`)).toBe(name);
    }
    expect(await drive.list('/names')).toEqual(names.map((name) => `/names/${name.normalize('NFC')}`));
    expect(await drive.describe(`/names/${names[2]}`)).toContain('>&lt;a&gt;&amp;amp;&quot;');
    expect(await drive.describe(`/names/${names[4]}`)).not.toContain('\uFFFF');
    expect(await drive.read('/names')).toContain('>&lt;a&gt;&amp;amp;');
    await drive.move('/names/Café.txt', '/names/CAFÉ.txt');
    await drive.send('MOVE', '/names/café.txt', 201, { destination: `${node.url}/webdav/names/5% #2.txt` });
    expect(await drive.list('/names')).toContain('/names/5% #2.txt');
  });

  test('a chunked upload is invited once it is allowed, and leaves the earlier version if it is cut', async () => {
    const chunked = ['Transfer-Encoding: chunked', 'Expect: 100-continue'];
    const refused = rawRequest('PUT /webdav/no/folder.txt', ...chunked);
    await refused.status(409);
    expect(refused.received()).not.toContain('100 Continue');
    const whole = rawRequest('PUT /webdav/chunks.txt', ...chunked);
    await whole.status(100);
    whole.socket.write('3\r\none\r\n3\r\ntwo\r\n0\r\n\r\n');
    await whole.status(201);

    const staged = async () => (await readdir(join(node.home, 'datastore/incoming'))).length;
    const cut = rawRequest('PUT /webdav/chunks.txt', ...chunked);
    await cut.status(100);
    cut.socket.write(`200000\r\n${'x'.repeat(0x200000)}\r\n`);
    await waitFor('the upload is under way', staged);
    for (const { socket } of [refused, whole, cut]) socket.destroy();
    await waitFor('the upload is dropped', async () => (await staged()) === 0);
    expect(await drive.read('/chunks.txt')).toBe('onetwo');
    expect(await historyOf(await itemAt('/chunks.txt'))).toEqual(['1.0: 6']);
  });

  test('an empty PUT, LOCK and the content make one version', async () => {
    for (const [content, status] of [
      ['first', 201],
      ['second', 204],
    ] as const) {
      await drive.put('/copied.txt', '', status);
      const held = await drive.lock('/copied.txt');
      await drive.put('/copied.txt', content, 204, held);
      await drive.send('UNLOCK', '/copied.txt', 204, held);
    }
    await drive.put('/copied.txt', '', 204);
    await otherDrive.put('/copied.txt', 'another', 204);
    expect(await historyOf(await itemAt('/copied.txt'))).toEqual(['1.0: 5', '1.1: 6', '1.2: 0', '1.3: 7']);
  });

  test('a folder of 20,000 is listed as a stream', async () => {
    const { id } = await store(clerk, '/large/00001.txt');
    await query(
      node.databaseUrl,
      `INSERT INTO items SELECT copy.* FROM items, generate_series(2, 20000) n, concat(lpad(n::text, 5, '0'), '.txt') numbered,
         jsonb_populate_record(items, jsonb_build_object('id', gen_random_uuid(), 'name', numbered, 'name_key', numbered)) copy
       WHERE items.id = $1`,
      [id],
    );
    const { text, headers } = await drive.send('PROPFIND', '/large', 207, { depth: '1' });
    expect(headers.get('transfer-encoding')).toBe('chunked');
    expect(new Set(text.match(/\/large\/\d+/g)).size).toBe(20_000);
    expect(text.slice(-17)).toBe('</D:multistatus>\n');
  });
});

describe('a save keeps the id, history, metadata and permissions', () => {
  const SAVES: Record<string, (at: (name: string) => string) => Promise<unknown>> = {
    async office(at) {
      const held = await drive.lock(at('a.csv'));
      await drive.put(at('~WRD0001.tmp'), '');
      await drive.put(at('~WRD0001.tmp'), 'x,saved', 204);
      await drive.move(at('a.csv'), at('~WRL0002.tmp'), 201, held);
      await drive.move(at('~WRD0001.tmp'), at('a.csv'));
      const again = await drive.lock(at('a.csv'));
      await drive.send('DELETE', at('~WRL0002.tmp'), 204);
      await drive.send('UNLOCK', at('a.csv'), 204, again);
    },
    async backup(at) {
      await drive.move(at('a.csv'), at('a.csv~'));
      await drive.put(at('a.csv'), 'x,saved');
      await drive.send('DELETE', at('a.csv~'), 204);
    },
    async overwrite(at) {
      await drive.put(at('.part'), 'x,saved');
      await drive.move(at('.part'), at('a.csv'), 204);
    },
  };

  test.each(Object.keys(SAVES))('%s, for a user who may not delete', async (kind) => {
    const { id, parentId } = await store(admin, `/${kind}/a.csv`, 'x,old');
    await admin.patch(`/items/${id}`).send({ title: 'Rents' }).expect(200);
    const grants = [{ user: 'clerk', allow: ['read', 'write'] }];
    await restrict(admin, id, grants);
    await restrict(admin, parentId, [{ role: 'ROLE_USER', allow: ['read', 'write'] }]);
    await drive.send('PROPPATCH', `/${kind}/a.csv`, 207, {}, update('<x:colour>red</x:colour>'));
    await SAVES[kind]((name) => `/${kind}/${name}`);

    expect(await itemAt(`/${kind}/a.csv`)).toMatchObject({ id, title: 'Rents', mimeType: 'text/csv', lock: null });
    expect(await historyOf({ id })).toEqual(['1.0: 5', '1.1: 7']);
    expect(await drive.read(`/${kind}/a.csv`)).toBe('x,saved');
    expect(await drive.describe(`/${kind}/a.csv`)).toContain('>red<');
    expect([await drive.list(`/${kind}`), await otherDrive.list(`/${kind}`)]).toEqual([[`/${kind}/a.csv`], []]);
    expect((await trashed()).join()).not.toContain(kind);
  });

  test("but a person's rename, or another user's file, is not taken for one", async () => {
    for (const [aside, writer] of [
      ['/kept/old.txt', drive],
      ['/kept/a.bak', otherDrive],
    ]) {
      const { id } = await store(clerk, '/kept/a.txt');
      await drive.move('/kept/a.txt', aside);
      await writer.put('/kept/a.txt', 'unrelated');
      await drive.send('DELETE', aside, 204);
      expect((await clerk.get(`/items/${id}`)).body.trashed.path).toBe(aside);
    }
  });

  test('and a document with a history that is moved over another goes to the trash', async () => {
    const { id } = await store(clerk, '/over/a.txt', 'a');
    for (const text of ['b', 'bb']) await store(clerk, '/over/b.txt', text);
    await drive.copy('/over/b.txt', '/over/a.txt', 204);
    await drive.move('/over/b.txt', '/over/a.txt', 204);
    expect(await historyOf({ id })).toEqual(['1.0: 1', '1.1: 2', '1.2: 2']);
    expect(await trashed()).toContain('/over/b.txt');
  });
});

describe('locks', () => {
  test("one from WebDAV is the item's lock, and its token is nobody else's", async () => {
    const { id, modifiedAt } = await store(auditor, '/held.txt');
    const held = await drive.lock('/held.txt');
    const { body } = await auditor.get(`/items/${id}`);
    expect(body).toMatchObject({ modifiedAt, modifiedBy: 'auditor' });
    expect(body.lock).toEqual({ owner: 'clerk', since: expect.any(String), checkedOut: false });
    await expectProblem(auditor.put('/files/held.txt').send('x'), 423, 'locked', /by clerk/);
    const token = held['lock-token'].slice(1, -1);
    expect(await drive.describe('/held.txt')).toContain(token);
    expect(await otherDrive.describe('/held.txt')).toContain('<D:owner>clerk<');
    expect(await otherDrive.describe('/held.txt')).not.toContain(token);
    await otherDrive.put('/held.txt', 'x', 423, held);
    await otherDrive.send('UNLOCK', '/held.txt', 403, held);
    await otherDrive.send('LOCK', '/held.txt', 412, held);
    await drive.put('/held.txt', 'x', 423);
    await admin.delete(`/items/${id}/lock?force=true`).expect(200);
    await drive.put('/held.txt', 'x', 412, held);
  });

  test('a check-out keeps other users out, and outlasts the lock that an editor takes', async () => {
    const { id } = await store(clerk, '/out.txt');
    await clerk.post(`/items/${id}/checkout`).expect(200);
    await otherDrive.put('/out.txt', 'x', 423);
    await otherDrive.lock('/out.txt', { status: 423 });
    expect(await otherDrive.describe('/out.txt')).toContain('<D:owner>clerk<');
    expect(await drive.describe('/out.txt')).toContain('<D:lockdiscovery/>');
    const held = await drive.lock('/out.txt');
    await drive.put('/out.txt', 'x', 204, held);
    await drive.send('UNLOCK', '/out.txt', 204, held);
    expect((await itemAt('/out.txt')).lock).toMatchObject({ owner: 'clerk', checkedOut: true });
  });

  test('a shared one admits each holder, and ends with the last', async () => {
    const first = await drive.lock('/shared.txt', { scope: 'shared', status: 201 });
    const second = await otherDrive.lock('/shared.txt', { scope: 'shared' });
    const { id } = await store(auditor, '/shared.txt');
    await admin.put('/files/shared.txt').send('x').expect(423);
    await clerk.post(`/items/${id}/checkout`).expect(423);
    await drive.send('UNLOCK', '/shared.txt', 204, first);
    await expectProblem(clerk.put('/files/shared.txt').send('x'), 423, 'locked', /by auditor/);
    await otherDrive.send('UNLOCK', '/shared.txt', 204, second);
    expect((await itemAt('/shared.txt')).lock).toBeNull();
  });

  test.each([
    ['0', 200],
    ['infinity', 423],
  ])('one of depth %s on a folder holds in the API', async (depth, inside) => {
    const { id, parentId } = await store(auditor, `/depth-${depth}/a.txt`);
    const outside = await store(auditor, `/outside-${depth}.txt`);
    await drive.lock(`/depth-${depth}`, { depth });
    for (const attempt of [
      () => auditor.put(`/files/depth-${depth}/b.txt`).send('x'),
      () => auditor.post(`/items/${parentId}/children`).send({ type: 'folder', name: 'c' }),
      () => auditor.patch(`/items/${outside.id}`).send({ parentId }),
      () => auditor.patch(`/items/${id}`).send({ name: 'd.txt' }),
      () => auditor.delete(`/items/${id}`),
      () => auditor.delete(`/items/${id}?purge=true`),
    ]) {
      await expectProblem(attempt(), 423, 'locked', /by clerk/);
    }
    await auditor.put(`/files/depth-${depth}/a.txt`).send('x').expect(inside);
  });

  test('a folder is not locked over what is locked or out of reach', async () => {
    const { id } = await store(auditor, '/mixed/a.txt');
    await auditor.post(`/items/${id}/lock`).expect(200);
    await drive.lock('/mixed', { status: 423 });
    await restrict(admin, id);
    await drive.lock('/mixed', { status: 403 });
    await drive.lock('/', { status: 403 });
  });

  test('one runs out at its time, which a refresh moves', async () => {
    const held = await drive.lock('/brief.txt', { status: 201, timeout: 'Second-4100000000' });
    expect(await drive.describe('/brief.txt')).toMatch(/Second-86\d{3}</);
    await drive.send('LOCK', '/brief.txt', 200, { ...held, timeout: 'Second-1' });
    await waitFor('the lock has ended', async () => (await itemAt('/brief.txt')).lock === null);
    await otherDrive.put('/brief.txt', 'x', 204);
  });
});

test('dead properties keep their XML, go with a copy, and change all or not at all', async () => {
  await store(clerk, '/props/in/a.txt');
  const value = '<x:note xml:lang="de" x:by="a&amp;b">1 &lt; 2<b xmlns="">&#13;</b></x:note>';
  await drive.send('PROPPATCH', '/props/in/a.txt', 207, {}, update(value));
  const { text } = await drive.send('PROPPATCH', '/props/in/a.txt', 207, {}, update('<x:note/><getetag>1</getetag>'));
  expect(text.match(/HTTP\/1.1 \d+/g)).toEqual(['HTTP/1.1 403', 'HTTP/1.1 424']);
  await drive.copy('/props', '/props-copy');
  expect(await otherDrive.describe('/props-copy/in/a.txt')).toContain(
    '<note xmlns="urn:x" xml:lang="de" xmlns:a1="urn:x" a1:by="a&amp;b">1 &lt; 2<b xmlns="">&#13;</b></note>',
  );
});

test('what a user cannot read is not there, and a failed MOVE leaves its destination', async () => {
  await restrict(admin, (await store(admin, '/rights/hidden.txt')).id);
  await restrict(admin, (await store(admin, '/rights/read.txt')).id, [{ user: 'clerk', allow: ['read'] }]);
  expect(await drive.list('/rights')).toEqual(['/rights/read.txt']);
  for (const method of ['GET', 'PROPFIND', 'PROPPATCH', 'DELETE']) await drive.send(method, '/rights/hidden.txt', 404);
  await drive.copy('/rights/hidden.txt', '/stolen.txt', 404);
  await drive.put('/rights/read.txt', 'x', 403);
  await drive.lock('/rights/read.txt', { status: 403 });
  await drive.send('DELETE', '/rights', 403);
  const { id } = await newFolder(clerk, 'target', (await newFolder(clerk, 'far')).id);
  await drive.move('/rights', '/far/target', 403);
  expect((await itemAt('/far/target')).id).toBe(id);
});

test("OpenKM's layout has its contexts, in both spellings", async () => {
  const okm = davClient([node.url], 'clerk', '/OpenKM/webdav');
  const contexts = (mark) =>
    ['root', 'categories', 'personal', 'templates', 'mail'].map((name) => `/okm${mark}${name}/`);
  expect(await okm.list('/')).toEqual(contexts(':'));
  expect(await okm.list('/', { 'user-agent': 'Microsoft-WebDAV-MiniRedir/10.0' })).toEqual(contexts('_'));
  expect(await okm.list('/okm:personal')).toEqual(['/okm:personal/clerk/']);
  expect(await okm.list('/okm:mail/clerk')).toEqual([]);
  await okm.put('/okm_personal/clerk/R&D.txt', 'mine');
  expect(await okm.list('/okm_personal/clerk')).toEqual(['/okm_personal/clerk/R&D.txt']);
  await okm.move('/okm:personal/clerk/R&amp;D.txt', '/okm:root/research.txt');
  expect(await drive.read('/research.txt')).toBe('mine');
  for (const path of ['/okm:trash/clerk', '/okm:personal/auditor', '/okm:nothing'])
    await okm.send('PROPFIND', path, 404);
  for (const path of ['/okm:categories/new', '/okm:new']) await okm.send('MKCOL', path, 403);
});

test('OPTIONS needs no password, and says the same everywhere', async () => {
  for (const path of ['/', '/webdav', '/OpenKM/webdav/okm_root/missing.txt']) {
    const { status, headers } = await fetch(node.url + path, { method: 'OPTIONS' });
    expect([status, headers.get('dav')]).toEqual([200, '1, 2']);
  }
});

test('bad requests are told their cause', async () => {
  await store(clerk, '/bad/in/a.txt');
  const large = update(`<x:a>${'a'.repeat(70_000)}</x:a>`);
  for (const [method, path, status, cause, headers, body] of [
    ['PROPFIND', '/bad', 401, /Sign in/, { authorization: '' }],
    ['PROPFIND', '/bad', 403, /propfind-finite-depth/],
    ['PROPFIND', '/bad', 400, /Depth/, { depth: '2' }],
    ['PROPFIND', '/bad', 400, /DOCTYPE/, { depth: '0' }, '<!DOCTYPE a [<!ENTITY b "c">]><propfind xmlns="DAV:"/>'],
    ['PROPPATCH', '/bad', 400, /nested/, {}, update('<a>'.repeat(60))],
    ['PROPPATCH', '/bad', 400, /lockinfo/, {}, lockinfo()],
    ['PROPPATCH', '/bad', 413, /65536 bytes/, {}, large],
    ['PROPPATCH', '/bad', 413, /262144 bytes/, {}, large.repeat(4)],
    ['PUT', '/bad', 405, /is a folder/],
    ['PUT', '/bad/a\nb', 400, /control character/],
    ['PUT', '/bad/in/a.txt', 400, /If header/, { if: '(<a:b>' }],
    ['PUT', '/bad/in/a.txt', 400, /Content-Range/, { 'content-range': 'bytes 0-0/9' }, 'x'],
    ['PUT', '/bad/in/a.txt', 412, /If-None-Match/, { 'if-none-match': '*' }],
    ['PUT', '/bad/in/a.txt', 412, /If-Match/, { 'if-match': '"other"' }],
    ['PUT', '/bad/in/a.txt', 412, /If-Unmodified/, { 'if-unmodified-since': new Date(0).toUTCString() }],
    ['PUT', '/bad/in/a.txt', 403, /Another site/, { 'sec-fetch-site': 'cross-site' }],
    ['MOVE', '/bad/in', 400, /Destination/],
    ['MOVE', '/bad/in', 409, /inside the other/, { destination: '/webdav/bad' }],
    ['MOVE', '/bad/in', 502, /Destination/, { destination: '/api/v1/files/a' }],
    ['DELETE', '/', 403, /root of a space/],
  ] as const) {
    expect((await drive.send(method, path, status, headers, body)).text).toMatch(cause);
  }
  expect(await drive.read('/bad/in/a.txt')).toBe('text');
});
