import { EVERY_LANGUAGE } from '../analysis/lexicon.js';
import { END } from '../segments/postings-format.js';
import { PostingsReader } from '../segments/postings-reader.js';
import { MAX_SEGMENT_DOCS, type Segment } from '../segments/segment.js';
import type { FieldWeights, Matcher, SearchContext } from './context.js';
import { Matches } from './matches.js';
import { frequencyFor } from './scoring.js';
import { addSelected, begin, drain, keepLanguages, select } from './tally.js';

/** Words of the index that satisfy a word of the query equally well. */
export interface Variants {
  words: readonly number[];
  weight: number;
  /** A bit for each document language in which they do. */
  languages: number;
}

const reader = new PostingsReader();
const candidateBits = new Int32Array(MAX_SEGMENT_DOCS / 32);

/** One word of a query, in all its variants and fields. */
export class WordMatcher implements Matcher {
  constructor(
    private readonly context: SearchContext,
    private readonly variants: readonly Variants[],
    private readonly fields: FieldWeights,
    readonly ceiling: number,
    readonly cost: number,
  ) {}

  match(segment: Segment, candidates?: Matches): Matches {
    const matches = Matches.borrow();
    if (candidates?.count !== 0 && this.tally(segment, 1, candidates))
      drain(segment.size, this.ceiling, matches, 'all');
    return matches;
  }

  matchBest(segment: Segment, least: number): Matches {
    const matches = Matches.borrow();
    if (this.tally(segment, frequencyFor(this.ceiling, least))) drain(segment.size, this.ceiling, matches, 'best');
    return matches;
  }

  /** The same in order, from among the documents whose bits are set. */
  matchBestAmong(segment: Segment, least: number, allowed: Int32Array): Matches {
    const matches = Matches.borrow();
    if (this.tally(segment, frequencyFor(this.ceiling, least), undefined, allowed)) {
      drain(segment.size, this.ceiling, matches, 'best in order');
    }
    return matches;
  }

  /** Sets the bit of each document that holds the word, visible or not. */
  mark({ data: { terms }, docSets }: Segment, bits: Int32Array): Int32Array {
    for (const { words, languages } of this.variants) {
      for (const word of words) {
        for (let term = terms.seek(word); terms.isOf(term, word); term++) {
          if (this.fields[terms.fields[term]]) docSets.mark(term, languages, bits);
        }
      }
    }
    return bits;
  }

  /** Returns whether any document holds the word. */
  private tally(segment: Segment, leastFrequency: number, candidates?: Matches, allowed?: Int32Array): boolean {
    const { terms, lengths, languages } = segment.data;
    begin(leastFrequency);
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
            let count = select(reader, target, allowed);
            if (variants.languages !== EVERY_LANGUAGE) count = keepLanguages(count, languages, variants.languages);
            addSelected(reader, count, codes, weights, variants.weight);
            found |= count;
            target = reader.blockEnd + 1;
            if (!candidates || target >= END) continue;
            next = candidates.seek(target, next);
            target = next < candidates.count ? candidates.docs[next] : END;
          }
        }
      }
    }
    return found !== 0;
  }
}
