import { gallop, getOrAdd } from '../support/arrays.js';

/** The tags or numbers of one field, in order of document. A document may have no row, or several. */
export interface Column {
  docs: Uint16Array;
  values: Float64Array;
}

export type Columns = Map<number, Column>;

export const EMPTY_COLUMN: Column = { docs: new Uint16Array(0), values: new Float64Array(0) };

/** The first row at or after `from` whose document is at least `doc`. */
export function seekRow({ docs }: Column, doc: number, from: number): number {
  // Where every document has one row, this is where it is.
  if (doc < docs.length && docs[doc] === doc && (doc === 0 || docs[doc - 1] !== doc)) return doc;
  return gallop(docs, doc, from, docs.length);
}

export class ColumnsWriter {
  private readonly rows = new Map<number, { docs: number[]; values: number[] }>();

  add(field: number, doc: number, value: number): void {
    const { docs, values } = getOrAdd(this.rows, field, () => ({ docs: [], values: [] }));
    docs.push(doc);
    values.push(value);
  }

  finish(): Columns {
    const columns: Columns = new Map();
    for (const [field, { docs, values }] of this.rows) {
      columns.set(field, { docs: new Uint16Array(docs), values: new Float64Array(values) });
    }
    return columns;
  }
}
