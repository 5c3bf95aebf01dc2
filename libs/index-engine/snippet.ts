import { LRUCache } from 'lru-cache';
import { isUnspaced } from './analysis/characters.js';
import { fold } from './analysis/folding.js';
import { ENGLISH, LanguageVote, NO_LANGUAGE, stem, stemmerFor, stopWordLanguages } from './analysis/languages.js';
import { Scanner } from './analysis/scanner.js';
import { editDistance, matchesWildcard } from './analysis/similarity.js';
import { DEFAULT_FIELDS, type Query, type WordPattern } from './query/query.js';
import type { Snippet } from './types.js';

const DEFAULT_LENGTH = 200;
/** A snippet is made while a request waits, so at most two stretches of this length are read word by word. */
const STRETCH = 50_000;
const LANGUAGE_SAMPLE = 120;
const ENOUGH_MATCHES = 200;
const ELLIPSIS = '…';

interface Match {
  start: number;
  end: number;
  clause: number;
}

const scanner = new Scanner();
const stems = new LRUCache<string, string>({ max: 10_000 });
const stopWords = new LRUCache<string, number>({ max: 20_000 });

function cachedStem(word: string, language: number): string {
  const key = `${language} ${word}`;
  const known = stems.get(key) ?? stem(word, language);
  stems.set(key, known);
  return known;
}

function shareStem(a: string, b: string, language: number): boolean {
  const stemmer = stemmerFor(a, language);
  if (stemmer === NO_LANGUAGE || stemmer !== stemmerFor(b, language)) return false;
  return cachedStem(a, stemmer) === cachedStem(b, stemmer);
}

/** The sequences of words that a hit may hold in its text. */
function clausesOf(query: Query): WordPattern[][] {
  if (query.kind === 'and' || query.kind === 'or') return query.parts.flatMap(clausesOf);
  if (query.kind !== 'text') return [];
  return query.field === undefined || DEFAULT_FIELDS.has(query.field) ? [query.words] : [];
}

function languageOf(text: string): number {
  const vote = new LanguageVote(LANGUAGE_SAMPLE);
  const words = new Scanner().reset(text);
  while (!vote.decided && words.next()) {
    const { word } = words;
    let languages = stopWords.peek(word);
    if (languages === undefined) stopWords.set(word, (languages = stopWordLanguages(word)));
    vote.add(languages);
  }
  return vote.winner;
}

/** Tests the scanner's word. Most words are turned down by their first letter, before they become a string. */
function testFor(pattern: WordPattern, language: () => number): () => boolean {
  const wanted = fold(pattern.text);
  const fits = (word: string): boolean => {
    const folded = fold(word);
    if (pattern.kind === 'prefix') return folded.startsWith(wanted);
    if (pattern.kind === 'wildcard') return matchesWildcard(wanted, folded);
    if (pattern.kind === 'fuzzy') return editDistance(wanted, folded, pattern.edits) <= pattern.edits;
    if (folded === wanted) return true;
    if (pattern.kind === 'exact' || (folded < '\x80' && !folded.startsWith(wanted.slice(0, 3)))) return false;
    return shareStem(word, pattern.text, ENGLISH) || shareStem(word, pattern.text, language());
  };
  if (pattern.kind === 'wildcard' || pattern.kind === 'fuzzy') return () => fits(scanner.word);
  const first = wanted.charCodeAt(0);
  return () => (scanner.chars[0] === first || scanner.chars[0] > 127) && fits(scanner.word);
}

/** Stops soon after the first place where all clauses match within `room`. */
function findMatches(text: string, clauses: WordPattern[][], room: number): Match[] {
  let language: number | undefined;
  const tests = clauses.map((words) => words.map((word) => testFor(word, () => (language ??= languageOf(text)))));
  const matches: Match[] = [];
  let begun: { clause: number; start: number; nextWord: number; nextPosition: number }[] = [];
  const latest = clauses.map(() => -Infinity);
  let until = text.length;
  const step = (clause: number, word: number, start: number): void => {
    if (!tests[clause][word]()) return;
    const nextPosition = scanner.position + (scanner.rejoined ? 2 : 1);
    const { kind, text: wanted } = clauses[clause][word];
    // A single character of an unspaced script matches the pair that it starts.
    const end =
      kind === 'prefix' && isUnspaced(wanted) ? Math.min(scanner.end, scanner.start + wanted.length) : scanner.end;
    if (word + 1 < tests[clause].length) return void begun.push({ clause, start, nextWord: word + 1, nextPosition });
    matches.push({ start, end, clause });
    latest[clause] = start;
    if (end - Math.min(...latest) <= room) until = Math.min(until, end + room);
  };
  for (scanner.reset(text); matches.length < ENOUGH_MATCHES && scanner.next(until);) {
    if (begun.length > 0) {
      const due = begun.filter(({ nextPosition }) => nextPosition === scanner.position);
      begun = begun.filter(({ nextPosition }) => nextPosition >= scanner.position);
      for (const { clause, nextWord, start } of due) step(clause, nextWord, start);
    }
    for (let clause = 0; clause < tests.length; clause++) step(clause, 0, scanner.start);
  }
  scanner.reset('');
  return matches.sort((a, b) => a.start - b.start);
}

