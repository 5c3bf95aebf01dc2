import { beforeAll, describe, expect, test } from 'vitest';
import { contract, groupsWithExample, startNodeWithExamples } from '../support/form-plugins.js';
import { bytesOf, client, expectProblem, newFolder, newUser, restrict, store, type Client } from '../support/index.js';

const MORE = `
// The list of ids that the careless plugins hand out, whoever asks.
let ids = [];
const careless = ({ cursor, limit }) => {
  const [from, count] = [Number(cursor ?? 0), Math.min(limit, 3)];
  const rows = ids.slice(from, from + count).map((item) => ({ item, cells: { id: item, extra: 1 }, snippet: item }));
  return { rows, next: from + count < ids.length ? String(from + count) : null, total: ids.length };
};
const columns = [{ name: 'id', label: '=Id' }];
// Holds the first two writes back until both have been checked against the same stored values.
let arrived = 0, release;
const together = new Promise((resolve) => (release = resolve));
export default [
  { kind: 'report', name: 'load', columns, roles: ['ROLE_AUDIT'], form: { fields: [{ name: 'ids', label: 'Ids' }] },
    run: ({ values }) => ((ids = values.ids.split(',')), []) },
  { kind: 'report', name: 'careless-report', columns,
    run: () => [...ids.map((item) => ({ item, cells: { id: item } })), { cells: { id: '=1+1' } }] },
  { kind: 'report', name: 'bad-form', columns, form: { fields: [{ name: 'a', label: 'A', type: 'colour' }] }, run: () => [] },
  { kind: 'paginator', name: 'careless-list', columns, children: careless },
  { kind: 'paginator', name: 'endless', children: () => ({ rows: [], next: 'again' }) },
  { kind: 'paginator', name: 'nonsense', children: () => ({ rows: [{ item: '/a path' }] }) },
  { kind: 'search', name: 'careless-search', actions: ['csv'], search: careless },
  { kind: 'item-properties', name: 'broken-facts', types: ['record'], describe() { throw new Error('No ledger'); } },
  { kind: 'field-validator', name: 'com.example.Prefix',
    validate: ({ value, parameter = 'A' }) => (value.startsWith(parameter) ? null : 'Start with ' + parameter + '.') },
  { kind: 'field-validator', name: 'throws', validate() { throw new Error('No ledger'); } },
  { kind: 'field-validator', name: 'says-false', validate: () => false },
  { kind: 'form-validator', name: 'one-of-two', async validate({ values }) {
      if (++arrived === 3) release();
      if (arrived > 1) await together;
      return values.left && values.right ? 'Give only one side.' : null;
    } },
  { kind: 'form-interceptor', name: 'loops', add: ({ item, form, repository }) => repository.setProperties(item.id, form.name, {}) },
  { kind: 'form-interceptor', name: 'shouts', add({ values }) { for (const name in values) values[name] = values[name].toUpperCase(); } },
  { kind: 'report', name: 'writer', columns, form: { fields: [{ name: 'id', label: 'Id' }] },
    run: ({ values, repository }) => repository.setProperties(values.id, 'checks', { dotted: 'x' }).then(() => []) },
  { kind: 'action', name: 'amend', pre({ variables }) {
      if (variables.event === 'prop_group_get_all') variables.allPropertyGroups = variables.user === 'clerk' ? ['checks'] : variables.allPropertyGroups;
      else if (variables.properties.dotted === 'Amend me') variables.properties.dotted = 'amended';
    } },
];`;

const checked = (name: string, attributes: string): string =>
  `<input label="${name}" name="${name}"><validator type="plugin" ${attributes}/></input>`;
const GROUPS = `
  <property-group label="Checks" name="checks">
    ${checked('dotted', 'parameter="com.example.Prefix"')} ${checked('given', 'className="com.example.Prefix" parameter="B"')}
    ${checked('absent', 'className="gone"')} ${checked('throws', 'className="throws"')} ${checked('odd', 'className="says-false"')}
    <select label="Lost" name="lost" className="gone"/>
  </property-group>
  <property-group label="Sides" name="sides" validatorClassName="one-of-two">
    <input label="Left" name="left"/><input label="Right" name="right"/>
  </property-group>
  <property-group label="Loops" name="loops" interceptorClassName="loops"><input label="A" name="a"/></property-group>
  <property-group label="Shouts" name="shouts" interceptorClassName="shouts"><input label="A" name="a" readonly="true"/></property-group>`;

