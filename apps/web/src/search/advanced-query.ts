import { quoted, term } from './criteria.js';

export type Range = [from: string, to: string];

/** What the advanced form holds. The keys of the three maps are fields of the query language. */
export interface Advanced {
  all: string;
  phrase: string;
  any: string;
  none: string;
  words: Record<string, string>;
  exact: Record<string, string>;
  ranges: Record<string, Range>;
}

const wordsIn = (text: string): string[] => text.split(/[\s()"]+/).filter(Boolean);

const grouped = (words: string[], joint: string): string =>
  words.length > 1 ? `(${words.join(joint)})` : words.join();

export function queryOf({ all, phrase, any, none, words, exact, ranges }: Advanced): string {
  return [
    all.trim(),
    phrase.trim() && quoted(phrase.trim()),
    grouped(wordsIn(any), ' OR '),
    ...wordsIn(none).map((word) => `-${word}`),
    ...Object.entries(words).map(
      ([field, text]) => wordsIn(text).length > 0 && `${field}:${grouped(wordsIn(text), ' ')}`,
    ),
    ...Object.entries(exact).map(([field, value]) => value.trim() && term(field, value.trim())),
    ...Object.entries(ranges).map(
      ([field, ends]) => ends.some(Boolean) && `${field}:${ends.join('..').replace(/\s/g, '')}`,
    ),
  ]
    .filter(Boolean)
    .join(' ');
}