/** In a long text whose beginning holds no match, goes to where one of the words stands just as it was typed. */
function locateMatches(text: string, clauses: WordPattern[][], room: number): Match[] {
  if (clauses.length === 0) return [];
  const early = findMatches(text.slice(0, STRETCH), clauses, room);
  if (early.length > 0 || text.length <= STRETCH) return early;
  const literal = ({ text: word }: WordPattern): string => word.replace(/[^\p{L}\p{N}\p{M}]/gu, '.');
  const spelt = (words: WordPattern[]): string =>
    isUnspaced(words[0].text)
      ? literal(words[0])
      : `(?<![a-z0-9])${words.slice(0, 3).map(literal).join('[^a-z0-9]{0,8}')}`;
  const typed = new RegExp(clauses.map(spelt).join('|'), 'gi');
  typed.lastIndex = STRETCH - Math.min(room, STRETCH);
  const from = Math.max(0, (typed.exec(text)?.index ?? STRETCH) - room);
  const later = findMatches(text.slice(from, from + STRETCH), clauses, room);
  return later.map(({ start, end, clause }) => ({ start: from + start, end: from + end, clause }));
}

/** The earliest run of matches within `room` that covers the most clauses. */
function bestRun(matches: Match[], room: number): Match[] {
  let best: Match[] = [];
  let covered = 0;
  for (const [index, first] of matches.entries()) {
    let end = index + 1;
    while (end < matches.length && matches[end].end - first.start <= room) end++;
    const run = matches.slice(index, end);
    const clauses = new Set(run.map(({ clause }) => clause)).size;
    if (clauses > covered) [best, covered] = [run, clauses];
  }
  return best;
}

/** `room` characters around the run, cut between words where there are any. */
function windowAround(text: string, run: Match[], room: number): [number, number] {
  const first = run.at(0)?.start ?? Math.max(0, text.search(/\S/));
  const last = Math.max(first, ...run.map(({ end }) => end));
  const lead = run.length === 0 ? 0 : Math.max(0, Math.floor((room - (last - first)) / 3));
  let start = Math.max(0, Math.min(first - lead, text.length - room));
  let end = Math.min(text.length, start + room);
  if (start > 0) start += text.slice(start - 1, first).search(/\s|^(?!.*\s)/s);
  if (end < text.length && last < end) end -= /\s\S{0,30}$/.exec(text.slice(last, end + 1))?.[0].slice(1).length ?? 0;
  const splitsPair = (at: number): boolean => (text.codePointAt(at - 1) ?? 0) > 0xffff;
  return [start + Number(splitsPair(start)), end - Number(splitsPair(end))];
}

/** The passage of `text` that best shows why it matches, on one line; its beginning if nothing in it does. */
export function snippet(text: string, query: Query, maxLength = DEFAULT_LENGTH): Snippet {
  const room = text.length <= maxLength ? maxLength : Math.max(0, maxLength - 2 * ELLIPSIS.length);
  const matches = locateMatches(text, clausesOf(query), room);
  const [start, end] = windowAround(text, bestRun(matches, room), room);
  const oneLine = (from: number, to: number): string => text.slice(from, to).replace(/[\s\p{Cc}]+/gu, ' ');

  let shown = start > 0 && start > text.search(/\S/) ? ELLIPSIS : '';
  let at = start;
  const highlights: Snippet['highlights'] = [];
  for (const match of matches) {
    if (match.start < start || match.start >= end || match.end <= at) continue;
    const overlapped = match.start <= at ? highlights.pop() : undefined;
    if (match.start > at) shown += at === start ? oneLine(at, match.start).trimStart() : oneLine(at, match.start);
    const from = overlapped?.[0] ?? shown.length;
    shown += oneLine(Math.max(at, match.start), (at = Math.min(end, match.end)));
    highlights.push([from, shown.length]);
  }
  shown += at === start ? oneLine(at, end).trim() : oneLine(at, end).trimEnd();
  return { text: /\S/.test(text.slice(end)) ? shown + ELLIPSIS : shown, highlights };
}
