import { createHash, randomUUID } from 'node:crypto';
import { readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { beforeAll, describe, expect, test } from 'vitest';
import { ADMIN_PASSWORD, bytesOf, chancery, client, expectProblem, folderWith, found } from '../support/index.js';
import { newFolder, newUser, passwordOf, restrict, startNode, store, temporaryFolder } from '../support/index.js';

const GROUPS = `<property-groups><property-group label="Lease" name="okg:lease">
  <input label="Ends" name="okp:lease.ends" type="date"/><input label="Signed" name="okp:lease.signed" type="date"/>
  <checkbox label="Paid" name="okp:lease.paid"/>
  <select label="Use" name="okp:lease.use" type="multiple">
    <option label="Shop" value="shop"/><option label="Store" value="store"/></select>
</property-group></property-groups>`;
const MAIL = [
  ...['From: a@example.org', 'To: b@example.org', 'Subject: Offer', 'Content-Type: multipart/mixed; boundary=b', ''],
  ...['--b', '', 'quince', '--b', 'Content-Disposition: attachment; filename="terms.txt"', '', 'medlar', '--b--', ''],
].join('\r\n');
const SCANNER = `import { readFileSync } from 'node:fs';
  export default { kind: 'antivirus', name: 'scan', scan: ({ path }) => (readFileSync(path, 'utf8') === 'germ' ? 'Germ' : null) };`;
const ALL = ['read', 'write', 'delete', 'security'];

let node, api, clerk, empty;
beforeAll(async () => {
  [node, empty] = await Promise.all([startNode(), startNode()]);
  api = client(node.url);
  [clerk] = await Promise.all([node, empty].map(({ url }) => newUser(url, 'clerk', { roles: ['ROLE_USER', 'LEGAL'] })));
  for (const { url } of [node, empty]) await client(url).put('/property-groups').type('xml').send(GROUPS).expect(200);
});

const run = (args, { url } = node, env = {}) =>
  chancery(args, { CHANCERY_URL: url, CHANCERY_PASSWORD: ADMIN_PASSWORD, ...env });
const get = async (route, by = api) => (await by.get(route).expect(200)).body;
const at = (path) => get(`/paths${encodeURI(path)}`);
const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** All that the API tells of the items in a folder. */
async function treeOf(by, id, inMail = false) {
  const tree = {};
  for (const { revision: _, parentId: __, ...item } of (await get(`/items/${id}/children`, by)).items) {
    const { inherit, grants } = await get(`/items/${item.id}/permissions`, by);
    const versions = item.sha256 && !inMail ? (await get(`/items/${item.id}/versions`, by)).items : [];
    for (const version of versions) {
      expect(sha256(await bytesOf(by.get(`/items/${item.id}/content`).query({ version: version.version })))).toBe(
        version.sha256,
      );
    }
    tree[item.name] = {
      ...item,
      // An attachment is made anew from the bytes of its mail.
      ...(inMail && { id: null, createdAt: null, modifiedAt: null, modifiedBy: null }),
      ...{ inherit, grants, versions, notes: (await get(`/items/${item.id}/notes`, by)).items },
      children: await treeOf(by, item.id, item.type === 'mail'),
    };
  }
  return tree;
}

test('an export, imported into an empty installation, gives back the same tree', async () => {
  const top = await newFolder(api, 'Trip');
  await restrict(api, top.id, [{ role: 'LEGAL', allow: ['read', 'write'] }]);
  const category = await newFolder(api, 'R&D', (await newFolder(api, 'Topics', 'categories')).id);
  const record = (await clerk.post(`/items/${top.id}/children`).send({ type: 'record', name: 'Case', title: 'A case' }))
    .body;
  await api
    .put(`/items/${record.id}/permissions`)
    .send({ inherit: true, grants: [{ role: 'LEGAL', allow: ['read'] }] })
    .expect(200);

  const { id } = await store(clerk, '/Trip/Case/mill.txt', 'first draft');
  await store(api, '/Trip/Case/mill.txt', 'second draft', { comment: 'Größer' });
  await store(api, '/Trip/Case/mill.txt', `${'filler '.repeat(160_000)}third`);
  await api.post(`/items/${id}/versions/1.1/restore`).expect(200);
  await api
    .patch(`/items/${id}`)
    .send({ title: '水車', description: 'Two\nlines', keywords: ['a&amp;b', '<c>'], categories: [category.id] })
    .expect(200);
  const values = {
    'okp:lease.ends': '2027-01-31',
    'okp:lease.signed': '2024-10-27T00:30:00.250Z',
    'okp:lease.paid': true,
    'okp:lease.use': ['shop'],
  };
  await api.put(`/items/${id}/properties/okg:lease`).send(values).expect(200);
  await clerk.post(`/items/${id}/notes`).send({ text: 'Seen.' }).expect(201);
  await clerk.put(`/subscriptions/${id}`).expect(204);
  await restrict(api, id, [{ user: 'clerk', allow: ['read'] }]);

  const mail = await store(clerk, '/Trip/offer', MAIL);
  const [attachment] = (await get(`/items/${mail.id}/children`)).items;
  await clerk
    .patch(`/items/${attachment.id}`)
    .send({ keywords: ['terms'] })
    .expect(200);
  const oddNames = ['a:b', 'ab', 'ab.okm', 'ab#v1.0#', '..\\..\\up', '.?.', '???', 'Q&A "1"', `${'é'.repeat(250)}.txt`];
  for (const name of oddNames) await store(api, `/Trip/${name}`, name === 'ab' ? '' : name);
  await newFolder(api, '.:.', top.id);

  const around = await temporaryFolder();
  const folder = join(around, 'out');
  expect(await run(['export', folder, '--time-zone', 'Europe/Madrid'])).toMatchObject({ code: 0, stderr: '' });
  expect(await readdir(around)).toEqual(['out']);
  const history = ['1.0', '1.1', '1.2'].flatMap((version) => [`mill.txt#v${version}#`, `mill.txt#v${version}#.okm`]);
  expect((await readdir(join(folder, 'Trip/Case'))).sort()).toEqual(['mill.txt', ...history, 'mill.txt.okm']);
  expect(await readFile(join(folder, 'Trip/offer.eml'), 'utf8')).toBe(MAIL);
  expect(JSON.parse(await readFile(join(folder, 'Trip/Case/mill.txt.okm'), 'latin1'))).toMatchObject({
    ...{ uuid: id, author: 'clerk', path: '/okm:root/Trip/Case/mill.txt', title: '水車', version: { name: '1.1' } },
    ...{ keywords: ['a&amp;amp;b', '&lt;c&gt;'], grantedUsers: { clerk: 1 }, subscriptors: ['clerk'] },
    categories: [{ uuid: category.id, path: '/okm:categories/Topics/R&amp;D' }],
    propertyGroups: [{ properties: expect.arrayContaining([expect.objectContaining({ value: '20241027023000' })]) }],
  });

  const { code, stdout } = await run(['import', folder, '--time-zone', 'Asia/Tokyo'], empty);
  expect({ code, stdout }).toEqual({ code: 0, stdout: expect.stringMatching(/^11 files .* 11 added/) });
  const copy = client(empty.url);
  expect(await treeOf(copy, 'root')).toEqual(await treeOf(api, 'root'));
  expect(await get(`/items/${category.id}`, copy)).toMatchObject({ space: 'categories', path: '/Topics/R&D' });
  expect((await get('/subscriptions', client(empty.url, 'clerk', passwordOf('clerk')))).items).toMatchObject([{ id }]);
  expect(await found(copy, 'second')).toEqual(['/Trip/Case/mill.txt']);

  // What inherited from a closed folder stays closed in an open one.
  const again = ['import', join(folder, 'Trip'), '--to', '/Open'];
  expect(await run(again)).toMatchObject({ code: 1, stdout: expect.stringContaining('UUID belongs to /Trip/ab ') });
  expect(await run([...again, '--new-uuids'])).toMatchObject({ code: 0 });
  const access = await get(`/items/${(await at('/Open/ab')).id}/permissions`);
  expect(access).toEqual({ inherit: false, grants: [{ role: 'LEGAL', allow: ['read', 'write'] }], inherited: [] });
});

test('an export holds only what its user can read, and names what is damaged', async () => {
  await store(api, '/Part/open.txt', 'open');
  await restrict(api, (await store(api, '/Part/closed.txt', 'closed')).id);
  const { sha256: lost } = await store(api, '/Part/lost.txt', 'lost');
  await rm(join(node.home, 'datastore', lost.slice(0, 2), lost));
  const folder = await temporaryFolder();
  const asClerk = { CHANCERY_USER: 'clerk', CHANCERY_PASSWORD: passwordOf('clerk') };
  const outcome = await run(['export', folder, '--from', '/okm:root/Part', '--no-history'], node, asClerk);
  expect(outcome).toMatchObject({ code: 1, stderr: expect.stringContaining('Not exported: lost.txt: ') });
  expect((await readdir(folder)).sort()).toEqual(['lost.txt.okm', 'open.txt', 'open.txt.okm']);
  expect(await readFile(join(folder, 'open.txt'), 'utf8')).toBe('open');
  expect((await run(['import', folder], node, asClerk)).stderr).toContain('only an administrator');
});

test("an export of OpenKM comes over, with a report of what can't", async () => {
  const [leasesId, millId] = [randomUUID(), randomUUID()];
  const day = (month, hourOfDay = 9) => ({ year: 2024, month, dayOfMonth: 31, hourOfDay, minute: 5, second: 7 });
  const sidecar = (fields) => iconv.encode(JSON.stringify({ author: 'former', created: day(0), ...fields }), 'win1251');
  const legal = { grantedUsers: {}, grantedRoles: { LEGAL: 3 } };
  const properties = [
    { name: 'okp:lease.ends', type: 'Input', value: '20270131000000' },
    { name: 'okp:lease.signed', type: 'Input', value: '20240701120000' },
    { name: 'okp:lease.paid', type: 'CheckBox', value: 'true' },
    { name: 'okp:lease.use', type: 'Select', multiValue: true, values: ['shop', 'barn'] },
  ];
  const folder = await folderWith({
    'leases.okm': sidecar({ uuid: leasesId, name: 'leases', ...legal }),
    'leases/A&B mill.txt': '',
    'leases/A&B mill.txt.okm': sidecar({
      ...{
        uuid: millId,
        name: 'A&amp;B: mill.txt',
        lastModified: day(6),
        keywords: ['мельница'],
        version: { name: '1.10' },
      },
      categories: [{ uuid: randomUUID(), path: '/okm:categories/Mills' }],
      notes: [{ user: 'clerk', date: day(2, 1), text: 'Due.', path: randomUUID() }],
      propertyGroups: [
        { name: 'okg:lease', properties },
        { name: 'okg:gone', properties: [{ name: 'okp:gone.a', value: 'kept' }] },
      ],
      ...{ grantedUsers: { clerk: 15 + 1024, Clerk: 15 }, grantedRoles: { LEGAL: 3 } },
    }),
    'leases/A&B mill.txt#v1.9#': 'older',
    'leases/A&B mill.txt#v1.9#.okm': sidecar({ name: '1.9', comment: 'Draft' }),
    'leases/A&B mill.txt#v1.10#': 'waterwheel',
    'leases/A&B mill.txt#v1.10#.okm': sidecar({ name: '1.10', author: 'clerk', created: day(6) }),
    'leases/Re offer.eml': MAIL,
    'leases/Re offer.eml.okm': sidecar({
      name: 'Re: offer',
      created: null,
      receivedDate: day(4),
      bcc: ['c@example.org'],
      ...legal,
    }),
    'board.txt': 'minutes',
    'board.txt.okm': sidecar({ grantedRoles: { BOARD: 15 } }),
    'torn/secret.txt': 'secret',
    'torn.okm': '{"uuid":',
    'stray.okm': sidecar({ uuid: randomUUID() }),
  });
  const report = join(await temporaryFolder(), 'report.txt');
  const args = ['import', folder, '--to', '/Moved', '--time-zone', 'Europe/Madrid', '--charset', 'windows-1251'];
  const { head } = await get('/cluster');
  const dry = await run([...args, '--dry-run', '--report', report]);
  expect((await get('/cluster')).head).toBe(head);
  const real = await run(args);
  for (const text of [dry.stdout, await readFile(report, 'utf8'), real.stdout]) {
    expect(text).toMatch(/There is no role "BOARD".*\n +board.txt\n/);
    expect(text).toMatch(/The sidecar torn.okm cannot be read: it is not JSON.*\n +torn\n/);
    for (const part of [
      'no user "Clerk"',
      'okg:gone is not defined',
      'okp:lease.use has',
      'extended permission',
      'stray.okm',
    ]) {
      expect(text).toContain(part);
    }
    expect(text).toContain('3 added, 0 updated, 0 unchanged, 3 not imported; 1 new folder.');
  }
  expect(real).toMatchObject({ code: 1, stdout: expect.stringContaining('Bcc') });

  const moved = await treeOf(api, (await at('/Moved')).id);
  expect(Object.keys(moved)).toEqual(['leases', 'board.txt']);
  expect(moved['board.txt']).toMatchObject({ inherit: false, grants: [] });
  expect(moved.leases).toMatchObject({
    id: leasesId,
    inherit: false,
    grants: [{ role: 'LEGAL', allow: ['read', 'write'] }],
  });
  expect(moved.leases.children).toMatchObject({
    'A&B: mill.txt': {
      ...{
        id: millId,
        version: '1.10',
        keywords: ['мельница'],
        inherit: true,
        grants: [{ user: 'clerk', allow: ALL }],
      },
      ...{
        createdBy: 'former',
        createdAt: '2024-01-31T08:05:07.000Z',
        modifiedBy: 'clerk',
        modifiedAt: '2024-07-31T07:05:07.000Z',
      },
      categories: [(await get('/paths/Mills?space=categories')).id],
      notes: [{ author: 'clerk', text: 'Due.', createdAt: '2024-03-31T00:05:07.000Z' }],
      versions: [
        { version: '1.10', current: true },
        { version: '1.9', comment: 'Draft', createdBy: 'former', sha256: sha256('older') },
      ],
      properties: {
        'okg:gone': { 'okp:gone.a': 'kept' },
        'okg:lease': {
          'okp:lease.ends': '2027-01-31',
          'okp:lease.signed': '2024-07-01T10:00:00Z',
          'okp:lease.paid': true,
          'okp:lease.use': ['shop', 'barn'],
        },
      },
    },
    'Re: offer.eml': {
      type: 'mail',
      createdAt: '2024-05-31T07:05:07.000Z',
      inherit: true,
      grants: [],
      children: { 'terms.txt': {} },
    },
  });
  expect(await found(clerk, 'waterwheel OR minutes')).toEqual(['/Moved/leases/A&B: mill.txt']);

  await api.post('/roles').send({ name: 'BOARD' }).expect(201);
  const rerun = await run(args);
  expect(rerun.stdout).toMatch(/with other permissions.*\n +board.txt\n[^]*0 added, 0 updated, 3 unchanged/);
  expect(await treeOf(api, (await at('/Moved')).id)).toEqual(moved);
  expect(await store(api, '/Moved/leases/A&B: mill.txt', 'newer')).toMatchObject({ version: '1.11' });
});

test('names that Windows has cut find their sidecars, and the report names what has none or is renamed', async () => {
  const closed = (name) => JSON.stringify({ name, grantedRoles: { LEGAL: 1 } });
  const folder = await folderWith({
    ...{ 'Acme Inc..okm': closed('Acme Inc.'), 'Acme Inc/loose.txt': 'loose' },
    ...{ etc: '', 'etc.#v1.0#': 'and so on', 'etc..okm': closed('etc.') },
    ...{ Twin: '1', 'Twin.okm': closed('Twin'), twin: '2', 'twin.okm': closed('twin') },
  });
  const { code, stdout } = await run(['import', folder, '--to', '/Windows']);
  expect(stdout).toMatch(/It has no sidecar.*\(1 item\)\n +Acme Inc\/loose.txt\n/);
  expect(stdout).toMatch(/only in case or form.*\(1 item\)\n +twin\n/);
  expect(code).toBe(0);
  const tree = await treeOf(api, (await at('/Windows')).id);
  expect(Object.keys(tree)).toEqual(['Acme Inc.', 'etc.', 'Twin', expect.stringMatching(/^twin \(\w{6}\)$/)]);
  expect(tree).toMatchObject({ 'Acme Inc.': { inherit: false }, 'etc.': { inherit: false, size: 9 } });
});

describe('a batch', () => {
  const bodyOf = (entries) => {
    const listed = entries.map(({ content, ...entry }) => ({
      ...(content !== undefined && { files: [{ size: content.length, sha256: sha256(content) }] }),
      ...entry,
    }));
    return Buffer.from(
      `${JSON.stringify({ entries: listed })}\n${entries.map(({ content }) => content ?? '').join('')}`,
    );
  };
  const send = (by, body) => by.post('/transfer/batches').type('application/octet-stream').send(body);

  test('answers for each entry, and one that is refused does not fail the rest', async () => {
    const { parentId } = await store(api, '/Batch/there.txt', 'x');
    await restrict(api, (await store(api, '/Batch/hidden.txt', 'x')).id);
    const closed = await newFolder(api, 'closed', parentId);
    await restrict(api, closed.id, [{ user: 'clerk', allow: ['read'] }]);
    const cases = [
      [{ name: 'one.txt', content: 'damson one' }, 'created'],
      [{ name: 'ONE.txt', content: 'damson twin' }, 'name-taken'],
      [{ name: 'there.txt', content: 'damson over' }, 'exists'],
      [{ name: 'hidden.txt', content: 'damson hidden' }, 'name-taken'],
      [{ name: 'a/b', content: 'damson slash' }, 'invalid-name'],
      [{ name: 'torn.txt', content: 'damson', files: [{ size: 6, sha256: sha256('other') }] }, 'bad-request'],
      [{ name: 'in.txt', content: 'damson in', parentId: closed.id }, 'forbidden'],
      [{ name: 'out.txt', content: 'damson out', parentId: randomUUID() }, 'not-found'],
      [{ name: 'forged.txt', content: 'damson forged', original: { createdBy: 'admin' } }, 'forbidden'],
      [{ name: 'inner', type: 'folder' }, 'created'],
      [{ name: 'two.txt', content: 'damson two' }, 'created'],
      [{ name: 'huge.bin', files: [{ size: 2 ** 50, sha256: sha256('') }] }, 'too-large'],
    ];
    const { body } = await send(clerk, bodyOf(cases.map(([entry]) => ({ parentId, ...entry })))).expect(200);
    expect(body.items.map(({ outcome, problem }) => problem?.code ?? outcome)).toEqual(
      cases.map(([, answer]) => answer),
    );
    expect(await found(api, 'damson')).toEqual(['/Batch/one.txt', '/Batch/two.txt']);
    const { items } = await get(`/audit?itemId=${body.items[10].item.id}`);
    expect(items).toMatchObject([{ action: 'item.created', actor: 'clerk' }]);
  });

  test('shows each file to the scanners and the rules, and a name that a rule chose is found again', async () => {
    await writeFile(join(node.home, 'plugins/scan.js'), SCANNER);
    await api.post('/plugins/reload').expect(200);
    await api.patch('/plugins/scan').send({ enabled: true }).expect(200);
    for (const [pattern, action] of [
      ['*.exe', { plugin: 'refuse', params: { message: 'No programs' } }],
      ['scan-*', { plugin: 'rename', params: { name: 'scan.txt' } }],
    ]) {
      const validations = [{ plugin: 'name-matches', params: { pattern } }];
      await api
        .post('/automation/rules')
        .send({ name: pattern, event: 'doc_create', at: 'pre', validations, actions: [action] })
        .expect(201);
    }
    const folder = await folderWith({
      ...{ 'a.exe': 'program', 'ill.txt': 'germ', 'scan-1': 'one', 'scan-2': 'two' },
      ...{ 'healed.txt#v1.0#': 'germ', 'healed.txt#v1.1#': 'well' },
    });
    for (const counts of ['2 added, 0 updated, 0 unchanged', '0 added, 0 updated, 2 unchanged']) {
      const { stdout } = await run(['import', folder, '--to', '/Ruled']);
      expect(stdout).toContain(`${counts}, 3 not imported`);
      expect(stdout).toMatch(/No programs.*\n +a.exe\n/);
    }
    expect(Object.keys(await treeOf(api, (await at('/Ruled')).id))).toEqual(['scan (1).txt', 'scan.txt']);
  });

  test('that is cut short or garbled stores nothing', async () => {
    const parentId = (await newFolder(api, 'Cut')).id;
    const body = bodyOf(['a', 'b'].map((name) => ({ parentId, name, content: 'bytes' })));
    await expectProblem(send(api, body.subarray(0, -1)), 400, 'incomplete-upload');
    await expectProblem(send(api, body.subarray(1)), 400, 'bad-request', /first line/);
    await expectProblem(send(api, bodyOf(Array(501).fill({ name: 'a' }))), 400, 'bad-request', /500/);
    expect((await get(`/items/${parentId}/children`)).items).toEqual([]);
  });

  test('that is sent twice at once creates each item once', async () => {
    const parentId = (await newFolder(api, 'Twice')).id;
    const body = bodyOf(Array.from({ length: 40 }, (_, n) => ({ parentId, name: `${n}.txt`, content: `copy ${n}` })));
    const answers = (await Promise.all([send(api, body), send(api, body)])).flatMap((answer) => answer.body.items);
    expect(answers.map(({ outcome }) => outcome).sort()).toEqual([
      ...Array(40).fill('created'),
      ...Array(40).fill('exists'),
    ]);
  });
});
