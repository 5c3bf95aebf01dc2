import { once } from 'node:events';
import { readdir } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import supertest from 'supertest';
import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { EVENTS } from '#libs/plugin-api';
import { client, expectProblem, found, newFolder, newUser, onCleanup, passwordOf } from '../support/index.js';
import { query, startNode, store, waitFor } from '../support/index.js';
import { installPlugins } from '../support/plugins.js';
import { startSmtp } from '../support/smtp.js';

const GROUPS = `<property-groups><property-group name="okg:invoice" label="Invoice">
  <input name="okp:invoice.number" label="Number"/></property-group></property-groups>`;
const MAIL = 'From: a@example.com\r\nTo: b@example.com\r\nSubject: Offer\r\n\r\nThe offer stands.';

// `code` runs whatever a test gives it, as the body of a function.
const PLUGINS = `import * as fs from 'node:fs/promises';
  const run = (call) => new (async () => {}).constructor('call', 'fs', 'const { variables, repository } = call;' + call.params.body)(call, fs);
  const seen = [];
  const note = ({ variables }) => void seen.push(variables);
  export default [
    { kind: 'action', name: 'code', pre: run, post: run },
    { kind: 'action', name: 'watch', pre: note, post: note },
    { kind: 'rest', name: 'seen', handle: () => seen.splice(0) },
  ];`;

let node, admin, clerk;
beforeAll(async () => {
  node = await startNode();
  admin = client(node.url);
  clerk = await newUser(node.url, 'clerk', { email: 'clerk@example.com', roles: ['ROLE_USER', 'ROLE_POST'] });
  await admin.put('/property-groups').send(GROUPS).expect(200);
  await installPlugins(admin, node.home, { 'test.js': PLUGINS }, ['action', 'validation']);
});

const settled = () =>
  waitFor(
    'no job is left',
    async () => (await query(node.databaseUrl, 'SELECT FROM graphile_worker.jobs')).length === 0,
  );

afterEach(async () => {
  await settled();
  await query(
    node.databaseUrl,
    "DELETE FROM rules; DELETE FROM rule_firings; UPDATE generations SET number = number + 1 WHERE subject = 'rules'",
  );
});

const step = (plugin, params = {}, more = {}) => ({ plugin, params, ...more });
const code = (body) => step('code', { body });
const propose = (event, at, actions, validations = [], more = {}) =>
  admin.post('/automation/rules').send({ name: `${event} ${at}`, event, at, actions, validations, ...more });
const rule = async (...given) => (await propose(...given).expect(201)).body;
const read = async ({ id }) => (await admin.get(`/items/${id}`).expect(200)).body;
const logged = async () =>
  (await admin.get('/automation/log')).body.items.map(({ outcome, message }) => [outcome, message]).reverse();