let admin: Client, clerk: Client, folder: { id: string };
let count = 0;

const read = async (request: ReturnType<Client['get']>) => {
  const { status, body } = await request;
  expect(status, JSON.stringify(body)).toBe(200);
  return body;
};
const fresh = async (): Promise<string> => (await newFolder(clerk, `Item ${++count}`, folder.id)).id;
const route = (id: string, group = 'okg:contract'): string => `/items/${id}/properties/${group}`;
const save = (id: string, values: object) => clerk.put(route(id)).send(contract(values));

beforeAll(async () => {
  const { url } = await startNodeWithExamples(MORE);
  [admin, clerk] = [client(url), await newUser(url, 'clerk')];
  await admin
    .put('/property-groups')
    .type('xml')
    .send(await groupsWithExample(GROUPS))
    .expect(200);
  folder = await newFolder(admin, 'Forms');
  await admin
    .patch(`/items/${folder.id}`)
    .send({ keywords: ['harbour', 'mill'] })
    .expect(200);
});

describe('the form of a group', () => {
  test('starts from defaults and options, and is shaped anew once it is stored', async () => {
    const { id, createdAt } = await read(clerk.get(`/items/${await fresh()}`));
    const defaults = { starts: createdAt.slice(0, 10), owner: 'clerk' };
    const blank = await read(clerk.get(`${route(id)}/form`));
    expect(blank).toMatchObject({ values: contract(defaults), autocomplete: true, warnings: [] });
    expect(blank.fields.map(({ label }) => label)).toEqual(['Number', 'Starts', 'Ends', 'Owner', 'Country', 'Topics']);
    expect(blank.fields[3].options.map(({ value }) => value)).toEqual(['admin', 'clerk']);

    const { properties } = await read(save(id, { number: 'c-1', country: 'DE', topics: ['lease', 'mill'] }));
    const stored = contract({ ...defaults, number: 'C-1', country: 'DE', topics: ['lease', 'mill'], savedBy: 'clerk' });
    expect(properties['okg:contract']).toEqual(stored);
    const { fields, values } = await read(clerk.get(`${route(id)}/form`));
    expect(values).toEqual(stored);
    expect([fields[0].readonly, fields[4].options[0].label, fields[6].label]).toEqual([
      true,
      'Germany',
      'Last saved by',
    ]);

    await read(save(id, { ends: '2999-01-01' }));
    await expectProblem(save(id, { number: 'C-2' }), 422, 'refused', /^A contract keeps its number\.$/);
  });

  test.each([
    ['country', 'erm', [{ value: 'DE', label: 'Germany' }]],
    ['country', 'e', []],
    ['topics', 'HA', [{ value: 'harbour', label: 'harbour' }]],
  ])('suggests a %s for "%s"', async (name, text, items) => {
    const request = clerk.get(`${route(await fresh())}/suggestions`).query({ field: `okp:contract.${name}`, text });
    expect((await read(request)).items).toEqual(items);
  });

  test('proposes values from the text, leaves out what no field can hold, and stores nothing', async () => {
    const { id } = await store(clerk, '/Forms/draft.txt', 'Contract C-77 runs from 2030-01-01 to 2031-02-31.');
    const { values } = await read(clerk.post(`${route(id)}/autocomplete`).send({}));
    expect(values).toEqual(contract({ number: 'C-77', starts: '2030-01-01' }));
    expect((await read(clerk.get(`/items/${id}`))).properties).toEqual({});
  });

  test('is shown with a warning if a plugin is missing', async () => {
    const { fields, warnings } = await read(clerk.get(`${route(await fresh(), 'checks')}/form`));
    expect(fields).toHaveLength(6);
    expect(warnings).toEqual(['The field "Lost" needs the select-options plugin gone, which is not loaded.']);
  });

  test('tells nothing of an item that the user cannot read, and helps only those who may write', async () => {
    const id = await fresh();
    const ask = () => [
      clerk.get(`${route(id)}/suggestions?field=okp:contract.topics`),
      clerk.post(`${route(id)}/autocomplete`),
    ];
    await restrict(admin, id, [{ user: 'clerk', allow: ['read'] }]);
    for (const index of [0, 1]) await expectProblem(ask()[index], 403, 'forbidden');
    await restrict(admin, id);
    await expectProblem(clerk.get(`${route(id)}/form`), 404, 'not-found');
    await expectProblem(clerk.get(`/items/${id}/computed-properties`), 404, 'not-found');
  });
});

