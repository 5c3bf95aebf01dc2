import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { startTestNode } from '#libs/plugin-api';
import { installation } from '../../apps/cli/launcher/installation.js';
import { KINDS } from '../../libs/plugins/kinds/index.js';
import { chancery, client, expectProblem, found, newFolder, newUser, onCleanup, restrict } from '../support/index.js';
import { runJob, startNode, store, temporaryFolder, waitFor } from '../support/index.js';
import { installPlugins } from '../support/plugins.js';
import { startSmtp } from '../support/smtp.js';

let node, admin, clerk;
beforeAll(async () => {
  node = await startNode({ env: { CHANCERY_PLUGIN_MEMORY_MB: '48' } });
  admin = client(node.url);
  clerk = await newUser(node.url, 'clerk');
});

const install = (files, examples?) => installPlugins(admin, node.home, files, examples);
const rest = (name, body) =>
  `{ kind: 'rest', name: '${name}', handle: async ({ params, body, user, repository }) => { ${body} } }`;
const call = (name, api = admin) => api.post(`/plugins/${name}/call`);
const choose = (key, value) => admin.patch('/settings').send({ [key]: value });
const stateOf = async (name) => (await admin.get('/plugins')).body.items.find((each) => each.name === name);

describe('the host', () => {
  test('a reload brings new files and changed imports, and a switch outlasts it', async () => {
    const main = `import word from '../shared/word.js'; export default [${rest('hello', 'return { [word]: params.who, by: user.name, sent: body.length }')}];`;
    await install({ 'hello/index.js': main, 'shared/word.js': "export default 'hello';" });
    expect((await call('hello', clerk).query({ who: 'é&' }).send('abc').expect(200)).body).toEqual({
      hello: 'é&',
      by: 'clerk',
      sent: 3,
    });

    await admin.patch('/plugins/hello').send({ enabled: false }).expect(200);
    await install({ 'hello/index.js': main, 'shared/word.js': "export default 'hi';" });
    await expectProblem(call('hello'), 404, 'not-found', /disabled/);
    await admin.patch('/plugins/hello').send({ enabled: true }).expect(200);
    expect((await call('hello').query({ who: 'you' })).body.hi).toBe('you');

    expect(await install({})).toMatchObject([{ name: 'hello', error: expect.stringContaining('gone') }]);
    await admin.patch('/plugins/hello').send({ enabled: false }).expect(200);
    await expectProblem(call('hello'), 404, 'not-found', /no rest plugin/);
  });

  test('what does not load shows why, beside what does', async () => {
    const listed = await install({
      'a.js': 'export default {{',
      'b.js': "throw new Error('No licence');",
      'c.js': 'export const plugin = {};',
      'd.mjs': `export default [{ kind: 'sauce', name: 'd1' }, { kind: 'rest', name: 'd2' }, ${rest('move', '')}, ${rest('sound', 'return 1')},
        { kind: 'cron', name: 'd3', schedule: 'often', run() {} }];`,
    });
    expect(Object.fromEntries(listed.map(({ name, error }) => [name, error]))).toEqual({
      'a.js': expect.stringContaining('SyntaxError'),
      'b.js': expect.stringContaining('No licence'),
      'c.js': expect.stringContaining('default export'),
      d1: expect.stringContaining('kind'),
      d2: expect.stringContaining('needs the function handle'),
      d3: expect.stringContaining('cron expression'),
      move: expect.stringContaining('taken by a built-in'),
      sound: null,
    });
    await call('sound').expect(200, '1');
  });

  test('one that throws, hangs, loops, exits or hoards memory fails alone, and works again', async () => {
    const faults = {
      throws: ["throw new Error('Out of ink')", /Out of ink/],
      waits: ['await new Promise(() => {})', /within 2 s/],
      loops: ['for (;;);', /within 2 s/],
      exits: ['process.exit(3)', /code 3/],
      circular: ['const a = {}; a.a = a; return a', /circular/],
    };
    const moduleOf = (name, fault) => `export default ${rest(name, `if (!params.fail) return 'well'; ${fault}`)};`;
    await install({
      ...Object.fromEntries(Object.entries(faults).map(([name, [fault]]) => [`${name}.js`, moduleOf(name, fault)])),
      'hoards.js': moduleOf('hoards', 'for (const all = []; ; ) all.push(new Array(1e5).fill(1.5))'),
    });
    await expectProblem(call('hoards').query({ fail: 1 }), 500, 'plugin-failed', /48 MB/);
    await choose('plugin.timeout.seconds', 2).expect(200);
    const failing = Object.entries(faults).map(([name, [, said]]) =>
      expectProblem(call(name).query({ fail: 1 }), 500, 'plugin-failed', said),
    );
    await Promise.all([...failing, store(clerk, '/meanwhile.txt')]);
    await choose('plugin.timeout.seconds', null).expect(200);
    expect((await stateOf('throws')).lastFailure).toMatchObject({ message: 'Out of ink' });
    for (const name of [...Object.keys(faults), 'hoards'])
      await waitFor(`${name} answers`, async () => (await call(name)).body === 'well');
  });

  test("the repository API has the caller's rights, and checks its arguments", async () => {
    const { id } = await store(admin, '/secret.txt', 'hidden');
    await restrict(admin, id);
    const tour = `const path = 'personal:/Tour/a.txt';
      await repository.upload(path, 'one');
      const { id } = await repository.upload(path, new TextEncoder().encode('two'), { comment: 'second' });
      await Promise.all(['x', 'y', 'z'].map((keyword) => repository.addKeyword(id, keyword)));
      await repository.removeKeyword(id, 'Y');
      await repository.addNote(id, 'seen');
      await repository.grant(id, { role: 'ROLE_USER', allow: ['read'] });
      const record = await repository.createRecord('/Cases/2026/First');
      const copy = await repository.copy(id, record.id, 'b.txt');
      await repository.lock(copy.id); await repository.unlock(copy.id);
      await repository.delete((await repository.update(copy.id, { name: 'c.txt' })).path);
      return [(await repository.get(id)).keywords.sort(), await repository.text(id), [...(await repository.read(id, '1.0'))].length,
        (await repository.versions(id)).map(({ comment }) => comment), (await repository.notes(id))[0].text, (await repository.permissions(id)).grants,
        (await repository.children(record.path)).total, (await repository.search('two')).items.map(({ name }) => name),
        await repository.find('/secret.txt'), (await repository.users('role_admin')).map(({ name }) => name)];`;
    await install(
      {
        'api.js': `export default [${rest('tour', tour)}, ${rest('any', 'return repository[params.method](...JSON.parse(params.args))')}];`,
      },
      ['rest'],
    );
    const grants = [{ role: 'ROLE_USER', allow: ['read'] }];
    expect((await call('tour', clerk)).body).toEqual([
      ['x', 'z'],
      'two',
      3,
      ['second', null],
      'seen',
      grants,
      0,
      ['a.txt'],
      null,
      ['admin'],
    ]);

    const any = (method, ...args) => call('any', clerk).query({ method, args: JSON.stringify(args) });
    await expectProblem(any('text', id), 404, 'not-found');
    await expectProblem(any('update', 'root', { keywords: 'x' }), 400, 'bad-request', /update: changes.keywords/);
    await expectProblem(any('addNote', 'root', 'a\0b'), 400, 'bad-request', /NUL/);
    await expectProblem(any('get', 'attic:/a'), 400, 'bad-request', /no space "attic"/);

    expect((await call('example-rest', clerk)).body).toEqual({
      askedBy: 'clerk',
      total: 2,
      names: ['Cases', 'meanwhile.txt'],
    });
    const file = await call('example-rest', clerk)
      .query({ as: 'file' })
      .expect('content-disposition', /names.txt/);
    expect(file.text).toBe('Cases\nmeanwhile.txt');
  });
});