describe('pre rules', () => {
  test('a refusal is a 4xx with its message, and leaves nothing', async () => {
    await rule('doc_create', 'pre', [step('example-action', { greeting: 'Hello' })]);
    await expectProblem(
      clerk.put('/files/new/setup.EXE').send('caf\xe9'),
      422,
      'refused',
      /^Programs are not kept here\.$/,
    );
    await admin.get('/paths/new').expect(404);
    for (const folder of ['datastore', 'extraction']) {
      const files = await readdir(join(node.home, folder), { recursive: true, withFileTypes: true });
      expect(files.filter((file) => file.isFile()).map(({ name }) => name)).toEqual(['chancery-id']);
    }
    const { id, keywords } = await store(clerk, '/setup.txt');
    expect(keywords).toEqual(['new']);
    await expectProblem(clerk.post(`/items/${id}/copy`).send({ parentId: 'root', name: 'setup.exe' }), 422, 'refused');
    expect((await logged()).map(([outcome]) => outcome)).toEqual(['refused', 'done', 'refused']);
  });

  test('change the writable variables, in their order, and no others', async () => {
    const replace = `const file = ${JSON.stringify(join(node.home, 'replacement'))};
      await fs.writeFile(file, (await fs.readFile(variables.file, 'utf8')).toUpperCase());
      Object.assign(variables, { file, title: variables.title + '!', mimeType: 'text/csv', createdAt: '2001-02-03T04:05:06Z', size: 1, user: 'x' });`;
    await rule('doc_create', 'pre', [code(replace), step('rename', { name: '{stem} by {user}{extension}' })]);
    await rule('doc_create', 'pre', [code("variables.title = 'First'")], [], { position: 1 });
    const item = await store(clerk, '/loud.txt', 'quiet words');
    expect(item).toMatchObject({
      name: 'loud by clerk.txt',
      title: 'First!',
      mimeType: 'text/csv',
      size: 11,
      createdAt: '2001-02-03T04:05:06.000Z',
    });
    expect((await clerk.get(`/items/${item.id}/content`)).text).toBe('QUIET WORDS');

    await rule('doc_rename', 'pre', [code('variables.name = variables.name.toLowerCase()')]);
    await rule('prop_group_add', 'pre', [code("variables.properties['okp:invoice.number'] += '-A'")]);
    await rule('note_create', 'pre', [code("variables.noteText += ' (checked)'")]);
    await clerk.patch(`/items/${item.id}`).send({ name: 'CALM.TXT' }).expect(200);
    await clerk.put(`/items/${item.id}/properties/okg:invoice`).send({ 'okp:invoice.number': '7' }).expect(200);
    expect((await clerk.post(`/items/${item.id}/notes`).send({ text: 'Paid' })).body.text).toBe('Paid (checked)');
    expect(await read(item)).toMatchObject({
      name: 'calm.txt',
      properties: { 'okg:invoice': { 'okp:invoice.number': '7-A' } },
    });

    await rule('fld_create', 'pre', [code("variables.keywords = 'no list'")]);
    await expectProblem(clerk.put('/files/made/a.txt').send('a'), 500, 'plugin-failed', /variables.keywords/);
  });

  test('of uploads that race for a path, those that become versions meet the rules for versions', async () => {
    await rule('doc_update', 'pre', [step('refuse', { message: '{name} is final.' })]);
    const answers = await Promise.all([1, 2, 3, 4, 5].map((n) => clerk.put('/files/final.txt').send(`${n}`)));
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 422, 422, 422, 422]);
  });
});

