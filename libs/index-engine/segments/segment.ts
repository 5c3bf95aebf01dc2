import { randomUUID } from 'node:crypto';
import { getOrAdd } from '../support/arrays.js';
import type { Columns } from './columns.js';
import { DocSets } from './doc-sets.js';
import { LENGTH_OF_CODE } from './lengths.js';
import { END } from './postings-format.js';
import { PostingsReader } from './postings-reader.js';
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

/** A segment's gates, each once, and for each document the index of its own. */
interface GateIndex {
  distinct: number[];
  indexes: Uint16Array;
}

const reader = new PostingsReader();

export class Segment {
  /** By document, 1 or 0. */
  readonly live: Uint8Array;
  /** In the order of deletion. */
  readonly deleted: number[] = [];
  /** By text field, over live documents. */
  readonly fieldTotals = new Map<number, { docs: number; words: number }>();
  readonly docSets: DocSets;
  private readonly liveCounts = new Map<number, { count: number; deletions: number }>();
  private indexedGates: GateIndex | undefined;

  constructor(
    readonly data: SegmentData,
    readonly id: string = randomUUID(),
  ) {
    this.docSets = new DocSets(data.terms, data.languages);
    this.live = new Uint8Array(data.items.length).fill(1);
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
    return this.live.length;
  }

  get liveSize(): number {
    return this.size - this.deleted.length;
  }

  get gateIndex(): GateIndex {
    if (this.indexedGates) return this.indexedGates;
    const known = new Map<number, number>();
    const indexes = new Uint16Array(this.size);
    const next = (): number => known.size;
    for (let doc = 0; doc < indexes.length; doc++) indexes[doc] = getOrAdd(known, this.data.gates[doc], next);
    return (this.indexedGates = { distinct: [...known.keys()], indexes });
  }

  view(): SegmentView {
    return { segment: this, deleted: [...this.deleted] };
  }

  delete(doc: number): void {
    this.live[doc] = 0;
    this.deleted.push(doc);
    for (const [field, totals] of this.fieldTotals) {
      const code = this.data.lengths.get(field)?.[doc] ?? 0;
      totals.docs -= Math.sign(code);
      totals.words -= LENGTH_OF_CODE[code];
    }
  }

  open(term: number, into: PostingsReader): PostingsReader {
    return into.open(this.data.terms.view, this.data.terms.headers[term]);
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
        for (let i = 0; i < reader.blockLength; i++) known.count += this.live[reader.docs[i]];
      }
    }
    known.deletions = deletions;
    if (this.liveCounts.size >= MAX_CACHED_COUNTS) this.liveCounts.clear();
    if (count > 64) this.liveCounts.set(term, known);
    return known.count;
  }
}
