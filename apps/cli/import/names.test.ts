import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nameKey } from '#libs/platform';
import { chooseNames } from './names.js';

function choose(names, stored = []) {
  const chosen = chooseNames(
    names.map((name) => ({ name, rawName: Buffer.from(name) })),
    stored,
  );
  return Object.fromEntries([...chosen].map(([{ name }, onServer]) => [name, onServer]));
}

test('marks all but one of the names that differ only in case', () => {
  expect(choose(['a.txt', 'A.txt', 'b.txt'])).toEqual({
    'A.txt': 'A.txt',
    'a.txt': 'a (18b7cb).txt',
    'b.txt': 'b.txt',
  });
});

test('of two Unicode forms, the composed one keeps the name', () => {
  const chosen = choose(['e\u0301', '\u00e9']);
  expect(chosen['\u00e9']).toBe('\u00e9');
  expect(chosen['e\u0301']).toMatch(/^\u00e9 \([0-9a-f]{6}\)$/);
});

test('a twin that comes later does not take the place of what is stored', () => {
  expect(choose(['a.txt', 'A.txt'], ['a.txt'])['a.txt']).toBe('a.txt');
  expect(choose(['a.txt'], ['A.txt'])).toEqual({ 'a.txt': 'a (18b7cb).txt' });
});

test('a marked name lasts when its twin is gone', () => {
  expect(choose(['a.txt'], ['a (18b7cb).txt'])).toEqual({ 'a.txt': 'a (18b7cb).txt' });
});

test('a marked name avoids a file that is really called that', () => {
  expect(choose(['a.txt', 'A.txt', 'a (18b7cb).txt'])).toMatchObject({
    'a.txt': 'a (18b7cb0).txt',
    'a (18b7cb).txt': 'a (18b7cb).txt',
  });
});

test('a marked name is no longer than a name may be', () => {
  const name = `${'é'.repeat(125)}.pdf`;
  const marked = choose([name], [name.toUpperCase()])[name];
  expect(marked).toMatch(/^é+ \(\w{6}\)\.pdf$/);
  expect(Buffer.byteLength(marked)).toBeLessThanOrEqual(255);
});

test('names never collide, and a resumed import chooses the same ones in any order', () => {
  const name = fc.string({
    unit: fc.constantFrom('s', 'S', 'ß', '\u00e9', 'e\u0301', 'É'),
    minLength: 1,
    maxLength: 2,
  });
  fc.assert(
    fc.property(fc.uniqueArray(name, { maxLength: 20 }), fc.func(fc.boolean()), (names, arrived) => {
      const chosen = choose(names);
      expect(new Set(Object.values(chosen).map(nameKey)).size).toBe(names.length);
      const stored = Object.values(chosen).filter((each) => arrived(each));
      expect(choose(names.toReversed(), stored)).toEqual(chosen);
    }),
    { seed: 1, numRuns: 300 },
  );
});
