import { withRoom } from '../support/arrays.js';
import { Groups } from '../support/groups.js';
import { ABSENT, StringTable } from '../support/string-table.js';
import { fold, REJOINED } from './folding.js';
import { LATIN_LANGUAGE_COUNT, NO_LANGUAGE, stem, stemmerFor, stopWordLanguages } from './languages.js';
import type { Scanner } from './scanner.js';
import { editDistance, exceeds, letterBits, matchesWildcard } from './similarity.js';

export const EVERY_LANGUAGE = -1;
/** Words are listed under their first character and under this many. */
const LONG_PREFIX = 3;
const RECENT_BITS = 16;

const stemKey = (word: string, language: number): string => String.fromCharCode(language) + stem(word, language);

/**
 * Numbers every spelling that the index has met, and remembers what analysis found out about it, so that each is folded
 * and stemmed only once. It may know words that no item holds any more: only postings say what matches.
 */
export class Lexicon {
  readonly spellings = new StringTable();
  /** By word, a bit for the language of each document that held it. */
  seenIn = new Int32Array(64);
  /** By word, `stopWordLanguages` inverted, or 0 until it is asked for. */
  private notStopWordIn = new Int32Array(64);
  /** Recent short words: the two packed halves and the word's number, where one memory access finds all three. */
  private readonly recent = new Int32Array(4 << RECENT_BITS);
  private languagesInUse = 0;
  /** `letterBits` of folded words; 0 for other spellings. */
  private letters = new Int32Array(64);
  /** Chains a folded word to its other spellings: the next one plus one, or 0. */
  private nextSpelling = new Int32Array(64);
  private readonly byStem = new Groups();
  private readonly byPrefix = new Groups();

  addScanned({ chars, length, packedLow, packedHigh }: Scanner): number {
    if (packedLow === 0) return this.addChars(chars, 0, length);
    const { recent } = this;
    const slot = (Math.imul(packedLow ^ Math.imul(packedHigh, 0x85ebca6b), 0x9e3779b1) >>> (32 - RECENT_BITS)) << 2;
    if (recent[slot] !== packedLow || recent[slot + 1] !== packedHigh) {
      recent[slot] = packedLow;
      recent[slot + 1] = packedHigh;
      recent[slot + 2] = this.addChars(chars, 0, length);
    }
    return recent[slot + 2];
  }

  stopWordIn(word: number): number {
    return ~(this.notStopWordIn[word] ||= ~stopWordLanguages(this.spellings.text(word)));
  }

  addChars(chars: Uint16Array, from: number, to: number): number {
    const known = this.spellings.size;
    const word = this.spellings.addChars(chars, from, to);
    if (word === known) this.describe(word);
    return word;
  }

  /** Makes `word` findable by its stem in each of the languages whose bits are set. */
  addStems(word: number, languages: number): void {
    const seen = this.seenIn[word];
    const fresh = languages & ~seen;
    if (fresh === 0) return;
    this.seenIn[word] |= fresh;
    this.languagesInUse |= fresh;
    const text = this.spellings.text(word);
    for (let language = 0; fresh >>> language !== 0; language++) {
      if ((fresh & (1 << language)) === 0) continue;
      const stemmer = stemmerFor(text, language);
      if (stemmer === language || (stemmer !== NO_LANGUAGE && seen === 0))
        this.byStem.add(stemKey(text, stemmer), word);
      if (stemmer !== language) return;
    }
  }

  /** How many positions the word takes up. */
  width(word: number): number {
    return this.spellings.chars[this.spellings.starts[word + 1] - 1] === REJOINED.charCodeAt(0) ? 2 : 1;
  }

  spellingsOf(folded: string): number[] {
    const word = this.spellings.find(folded);
    return word === ABSENT ? [] : this.withSpellings([word]);
  }

  /** The words with the same stem, each with the bits of the document languages in which that holds. */
  relativesOf(spelling: string): Map<number, number> {
    const relatives = new Map<number, number>();
    for (let language = 0; language < LATIN_LANGUAGE_COUNT; language++) {
      if ((this.languagesInUse & (1 << language)) === 0) continue;
      const stemmer = stemmerFor(spelling, language);
      if (stemmer === NO_LANGUAGE) break;
      const bits = stemmer === language ? 1 << language : EVERY_LANGUAGE;
      for (const word of this.byStem.members(stemKey(spelling, stemmer))) {
        relatives.set(word, (relatives.get(word) ?? 0) | bits);
      }
      if (bits === EVERY_LANGUAGE) break;
    }
    return relatives;
  }

  /** Mostly in ascending order, which is the order of their postings in memory. */
  startingWith(prefix: string): number[] {
    return this.withSpellings(this.foldedStartingWith(prefix).reverse());
  }

  matching(pattern: string): number[] {
    const [prefix] = pattern.split(/[*?]/, 1);
    const needed = letterBits(pattern.replace(/[*?]/g, ''));
    const found: number[] = [];
    const consider = (word: number): void => {
      const letters = this.letters[word];
      if (letters === 0 || (needed & ~letters) !== 0) return;
      if (matchesWildcard(pattern, this.spellings.text(word))) found.push(word);
    };
    if (prefix) this.foldedStartingWith(prefix).forEach(consider);
    else for (let word = 0; word < this.spellings.size; word++) consider(word);
    return this.withSpellings(found);
  }

  /** The words at most `edits` away, listed by their distance. */
  near(folded: string, edits: number): number[][] {
    const { starts, size } = this.spellings;
    const wanted = letterBits(folded);
    const byDistance = Array.from({ length: edits + 1 }, (): number[] => []);
    for (let word = 0; word < size; word++) {
      const letters = this.letters[word];
      if (letters === 0 || exceeds(wanted & ~letters, edits) || exceeds(letters & ~wanted, edits)) continue;
      if (Math.abs(starts[word + 1] - starts[word] - folded.length) > edits) continue;
      const distance = editDistance(folded, this.spellings.text(word), edits);
      if (distance <= edits) byDistance[distance].push(word);
    }
    return byDistance.map((words) => this.withSpellings(words));
  }

  private foldedStartingWith(prefix: string): number[] {
    const listed = this.byPrefix.members(prefix.slice(0, prefix.length < LONG_PREFIX ? 1 : LONG_PREFIX));
    if (prefix.length === 1 || prefix.length === LONG_PREFIX) return listed;
    return listed.filter((word) => this.spellings.startsWith(word, prefix));
  }

  private withSpellings(foldedWords: number[]): number[] {
    const words: number[] = [];
    for (const folded of foldedWords) {
      words.push(folded);
      for (let word = this.nextSpelling[folded]; word !== 0; word = this.nextSpelling[word - 1]) words.push(word - 1);
    }
    return words;
  }

  private describe(word: number): void {
    if (word === this.seenIn.length) {
      this.notStopWordIn = withRoom(this.notStopWordIn, word + 1);
      this.seenIn = withRoom(this.seenIn, word + 1);
      this.letters = withRoom(this.letters, word + 1);
      this.nextSpelling = withRoom(this.nextSpelling, word + 1);
    }
    const text = this.spellings.text(word);
    const folded = fold(text);
    if (folded === text) {
      this.letters[word] = letterBits(text);
      this.byPrefix.add(text[0], word);
      if (text.length >= LONG_PREFIX) this.byPrefix.add(text.slice(0, LONG_PREFIX), word);
      return;
    }
    const known = this.spellings.size;
    const plain = this.spellings.add(folded);
    if (plain === known) this.describe(plain);
    this.nextSpelling[word] = this.nextSpelling[plain];
    this.nextSpelling[plain] = word + 1;
  }
}
