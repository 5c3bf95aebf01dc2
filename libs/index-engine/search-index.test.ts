import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type IndexDocument, parseQuery, QueryError, type ReadRule } from './index.js';
import { EVERYONE, find, indexOf, item } from './testing/fixtures.js';

const outsider: ReadRule = ([nearest]) => nearest === 'open';

describe('ranking', () => {
  it('prefers names, rare words, short texts and the word as typed', async () => {
    const index = await indexOf(
      item('long', `lease ${'other words '.repeat(30)}`),
      item('form', 'leases here'),
      item('short', 'lease here'),
      item('named', '', { text: { name: 'lease here' } }),
      item('rare', 'deposit here'),
    );
    expect(find(index, 'lease')).toEqual(['named', 'short', 'form', 'long']);
    expect(find(index, 'here OR deposit')[0]).toBe('rare');
  });

  it('refuses a cursor that it did not make', async () => {
    const index = await indexOf(item('a'));
    const search = (options: object) =>
      index.search(parseQuery('', {}), index.visibility(EVERYONE), { limit: 1, ...options });
    const sort = { kind: 'tag', field: 'type', descending: false };
    expect(() => search({ after: 'nonsense' })).toThrow(QueryError);
    expect(() => search({ after: search({}).next, sort })).toThrow(QueryError);
  });
});

describe('permissions', () => {
  it('follow one put of a folder, also through a cycle, for a visibility made earlier', async () => {
    const index = await indexOf(item('a'), item('b', '', { parentId: 'a' }), item('doc', 'rent', { parentId: 'b' }));
    const reader = index.visibility(outsider);
    const totalAfter = async (change: IndexDocument) => {
      await index.put(change);
      return index.search(parseQuery('rent', {}), reader, { limit: 0 }).total;
    };
    expect(await totalAfter(item('a', '', { permissions: 'shut' }))).toBe(0);
    expect(await totalAfter(item('b'))).toBe(1);
    expect(await totalAfter(item('b', '', { parentId: 'doc' }))).toBe(0);
    expect(await totalAfter(item('b', '', { parentId: 'later' }))).toBe(0);
    expect(await totalAfter(item('later'))).toBe(1);
  });

  it('keep hidden and removed words out of suggestions', async () => {
    const index = await indexOf(
      item('public', 'merchant'),
      item('secret', 'merger merger', { permissions: 'shut' }),
      item('gone', 'mermaid'),
    );
    index.remove('gone');
    const [outside, inside] = [index.visibility(outsider), index.visibility(EVERYONE)];
    expect(index.complete('mer', outside, 5)).toEqual(['merchant']);
    expect(index.complete('merger mer', outside, 5)).toEqual([]);
    expect(index.complete('mer', inside, 5)).toEqual(['merchant', 'merger']);
    expect(index.didYouMean('mergr mermaud', outside)).toBeNull();
    expect(index.didYouMean('mergr mermaud', inside)).toBe('merger mermaud');
  });
});

describe('suggestions', () => {
  const sample = () =>
    indexOf(item('a', 'annual report Müller'), item('b', 'annual report repair'), item('c', 'repeat report repair'));

  it('complete the last word, the most frequent first, among what the others find', async () => {
    const index = await sample();
    const complete = (typed: string) => index.complete(typed, index.visibility(EVERYONE), 5);
    expect(complete('REP')).toEqual(['report', 'repair', 'repeat']);
    expect(complete('Annual rep')).toEqual(['Annual report', 'Annual repair']);
    expect(complete('type:pdf mu')).toEqual(['type:pdf müller']);
    expect(complete('annual ')).toEqual([]);
  });

  it('complete by what the reader sees, though hidden words are far more frequent', async () => {
    const hidden = Array.from({ length: 9 }, (_, n) => item(`h${n}`, 'ta tb tc td te tf', { permissions: 'shut' }));
    const index = await indexOf(...hidden, item('a', 'ta tz'), item('b', 'tz'));
    expect(index.complete('t', index.visibility(outsider), 1)).toEqual(['tz']);
  });

  it('correct only words that find nothing, and keep the syntax', async () => {
    const index = await sample();
    const correct = (typed: string) => index.didYouMean(typed, index.visibility(EVERYONE));
    expect(correct('"anual reprot" OR (muler) -repeet type:repot')).toBe(
      '"annual report" OR (müller) -repeet type:repot',
    );
    expect(correct('annual reports')).toBeNull();
  });

  it('find items like a text', async () => {
    const text = 'the boiler valve and the pump';
    const index = await indexOf(
      item('self', text),
      item('near', 'valve of a boiler'),
      item('far', 'pump'),
      item('no', 'the and'),
    );
    const { hits } = index.search(index.moreLikeThis(text, 'self'), index.visibility(EVERYONE), { limit: 5 });
    expect(hits.map(({ id }) => id)).toEqual(['near', 'far']);
  });
});

