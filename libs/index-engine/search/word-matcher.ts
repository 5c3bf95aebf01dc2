import { EVERY_LANGUAGE } from '../analysis/lexicon.js';
import { BLOCK_BITS, BLOCK_SIZE, END } from '../segments/postings-format.js';
import { PostingsReader } from '../segments/postings-reader.js';
import { MAX_SEGMENT_DOCS, type Segment } from '../segments/segment.js';
import type { FieldWeights, Matcher, SearchContext } from './context.js';
import { Matches } from './matches.js';
import { score } from './scoring.js';

/** Words of the index that satisfy a word of the query equally well. */
export interface Variants {
  words: readonly number[];
  weight: number;
  /** A bit for each document language in which they do. */
  languages: number;
}

const reader = new PostingsReader();
/** Weighted frequencies by document, and a bit for each that is not zero. All zero between two calls. */
const sums = new Float64Array(MAX_SEGMENT_DOCS);
const touched = new Int32Array(MAX_SEGMENT_DOCS / 32);
const candidateBits = new Int32Array(MAX_SEGMENT_DOCS / 32);

/** Drops the selected documents that are in other languages. */
function keepLanguages(count: number, languageOf: Uint8Array, languages: number): number {
  const { docs } = reader;
  let kept = 0;
  for (let i = 0; i < count; i++) {
    docs[kept] = docs[i];
    kept += (languages >> languageOf[docs[i] >> BLOCK_BITS]) & 1;
  }
  return kept;
}

function addSelected(count: number, weights: Int32Array, lengths: Uint8Array, weight: number): void {
  const { docs } = reader;
  for (let i = 0; i < count; i++) {
    const doc = docs[i] >> BLOCK_BITS;
    sums[doc] += Math.imul(weight, weights[lengths[doc]]) * reader.frequencyAt(docs[i] & (BLOCK_SIZE - 1));
    touched[doc >> 5] |= 1 << doc;
  }
}

/** Moves the touched documents to `matches`, and scores them. */
function drain(size: number, ceiling: number, matches: Matches): void {
  const { docs, scores } = matches;
  let count = 0;
  for (let cell = 0, cells = (size + 31) >> 5; cell < cells; cell++) {
    let bits = touched[cell];
    if (bits === 0) continue;
    touched[cell] = 0;
    do {
      const lowest = bits & (0 - bits);
      const doc = (cell << 5) | (31 - Math.clz32(lowest));
      docs[count] = doc;
      scores[count++] = score(ceiling, sums[doc]);
      sums[doc] = 0;
      bits ^= lowest;
    } while (bits !== 0);
  }
  matches.count = count;
}

/** One word of a query, in all its variants and fields. */
export class WordMatcher implements Matcher {
  constructor(
    private readonly context: SearchContext,
    private readonly variants: readonly Variants[],
    private readonly fields: FieldWeights,
    private readonly ceiling: number,
    readonly cost: number,
  ) {}

  match(segment: Segment, candidates?: Matches): Matches {
    const { terms, lengths, languages } = segment.data;
    const matches = Matches.borrow();
    if (candidates?.count === 0) return matches;
    let allowed: Int32Array | undefined;
    let found = 0;
    for (const variants of this.variants) {
      for (const word of variants.words) {
        for (let term = terms.seek(word); terms.isOf(term, word); term++) {
          const weights = this.fields[terms.fields[term]];
          const codes = weights && lengths.get(terms.fields[term]);
          if (!codes) continue;
          allowed ??= candidates ? candidates.toBits(candidateBits, segment.size) : this.context.visibleIn(segment);
          segment.open(term, reader);
          for (let next = 0, target = candidates?.docs[0] ?? 0; target < END;) {
            let count = reader.selectFrom(target, allowed);
            if (variants.languages !== EVERY_LANGUAGE) count = keepLanguages(count, languages, variants.languages);
            addSelected(count, weights, codes, variants.weight);
            found |= count;
            target = reader.blockEnd + 1;
            if (!candidates || target >= END) continue;
            next = candidates.seek(target, next);
            target = next < candidates.count ? candidates.docs[next] : END;
          }
        }
      }
    }
    if (found !== 0) drain(segment.size, this.ceiling, matches);
    return matches;
  }
}
