import { END, PostingsReader } from '../segments/postings.js';
import type { Segment } from '../segments/segment.js';
import { withRoom } from '../support/arrays.js';
import { Heap } from '../support/heap.js';
import type { FieldWeights, Matcher, SearchContext } from './context.js';
import { Matches } from './matches.js';
import { EXACT_WEIGHT, score } from './scoring.js';

interface Cursor {
  reader: PostingsReader;
  doc: number;
  /** How many positions the word takes up. */
  width: number;
}

const MAX_SPARE_READERS = 256;
const spareReaders: PostingsReader[] = [];

/** Where the phrase could go on after the words so far, and after the next; the positions of one word. */
let ends = new Int32Array(256);
let nextEnds = new Int32Array(256);
let positions = new Int32Array(256);

/** One place in a phrase: the postings of every word that may stand there. */
class Slot {
  readonly count: number;
  private readonly heap = new Heap<Cursor>((a, b) => b.doc - a.doc);

  constructor(private readonly cursors: Cursor[]) {
    this.count = cursors.reduce((sum, { reader }) => sum + reader.count, 0);
    for (const cursor of cursors) this.heap.push(cursor);
  }

  advance(target: number): number {
    if (this.cursors.length === 1) return (this.cursors[0].doc = this.cursors[0].reader.advance(target));
    const { heap } = this;
    for (let first = heap.top; first.doc < target; first = heap.top) {
      first.doc = first.reader.advance(target);
      heap.replaceTop(first);
    }
    return heap.top.doc;
  }

  /** Replaces `ends` by the ends of this slot's words that start at one of them, or anywhere if `count` is -1. */
  follow(doc: number, count: number): number {
    const found = this.followFrom(0, doc, count, 0);
    const previous = ends;
    ends = nextEnds;
    nextEnds = previous;
    return found;
  }

  /** The cursors that stand on `doc` are the top of the heap. */
  private followFrom(node: number, doc: number, count: number, before: number): number {
    const { items } = this.heap;
    if (node >= items.length || items[node].doc !== doc) return before;
    const { reader, width } = items[node];
    const { frequency } = reader;
    if (frequency > positions.length) positions = withRoom(positions, frequency);
    if (before + frequency > nextEnds.length) nextEnds = withRoom(nextEnds, before + frequency);
    reader.readPositions(positions, 0);
    let found = before;
    for (let i = 0, j = 0; i < frequency; i++) {
      while (j < count && ends[j] < positions[i]) j++;
      if (count < 0 || (j < count && ends[j] === positions[i])) nextEnds[found++] = positions[i] + width;
    }
    if (before > 0 && found > before) nextEnds.subarray(0, found).sort();
    if (items.length === 1) return found;
    return this.followFrom(2 * node + 2, doc, count, this.followFrom(2 * node + 1, doc, count, found));
  }

  release(): void {
    for (const { reader } of this.cursors) {
      if (spareReaders.length < MAX_SPARE_READERS) spareReaders.push(reader.close());
    }
  }
}

export class PhraseMatcher implements Matcher {
  constructor(
    private readonly context: SearchContext,
    /** For each place, the words that may stand there. */
    private readonly places: readonly number[][],
    private readonly fields: FieldWeights,
    private readonly ceiling: number,
    readonly cost: number,
  ) {}

  match(segment: Segment, candidates?: Matches): Matches {
    let matches = Matches.borrow();
    for (const [field, lengths] of segment.data.lengths) {
      const weights = this.fields[field];
      if (!weights) continue;
      const slots = this.openSlots(segment, field);
      if (slots.length === this.places.length) {
        const [before, inField] = [matches, Matches.borrow()];
        this.find(segment, slots, candidates, inField);
        for (let i = 0; i < inField.count; i++) inField.scores[i] *= EXACT_WEIGHT * weights[lengths[inField.docs[i]]];
        matches = Matches.borrow();
        matches.unite(before, inField);
        before.release();
        inField.release();
      }
      for (const slot of slots) slot.release();
    }
    for (let i = 0; i < matches.count; i++) matches.scores[i] = score(this.ceiling, matches.scores[i]);
    return matches;
  }

  /** Stops at the first place for which the field has no word. */
  private openSlots(segment: Segment, field: number): Slot[] {
    const { terms } = segment.data;
    const { lexicon } = this.context.corpus.catalogue;
    const slots: Slot[] = [];
    for (const words of this.places) {
      const cursors: Cursor[] = [];
      for (const word of words) {
        for (let term = terms.seek(word); terms.isOf(term, word); term++) {
          if (terms.fields[term] !== field) continue;
          const reader = segment.open(term, spareReaders.pop() ?? new PostingsReader());
          cursors.push({ reader, doc: -1, width: lexicon.width(word) });
        }
      }
      if (cursors.length === 0) break;
      slots.push(new Slot(cursors));
    }
    return slots;
  }

  /** Lists the documents that hold the phrase, with how often as their score. */
  private find({ liveGates }: Segment, slots: Slot[], candidates: Matches | undefined, found: Matches): void {
    const { visibility } = this.context;
    const [rarest, ...others] = slots.toSorted((a, b) => a.count - b.count);
    let candidate = 0;
    for (let doc = rarest.advance(0); doc !== END;) {
      let next = doc;
      if (candidates) {
        while (candidate < candidates.count && candidates.docs[candidate] < doc) candidate++;
        next = candidate < candidates.count ? candidates.docs[candidate] : END;
      } else if (!visibility.isOpen(liveGates[doc])) next++;
      for (let i = 0; next === doc && i < others.length; i++) next = others[i].advance(doc);
      if (next === doc) {
        let count = -1;
        for (let i = 0; count !== 0 && i < slots.length; i++) count = slots[i].follow(doc, count);
        if (count > 0) found.push(doc, count);
        next++;
      }
      doc = next === END ? END : rarest.advance(next);
    }
  }
}
