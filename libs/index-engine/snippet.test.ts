import { expect, it } from 'vitest';
import { parseQuery, snippet } from './index.js';
import { FIELDS } from './testing/fixtures.js';

function marked(source: string, typed: string, maxLength?: number): string {
  const { text, highlights } = snippet(source, parseQuery(typed, FIELDS), maxLength);
  expect(text.length).toBeLessThanOrEqual(maxLength ?? 200);
  return highlights.reduceRight(
    (all, [from, to]) => `${all.slice(0, from)}[${all.slice(from, to)}]${all.slice(to)}`,
    text,
  );
}

it.each([
  ['Herr Müller  was\n\nrenting it', 'muller rents', 'Herr [Müller] was [renting] it'],
  ['a red car, a red door', '"red door"', 'a red car, a [red door]'],
  ['a red door', 'red "red door" -a note:a', 'a [red door]'],
  ['the agree-\nment ends', '"agreement ends"', 'the [agree- ment ends]'],
  ['die Verträge sind hier', 'vertrag', 'die [Verträge] sind hier'],
  ['invoice, voice, choice', 'inv* chioce~', '[invoice], voice, [choice]'],
  ['東京都の契約書', '契約書 京', '東[京]都の[契約書]'],
  ['😀 ﬁne', 'fine', '😀 [ﬁne]'],
  ['', 'x', ''],
])('marks %j for %j', (text, typed, expected) => {
  expect(marked(text, typed)).toBe(expected);
});

it('shows the passage with the most of the words, cut between words', () => {
  const filler = 'filler '.repeat(100);
  expect(marked(`rent ${filler}rent is due ${filler}`, 'rent due', 42)).toBe('…filler [rent] is [due] filler filler…');
});

it('finds a match far into a long text', () => {
  expect(marked(`${'filler '.repeat(200_000)}the Rent is due`, '"rent is"', 20)).toBe('…the [Rent is] due');
});

it('shows the beginning when the match is elsewhere', () => {
  expect(marked('\n one two three four five', 'six', 16)).toBe('one two three…');
});

it('never cuts a character in half', () => {
  for (let length = 8; length < 16; length++) {
    expect(marked(`${'😀'.repeat(20)}hit${'😀'.repeat(20)}`, 'hit', length).isWellFormed()).toBe(true);
  }
});
