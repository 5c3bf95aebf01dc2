import { Uint8ArrayReader, Uint8ArrayWriter, ZipReader } from '@zip.js/zip.js';
import { beforeAll, expect, test } from 'vitest';
import { bytesOf, client, expectProblem, found, newUser, restrict, startNode, store } from '../support/index.js';

const TEXTS = {
  '/words/german.txt': 'Herr Müller hat die Verträge für das neue Lager unterschrieben und sie an uns geschickt.',
  '/words/russian.txt': 'Договор аренды подписан',
  '/words/arabic.txt': 'تم توقيع عقد الإيجار',
  '/words/japanese.txt': '賃貸契約書に署名しました',
  '/words/codes.txt': "Key 7KQP-AB9X at 10:30 - l'été, written in C++ by help@example.com",
  '/office/rent.txt': 'The tenant pays the rent for the warehouse in advance.',
  '/office/deposit.txt': 'The tenant pays a deposit for the warehouse, and gets the deposit back.',
  '/office/=cmd|calc!A0.txt': 'A formula for a name.',
  '/office/Größe "x"\\..\\y.txt': 'An awkward name.',
};

let admin, clerk;
const items = {};
beforeAll(async () => {
  const { url } = await startNode();
  [admin, clerk] = [client(url), await newUser(url, 'clerk')];
  for (const [path, text] of Object.entries(TEXTS)) items[path] = await store(clerk, path, text);
  const hidden = await store(admin, '/office/closed/merger.txt', 'The tenant plans a takeover of the warehouse.');
  await admin
    .patch(`/items/${hidden.id}`)
    .send({ keywords: ['classified'] })
    .expect(200);
  await restrict(admin, hidden.parentId);
});

const search = async (query, api = clerk) => (await api.get('/search').query(query).expect(200)).body;

async function unzipped(request) {
  const entries = await new ZipReader(new Uint8ArrayReader(new Uint8Array(await bytesOf(request))), {
    useWebWorkers: false,
  }).getEntries();
  const read = async (entry) =>
    entry.directory ? null : Buffer.from(await entry.getData(new Uint8ArrayWriter())).toString();
  return Object.fromEntries(await Promise.all(entries.map(async (entry) => [entry.filename, await read(entry)])));
}

test.each([
  ['muller', 'german'],
  ['MÜLLER Vertrag', 'german'],
  ['договор', 'russian'],
  ['عقد', 'arabic'],
  ['契約', 'japanese'],
  ['7KQP-AB9X', 'codes'],
  ['ab9x 10:30', 'codes'],
  ["l'été - c++", 'codes'],
  ['help@example.com', 'codes'],
  ['"pays the rent"', 'rent'],
  ['wareh* -deposit', 'rent'],
  ['(deposit OR takeover) tenant', 'deposit'],
  ['depozit~', 'deposit'],
  ['d?posit path:/office type:txt size:<1KB modified:>2020-01-01', 'deposit'],
])('%s finds %s.txt', async (q, name) => {
  expect(await found(clerk, q)).toEqual([expect.stringContaining(`/${name}.txt`)]);
});

test('odd input is never a syntax error, and an empty query lists every item but the roots', async () => {
  for (const q of ['-', '"', '((', 'name:', '*', '\\', 'a OR', "'; --"]) await search({ q });
  expect(await found(clerk, '')).toEqual([...Object.keys(TEXTS), '/office', '/words'].sort());
  await expectProblem(clerk.get('/search?q=size:>lots'), 400, 'invalid-query', /size/);
  await expectProblem(clerk.get('/search?sort=colour'), 400, 'invalid-query', /colour/);
  await expectProblem(clerk.get('/search?cursor=zz'), 400, 'invalid-query', /cursor/i);
});

