import { type Column, EMPTY_COLUMN, seekRow } from '../segments/columns.js';
import type { Segment } from '../segments/segment.js';
import { bitAt } from '../support/arrays.js';
import type { Matcher, SearchContext } from './context.js';
import { Matches } from './matches.js';

/** Every visible document, with no score. */
export function everything(context: SearchContext, segment: Segment): Matches {
  const matches = Matches.borrow();
  const visible = context.visibleIn(segment);
  let count = 0;
  for (let doc = 0; doc < segment.size; doc++) {
    matches.docs[count] = doc;
    count += bitAt(visible, doc);
  }
  matches.scores.fill(0, 0, count);
  matches.count = count;
  return matches;
}

/** Keeps the documents that pass a test, which is made for each segment and asked in ascending order. */
export function filter(context: SearchContext, testFor: (segment: Segment) => (doc: number) => boolean): Matcher {
  return {
    cost: Infinity,
    match(segment, candidates) {
      const source = candidates ?? everything(context, segment);
      const passes = testFor(segment);
      const matches = Matches.borrow();
      for (let i = 0; i < source.count; i++) if (passes(source.docs[i])) matches.push(source.docs[i], 0);
      if (!candidates) source.release();
      return matches;
    },
  };
}

/** Keeps the documents that have an accepted value in a column. */
export function columnFilter(
  context: SearchContext,
  columnOf: (segment: Segment) => Column | undefined,
  accepts: (value: number) => boolean,
): Matcher {
  return {
    cost: context.corpus.size,
    match(segment, candidates) {
      const column = columnOf(segment) ?? EMPTY_COLUMN;
      const { docs, values } = column;
      const matches = Matches.borrow();
      if (candidates) {
        for (let i = 0, row = 0; i < candidates.count && row < docs.length; i++) {
          const doc = candidates.docs[i];
          row = seekRow(column, doc, row);
          while (row < docs.length && docs[row] === doc && !accepts(values[row])) row++;
          if (row < docs.length && docs[row] === doc) matches.push(doc, 0);
        }
        return matches;
      }
      const visible = context.visibleIn(segment);
      for (let row = 0, last = -1; row < docs.length; row++) {
        if (docs[row] === last || !accepts(values[row])) continue;
        last = docs[row];
        if (bitAt(visible, last)) matches.push(last, 0);
      }
      return matches;
    },
  };
}
