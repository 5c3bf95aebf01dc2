import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { SCRIPT_API } from '../../apps/web/src/texts/script-api.js';
import {
  client,
  createDatabase,
  expectProblem,
  newFolder,
  newUser,
  query,
  restrict,
  runJob,
} from '../support/index.js';
import { startNode, store, waitFor, type Client, type TestNode } from '../support/index.js';
import { serve } from '../support/stand-in.js';

const SECRET = 'a-secret-of-the-host';
let node: TestNode, api: Client, clerk: Client;

beforeAll(async () => {
  node = await startNode({ env: { CHANCERY_LOG_LEVEL: 'debug' } });
  api = client(node.url);
  clerk = await newUser(node.url, 'clerk');
});

const run = async (source: string, user?: string) =>
  (await api.post('/scripts/run').send({ source, user }).expect(200)).body;
const put = (path: string, body: object) => api.put(`/scripts/${path}`).send(body);
const read = async (path: string) => (await api.get(path).expect(200)).body;
const upload = (path: string, content = 'text') => clerk.put(`/files${path}`).type('text/plain').send(content);

async function resultOf(source: string, user?: string) {
  const { result, error } = await run(source, user);
  expect(error).toBeNull();
  return result;
}

const reasonOf = async (source: string): Promise<string | undefined> => (await run(source)).error?.reason;

describe('the console', () => {
  test('is for administrators, like everything stored for scripts', async () => {
    const requests = [
      clerk.post('/scripts/run'),
      clerk.post('/scripts/check'),
      clerk.get('/scripts/hosts'),
      clerk.put('/scripts/libraries/a'),
    ];
    for (const request of requests) await expectProblem(request, 403, 'forbidden');
  });

  test('works in the repository with the rights of the stated user, and is audited', async () => {
    await restrict(api, (await store(api, '/Closed.txt')).id);
    const source = `const item = await repository.upload('/Made/a.bin', new Uint8Array([0, 255]));
      return [item.createdBy, [...(await repository.read(item.id))], await repository.find('/Closed.txt')];`;
    expect(await resultOf(source, 'Clerk')).toEqual(['clerk', [0, 255], null]);
    const [entry] = (await read('/audit?action=script.run')).items;
    expect(entry).toMatchObject({ actor: 'admin', subject: 'clerk', details: { source } });
    await expectProblem(
      api.post('/scripts/run').send({ source, user: 'nobody' }),
      400,
      'bad-request',
      /no active user/,
    );
  });

  test('gives the line of a failure beside the log', async () => {
    expect(await run(`log.warn('about to', 1);\nawait mail.send({ to: 7 });`)).toEqual({
      log: [{ level: 'warn', message: 'about to 1' }],
      error: { script: '(console)', line: 2, reason: expect.stringMatching(/mail\.to/) },
    });
    const { body } = await api.post('/scripts/check').send({ source: 'let a: number;\nlet = =' }).expect(200);
    expect(body.fault.line).toBe(2);
  });

  test('completes exactly what a script has', async () => {
    const offered = SCRIPT_API.map(({ name }) => name);
    const own = offered.filter((name) => /^[a-z]\w*$/.test(name));
    const present = await resultOf(`return ${JSON.stringify(own)}.flatMap((name) =>
      [name, ...Object.keys(globalThis[name]).map((key) => name + '.' + key)])`);
    expect(present.sort()).toEqual(offered.filter((name) => /^[a-z]/.test(name)).sort());
  });

  test('loads shared libraries as they are now', async () => {
    await expectProblem(put('libraries/tax', { source: '\nreturn {' }), 422, 'script-failed', /line 2/);
    await expectProblem(put('libraries/a b', { source: '' }), 400, 'invalid-name');
    for (const rate of [2, 3]) {
      await put('libraries/tax', { source: `return (net: number) => net * ${rate}` }).expect(200);
      expect(await resultOf(`return (await library('tax'))(10)`)).toBe(10 * rate);
    }
    await expectProblem(put('libraries/tax', { source: '' }).set('if-none-match', '*'), 412, 'precondition-failed');
    expect((await read('/scripts/libraries')).items).toMatchObject([
      { name: 'tax', source: expect.stringContaining('3') },
    ]);
    await api.delete('/scripts/libraries/tax').expect(204);
    expect(await reasonOf(`await library('tax')`)).toBe('There is no library "tax".');
  });
});

