import fc from 'fast-check';
import { expect, it } from 'vitest';
import { type IndexDocument, parseQuery, type ReadRule, SearchIndex, type SearchOptions } from './index.js';
import { FIELDS, ROOT, temporaryFolder } from './testing/fixtures.js';
import { Model, type ModelQuery, typed, VOCABULARY } from './testing/model.js';

const RULES: ReadRule[] = [() => true, (chain) => chain[0] !== 'shut', (chain) => !chain.includes('shut')];

const word = fc.constantFrom(...Object.keys(VOCABULARY));
const words = (maxLength: number) => fc.array(word, { maxLength, size: 'max' }).map((list) => list.join(' '));
const folderId = fc.constantFrom('f0', 'f1', 'f2', 'f3');
const itemId = fc.oneof(
  folderId,
  fc.nat(20).map((n) => `d${n}`),
);
const type = fc.constantFrom('pdf', 'mail', 'Zip');
const field = fc.constantFrom(undefined, undefined, 'name', 'note');

const content = fc.record({
  parentId: fc.oneof(fc.constant('root'), folderId),
  permissions: fc.constantFrom(null, null, 'open', 'shut'),
  text: fc.record(
    { name: words(2), body: words(12), note: fc.array(words(2), { maxLength: 3 }) },
    { requiredKeys: [] },
  ),
  tags: fc.record({ type: fc.array(type, { maxLength: 3 }) }, { requiredKeys: [] }),
  numbers: fc.record({ amount: fc.integer({ min: -3, max: 3 }) }, { requiredKeys: [] }),
});

const { query } = fc.letrec<{ query: ModelQuery }>((tie) => ({
  query: fc.oneof(
    { maxDepth: 3 },
    fc.record({ kind: fc.constant('word'), word, field }),
    fc.record({ kind: fc.constant('prefix'), word: fc.constantFrom('r', 'le', 'caf', 'rents', '2'), field }),
    fc.record({ kind: fc.constant('phrase'), words: fc.array(word, { minLength: 1, maxLength: 3 }), field }),
    fc.record({ kind: fc.constant('type'), value: type }),
    fc.record({ kind: fc.constant('path'), value: folderId }),
    fc.record({ kind: fc.constant('amount'), min: fc.integer({ min: -3, max: 1 }), max: fc.nat(3) }),
    fc.record({ kind: fc.constant('not'), part: tie('query') }),
    {
      weight: 3,
      arbitrary: fc.record({
        kind: fc.constantFrom('and', 'or'),
        parts: fc.array(tie('query'), { minLength: 2, maxLength: 3 }),
      }),
    },
  ),
}));

const sort = fc.oneof(
  fc.record({ kind: fc.constant('tag'), field: fc.constant('type'), descending: fc.boolean() }),
  fc.record({ kind: fc.constant('number'), field: fc.constant('amount'), descending: fc.boolean() }),
);

const step = fc.oneof(
  { weight: 8, arbitrary: fc.record({ kind: fc.constant('put'), id: itemId, content }) },
  { weight: 2, arbitrary: fc.record({ kind: fc.constant('remove'), id: itemId }) },
  { weight: 8, arbitrary: fc.record({ kind: fc.constant('search'), query, sort, reader: fc.nat(RULES.length - 1) }) },
  // Enough documents for postings of several blocks.
  fc.record({ kind: fc.constant('flood'), contents: fc.array(content, { minLength: 3 }), count: fc.nat(400) }),
  fc.record({ kind: fc.constant('merge') }),
  fc.record({ kind: fc.constant('reload'), compact: fc.boolean() }),
);

it('answers like a brute-force model, and like a fresh index, whatever happened before', async () => {
  const folder = await temporaryFolder();
  const property = fc.asyncProperty(fc.array(step, { maxLength: 90, size: 'max' }), async (steps) => {
    const model = new Model();
    let index = new SearchIndex();
    const readers = RULES.map((rule) => index.visibility(rule));
    const put = async (document: IndexDocument) => {
      model.documents.set(document.id, document);
      await index.put(document);
    };
    await put(ROOT);

    for (const next of steps) {
      if (next.kind === 'put') await put({ id: next.id, ...next.content });
      else if (next.kind === 'flood') {
        for (let n = 0; n < next.count; n++) await put({ id: `d${n}`, ...next.contents[n % next.contents.length] });
      } else if (next.kind === 'remove') {
        model.documents.delete(next.id);
        index.remove(next.id);
      } else if (next.kind === 'merge') await index.settle();
      else if (next.kind === 'reload') {
        await index.save(folder, null, next);
        index.close();
        ({ index } = await SearchIndex.load(folder));
      } else {
        const expected = Model.sorted(model.search(next.query, RULES[next.reader]), next.sort);
        const search = (options: SearchOptions) =>
          index.search(parseQuery(typed(next.query), FIELDS), readers[next.reader], options);
        const first = search({ limit: 3, sort: next.sort, facets: ['type'] });
        const rest = first.next ? search({ limit: 1000, sort: next.sort, after: first.next }).hits : [];
        expect([...first.hits, ...rest].map(({ id }) => id)).toEqual(expected.map(({ id }) => id));
        expect(first.total).toBe(expected.length);
        expect(first.facets.type).toEqual(Model.facet(expected, 'type'));
        // Without facets, what cannot be among the best is only counted.
        expect(search({ limit: 3, sort: next.sort })).toEqual({ ...first, facets: {} });
      }
      expect(index.size).toBe(model.documents.size);
    }

    const fresh = new SearchIndex();
    for (const document of [...model.documents.values()].reverse()) await fresh.put(document);
    expect(await index.digest()).toBe(await fresh.digest());
    for (const next of steps) {
      if (next.kind !== 'search') continue;
      const parsed = parseQuery(typed(next.query), FIELDS);
      const reader = fresh.visibility(RULES[next.reader]);
      const page = index.search(parsed, readers[next.reader], { limit: 4 });
      expect(page).toEqual(fresh.search(parsed, reader, { limit: 4 }));
      if (!page.next) continue;
      const following = index.search(parsed, readers[next.reader], { limit: 4, offset: 4 });
      expect(fresh.search(parsed, reader, { limit: 4, after: page.next })).toEqual(following);
    }
    index.close();
  });
  await fc.assert(property, { seed: 20270131, numRuns: 60 });
});
