import { withRoom } from '../support/arrays.js';
import { Groups } from '../support/groups.js';
import { ABSENT, StringTable } from '../support/string-table.js';
import { fold, REJOINED } from './folding.js';
import { LATIN_LANGUAGE_COUNT, NO_LANGUAGE, stem, stemmerFor, stopWordLanguages } from './languages.js';
import type { Scanner } from './scanner.js';
import { editDistance, exceeds, letterBits, matchesWildcard } from './similarity.js';
import { WordPages } from './word-pages.js';

export const EVERY_LANGUAGE = -1;
const RECENT_BITS = 15;

const stemKey = (text: string, language: number): string => String.fromCharCode(language) + stem(text, language);

/**
 * Remembers what analysis found out about every spelling that the index has met, so that each is folded and stemmed
 * only once. It may know words that no item holds any more: only postings say what matches.
 *
 * Each has two numbers: its *spelling* counts up as they are met, and its *word* is its place in segments.
 */
export class Lexicon {
  readonly spellings = new StringTable();
  spellingOf = new Int32Array(64);
  /** The rest is by spelling. */
  wordOf = new Int32Array(64);
  /** A bit for the language of each document that held it. */
  seenIn = new Int32Array(64);
  /** `stopWordLanguages` inverted, or 0 until it is asked for. */
  private notStopWordIn = new Int32Array(64);
  /** `letterBits` of the folded spelling. */
  private letters = new Int32Array(64);
  /** The folded form of each spelling that is not folded itself, and the other way round. */
  private readonly foldedTexts = new Map<number, string>();
  private readonly byFolded = new Groups();
  private readonly byStem = new Groups();
  private readonly pages = new WordPages();
  private languagesInUse = 0;
  /** Recent short spellings: the two packed halves and the number, where one memory access finds all three. */
  private readonly recent = new Int32Array(4 << RECENT_BITS);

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

  addChars(chars: Uint16Array, from: number, to: number): number {
    const known = this.spellings.size;
    const spelling = this.spellings.addChars(chars, from, to);
    if (spelling === known) this.describe(spelling);
    return spelling;
  }

  stopWordIn(spelling: number): number {
    return ~(this.notStopWordIn[spelling] ||= ~stopWordLanguages(this.spellings.text(spelling)));
  }

  /** Makes the spelling findable by its stem in each of the languages whose bits are set. */
  addStems(spelling: number, languages: number): void {
    const seen = this.seenIn[spelling];
    const fresh = languages & ~seen;
    if (fresh === 0) return;
    this.seenIn[spelling] |= fresh;
    this.languagesInUse |= fresh;
    const text = this.spellings.text(spelling);
    for (let language = 0; fresh >>> language !== 0; language++) {
      if ((fresh & (1 << language)) === 0) continue;
      const stemmer = stemmerFor(text, language);
      const isNew = stemmer === language || (stemmer !== NO_LANGUAGE && seen === 0);
      if (isNew) this.byStem.add(stemKey(text, stemmer), this.wordOf[spelling]);
      if (stemmer !== language) return;
    }
  }

  /** How many positions the word takes up. */
  width(word: number): number {
    const { chars, starts } = this.spellings;
    return chars[starts[this.spellingOf[word] + 1] - 1] === REJOINED.charCodeAt(0) ? 2 : 1;
  }

  foldingTo(folded: string): number[] {
    const words = this.byFolded.members(folded);
    const spelling = this.spellings.find(folded);
    if (spelling !== ABSENT && !this.foldedTexts.has(spelling)) words.push(this.wordOf[spelling]);
    return words;
  }

  /** The words with the same stem, each with the bits of the document languages in which that holds. */
  relativesOf(text: string): Map<number, number> {
    const relatives = new Map<number, number>();
    for (let language = 0; language < LATIN_LANGUAGE_COUNT; language++) {
      if ((this.languagesInUse & (1 << language)) === 0) continue;
      const stemmer = stemmerFor(text, language);
      if (stemmer === NO_LANGUAGE) break;
      const bits = stemmer === language ? 1 << language : EVERY_LANGUAGE;
      for (const word of this.byStem.members(stemKey(text, stemmer))) {
        relatives.set(word, (relatives.get(word) ?? 0) | bits);
      }
      if (bits === EVERY_LANGUAGE) break;
    }
    return relatives;
  }

  startingWith(prefix: string): number[] {
    const { words, certain } = this.pages.candidates(prefix);
    if (certain) return words;
    return words.filter((word) => {
      const spelling = this.spellingOf[word];
      return this.foldedTexts.get(spelling)?.startsWith(prefix) ?? this.spellings.startsWith(spelling, prefix);
    });
  }

  matching(pattern: string): number[] {
    const [prefix] = pattern.split(/[*?]/, 1);
    const needed = letterBits(pattern.replace(/[*?]/g, ''));
    const fits = (spelling: number): boolean =>
      (needed & ~this.letters[spelling]) === 0 && matchesWildcard(pattern, this.foldedText(spelling));
    if (prefix) return this.startingWith(prefix).filter((word) => fits(this.spellingOf[word]));
    const words: number[] = [];
    for (let spelling = 0; spelling < this.spellings.size; spelling++) {
      if (fits(spelling)) words.push(this.wordOf[spelling]);
    }
    return words;
  }

  /** The words at most `edits` away, listed by their distance. */
  near(folded: string, edits: number): number[][] {
    const wanted = letterBits(folded);
    const byDistance = Array.from({ length: edits + 1 }, (): number[] => []);
    for (let spelling = 0; spelling < this.spellings.size; spelling++) {
      const letters = this.letters[spelling];
      if (exceeds(wanted & ~letters, edits) || exceeds(letters & ~wanted, edits)) continue;
      const distance = editDistance(folded, this.foldedText(spelling), edits);
      if (distance <= edits) byDistance[distance].push(this.wordOf[spelling]);
    }
    return byDistance;
  }

  private foldedText(spelling: number): string {
    return this.foldedTexts.get(spelling) ?? this.spellings.text(spelling);
  }

  private describe(spelling: number): void {
    const text = this.spellings.text(spelling);
    const folded = fold(text);
    const word = this.pages.add(folded);
    if (word >= this.spellingOf.length) this.spellingOf = withRoom(this.spellingOf, word + 1);
    if (spelling === this.wordOf.length) {
      this.wordOf = withRoom(this.wordOf, spelling + 1);
      this.seenIn = withRoom(this.seenIn, spelling + 1);
      this.notStopWordIn = withRoom(this.notStopWordIn, spelling + 1);
      this.letters = withRoom(this.letters, spelling + 1);
    }
    this.spellingOf[word] = spelling;
    this.wordOf[spelling] = word;
    this.letters[spelling] = letterBits(folded);
    if (folded === text) return;
    this.foldedTexts.set(spelling, folded);
    this.byFolded.add(folded, word);
  }
}
