import type { Catalogue } from '../catalogue.js';
import { EMPTY_COLUMN, seekRow } from '../segments/columns.js';
import type { Segment } from '../segments/segment.js';
import { Heap } from '../support/heap.js';
import type { SortOrder } from '../types.js';
import type { PageEnd } from './cursor.js';
import type { Matches } from './matches.js';

export interface Hit {
  item: number;
  score: number;
  /** What it is sorted by: the score, a number, the number of a tag value, or NaN for none. */
  key: number;
}

/** Up to here an insertion sort beats the built-in one, whose callbacks are not inlined. */
const FEW_HITS = 32;

/** Keeps the first `wanted` hits that come after a cursor. */
export class Ranking {
  private readonly heap: Heap<Hit>;
  private readonly direction: number;
  private readonly byTag: boolean;

  constructor(
    private readonly catalogue: Catalogue,
    private readonly wanted: number,
    private readonly sort: SortOrder | undefined,
    private readonly after: PageEnd | undefined,
  ) {
    this.direction = !sort || sort.descending ? -1 : 1;
    this.byTag = sort?.kind === 'tag';
    this.heap = new Heap((a, b) => this.compare(a.key, a.item, b));
  }

  add(segment: Segment, { docs, scores, count }: Matches): void {
    const { items, tags, numbers } = segment.data;
    if (!this.sort) {
      let least = this.leastScore();
      for (let i = 0; i < count; i++) {
        if (scores[i] < least) continue;
        this.offer(scores[i], items[docs[i]], scores[i]);
        least = this.leastScore();
      }
      return;
    }
    const column = (this.byTag ? tags : numbers).get(this.catalogue.fields.find(this.sort.field)) ?? EMPTY_COLUMN;
    for (let i = 0, row = 0; i < count; i++) {
      row = seekRow(column, docs[i], row);
      const present = row < column.docs.length && column.docs[row] === docs[i];
      this.offer(present ? column.values[row] : NaN, items[docs[i]], scores[i]);
    }
  }

  finish(): Hit[] {
    const hits = this.heap.items;
    if (hits.length > FEW_HITS) return hits.sort((a, b) => this.compare(a.key, a.item, b));
    // A full heap has its worst hits first, so reversed it is nearly in order.
    if (hits.length === this.wanted) hits.reverse();
    for (let sorted = 1; sorted < hits.length; sorted++) {
      const hit = hits[sorted];
      let at = sorted;
      for (; at > 0 && this.compare(hit.key, hit.item, hits[at - 1]) < 0; at--) hits[at] = hits[at - 1];
      hits[at] = hit;
    }
    return hits;
  }

  pageEnd({ key, item }: Hit): PageEnd {
    const id = this.catalogue.tree.ids.text(item);
    if (Number.isNaN(key)) return { value: null, id };
    return { value: this.byTag ? this.catalogue.tagValues.text(key) : key, id };
  }

  /** What a hit needs to be kept, in order of score. */
  leastScore(): number {
    return this.heap.items.length < this.wanted ? 0 : this.heap.top.score;
  }

  private offer(key: number, item: number, score: number): void {
    const full = this.heap.items.length >= this.wanted;
    if (full && this.compare(key, item, this.heap.top) >= 0) return;
    if (this.after && !this.follows(key, item, this.after)) return;
    if (full) this.heap.replaceTop({ key, item, score });
    else if (this.heap.items.push({ key, item, score }) === this.wanted) this.heap.arrange();
  }

  private compare(key: number, item: number, other: Hit): number {
    if (!this.sort) return other.key - key || this.catalogue.tree.ids.compare(item, other.item);
    const missing = Number.isNaN(key);
    if (missing !== Number.isNaN(other.key)) return missing ? 1 : -1;
    if (missing || key === other.key) return this.catalogue.tree.ids.compare(item, other.item);
    const ascending = this.byTag ? this.catalogue.tagValues.compare(key, other.key) : key < other.key ? -1 : 1;
    return this.direction * ascending;
  }

  private follows(key: number, item: number, { value, id }: PageEnd): boolean {
    const missing = Number.isNaN(key);
    if (missing !== (value === null)) return missing;
    let ascending = 0;
    if (typeof value === 'string') ascending = this.catalogue.tagValues.compareToText(key, value);
    else if (value !== null) ascending = key - value;
    return (this.direction * ascending || this.catalogue.tree.ids.compareToText(item, id)) > 0;
  }
}
