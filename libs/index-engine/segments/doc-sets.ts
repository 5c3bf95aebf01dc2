import { getOrAdd } from '../support/arrays.js';
import { PostingsReader } from './postings-reader.js';
import type { Terms } from './terms.js';

/** From this share of the documents on, a bit for each document takes less room than a term's postings. */
const DENSE_SHARE = 1 / 16;
const MIN_DENSE_COUNT = 128;

const reader = new PostingsReader();

/** A segment's documents as sets of bits, deleted ones included. Each set is made when it is first needed. */
export class DocSets {
  readonly cells: number;
  private readonly byLanguages = new Map<number, Int32Array>();
  private readonly byDenseTerm = new Map<number, Int32Array>();

  constructor(
    private readonly terms: Terms,
    private readonly languageOf: Uint8Array,
  ) {
    this.cells = (languageOf.length + 31) >> 5;
  }

  /** Sets the bits of the documents that hold the term and are in one of the languages whose bits are set. */
  mark(term: number, languages: number, bits: Int32Array): void {
    const { terms, languageOf } = this;
    const scope = this.inLanguages(languages);
    const { count } = reader.open(terms.view, terms.headers[term]);
    if (count < Math.max(MIN_DENSE_COUNT, languageOf.length * DENSE_SHARE)) return markPostings(scope, bits);
    const dense = getOrAdd(this.byDenseTerm, term, () => {
      const all = new Int32Array(this.cells);
      markPostings(new Int32Array(this.cells).fill(-1), all);
      return all;
    });
    for (let cell = 0; cell < dense.length; cell++) bits[cell] |= dense[cell] & scope[cell];
  }

  private inLanguages(languages: number): Int32Array {
    return getOrAdd(this.byLanguages, languages, () => {
      const bits = new Int32Array(this.cells);
      this.languageOf.forEach((language, doc) => (bits[doc >> 5] |= ((languages >> language) & 1) << doc));
      return bits;
    });
  }
}

function markPostings(scope: Int32Array, bits: Int32Array): void {
  const { docs } = reader;
  while (reader.nextBlock()) {
    for (let i = 0, length = reader.blockLength; i < length; i++) {
      const cell = docs[i] >> 5;
      bits[cell] |= scope[cell] & (1 << docs[i]);
    }
  }
}
