import { MAX_SEGMENT_DOCS } from '../segments/segment.js';
import { gallop } from '../support/arrays.js';

/** Documents of one segment in ascending order, with scores. Scores are whole, so their sums do not depend on order. */
export class Matches {
  readonly docs = new Uint16Array(MAX_SEGMENT_DOCS);
  readonly scores = new Int32Array(MAX_SEGMENT_DOCS);
  count = 0;
  /** Further matches, which `matchBest` has only counted. */
  unlisted = 0;

  private static readonly spare: Matches[] = [];

  /** Searches are synchronous, so all of them share a few of these. */
  static borrow(): Matches {
    const matches = Matches.spare.pop() ?? new Matches();
    matches.count = matches.unlisted = 0;
    return matches;
  }

  release(): void {
    Matches.spare.push(this);
  }

  push(doc: number, score: number): void {
    this.docs[this.count] = doc;
    this.scores[this.count++] = score;
  }

  /** The first index at or after `from` whose document is at least `doc`. */
  seek(doc: number, from: number): number {
    return gallop(this.docs, doc, from, this.count);
  }

  toBits(bits: Int32Array, segmentSize: number): Int32Array {
    const { docs, count } = this;
    bits.fill(0, 0, (segmentSize + 31) >> 5);
    for (let i = 0; i < count; i++) bits[docs[i] >> 5] |= 1 << docs[i];
    return bits;
  }

  /** Adds the scores that these documents have in `superset`. */
  addScoresFrom(superset: Matches): void {
    const { docs, scores, count } = this;
    const outer = superset.docs;
    for (let i = 0, j = 0; i < count; i++) {
      while (outer[j] < docs[i]) j++;
      scores[i] += superset.scores[j];
    }
  }

  /** Adds the scores that some of these documents have in `subset`. */
  addScoresOf(subset: Matches): void {
    const { docs, scores } = this;
    for (let i = 0, j = 0; j < subset.count; j++) {
      while (docs[i] < subset.docs[j]) i++;
      scores[i] += subset.scores[j];
    }
  }

  /** Becomes the documents that are in either list, with the sum of their scores. */
  unite(a: Matches, b: Matches): void {
    const { docs, scores } = this;
    const { docs: docsA, scores: scoresA, count: countA } = a;
    const { docs: docsB, scores: scoresB, count: countB } = b;
    let i = 0;
    let j = 0;
    let count = 0;
    for (; i < countA && j < countB; count = (count + 1) | 0) {
      const docB = docsB[j];
      const difference = (docsA[i] - docB) | 0;
      // All bits or none, from the sign: a branch here would be mispredicted half of the time.
      const fromA = (difference - 1) >> 31;
      const fromB = ~difference >> 31;
      docs[count] = docB + (difference & fromA);
      scores[count] = (scoresA[i] & fromA) + (scoresB[j] & fromB);
      i = (i - fromA) | 0;
      j = (j - fromB) | 0;
    }
    this.count = count;
    for (; i < a.count; i++) this.push(a.docs[i], a.scores[i]);
    for (; j < b.count; j++) this.push(b.docs[j], b.scores[j]);
  }
}