test('a cron plugin is a job; its failure is stored as a report and mailed, once', async () => {
  const smtp = await startSmtp();
  await choose('mail.url', smtp.url).expect(200);
  await admin.patch('/me').send({ email: 'admin@example.com' }).expect(200);
  const failing =
    "export default { kind: 'cron', name: 'sulky', schedule: '@yearly', run() { throw new Error('No paper'); } };";
  await install({ 'sulky.js': failing }, ['cron']);
  await admin.patch('/cron/jobs/example-cron').send({ enabled: false }).expect(200);
  const { id } = await store(admin, '/Inbox/filed.txt');
  await admin
    .patch(`/items/${id}`)
    .send({ keywords: ['done'] })
    .expect(200);
  expect(await runJob(admin, 'example-cron')).toMatchObject({ outcome: 'success', message: 'Moved: 1.' });
  await admin.get('/paths/Archive/filed.txt').expect(200);

  for (let n = 0; n < 2; n++)
    expect(await runJob(admin, 'sulky')).toMatchObject({
      outcome: 'failure',
      message: expect.stringContaining('No paper'),
    });
  expect(await found(admin, '"no paper" sulky.js', { space: 'personal' })).toEqual([
    expect.stringMatching(/^\/Cron reports\/sulky/),
  ]);
  expect(await waitFor('the mail', () => smtp.mails[0])).toMatchObject({
    subject: 'The cron job sulky failed',
    to: [{ address: 'admin@example.com' }],
  });
  await admin.patch('/plugins/sulky').send({ enabled: false }).expect(200);
  await admin.post('/cron/jobs/sulky/runs').expect(404);
});

