import { BLOCK_SIZE } from '../segments/postings-format.js';
import { MAX_SEGMENT_DOCS, type Segment } from '../segments/segment.js';
import { conjunction, disjunction } from './boolean.js';
import type { Matcher, SearchContext } from './context.js';
import type { Matches } from './matches.js';
import type { WordMatcher } from './word-matcher.js';

const matching = new Int32Array(MAX_SEGMENT_DOCS / 32);
const holding = new Int32Array(MAX_SEGMENT_DOCS / 32);

function intersect(bits: Int32Array, other: Int32Array, cells: number): void {
  for (let cell = 0; cell < cells; cell++) bits[cell] &= other[cell];
}

function countBits(bits: Int32Array, cells: number): number {
  let count = 0;
  for (let cell = 0; cell < cells; cell++) {
    let sums = bits[cell];
    sums = (sums - ((sums >>> 1) & 0x55555555)) | 0;
    sums = ((sums & 0x33333333) + ((sums >>> 2) & 0x33333333)) | 0;
    count = (count + (Math.imul((sums + (sums >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24)) | 0;
  }
  return count;
}

/**
 * All of some words, or any of them. For the best hits it counts the matches as sets of bits, and scores only those
 * in which the word that can score most, the lead, scores so much that the others could make up the rest.
 */
export function wordGroup(kind: 'and' | 'or', words: WordMatcher[], context: SearchContext): Matcher {
  const whole = kind === 'and' ? conjunction(words) : disjunction(words);
  const [lead, ...others] = words.toSorted((a, b) => b.ceiling - a.ceiling);
  const othersAtMost = others.reduce((sum, { ceiling }) => sum + Math.ceil(ceiling) + 1, 0);
  // So rare a word lets a conjunction skip most of the others' postings, which marking would read.
  if (kind === 'and' && others.some(({ cost }) => cost > 4 * BLOCK_SIZE * lead.cost)) return whole;
  const rest = disjunction(others);

  const matchBest = (segment: Segment, least: number): Matches => {
    if (least <= othersAtMost) return whole.match(segment);
    const { cells } = segment.docSets;
    matching.fill(kind === 'and' ? -1 : 0, 0, cells);
    for (const word of others) {
      if (kind === 'or') word.mark(segment, matching);
      else intersect(matching, word.mark(segment, holding.fill(0, 0, cells)), cells);
    }
    if (kind === 'or') lead.mark(segment, matching);
    intersect(matching, context.visibleIn(segment), cells);
    const best = lead.matchBestAmong(segment, least - othersAtMost, matching);
    if (kind === 'or') best.unlisted = countBits(matching, cells) - best.count;
    const more = rest.match(segment, best);
    best.addScoresOf(more);
    more.release();
    return best;
  };
  return { ...whole, matchBest };
}
