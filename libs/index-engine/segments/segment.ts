import { randomUUID } from 'node:crypto';
import { NO_GATE } from '../tree.js';
import type { Columns } from './columns.js';
import { LENGTH_OF_CODE } from './lengths.js';
import { END, PostingsReader } from './postings.js';
import type { Terms } from './terms.js';

export const MAX_SEGMENT_DOCS = END;
const MAX_CACHED_COUNTS = 4096;

/** What never changes in a segment. The arrays are by document. */
export interface SegmentData {
  items: Int32Array;
  gates: Int32Array;
  languages: Uint8Array;
  /** Length codes, by text field. */
  lengths: Map<number, Uint8Array>;
  tags: Columns;
  numbers: Columns;
  terms: Terms;
}

/** A segment as it was at one moment. */
export interface SegmentView {
  segment: Segment;
  deleted: readonly number[];
}

const reader = new PostingsReader();

export class Segment {
  /** Like `data.gates`, but a deleted document has `NO_GATE`: one look answers both "is it there" and "may I see it". */
  readonly liveGates: Int32Array;
  /** In the order of deletion. */
  readonly deleted: number[] = [];
  /** By text field, over live documents. */
  readonly fieldTotals = new Map<number, { docs: number; words: number }>();
  private readonly liveCounts = new Map<number, { count: number; deletions: number }>();

  constructor(
    readonly data: SegmentData,
    readonly id: string = randomUUID(),
  ) {
    this.liveGates = data.gates.slice();
    for (const [field, codes] of data.lengths) {
      const totals = { docs: 0, words: 0 };
      for (let doc = 0; doc < codes.length; doc++) {
        totals.docs += Math.sign(codes[doc]);
        totals.words += LENGTH_OF_CODE[codes[doc]];
      }
      this.fieldTotals.set(field, totals);
    }
  }

  get size(): number {
    return this.liveGates.length;
  }

  get liveSize(): number {
    return this.size - this.deleted.length;
  }

  view(): SegmentView {
    return { segment: this, deleted: [...this.deleted] };
  }

  delete(doc: number): void {
    this.liveGates[doc] = NO_GATE;
    this.deleted.push(doc);
    for (const [field, totals] of this.fieldTotals) {
      const code = this.data.lengths.get(field)?.[doc] ?? 0;
      totals.docs -= Math.sign(code);
      totals.words -= LENGTH_OF_CODE[code];
    }
  }

  open(term: number, into: PostingsReader): PostingsReader {
    return into.open(this.data.terms.postings, this.data.terms.headers[term]);
  }

  /** How many live documents hold the term. Scores rest on this, so it is exact whatever has not been merged yet. */
  liveCount(term: number): number {
    const { count } = this.open(term, reader);
    const deletions = this.deleted.length;
    if (deletions === 0) return count;
    const known = this.liveCounts.get(term) ?? { count, deletions: 0 };
    if (known.deletions === deletions) return known.count;
    if ((deletions - known.deletions) * 32 < count) {
      for (const doc of Int32Array.from(this.deleted.slice(known.deletions)).sort()) {
        if (reader.advance(doc) === doc) known.count--;
      }
    } else {
      known.count = 0;
      while (reader.nextBlock()) {
        for (let i = 0; i < reader.blockLength; i++) if (this.liveGates[reader.docs[i]] !== NO_GATE) known.count++;
      }
    }
    known.deletions = deletions;
    if (this.liveCounts.size >= MAX_CACHED_COUNTS) this.liveCounts.clear();
    if (count > 64) this.liveCounts.set(term, known);
    return known.count;
  }
}
