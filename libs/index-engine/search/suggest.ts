import { isUnspaced } from '../analysis/characters.js';
import { fold, withoutRejoinMark } from '../analysis/folding.js';
import { usualEdits } from '../analysis/similarity.js';
import { MAX_QUERY_LENGTH, parseQuery } from '../query/parse.js';
import { ALL, type Query, QueryError } from '../query/query.js';
import { type TypedWord, wordsIn } from '../query/words.js';
import { END } from '../segments/postings-format.js';
import { PostingsReader } from '../segments/postings-reader.js';
import { MAX_SEGMENT_DOCS } from '../segments/segment.js';
import { getOrAdd } from '../support/arrays.js';
import type { SearchContext } from './context.js';
import { plan } from './plan.js';
import { select } from './tally.js';

const MAX_CORRECTED_WORDS = 8;
/** Operators, excluded words, patterns and whatever belongs to a field are left as they are. */
const CORRECTABLE = /[^\s"]*:\s*(?:"[^"]*"?|\([^)]*\)?|\[[^\]]*\]?|\S*)|\S+/g;

const reader = new PostingsReader();
const matchBits = new Int32Array(MAX_SEGMENT_DOCS / 32);

/** How often each word is in the default fields of the visible items that match `among`. */
function countVisible(words: number[], among: Query, context: SearchContext): Int32Array {
  const counts = new Int32Array(words.length);
  if (words.length === 0) return counts;
  const fields = context.corpus.fieldWeights();
  const matcher = among.kind === 'all' ? undefined : plan(among, context);
  for (const segment of context.corpus.segments) {
    const matches = matcher?.match(segment);
    const allowed = matches ? matches.toBits(matchBits, segment.size) : context.visibleIn(segment);
    matches?.release();
    if (matches?.count === 0) continue;
    const { terms } = segment.data;
    words.forEach((word, index) => {
      for (let term = terms.seek(word); terms.isOf(term, word); term++) {
        if (!fields[terms.fields[term]]) continue;
        segment.open(term, reader);
        do counts[index] += select(reader, 0, allowed);
        while (reader.blockEnd !== END);
      }
    });
  }
  return counts;
}

/** No less than `countVisible`, and found without reading postings. */
function countStored(words: number[], { corpus }: SearchContext): Int32Array {
  const counts = new Int32Array(words.length);
  for (const segment of corpus.segments) {
    const { terms } = segment.data;
    words.forEach((word, index) => {
      for (let term = terms.seek(word); terms.isOf(term, word); term++)
        counts[index] += segment.open(term, reader).count;
    });
  }
  return counts;
}

/** The words that the reader can see, the most frequent first, each in its most frequent spelling. */
function mostFrequent(words: number[], among: Query, context: SearchContext, limit: number): string[] {
  const { spellings, spellingOf } = context.corpus.catalogue.lexicon;
  const rank = (chosen: number[]): { text: string; count: number }[] => {
    const counts = countVisible(chosen, among, context);
    const ranked = [...chosen.keys()]
      .filter((index) => counts[index] > 0)
      .sort((a, b) => counts[b] - counts[a] || spellings.compare(spellingOf[chosen[a]], spellingOf[chosen[b]]));
    const byFolded = new Map<string, { text: string; count: number }>();
    for (let i = 0; i < ranked.length && byFolded.size < limit; i++) {
      const text = withoutRejoinMark(spellings.text(spellingOf[chosen[ranked[i]]]));
      getOrAdd(byFolded, fold(text), () => ({ text, count: counts[ranked[i]] }));
    }
    return [...byFolded.values()];
  };
  // The commonest words set a mark that most others cannot reach, whoever reads.
  const stored = countStored(words, context);
  const storedAtLeast = (count: number): number[] => words.filter((_, index) => stored[index] >= count);
  const cut = stored.toSorted().at(-4 * limit) ?? 0;
  const first = rank(storedAtLeast(cut));
  const mark = first.at(limit - 1)?.count ?? 0;
  return (mark >= cut ? first : rank(storedAtLeast(mark))).map(({ text }) => text);
}

/** The typed text with its last word completed, in ways that the words before it leave something to find. */
export function complete(typed: string, context: SearchContext, limit: number): string[] {
  const last = typed.length > MAX_QUERY_LENGTH ? undefined : wordsIn(typed).at(-1);
  if (last?.end !== typed.length) return [];
  const before = typed.slice(0, last.start);
  const words = context.corpus.catalogue.lexicon.startingWith(fold(last.text));
  return mostFrequent(words, narrowedBy(before), context, limit).map((word) => before + word);
}

function narrowedBy(before: string): Query {
  // Fields are not known here, so their clauses are left out.
  const plain = before.replace(CORRECTABLE, (chunk) => (/^\S*:/.test(chunk) ? '' : chunk));
  if (wordsIn(plain).length === 0 || /\bOR\s+$/.test(plain)) return ALL;
  try {
    return parseQuery(plain, {});
  } catch (error) {
    if (error instanceof QueryError) return ALL;
    throw error;
  }
}

function findsSomething({ text }: TypedWord, context: SearchContext): boolean {
  const matcher = plan({ kind: 'text', words: [{ kind: 'word', text }] }, context);
  return context.corpus.segments.some((segment) => {
    const matches = matcher.match(segment);
    matches.release();
    return matches.count > 0;
  });
}

function correction(word: TypedWord, context: SearchContext): string | undefined {
  const folded = fold(word.text);
  for (const words of context.corpus.catalogue.lexicon.near(folded, usualEdits(folded))) {
    const best = mostFrequent(words, ALL, context, 1).at(0);
    if (best !== undefined) return best;
  }
  return undefined;
}

/** The typed text with each word that finds nothing replaced by the nearest that does, or null if there is none. */
export function didYouMean(typed: string, context: SearchContext): string | null {
  if (typed.length > MAX_QUERY_LENGTH) return null;
  let attempts = 0;
  const corrected = typed.replace(CORRECTABLE, (chunk) => {
    if (/^\(*-|^(?:AND|OR|NOT)$|[:*~]|\?./.test(chunk)) return chunk;
    return wordsIn(chunk).reduceRight((text, word) => {
      if (isUnspaced(word.text) || /\d/.test(word.text) || findsSomething(word, context)) return text;
      const better = attempts++ < MAX_CORRECTED_WORDS ? correction(word, context) : undefined;
      return better === undefined ? text : text.slice(0, word.start) + better + text.slice(word.end);
    }, chunk);
  });
  return corrected === typed ? null : corrected;
}