describe('post rules', () => {
  test('the built-in actions file a document, each seeing what the one before has done', async () => {
    const [smtp, calls] = [await startSmtp(), []];
    const hook = createServer(async (request, response) => {
      calls.push([request.headers['idempotency-key'], (await json(request)).item.path]);
      response.writeHead(calls.length === 1 ? 503 : 204).end();
    });
    await once(hook.listen(0, '127.0.0.1'), 'listening');
    onCleanup(() => hook.close());
    await admin.patch('/settings').send({ 'mail.url': smtp.url }).expect(200);
    const category = await newFolder(admin, 'Bills', 'categories');
    const actions = [
      step('example-action', { greeting: 'Hello' }),
      ...['paid', 'open'].map((keyword) => step('add-keyword', { keyword })),
      step('remove-keyword', { keyword: 'PAID' }),
      step('add-category', { category: category.id }),
      step('set-properties', { group: 'okg:invoice', values: 'okp:invoice.number = 2026/{stem}\r\n' }),
      step('rename', { name: 'Invoice {okp:invoice.number}{extension}' }),
      step('move', { folder: '/Filed', subfolder: 'by/{user}' }),
      step('grant', { role: 'ROLE_POST', security: true }),
      step('call-webhook', { url: `http://127.0.0.1:${hook.address().port}/secret` }),
      step('send-mail', { to: '{user}', subject: 'Filed {name}', text: 'It was {path}' }),
    ];
    await rule('doc_create', 'post', actions, [step('in-folder', { folder: '/Post' })]);
    const item = await store(clerk, '/Post/{user}.txt');
    await settled();

    const path = '/Filed/by/clerk/Invoice 2026-{user}.txt';
    expect((await clerk.get(`/items/${item.id}`)).body).toMatchObject({
      path,
      keywords: ['open'],
      categories: [category.id],
      rights: ['read', 'write', 'delete', 'security'],
    });
    expect((await clerk.get(`/items/${item.id}/notes`)).body.items).toMatchObject([{ text: 'Hello, clerk' }]);
    expect(calls).toEqual([[expect.stringMatching(/./), path], calls[0]]);
    expect(smtp.mails).toMatchObject([{ subject: 'Filed Invoice 2026-{user}.txt', text: 'It was /Post/{user}.txt\n' }]);
    expect(await logged()).toEqual([['done', null]]);
  });

  test('the built-in validations', async () => {
    const { id } = await newFolder(admin, 'Tests');
    const cases = {
      inside: [step('in-folder', { folder: id }), 'abc'],
      directly: [step('in-folder', { folder: '/tests', directly: true }), 'bc'],
      outside: [step('in-folder', { folder: id }, { negate: true }), 'd'],
      named: [step('name-matches', { pattern: '?.RTF, c*' }), 'bc'],
      typed: [step('type-is', { type: 'text/pl*' }), 'acd'],
      worded: [step('text-contains', { text: 'Due  NOW' }), 'ab'],
      tagged: [step('has-keyword', { keyword: 'Named' }), 'bc'],
      staff: [step('user-has-role', { role: 'role_post' }), 'abc'],
      large: [step('example-validation', { bytes: 15 }), 'b'],
    };
    for (const [keyword, [validation]] of Object.entries(cases))
      await rule('doc_create', 'post', [step('add-keyword', { keyword })], [validation]);
    await rule(
      'prop_group_add',
      'post',
      [step('add-keyword', { keyword: 'seven' })],
      [step('has-property', { field: 'okp:invoice.number', value: '7' })],
    );
    const items = [
      await store(clerk, '/Tests/deep/a.txt', 'due\nnow'),
      await store(clerk, '/Tests/b.rtf', '{\\rtf1\\ansi It is due now.}'),
      await store(clerk, '/Tests/c.txt'),
      await store(admin, '/d.txt'),
    ];
    for (const n of [0, 1])
      await clerk.put(`/items/${items[n].id}/properties/okg:invoice`).send({ 'okp:invoice.number': `${7 + n}` });
    await settled();
    for (const [keyword, [, expected]] of Object.entries({ ...cases, seven: [null, 'a'] })) {
      const names = (await found(admin, `keyword:${keyword}`)).map((path) => path.split('/').at(-1)[0]);
      expect(names.sort().join(''), keyword).toBe(expected);
    }
  });

  test('cannot set themselves or each other off without end, and a failure stops only its own rule', async () => {
    await rule('note_create', 'post', [code("throw new Error('Jammed')"), step('add-keyword', { keyword: 'never' })]);
    await rule('note_create', 'post', [
      code("await repository.addNote(variables.item.id, 'echo'); await repository.upload(variables.item.id, 'more')"),
    ]);
    await rule('doc_update', 'post', [code("await repository.addNote(variables.item.id, 'back')")]);
    const item = await store(clerk, '/loop.txt');
    await clerk.post(`/items/${item.id}/notes`).send({ text: 'start' }).expect(201);
    await settled();
    expect((await clerk.get(`/items/${item.id}/notes`)).body.items.map(({ text }) => text)).toEqual([
      'back',
      'echo',
      'start',
    ]);
    expect(await read(item)).toMatchObject({ version: '1.1', keywords: [] });
    expect((await logged())[0]).toEqual(['failed', 'The plugin code failed: Jammed']);
  });

  test('cannot do so through the extraction of text either', async () => {
    const body = 'await repository.upload(variables.item.id, `{\\\\rtf1\\\\ansi ${variables.text} again}`)';
    await rule('text_extractor', 'post', [code(body)]);
    const item = await store(clerk, '/echo.rtf', '{\\rtf1\\ansi once}');
    await settled();
    expect(await read(item)).toMatchObject({ version: '1.1', extraction: { state: 'done' } });
  });
});