describe('SQL', () => {
  let url: string;

  beforeAll(async () => {
    url = await createDatabase();
    await query(url, 'CREATE TABLE orders (name text)');
    await put('data-sources/erp', { url, readOnly: false }).expect(200);
    await put('data-sources/reports', { url }).expect(200);
  });

  test('takes values as values, and rolls back what a script leaves open', async () => {
    const name = `'); DROP TABLE orders; --`;
    await resultOf(`await sql.query('erp', 'INSERT INTO orders VALUES ($1)', [${JSON.stringify(name)}]);
      await sql.query('erp', 'BEGIN'); await sql.query('erp', 'DELETE FROM orders');`);
    expect(await resultOf(`return sql.query('reports', 'SELECT * FROM orders')`)).toEqual({
      rows: [{ name }],
      count: 1,
    });
  });

  test('loses no digit and shifts no date', async () => {
    const columns = `count(*) n, 9007199254740993 big, 1.10 price, date '2026-03-01' AS day, $1::bytea bytes, '{"a":1}'::jsonb doc`;
    const row =
      await resultOf(`const { rows: [row] } = await sql.query('reports', \`SELECT ${columns}\`, [new Uint8Array([7])]);
      return { ...row, bytes: [...row.bytes] }`);
    expect(row).toEqual({ n: 1, big: '9007199254740993', price: '1.10', day: '2026-03-01', bytes: [7], doc: { a: 1 } });
  });

  test.each([
    [`'reports', 'DELETE FROM orders'`, /read-only transaction/],
    [`'erp', 'SELECT 1; SELECT 2'`, /multiple commands/],
    [`'erp', "SELECT repeat('x', 100000) FROM generate_series(1, 200)"`, /more than 16 MB/],
    [`'erp', 'SELECT $1', 5`, /values/],
    [`'other', 'SELECT 1'`, /no data source "other"/],
  ])('refuses %s', async (given, reason) => {
    expect(await reasonOf(`await sql.query(${given})`)).toMatch(reason);
  });

  test('keeps a password until it is replaced, and never shows it', async () => {
    const { url: shown, hasPassword } = await read('/scripts/data-sources/erp');
    expect([new URL(shown).password, hasPassword]).toEqual(['', true]);
    await put('data-sources/erp', { url: shown }).expect(200);
    await resultOf(`await sql.query('erp', 'SELECT 1')`);
    await expectProblem(
      put('data-sources/erp', { url: 'postgres://a@db.example.com/b' }),
      400,
      'bad-request',
      /password again/,
    );
    await expectProblem(put('data-sources/erp', { url: `${shown}?sslkey=a` }), 400, 'bad-request', /no option but/);
    await put('data-sources/erp', { url: shown, password: SECRET }).expect(200);
    expect(await reasonOf(`await sql.query('erp', 'SELECT 1')`)).toMatch(/cannot be reached: password authentication/);
  });
});

