import type { Catalogue } from '../catalogue.js';
import { seekRow } from '../segments/columns.js';
import type { Segment } from '../segments/segment.js';
import type { Matches } from './matches.js';

const MAX_FACET_VALUES = 20;

/** Counts the values of one tag field over all matches. */
export class Facet {
  private readonly counts = new Map<number, number>();

  constructor(
    private readonly catalogue: Catalogue,
    readonly name: string,
  ) {}

  add(segment: Segment, matches: Matches): void {
    const column = segment.data.tags.get(this.catalogue.fields.find(this.name));
    if (!column) return;
    const { docs, values } = column;
    for (let i = 0, row = 0; i < matches.count && row < docs.length; i++) {
      const doc = matches.docs[i];
      for (row = seekRow(column, doc, row); row < docs.length && docs[row] === doc; row++) {
        const value = values[row] | 0;
        this.counts.set(value, (this.counts.get(value) ?? 0) + 1);
      }
    }
  }

  finish(): { value: string; count: number }[] {
    const { tagValues } = this.catalogue;
    return [...this.counts]
      .sort((a, b) => b[1] - a[1] || tagValues.compare(a[0], b[0]))
      .slice(0, MAX_FACET_VALUES)
      .map(([value, count]) => ({ value: tagValues.text(value), count }));
  }
}