test('each event fires before and after, with its variables', async () => {
  // These have tests beside their features.
  const events = EVENTS.filter((event) => !/^task_|virus/.test(event));
  for (const event of events) for (const at of ['pre', 'post']) await rule(event, at, [step('watch')]);

  const browser = supertest.agent(node.url);
  await browser
    .post('/api/v1/session')
    .send({ name: 'clerk', password: passwordOf('clerk') })
    .expect(200);
  await newUser(node.url, 'auditor');
  await clerk.get('/property-groups').expect(200);
  const shelf = await newFolder(clerk, 'Shelf');
  const english =
    '{\\rtf1\\ansi The committee has agreed that the contract should be signed before the end of the year.}';
  const [document, mail] = [await store(clerk, '/one.rtf', english), await store(clerk, '/one.eml', MAIL)];
  await settled();
  const at = (path = '') => `/items/${document.id}${path}`;
  await store(clerk, '/one.rtf', 'second');
  await clerk.post(at('/versions/1.0/restore')).expect(200);
  for (const number of ['1', '2'])
    await clerk.put(at('/properties/okg:invoice')).send({ 'okp:invoice.number': number }).expect(200);
  await clerk.delete(at('/properties/okg:invoice')).expect(200);
  const note = (await clerk.post(at('/notes')).send({ text: 'first' })).body;
  await clerk
    .patch(at(`/notes/${note.id}`))
    .send({ text: 'second' })
    .expect(200);
  await clerk.delete(at(`/notes/${note.id}`)).expect(204);
  for (const { id } of [document, mail])
    for (const inline of [false, true]) await browser.get(`/api/v1/items/${id}/content`).query({ inline }).expect(200);
  await clerk.get(`/items/${shelf.id}/zip`).expect(200);
  const record = (await clerk.post('/items/root/children').send({ type: 'record', name: 'Case' })).body;
  for (const { id, type } of [document, mail, record, await newFolder(clerk, 'Box')]) {
    await clerk
      .patch(`/items/${id}`)
      .send({ name: `${type} 2`, parentId: shelf.id })
      .expect(200);
    await clerk.delete(`/items/${id}`).expect(204);
    await clerk.delete(`/items/${id}`).query({ purge: true }).expect(204);
  }
  await browser.delete('/api/v1/session').expect(204);
  await settled();

  const seen = (await admin.post('/plugins/seen/call')).body;
  const fired = new Set(seen.map(({ event, at }) => `${event} ${at}`));
  expect(events.flatMap((event) => [`${event} pre`, `${event} post`]).filter((name) => !fired.has(name))).toEqual([]);
  for (const expected of [
    {
      event: 'doc_create',
      at: 'pre',
      user: 'clerk',
      name: 'one.rtf',
      path: '/one.rtf',
      mimeType: 'application/rtf',
      destination: { path: '/' },
    },
    { event: 'text_extractor', at: 'post', language: 'en', text: expect.stringContaining('committee') },
    { event: 'mail_text_extractor', at: 'post', mail: { subject: 'Offer' } },
    { event: 'doc_restore_version', at: 'pre', version: '1.0', item: { version: '1.1' } },
    { event: 'doc_move', at: 'pre', sourcePath: '/one.rtf', path: '/Shelf/document 2', destination: { id: shelf.id } },
    { event: 'doc_delete', at: 'post', path: '/Shelf/document 2', folders: [shelf.id, shelf.parentId] },
    { event: 'prop_group_remove', at: 'post', group: 'okg:invoice', properties: { 'okp:invoice.number': '2' } },
    { event: 'note_delete', at: 'post', noteId: note.id, noteText: 'second' },
    { event: 'node_export_zip', at: 'pre', items: [{ id: shelf.id }] },
    { event: 'user_create', at: 'post', user: 'admin', account: { name: 'auditor' }, address: '127.0.0.1' },
  ]) {
    expect(seen.find(({ event, at }) => event === expected.event && at === expected.at)).toMatchObject(expected);
  }
});

test('a rule is checked when it is saved, and passed over while its plugin is off', async () => {
  for (const [event, at, action, said] of [
    ['doc_create', 'post', step('polish'), /no enabled action "polish"/],
    ['doc_create', 'pre', step('move', { folder: '/a' }), /cannot run at "pre"/],
    ['user_login', 'post', step('add-keyword', { keyword: 'a' }), /does not suit user_login/],
    ['doc_create', 'post', step('add-keyword'), /keyword is required/],
    ['doc_create', 'post', step('add-keyword', { word: 'a' }), /no parameter "word"/],
    ['doc_create', 'post', step('grant', { user: 'nobody' }), /who is no user/],
    ['doc_create', 'post', step('grant', { user: 'clerk', write: 'yes' }), /must be a boolean/],
    ['doc_create', 'post', step('move', { folder: 'Inbox' }), /no folder/],
  ]) {
    await expectProblem(propose(event, at, [action]), 400, 'invalid-definition', said);
  }
  const [first, second] = [
    await rule('fld_create', 'pre', [code('throw 1')]),
    await rule('fld_move', 'pre', [code('')]),
  ];
  await admin.patch('/plugins/code').send({ enabled: false }).expect(200);
  await newFolder(clerk, 'Unhindered');
  expect(await logged()).toEqual([['failed', expect.stringContaining('passed over')]]);
  expect((await admin.patch(`/automation/rules/${second.id}`).send({ position: 1 })).body).toEqual({
    ...second,
    position: 1,
  });
  await admin.delete(`/automation/rules/${second.id}`).expect(204);
  expect((await admin.get('/automation/rules')).body.items).toEqual([first]);
});
