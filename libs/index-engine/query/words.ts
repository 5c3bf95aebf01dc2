import { isUnspaced } from '../analysis/characters.js';
import { fold } from '../analysis/folding.js';
import { Scanner } from '../analysis/scanner.js';
import { usualEdits } from '../analysis/similarity.js';
import { allOf, anyOf, type Query, type WordPattern } from './query.js';

export interface TypedWord {
  text: string;
  start: number;
  end: number;
}

const scanner = new Scanner();

export function wordsIn(typed: string): TypedWord[] {
  const words: TypedWord[] = [];
  for (scanner.reset(typed); scanner.next();) {
    if (!scanner.rejoined) words.push({ text: scanner.word, start: scanner.start, end: scanner.end });
  }
  return words;
}

function inSequence(words: TypedWord[]): WordPattern[] {
  const patterns = words.map(({ text }): WordPattern => ({ kind: 'exact', text }));
  const last = words[words.length - 1];
  if (!isUnspaced(last.text)) return patterns;
  // The run may go on in the document, where its last character is then the start of a pair.
  if (words.length > 1 && words[words.length - 2].end === last.end) return patterns.slice(0, -1);
  return patterns.with(-1, { kind: 'prefix', text: fold(last.text) });
}

/** Undefined if there is no word in it. */
export function phraseQuery(typed: string, field?: string): Query | undefined {
  const words = wordsIn(typed);
  return words.length === 0 ? undefined : { kind: 'text', words: inSequence(words), field };
}

/** What was typed between two spaces. Several words in it, as in a mail address, are a phrase. */
export function chunkQuery(typed: string, field?: string): Query | undefined {
  const fuzzy = /~(\d?)$/.exec(typed);
  const isFuzzy = fuzzy !== null && wordsIn(typed.slice(0, fuzzy.index)).length === 1;
  const chunk = isFuzzy ? typed.slice(0, fuzzy.index) : typed;
  const words = wordsIn(chunk);
  if (words.length === 0) return undefined;
  const text = (patterns: WordPattern[]): Query => ({ kind: 'text', words: patterns, field });
  if (words.some((word) => isUnspaced(word.text))) {
    const patterns = inSequence(words);
    const last = words[words.length - 1];
    const open = chunk[last.end] === '*' && !isUnspaced(last.text);
    return text(open ? patterns.with(-1, { kind: 'prefix', text: fold(last.text) }) : patterns);
  }

  if (isFuzzy) {
    const folded = fold(words[0].text);
    return text([
      { kind: 'fuzzy', text: folded, edits: fuzzy[1] ? Math.min(2, Number(fuzzy[1])) : usualEdits(folded) },
    ]);
  }
  const plain = text(words.length === 1 ? [{ kind: 'word', text: words[0].text }] : inSequence(words));
  if (!/[*?]/.test(chunk)) return plain;
  const patterns = withWildcards(chunk, words);
  if (patterns.every(({ kind }) => kind === 'exact')) return plain;
  // Inside a chunk a star may stand for whole words, as in report*.pdf, so the order is given up.
  const ordered = patterns.slice(0, -1).every(({ kind }) => kind === 'exact');
  const wild = ordered ? text(patterns) : allOf(...patterns.map((pattern) => text([pattern])));
  // A question mark may also be just that, as in a web address.
  return chunk.includes('*') ? wild : anyOf([plain, wild]);
}

function withWildcards(chunk: string, words: TypedWord[]): WordPattern[] {
  let joined = chunk.slice(0, words[0].start).replace(/[^*?]/g, ' ');
  for (const [i, word] of words.entries()) {
    const gap = chunk.slice(word.end, words[i + 1]?.start);
    // A question mark at the very end closes a question.
    const marks = i === words.length - 1 && !gap.includes('*') ? '' : gap.replace(/[^*?]/g, ' ');
    joined += fold(word.text) + (marks || ' ');
  }
  return joined
    .replace(/\*+/g, '*')
    .split(' ')
    .filter((text) => /[^*?]/.test(text))
    .map((text): WordPattern => {
      if (/^[^*?]+\*$/.test(text)) return { kind: 'prefix', text: text.slice(0, -1) };
      return { kind: /[*?]/.test(text) ? 'wildcard' : 'exact', text };
    });
}