describe('a write', () => {
  test('gets the faults of all fields at once, and then those of the whole form', async () => {
    const [taken, id] = [await read(save(await fresh(), { number: 'C-10' })), await fresh()];
    const faultsOf = async (values: object) =>
      (await save(id, values).expect(400)).body.faults.map(({ message }) => message);
    expect(await faultsOf({ number: 'C-10', starts: 'soon', owner: 'nobody', country: 'XX', topics: ['har'] })).toEqual(
      [
        expect.stringMatching(/^okp:contract.starts is "soon"/),
        `okp:contract.number: ${taken.name} already has this value.`,
        'okp:contract.owner has no option "nobody".',
        'okp:contract.country has no entry "XX".',
        'okp:contract.topics has no option "har".',
      ],
    );
    expect(await faultsOf({ number: 'C-11', starts: '2030-01-02', ends: '20300101' })).toEqual([
      'okp:contract.ends: The end cannot come before the start.',
    ]);
    expect((await read(clerk.get(`/items/${id}`))).properties).toEqual({});
  });

  test.each([
    ['checks', { dotted: 'B' }, 400, 'invalid-value', /^dotted: Start with A\.$/],
    ['checks', { given: 'A' }, 400, 'invalid-value', /^given: Start with B\.$/],
    [
      'checks',
      { absent: 'A' },
      500,
      'plugin-failed',
      /"absent" needs the field-validator plugin gone, which is not loaded/,
    ],
    ['checks', { lost: 'A' }, 500, 'plugin-failed', /select-options plugin gone/],
    ['checks', { throws: 'A' }, 500, 'plugin-failed', /throws failed: No ledger/],
    ['checks', { odd: 'A' }, 500, 'plugin-failed', /says-false failed: validate gave a wrong answer/],
    ['loops', {}, 409, 'conflict', /set each other off/],
    ['shouts', { a: 'smuggled' }, 400, 'invalid-value', /a is read-only/],
  ])('to %s of %j is refused', async (group, values, status, code, detail) => {
    await expectProblem(clerk.put(route(await fresh(), group)).send(values), status, code, detail);
  });

  test('is checked again if another has changed the group meanwhile', async () => {
    const at = route(await fresh(), 'sides');
    await read(clerk.put(at).send({}));
    const answers = await Promise.all([clerk.put(at).send({ left: 'x' }), clerk.put(at).send({ right: 'x' })]);
    expect(answers.map(({ body }) => body.detail).sort()).toEqual(['Give only one side.', undefined]);
  });

  test("is checked when it is a plugin's", async () => {
    const request = clerk.post('/reports/writer/run').send({ values: { id: await fresh() } });
    await expectProblem(request, 400, 'invalid-value', /Start with A/);
  });

  test('is refused while its validator is disabled, unless it leaves that field as it is', async () => {
    const at = route(await fresh(), 'checks');
    await read(clerk.put(at).send({ dotted: 'A' }));
    await read(admin.patch('/plugins/com.example.Prefix').send({ enabled: false }));
    await read(clerk.put(at).send({ dotted: 'A' }));
    await expectProblem(clerk.put(at).send({ dotted: 'Ab' }), 500, 'plugin-failed', /which is disabled/);
    await read(admin.patch('/plugins/com.example.Prefix').send({ enabled: true }));
  });

  test('is checked after rules have amended it, and a rule narrows the groups on offer', async () => {
    const rules = [];
    for (const event of ['prop_group_add', 'prop_group_get_all']) {
      const rule = { name: event, event, at: 'pre', validations: [], actions: [{ plugin: 'amend', params: {} }] };
      rules.push((await admin.post('/automation/rules').send(rule).expect(201)).body);
    }
    await expectProblem(clerk.put(route(await fresh(), 'checks')).send({ dotted: 'Amend me' }), 400, 'invalid-value');
    expect(await read(clerk.get('/property-groups'))).toMatchObject({ items: [{ name: 'checks' }], total: 1 });
    expect((await read(admin.get('/property-groups'))).total).toBe(5);
    for (const { id } of rules) await admin.delete(`/automation/rules/${id}`).expect(204);
  });
});

