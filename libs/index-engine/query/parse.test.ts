import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseQuery, QueryError, snippet } from '../index.js';
import { FIELDS, find, indexOf, item } from '../testing/fixtures.js';

const sample = () =>
  indexOf(
    item('a', 'red apple or pear', { numbers: { size: 1024, amount: -1.5, ends: Date.parse('2027-01-01T00:00Z') } }),
    item('b', 'green apple', { numbers: { size: 2 << 20, amount: 0, ends: Date.parse('2027-01-31T23:59:59.999Z') } }),
    item('c', '', {
      text: { name: 'green pear', note: 'ripe', body: 'x y' },
      tags: { type: ['Plain Text'] },
      numbers: { amount: 7, ends: Date.parse('2028-02-29T10:30Z') },
    }),
  );

it.each([
  [' ', 'a b c root'],
  ['- ... ?* ()""', ''],
  ['green apple OR pear', 'b c'],
  ['(green apple) OR red', 'a b'],
  ['apple AND NOT red', 'b'],
  ['apple -"red apple"', 'b'],
  ['-(apple OR pear)', 'root'],
  ['--red', 'a'],
  ['OR', 'a'],
  ['apple OR', 'a b'],
  ['((red', 'a'],
  ['green) apple', 'b'],
  ['"green apple', 'b'],
  ['"green apple"~3', 'b'],
  ['“apple green”', ''],
  ['„green apple“', 'b'],
  ['NAME:green', 'c'],
  ['name: green', 'c'],
  ['name:(red OR pear)', 'c'],
  ['green -name:pear', 'b'],
  ['ripe', ''],
  ['note:rip*', 'c'],
  ['x:y', 'c'],
  ['type:"Plain Text"', 'c'],
  ['type:(pdf OR "Plain Text")', 'c'],
  ['path:root', 'a b c'],
  ['size:1kb', 'a'],
  ['size:>1KB', 'b'],
  ['size:<=2mb', 'a b'],
  ['size:*', 'a b'],
  ['amount:<0', 'a'],
  ['amount:> 0', 'c'],
  ['amount:-1.5..0', 'a b'],
  ['amount:0..', 'b c'],
  ['amount:{-1.5 TO 7]', 'b c'],
  ['amount:(<0 OR >5)', 'a c'],
  ['okp:lease.ends:2027', 'a b'],
  ['okp:lease.ends:>2027-01-01', 'b c'],
  ['okp:lease.ends:>2027-01', 'c'],
  ['okp:lease.ends:[* TO 2027-01-31]', 'a b'],
  ['okp:lease.ends:<2027-01-31', 'a'],
  ['okp:lease.ends:2028-02-29T12:30+02:00', 'c'],
  ['okp:lease.ends:20280229103000', 'c'],
])('%j finds %j', async (typed, ids) => {
  expect(
    find(await sample(), typed)
      .sort()
      .join(' '),
  ).toBe(ids);
});

it.each([
  ['size:big', '"big" cannot be read for size'],
  ['amount:1,5', '"1,5" cannot be read for amount'],
  ['amount:>', 'cannot be read for amount'],
  ['okp:lease.ends:2027-02-30', '"2027-02-30" cannot be read'],
  ['okp:lease.ends:01/02/2027', 'expected a date'],
  ['x'.repeat(5000), 'longer than 4096'],
  ['x '.repeat(300), 'more than 256 words'],
  ['x* '.repeat(17), 'more than 16 prefixes'],
  ['('.repeat(17), 'more than 16 deep'],
])('refusal %#: names the cause', (typed, cause) => {
  expect(() => parseQuery(typed, FIELDS)).toThrow(QueryError);
  expect(() => parseQuery(typed, FIELDS)).toThrow(cause);
});

it('takes anything that can be typed', async () => {
  const index = await sample();
  const reader = index.visibility(() => true);
  const pieces = [...'()"“”«-*?~:\\|+ \n\0\ud800東é', 'OR ', 'AND ', 'NOT ', 'name:', 'type:', 'path:', 'red', 'apple'];
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 14, size: 'max' }), (typed) => {
      expect(find(index, typed).length).toBeLessThanOrEqual(index.size);
      expect(index.didYouMean(typed, reader)).not.toBe(typed);
      expect(index.complete(typed, reader, 2).length).toBeLessThanOrEqual(2);
      expect(snippet(typed, parseQuery(typed, FIELDS), 10).text.length).toBeLessThanOrEqual(10);
    }),
    { seed: 11, numRuns: 5000 },
  );
});
