import { expect, test } from 'vitest';
import { parseQuery } from '#libs/index-engine';
import { criteriaOf, term, whileTyping } from './criteria.js';

const FIELDS = { keyword: { kind: 'tag', field: 'keyword' } } as const;

test.each([
  ['lease war', 'lease (war OR war*)'],
  ['Müll', '(Müll OR Müll*)'],
  ...['lease ', 'a', '"north qu', 'lease OR', '-war', 'type:pd', 'war*'].map((typed) => [typed, typed]),
])('while typing, %j is searched as %j', (typed, query) => {
  expect(whileTyping(typed)).toBe(query);
});

test.each(['lease', 'north quay', '12" pipe', '(a) OR -b', 'x:y'])(
  'the facet value %j reaches the index whole',
  (value) => {
    const resolve = (typed: string) => [`<${typed}>`];
    const query = parseQuery(term('keyword', value), { keyword: { ...FIELDS.keyword, resolve } });
    expect(JSON.stringify(query)).toContain(JSON.stringify(`<${value}>`));
  },
);

test('an unclosed phrase does not swallow the filters', () => {
  const { q } = criteriaOf(new URLSearchParams({ q: '"north', keyword: 'lease' }));
  expect(parseQuery(q!, FIELDS)).toEqual(parseQuery('keyword:lease "north"', FIELDS));
});
