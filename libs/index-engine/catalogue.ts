import { Lexicon } from './analysis/lexicon.js';
import { StringTable } from './support/string-table.js';
import { Tree } from './tree.js';

/** Segments keep a field's number in 16 bits. */
const MAX_FIELDS = 1 << 16;

/** Everything that segments refer to by number. A number keeps its meaning for as long as the process runs. */
export class Catalogue {
  readonly lexicon = new Lexicon();
  readonly fields = new StringTable();
  readonly tagValues = new StringTable();
  readonly tree = new Tree();

  addField(name: string): number {
    const field = this.fields.add(name);
    if (field >= MAX_FIELDS) throw new RangeError(`The index cannot take the field "${name}": it has ${MAX_FIELDS}.`);
    return field;
  }
}