describe('HTTP', () => {
  const strayed: unknown[] = [];
  let [url, elsewhere] = ['', ''];

  beforeAll(async () => {
    elsewhere = (await serve((request, response) => response.end(String(strayed.push(request.url))))).url;
    const redirects = { moved: '/api/echo', away: `${elsewhere}/api`, up: '/admin', loop: '/api/loop' };
    ({ url } = await serve(async (request, response) => {
      const { method, url: path, headers } = request;
      const name = path!.replace('/api/', '');
      if (!path!.startsWith('/api/')) strayed.push(path);
      if (name in redirects) return response.writeHead(303, { location: redirects[name] }).end();
      if (name === 'huge')
        return response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(Buffer.alloc(17 << 20)));
      if (name === 'slow') return response.write('a');
      if (name === 'latin')
        return response.writeHead(404, { 'content-type': 'text/plain; charset=iso-8859-1' }).end('ñ', 'latin1');
      const echo = { method, path, body: await text(request), signedIn: headers.authorization === SECRET };
      return response.setHeader('content-type', 'application/json').end(JSON.stringify(echo));
    }));
    await put('hosts/erp', { url: `${url}/api`, headers: { Authorization: SECRET } }).expect(200);
    await put('hosts/erp', { url: `${url}/api`, description: 'Keeps its headers' }).expect(200);
  });

  test('calls a configured host with its secret headers, in parallel', async () => {
    const answers = await resultOf(`return Promise.all([
      http.request('erp', 'echo', { query: { q: 'a&b' }, json: { n: 1 }, headers: { authorization: 'mine' } }),
      http.request('erp', '/moved', { method: 'put', body: 'x' }),
      http.request('erp', 'latin'),
      http.request('erp', 'latin', { binary: true }).then(({ body }) => [...body]),
    ])`);
    expect(answers).toMatchObject([
      { ok: true, json: { method: 'POST', path: '/api/echo?q=a%26b', body: '{"n":1}', signedIn: true } },
      { json: { method: 'GET', path: '/api/echo', body: '' } },
      { ok: false, status: 404, body: 'ñ' },
      [0xf1],
    ]);
  });

  test.each([
    [`'ELSEWHERE'`, /no host/],
    [`'erp', 'ELSEWHERE/api'`, /not below/],
    [`'erp', '../admin'`, /not below/],
    [`'erp', 'away'`, /redirects to an address that is not below/],
    [`'erp', 'up'`, /redirects to an address that is not below/],
    [`'erp', 'loop'`, /more than 5 times/],
    [`'erp', 'huge'`, /more than 16 MB/],
    [`'erp', 'slow', { timeoutMs: 100 }`, /did not answer within 0.1 s/],
    [`'erp', 'echo', { headers: { Host: 'other' } }`, /cannot be set/],
    [`'erp', 'echo', { headers: { a: 'b\\r\\nc: d' } }`, /one line/],
  ])('refuses %s', async (given, reason) => {
    expect(await reasonOf(`await http.request(${given.replace('ELSEWHERE', elsewhere)})`)).toMatch(reason);
    expect(strayed).toEqual([]);
  });

  test('never shows, logs or forwards a secret', async () => {
    await expectProblem(put('hosts/erp', { url: elsewhere }), 400, 'bad-request', /headers again/);
    const refused = await put('hosts/erp', { url: url.replace('//', `//a:${SECRET}@`) }).expect(400);
    const hosts = await read('/scripts/hosts');
    expect(hosts.items).toMatchObject([{ name: 'erp', headerNames: ['Authorization'] }]);
    const shown = [hosts, refused.body, await read('/scripts/data-sources'), await read('/audit'), node.logs()];
    expect(JSON.stringify(shown)).not.toContain(SECRET);
  });
});

describe('a scheduled script', () => {
  test('is a cron job, which runs as its user and reports a failure', async () => {
    const source = `await repository.upload('/Ticks/last.txt', scheduledFor); return { as: user.name }`;
    await expectProblem(put('scheduled/tick', { source, schedule: 'often' }), 400, 'bad-request', /six fields/);
    await put('scheduled/tick', { source, schedule: '* * * * * *', user: 'clerk' }).expect(200);
    const finished = await waitFor('a tick has run', async () =>
      (await read('/cron/jobs/script.tick/runs')).items.find(({ outcome }) => outcome),
    );
    expect(finished).toMatchObject({ outcome: 'success', message: '{"as":"clerk"}' });
    await api.patch('/cron/jobs/script.tick').send({ enabled: false }).expect(200);
    expect(await read('/scripts/scheduled/tick')).toMatchObject({ enabled: false, job: 'script.tick' });

    await put('scheduled/tick', { source: '\nnull.x', schedule: '@yearly', enabled: false }).expect(200);
    expect(await runJob(api, 'script.tick')).toMatchObject({
      outcome: 'failure',
      message: expect.stringMatching(/line 2/),
    });
    expect(await resultOf(`return (await repository.children('personal:/Cron reports')).total`)).toBe(1);

    await api.delete('/scripts/scheduled/tick').expect(204);
    expect(JSON.stringify(await read('/cron/jobs'))).not.toContain('script.tick');
  });
});