describe('the examples of views', () => {
  let leases: { id: string }, category: { id: string }, first: { id: string };
  const names = ({ items }) => items.map(({ item }) => item.name);

  beforeAll(async () => {
    [leases, category] = [await newFolder(admin, 'Leases'), await newFolder(admin, 'Legal', 'categories')];
    first = await store(clerk, '/Leases/a.txt', 'quay '.repeat(201));
    const second = await store(admin, '/Leases/b.txt', 'quay');
    await store(admin, '/Leases/c.txt', 'quay side');
    await read(save(first.id, { number: 'C-21', ends: '2999-01-01' }));
    await read(save(second.id, { number: 'C-22', ends: '2998-01-01' }));
    await read(admin.patch(`/items/${second.id}`).send({ categories: [category.id] }));
  });

  test('are offered by role, and one with a faulty form is not loaded', async () => {
    const offer = await read(clerk.get('/views'));
    expect(offer.reports.map(({ name }) => name)).toEqual(['careless-report', 'example-report', 'writer']);
    expect(offer.searches[1]).toMatchObject({ label: 'Contracts', fields: ['name', 'modified', 'properties'] });
    await expectProblem(clerk.post('/reports/load/run'), 404, 'not-found');
    const { items } = await read(admin.get('/plugins'));
    expect(JSON.stringify(items.find(({ name }) => name === 'bad-form'))).toMatch(/has type=\\"colour\\"; use one of/);
  });

  test('a report has a form, checks it, and gives rows and CSV', async () => {
    const { fields, values } = await read(clerk.get('/reports/example-report/form'));
    expect([values, fields[1].options.length]).toEqual([{ folder: '/', count: '20' }, 2]);
    const run = (values: object, action = 'run') => clerk.post(`/reports/example-report/${action}`).send({ values });
    await expectProblem(run({ count: 0 }), 400, 'invalid-value', /count must be at least 1/);
    const table = await read(run({ folder: '/Leases', count: 2 }));
    expect([names(table), table.total]).toEqual([['a.txt', 'c.txt'], 2]);
    expect(table.items[0].cells).toEqual({ author: 'clerk', bytes: 1005, versions: 1 });
    expect(String(await bytesOf(run({ folder: '/Leases', author: 'clerk' }, 'export?separator=semicolon')))).toBe(
      '\uFEFF"Item";"Author";"Bytes";"Versions"\r\n"/Leases/a.txt";"clerk";1005;1\r\n',
    );
  });

  test('properties are computed for the types that a plugin names, and a failure is shown', async () => {
    const of = async (id: string) => (await read(clerk.get(`/items/${id}/computed-properties`))).items;
    const properties = [
      { label: 'Words', value: 201 },
      { label: 'Reading time', value: '2 min' },
    ];
    expect(await of(first.id)).toEqual([{ plugin: 'example-item-properties', label: 'Reading', properties }]);
    expect(await of(leases.id)).toEqual([]);
    const record = await admin.post(`/items/${folder.id}/children`).send({ type: 'record', name: 'File' }).expect(201);
    expect(await of(record.body.id)).toMatchObject([{ properties: [], error: expect.stringContaining('No ledger') }]);
  });

  test('a paginator lists, sorts and filters folders and categories', async () => {
    const list = (id: string, query = '') => clerk.get(`/items/${id}/views/example-paginator?${query}`);
    const page = await read(list(leases.id, 'limit=2'));
    expect([names(page), page.total, page.items[0].cells]).toEqual([
      ['a.txt', 'b.txt'],
      3,
      { number: 'C-21', ends: '2999-01-01' },
    ]);
    expect(names(await read(list(leases.id, `cursor=${page.next}`)))).toEqual(['c.txt']);
    expect(names(await read(list(leases.id, 'sort=ends')))).toEqual(['c.txt', 'b.txt', 'a.txt']);
    expect(names(await read(list(leases.id, 'filter=c-22')))).toEqual(['b.txt']);
    expect(names(await read(list(category.id)))).toEqual(['b.txt']);
    await expectProblem(list(leases.id, 'sort=number'), 400, 'invalid-query', /Use one of .*ends/);
    await expectProblem(list(first.id), 400, 'bad-request');
  });

  test('a search finds, exports what it allows, and can be saved', async () => {
    const found = await read(clerk.get('/searches/example-search?q=quay&sort=name&space=shared'));
    expect([names(found), found.total, found.items[0].snippet]).toEqual([
      ['a.txt', 'b.txt'],
      2,
      'C-21, until 2999-01-01',
    ]);
    expect((await read(clerk.get('/searches/example-search?q=quay&space=personal'))).total).toBe(0);
    expect(String(await bytesOf(clerk.get('/searches/example-search/export?q=quay')))).toMatch(/"a\.txt"/);
    await expectProblem(clerk.get('/searches/example-search/export?format=zip'), 403, 'forbidden');
    const search = { q: 'quay', plugin: 'example-search' };
    expect((await clerk.post('/saved-searches').send({ name: 'Quays', search }).expect(201)).body.search).toEqual(
      search,
    );
  });
});