test('hits are ranked, marked, sorted and paged', async () => {
  const [best] = (await search({ q: 'deposit OR warehouse' })).hits;
  expect(best.item.name).toBe('deposit.txt');
  expect(best.highlights.map((range) => best.snippet.slice(...range))).toEqual(['deposit', 'warehouse', 'deposit']);

  const request = { q: 'path:/words', sort: 'name', order: 'desc', limit: 3 };
  const names = ({ hits }) => hits.map(({ item }) => item.name);
  const first = await search(request);
  expect([first.total, ...names(first)]).toEqual([5, 'russian.txt', 'japanese.txt', 'german.txt']);
  for (const rest of [{ cursor: first.next }, { offset: 3 }]) {
    expect(names(await search({ ...request, ...rest }))).toEqual(['codes.txt', 'arabic.txt']);
  }
});

test('a write between two pages loses and repeats no hit', async () => {
  for (let n = 0; n < 6; n++) await store(clerk, `/ledgers/${n}.txt`, 'ledger');
  const seen = [];
  for (let cursor; cursor !== null;) {
    const page = await search({ q: 'text:ledger', limit: 2, cursor });
    seen.push(...page.hits.map(({ item }) => item.name));
    await store(clerk, `/ledgers/other-${seen.length}.txt`, 'something else entirely');
    cursor = page.next;
  }
  expect(seen.sort()).toEqual(['0.txt', '1.txt', '2.txt', '3.txt', '4.txt', '5.txt']);
});

test('facets, completions, corrections and similar items reveal nothing hidden', async () => {
  const facets = async (api) => (await search({ q: 'tenant', facets: 'author,keyword' }, api)).facets;
  expect(await facets(clerk)).toEqual({ author: [{ value: 'clerk', count: 2 }], keyword: [] });
  expect((await facets(admin)).keyword).toEqual([{ value: 'classified', count: 1 }]);

  const completions = async (api) => (await api.get('/search/suggestions?q=takeo').expect(200)).body.items;
  expect([await completions(clerk), await completions(admin)]).toEqual([[], ['takeover']]);
  expect((await search({ q: 'takeovr' })).didYouMean).toBeUndefined();
  expect((await search({ q: 'takeovr' }, admin)).didYouMean).toBe('takeover');

  const similar = (await search({ like: items['/office/rent.txt'].id })).hits.map(({ item }) => item.name);
  expect(similar[0]).toBe('deposit.txt');
  expect(similar).not.toContain('merger.txt');
});

test('a saved search belongs to its user', async () => {
  const saved = (
    await clerk
      .post('/saved-searches')
      .send({ name: 'Rents', search: { q: 'rent', sort: 'name' } })
      .expect(201)
  ).body;
  expect((await clerk.get('/saved-searches')).body.items).toEqual([saved]);
  expect((await search(saved.search)).total).toBe(1);
  await admin.delete(`/saved-searches/${saved.id}`).expect(404);
  await clerk.delete(`/saved-searches/${saved.id}`).expect(204);
});

test('the CSV export suits Excel, and a formula stays text', async () => {
  const csv = String(
    await bytesOf(clerk.get('/search/export').query({ q: 'path:/office', sort: 'name', separator: 'semicolon' })),
  );
  const lines = csv.split('\r\n');
  expect(lines.map((line) => line.split(';')[0])).toEqual([
    '\uFEFF"Name"',
    '"\'=cmd|calc!A0.txt"',
    '"deposit.txt"',
    '"Größe ""x""\\..\\y.txt"',
    '"rent.txt"',
    '',
  ]);
});

test('ZIP exports hold what the caller can read, under names that unpack anywhere', async () => {
  const { parentId } = items['/office/rent.txt'];
  expect(await unzipped(clerk.get(`/items/${parentId}/zip`))).toEqual({
    'office/': null,
    'office/=cmd_calc!A0.txt': 'A formula for a name.',
    'office/deposit.txt': TEXTS['/office/deposit.txt'],
    'office/Größe _x__.._y.txt': 'An awkward name.',
    'office/rent.txt': TEXTS['/office/rent.txt'],
  });
  const results = await unzipped(clerk.get('/search/export?format=zip&q=tenant&sort=name'));
  expect(Object.keys(results)).toEqual(['office/deposit.txt', 'office/rent.txt']);
  const ids = [items['/words/russian.txt'].id, items['/office/rent.txt'].id].join();
  expect(Object.keys(await unzipped(clerk.get(`/zip?ids=${ids}`)))).toEqual(['russian.txt', 'rent.txt']);
});