describe('the digest', () => {
  const base = item('a', 'one two', { tags: { type: ['x'] }, numbers: { size: 1 } });

  it.each<Partial<IndexDocument>>([
    { id: 'b' },
    { parentId: 'other' },
    { permissions: 'shut' },
    { text: { body: 'two one' } },
    { text: { name: 'one two' } },
    { text: { body: ['one', 'two'] } },
    { tags: { type: ['y'] } },
    { numbers: { size: 2 } },
  ])('notices %j', async (change) => {
    expect(await (await indexOf({ ...base, ...change })).digest()).not.toBe(await (await indexOf(base)).digest());
  });
});

describe('at size', () => {
  it('answers from the old text while a big one is put', async () => {
    const index = await indexOf(item('big', 'old'));
    const body = Array.from({ length: 300_000 }, (_, n) => `w${n % 5000} and`).join(' ');
    let done = false;
    const putting = index.put(item('big', `${body} the very end`)).then(() => (done = true));
    let answers = 0;
    for (await setImmediate(); !done; await setImmediate(), answers++) expect(find(index, 'old')).toEqual(['big']);
    await putting;
    expect(answers).toBeGreaterThan(0);
    expect(find(index, '"w4999 and the very end" -old')).toEqual(['big']);
  });

  it('finds the same best hits and totals for groups of words when it scores only some', async () => {
    const vocabulary = ['rent', 'rents', 'lease', 'leases', 'deposit', 'boiler', 'und', 'der', 'valve', 'pump'];
    const skewed = fc.nat(99).map((n) => vocabulary[Math.floor((n / 100) ** 3 * vocabulary.length)]);
    const index = await indexOf();
    for (const [n, words] of fc.sample(fc.array(skewed), { seed: 1, numRuns: 12_000 }).entries()) {
      await index.put(item(`d${n % 11_000}`, words.join(' '), { permissions: n % 3 ? null : 'shut' }));
    }
    const reader = index.visibility(outsider);
    const groups = fc.tuple(fc.subarray([...vocabulary, 'le*'], { minLength: 2, maxLength: 3 }), fc.boolean());
    for (const [words, any] of fc.sample(groups, { seed: 1, numRuns: 150 })) {
      const query = parseQuery(words.join(any ? ' OR ' : ' '), {});
      // A facet needs every match listed.
      const { total, hits } = index.search(query, reader, { limit: 20, facets: ['type'] });
      expect(index.search(query, reader, { limit: 20 })).toMatchObject({ total, hits });
    }
  });

  it('reads on after a long stretch without words', async () => {
    const index = await indexOf(item('a', `first${'.'.repeat(100_000)}last`), item('b', `${' '.repeat(2047)}𐐀𐐁 x`));
    expect(find(index, '"first last" OR 𐐨𐐩').sort()).toEqual(['a', 'b']);
  });

  it('counts exactly over more items than a segment holds, changed while they merge', async () => {
    const index = await indexOf();
    for (let n = 0; n < 80_000; n++) {
      await index.put(item(`d${n}`, `all k${n % 7} n${n} ${n % 20_000 === 1 ? 'far apart' : ''}`));
      if (n % 10 === 9) index.remove(`d${n - 9}`);
      if (n % 10 === 5 && n > 40_000) await index.put(item(`d${n - 40_000}`, 'changed'));
    }
    const totals = () =>
      ['all', 'changed', 'n*', '"far apart" all', 'k2-n79*'].map(
        (typed) => index.search(parseQuery(typed, {}), index.visibility(EVERYONE), { limit: 0 }).total,
      );
    const live = (n: number) => n % 10 !== 0 && (n % 10 !== 5 || n > 40_000);
    const phrases = [...Array(80_000).keys()].filter((n) => live(n) && n % 7 === 2 && `${n}`.startsWith('79'));
    const expected = [68_000, 4000, 68_000, 4, phrases.length];
    expect(totals()).toEqual(expected);
    await index.settle();
    expect(totals()).toEqual(expected);
  });
});
