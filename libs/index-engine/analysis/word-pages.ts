import { withRoom } from '../support/arrays.js';
import { Groups } from '../support/groups.js';
import { ABSENT, StringTable } from '../support/string-table.js';
import { isUnspaced } from './characters.js';

const KEY_LENGTH = 3;
const MAX_PAGE_SIZE = 256;

/** Words of unspaced scripts are pairs, too many to give each a page, so only their first character counts. */
function keyOf(folded: string): string {
  return isUnspaced(folded) ? String.fromCodePoint(folded.codePointAt(0) ?? 0) : folded.slice(0, KEY_LENGTH);
}

/**
 * Hands out word numbers so that words which begin alike get neighbouring ones. Segments are in the order of these
 * numbers, so a prefix reads a few stretches of memory, as in a sorted dictionary, though no words are ever sorted.
 */
export class WordPages {
  private end = 0;
  private readonly keys = new StringTable();
  private readonly keysByInitial = new Groups();
  /** By key: its newest page. */
  private newest = new Int32Array(64);
  /** Page 0 stands for none. */
  private readonly pages = { start: [0], used: [0], size: [0], older: [0] };

  add(folded: string): number {
    const { start, used, size, older } = this.pages;
    const key = this.keys.add(keyOf(folded));
    if (key === this.newest.length) this.newest = withRoom(this.newest, key + 1);
    let page = this.newest[key];
    if (page === 0) this.keysByInitial.add(folded[0], key);
    if (used[page] === size[page]) {
      const room = Math.min(MAX_PAGE_SIZE, 2 * size[page] || 1);
      older.push(page);
      used.push(0);
      size.push(room);
      page = this.newest[key] = start.push(this.end) - 1;
      this.end += room;
    }
    return start[page] + used[page]++;
  }

  /** The words that may start with `prefix`; `certain` says that all of them do. */
  candidates(prefix: string): { words: number[]; certain: boolean } {
    const { start, used, older } = this.pages;
    const wanted = keyOf(prefix);
    const keys =
      prefix.length < KEY_LENGTH
        ? this.keysByInitial.members(prefix[0]).filter((key) => this.keys.startsWith(key, wanted))
        : [this.keys.find(wanted)].filter((key) => key !== ABSENT);
    const words: number[] = [];
    for (const key of keys) {
      for (let page = this.newest[key]; page !== 0; page = older[page]) {
        for (let i = 0; i < used[page]; i++) words.push(start[page] + i);
      }
    }
    return { words, certain: wanted === prefix };
  }
}
