import { Lexicon } from './analysis/lexicon.js';
import { StringTable } from './support/string-table.js';
import { Tree } from './tree.js';

/** Everything that segments refer to by number. A number keeps its meaning for as long as the process runs. */
export class Catalogue {
  readonly lexicon = new Lexicon();
  readonly fields = new StringTable();
  readonly tagValues = new StringTable();
  readonly tree = new Tree();
}
