import type { Catalogue } from '../catalogue.js';
import { DEFAULT_FIELDS } from '../query/query.js';
import type { Segment } from '../segments/segment.js';
import { getOrAdd } from '../support/arrays.js';
import { ABSENT } from '../support/string-table.js';
import type { Matches } from './matches.js';
import { occurrenceWeights } from './scoring.js';

/** By field number, the `occurrenceWeights` of the fields that are searched. */
export type FieldWeights = (Int32Array | undefined)[];

/** The index in one state, with the statistics that scores need. It is replaced when the index changes. */
export class Corpus {
  readonly size: number;
  private readonly weights = new Map<string | undefined, FieldWeights>();

  constructor(
    readonly catalogue: Catalogue,
    readonly segments: readonly Segment[],
  ) {
    this.size = segments.reduce((sum, segment) => sum + segment.liveSize, 0);
  }

  /** Of one field, or of the default fields. */
  fieldWeights(only?: string): FieldWeights {
    return getOrAdd(this.weights, only, () => {
      const weights: FieldWeights = [];
      for (const name of only === undefined ? DEFAULT_FIELDS.keys() : [only]) {
        const field = this.catalogue.fields.find(name);
        if (field !== ABSENT)
          weights[field] = occurrenceWeights(DEFAULT_FIELDS.get(name) ?? 1, this.averageLength(field));
      }
      return weights;
    });
  }

  /** In how many live documents the words are, counting a document once for each field and spelling. */
  frequency(words: readonly number[], fields: FieldWeights): number {
    let count = 0;
    for (const segment of this.segments) {
      const { terms } = segment.data;
      for (const word of words) {
        for (let term = terms.seek(word); terms.isOf(term, word); term++) {
          if (fields[terms.fields[term]]) count += segment.liveCount(term);
        }
      }
    }
    return count;
  }

  private averageLength(field: number): number {
    let [docs, words] = [0, 0];
    for (const segment of this.segments) {
      docs += segment.fieldTotals.get(field)?.docs ?? 0;
      words += segment.fieldTotals.get(field)?.words ?? 0;
    }
    return docs === 0 ? 1 : words / docs;
  }
}

export interface SearchContext {
  corpus: Corpus;
  /** A bit for each document that the reader may see. */
  visibleIn: (segment: Segment) => Int32Array;
}

/** A part of a query, with its words looked up. */
export interface Matcher {
  /** Roughly how many documents it has to look at. The cheapest part of a conjunction goes first. */
  readonly cost: number;
  /** The visible matches in the segment, from among `candidates` if given. The caller releases them. */
  match(segment: Segment, candidates?: Matches): Matches;
  /** The same in any order. Those that score less than `least` may be counted without being listed. */
  matchBest?(segment: Segment, least: number): Matches;
}