describe('in rules', () => {
  const ruleFor = (folder: string, at: string, params: object) =>
    api.post('/automation/rules').send({
      name: folder,
      event: 'doc_create',
      at,
      validations: [{ plugin: 'script-holds', params: { script: `return variables.path.startsWith('/${folder}/')` } }],
      actions: [{ plugin: 'run-script', params }],
    });

  test('a syntax error is refused when the rule is saved', async () => {
    await expectProblem(ruleFor('Typo', 'pre', { script: '\nif (' }), 400, 'invalid-definition', /line 2/);
  });

  test('a pre script amends or refuses, and has no say over files of the server', async () => {
    const script = `const content = utf8.decode(await incoming.read());
      if (content === 'bad') throw new Error('Not that one');
      if (content === 'bug') content.no.such;
      variables.name = typeof variables.file + '-' + variables.name;
      variables.file = ${JSON.stringify(import.meta.filename)};`;
    await ruleFor('Pre', 'pre', { script }).expect(201);
    expect((await upload('/Pre/a.txt', 'good').expect(201)).body).toMatchObject({ name: 'undefined-a.txt', size: 4 });
    await expectProblem(upload('/Pre/b.txt', 'bad'), 422, 'refused', /^Not that one$/);
    await expectProblem(upload('/Pre/b.txt', 'bug'), 422, 'script-failed', /line 3/);
    expect(await resultOf(`return (await repository.children('/Pre')).total`)).toBe(1);
  });

  test('a post script writes as its stated user, through further scripts', async () => {
    const script = `await repository.upload('/Pre/copy.txt', await repository.read(variables.item.id))`;
    await newUser(node.url, 'auditor');
    await ruleFor('Post', 'post', { script, user: 'auditor' }).expect(201);
    await upload('/Post/a.txt').expect(201);
    expect((await waitFor('the copy is there', () => read('/paths/Pre/undefined-copy.txt'))).createdBy).toBe('auditor');
  });

  const onNewFolder = (name: string, script: string) =>
    api.post('/automation/rules').send({
      name: script.slice(0, 40),
      event: 'fld_create',
      at: 'post',
      validations: [{ plugin: 'name-matches', params: { pattern: name } }],
      actions: [{ plugin: 'run-script', params: { script, user: 'clerk' } }],
    });

  test('a script that runs as another user does not set off its own rule', async () => {
    await onNewFolder('Nest', `await repository.createFolder(variables.path + '/Nest')`).expect(201);
    await onNewFolder('Nest', `log.info('passed ' + variables.path)`).expect(201);
    await newFolder(api, 'Nest');
    // Rules run in order, so by now the first has had its second chance.
    await waitFor('the inner folder has been through the rules', () => node.logs().includes('passed /Nest/Nest'));
    expect((await read('/paths/Nest/Nest')).createdBy).toBe('clerk');
    await api.get('/paths/Nest/Nest/Nest').expect(404);
  });

  test('one that is repeated after an outage writes once', async () => {
    const script = `await repository.addNote(variables.item.id, 'At ' + Date.now());
      await repository.upload('/Twice/end.txt', 'text').catch((error) => { log.info(error.code + '!'); throw error; });`;
    await onNewFolder('Twice', script).expect(201);
    await api
      .patch('/settings')
      .send({ 'system.antivir': `${node.home}/clamscan` })
      .expect(200);
    await api.patch('/plugins/clamav').send({ enabled: true }).expect(200);
    const { id } = await newFolder(api, 'Twice');
    await waitFor('the first try has failed', () => node.logs().includes('scanner-unavailable!'));
    await api.patch('/plugins/clamav').send({ enabled: false }).expect(200);
    await waitFor('a later try has ended', () => read('/paths/Twice/end.txt'));
    expect((await read(`/items/${id}/notes`)).items).toHaveLength(1);
  });

  test('an endless and a memory-hungry script are stopped while requests and other scripts go on', async () => {
    const script = `log.info('began ' + variables.name);
      const all = [];
      for (;;) if (variables.name === 'hungry.txt') all.push(new Uint8Array(1e6));`;
    await ruleFor('Wild', 'pre', { script }).expect(201);
    await api.patch('/settings').send({ 'script.compute.seconds': 600, 'script.timeout.seconds': 600 }).expect(200);
    let unanswered = true;
    void upload('/Wild/stays.txt')
      .catch(() => undefined)
      .finally(() => (unanswered = false));
    await waitFor('it runs', () => node.logs().includes('began stays.txt'));

    await expectProblem(upload('/Wild/hungry.txt'), 422, 'script-failed', /memory limit of 64 MB/);
    await upload('/Pre/meanwhile.txt').expect(201);
    await api.patch('/settings').send({ 'script.compute.seconds': 1 }).expect(200);
    await expectProblem(upload('/Wild/endless.txt'), 422, 'script-failed', /time limit of 1 s/);
    expect(unanswered).toBe(true);
    await api.get('/paths/Wild/endless.txt').expect(404);
    await node.kill();
  });
});
