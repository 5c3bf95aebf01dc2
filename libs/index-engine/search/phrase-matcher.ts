import { END } from '../segments/postings-format.js';
import { PostingsReader } from '../segments/postings-reader.js';
import type { Segment } from '../segments/segment.js';
import { bitAt, withRoom } from '../support/arrays.js';
import { Heap } from '../support/heap.js';
import type { FieldWeights, Matcher, SearchContext } from './context.js';
import { Matches } from './matches.js';
import { EXACT_WEIGHT, MAX_FREQUENCY, score } from './scoring.js';

interface Cursor {
  reader: PostingsReader;
  doc: number;
  /** How many positions the word takes up. */
  width: number;
}

const MAX_SPARE_READERS = 256;
const spareReaders: PostingsReader[] = [];

/** Follows a phrase through one document, word by word, by stamping the positions at which it could go on. */
class Trail {
  /** By position plus one, for the word before and for this one. Index 0 takes the writes that do not count. */
  private before = new Int32Array(4096);
  private after = new Int32Array(4096);
  private positions = new Int32Array(256);
  private stamp = 0;
  private atFirstWord = true;

  begin(): void {
    if (this.stamp > 1 << 29) {
      this.stamp = 0;
      this.before.fill(0);
      this.after.fill(0);
    }
    this.stamp++;
    this.atFirstWord = true;
  }

  /** Returns how many occurrences of the cursor's word carry the phrase on. */
  add({ reader, width }: Cursor): number {
    const { frequency } = reader;
    if (frequency > this.positions.length) this.positions = withRoom(this.positions, frequency);
    const { positions, stamp } = this;
    reader.readPositions(positions);
    const needed = positions[frequency - 1] + width + 2;
    if (needed > this.after.length) {
      this.before = withRoom(this.before, needed);
      this.after = withRoom(this.after, needed);
    }
    const { before, after } = this;
    if (this.atFirstWord) {
      for (let i = 0; i < frequency; i++) after[positions[i] + 1 + width] = stamp + 1;
      return frequency;
    }
    let count = 0;
    for (let i = 0; i < frequency; i++) {
      const at = positions[i] + 1;
      // 1 if they are equal, without a branch.
      const continues = ((before[at] ^ stamp) - 1) >>> 31;
      after[(at + width) * continues] = stamp + 1;
      count += continues;
    }
    return count;
  }

  nextWord(): void {
    const { before } = this;
    this.before = this.after;
    this.after = before;
    this.stamp++;
    this.atFirstWord = false;
  }
}

const trail = new Trail();

/** One place in a phrase: the postings of every word that may stand there. */
class Slot {
  readonly count: number;
  private readonly heap = new Heap<Cursor>((a, b) => b.doc - a.doc);

  constructor(private readonly cursors: Cursor[]) {
    this.count = cursors.reduce((sum, { reader }) => sum + reader.count, 0);
    // All stand before the first document, so any order is a heap.
    for (const cursor of cursors) this.heap.items.push(cursor);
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

  /** Adds the words that are in `doc` to the trail. Their cursors are the top of the heap. */
  follow(doc: number, node: number): number {
    const { items } = this.heap;
    if (node >= items.length || items[node].doc !== doc) return 0;
    const count = trail.add(items[node]);
    return items.length === 1 ? count : count + this.follow(doc, 2 * node + 1) + this.follow(doc, 2 * node + 2);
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
        for (let i = 0; i < inField.count; i++) {
          inField.scores[i] =
            Math.min(inField.scores[i], MAX_FREQUENCY) * EXACT_WEIGHT * weights[lengths[inField.docs[i]]];
        }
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
  private find(segment: Segment, slots: Slot[], candidates: Matches | undefined, found: Matches): void {
    const visible = this.context.visibleIn(segment);
    const [rarest, ...others] = slots.toSorted((a, b) => a.count - b.count);
    let candidate = 0;
    for (let doc = rarest.advance(0); doc !== END;) {
      let next = doc;
      if (candidates) {
        while (candidate < candidates.count && candidates.docs[candidate] < doc) candidate++;
        next = candidate < candidates.count ? candidates.docs[candidate] : END;
      } else if (bitAt(visible, doc) === 0) next++;
      for (let i = 0; next === doc && i < others.length; i++) next = others[i].advance(doc);
      if (next === doc) {
        let count = -1;
        trail.begin();
        for (let i = 0; count !== 0 && i < slots.length; i++) {
          count = slots[i].follow(doc, 0);
          trail.nextWord();
        }
        if (count > 0) found.push(doc, count);
        next++;
      }
      doc = next === END ? END : rarest.advance(next);
    }
  }
}