test('listings, search and reads agree under each access manager', async () => {
  const closures =
    "const open = ['read']; export default { kind: 'access-manager', name: 'impure', rights: () => open };";
  const endless = "export default { kind: 'access-manager', name: 'endless', rights() { for (;;); } };";
  await install({ 'impure.js': closures, 'endless.js': endless }, ['access-manager']);
  const closed = await newFolder(admin, 'closed');
  await restrict(admin, closed.id);
  const [shut, ajar] = [
    await store(admin, '/closed/shut.txt', 'policy'),
    await store(admin, '/closed/ajar.txt', 'policy'),
  ];
  await restrict(admin, ajar.id, [{ user: 'clerk', allow: ['read'] }]);

  const all = ['read', 'write', 'delete'];
  for (const [manager, rights] of Object.entries({
    'read-recursive': [['read'], ['read']],
    recursive: [all, all],
    'example-access-manager': [undefined, undefined],
    simple: [undefined, ['read']],
  })) {
    await choose('security.access.manager', manager).expect(200);
    const read = await Promise.all([shut, ajar].map(async ({ id }) => (await clerk.get(`/items/${id}`)).body.rights));
    expect(read, manager).toEqual(rights);
    const visible = [shut, ajar]
      .filter((_, n) => rights[n])
      .map(({ path }) => path)
      .sort();
    expect(await found(clerk, 'policy'), manager).toEqual(visible);
    const listed = (await clerk.get('/items/root/children')).body.items.map(({ name }) => name);
    expect(listed.includes('closed'), manager).toBe(Boolean(rights[0]));
  }
  await expectProblem(choose('security.access.manager', 'lax'), 400, 'bad-request', /simple, read-recursive/);
  await expectProblem(choose('security.access.manager', 'impure'), 500, 'plugin-failed', /open is not defined/);
  await expectProblem(choose('security.access.manager', 'endless'), 500, 'plugin-failed', /timed out/);
  await expectProblem(admin.patch('/plugins/simple').send({ enabled: false }), 409, 'conflict', /in use/);
});

test('each numbering labels versions, also of a document that another has labelled', async () => {
  await install({}, ['version-numbering']);
  const labels = async (path, steps) => {
    const made = [];
    for (const step of steps) {
      if (step === 'back') await admin.post(`/items/${made[0].id}/versions/${made[1].version}/restore`).expect(200);
      else made.push(await store(admin, path, `${made.length}`, step ? { increment: step } : {}));
    }
    return made.map(({ version }) => version).join(' ');
  };
  for (const [name, expected] of Object.entries({
    'major-minor': '1.0 1.1 1.2 2.0 2.1 2.2',
    'major-minor-release': '1.0.0 1.0.1 1.1.0 2.0.0 2.0.1 2.0.2',
    plain: '1 2 3 4 5 6',
    branch: '1.0 1.1 1.2 1.3 1.1.1 1.1.2',
    'example-version-numbering': 'A B C D E F',
  })) {
    await choose('version.numeration.adapter', name).expect(200);
    expect(await labels(`/${name}.txt`, ['', '', 'minor', 'major', 'back', '', ''])).toBe(expected);
  }
  const together = await Promise.all([1, 2, 3].map((n) => store(admin, '/example-version-numbering.txt', `${n}`)));
  expect(together.map(({ version }) => version).sort()).toEqual(['G', 'H', 'I']);
  await choose('version.numeration.adapter', null).expect(200);
  expect(await labels('/plain.txt', [''])).toBe('6.1');
});

test('there is an example of every kind; a new plugin starts as one, and runs in a test node', async () => {
  const examples = (await readdir(installation.examplePlugins)).filter((name) => name.endsWith('.js'));
  expect(examples.sort()).toEqual(
    Object.keys(KINDS)
      .map((kind) => `${kind}.js`)
      .sort(),
  );

  const dir = await temporaryFolder();
  const create = (kind) => chancery(['plugin', 'new', kind, '--dir', dir]);
  expect(await create('rest')).toMatchObject({ code: 0 });
  const [again, unknown] = await Promise.all([create('rest'), create('sauce')]);
  expect([again, unknown]).toMatchObject([
    { code: 1, stderr: expect.stringContaining('exists already') },
    { code: 1, stderr: expect.stringContaining('The kinds are') },
  ]);

  const trial = await startTestNode({ plugins: [join(dir, 'my-rest.mjs')] });
  onCleanup(() => trial.stop());
  await trial.request('PUT', '/files/a.txt', 'text');
  expect(await (await trial.request('POST', '/plugins/my-rest/call')).json()).toMatchObject({ names: ['a.txt'] });
});