describe('plugins that return what the user cannot read', () => {
  const [open, all]: string[][] = [[], []];

  beforeAll(async () => {
    const vault = await newFolder(admin, 'Vault');
    await restrict(admin, vault.id);
    for (const [index, mark] of [...'--o-------oo-o----'].entries()) {
      const { id } = await newFolder(admin, `Part ${index}`, mark === 'o' ? folder.id : vault.id);
      all.push(id);
      if (mark === 'o') open.push(id);
    }
    await read(admin.post('/reports/load/run').send({ values: { ids: all.join() } }));
  });

  test.each(['/items/root/views/careless-list', '/searches/careless-search'])(
    '%s has full pages and a true total',
    async (path) => {
      const one = await read(clerk.get(`${path}?limit=2`));
      const two = await read(clerk.get(`${path}?limit=2&cursor=${one.next}`));
      expect([one, two].map(({ items, total }) => [items.map(({ item }) => item.id), total])).toEqual([
        [open.slice(0, 2), 4],
        [open.slice(2), 4],
      ]);
      expect(two.next).toBeNull();
      expect(JSON.stringify(one)).not.toContain('"extra"');
      expect((await read(admin.get(path))).total).toBe(all.length);
      await expectProblem(admin.get(`${path}?cursor=${one.next}`), 400, 'bad-request', /cursor/);
    },
  );

  test('reports and exports lose those rows, and no cell is a formula', async () => {
    const { items, total } = await read(clerk.post('/reports/careless-report/run'));
    expect([items.map(({ cells }) => cells.id), total]).toEqual([[...open, '=1+1'], 5]);
    const report = String(await bytesOf(clerk.post('/reports/careless-report/export')));
    expect(report).toMatch(/^\uFEFF"Item","'=Id"\r\n.*\r\n,"'=1\+1"\r\n$/s);
    for (const csv of [report, String(await bytesOf(clerk.get('/searches/careless-search/export')))]) {
      expect(all.filter((id) => csv.includes(id))).toEqual(open);
    }
  });

  test.each([
    ['endless', /does not end/],
    ['nonsense', /must be an item or its id/],
  ])('the list of %s is a failure', async (name, detail) => {
    await expectProblem(clerk.get(`/items/root/views/${name}`), 500, 'plugin-failed', detail);
  });
});
