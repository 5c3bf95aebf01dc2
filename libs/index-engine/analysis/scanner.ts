import { textOf } from '../support/string-table.js';
import { classOf, IGNORED, LETTER, MARK, UNSPACED } from './characters.js';
import { normalise, REJOINED } from './folding.js';

/** Longer words are cut, in documents and in queries alike. */
const MAX_WORD_LENGTH = 128;
/** No word reads more of the text than this, so that one call is always short. */
const MAX_RUN = 1 << 16;
const MAX_PACKED_LENGTH = 10;

const ASCII_WORD_CHARS = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code).toLowerCase();
  return /[a-z0-9]/.test(character) ? character.charCodeAt(0) : 0;
});
const [PLUS, HASH, HYPHEN] = ['+', '#', '-'].map((character) => character.charCodeAt(0));
const INVISIBLE = /[\p{Cf}\p{Variation_Selector}]/gu;
const LANGUAGE_SUFFIX = /\+\+|#(?![\p{L}\p{N}])/uy;
const HYPHENATED_REST =
  /(?<=\p{L}\p{M}?\u00ad?)(?:[-\u2010]|(?<=\u00ad))[ \t]{0,8}\r?\n[ \t]{0,80}(\p{L}[\p{L}\p{M}]{0,63})/uy;
const LINE_BREAK = /\r?\n/y;

/** The common ideographs, hiragana and Hangul syllables, which normalising leaves as they are. */
function isPlainSyllable(code: number): boolean {
  return (code >= 0x4e00 && code <= 0x9fff) || (code >= 0x3041 && code <= 0x3096) || (code >= 0xac00 && code <= 0xd7a3);
}

/**
 * Reads a text word by word. Unspaced scripts give, for each character, the pair that starts with it, or the character
 * alone at the end of a run. A word hyphenated across lines gives its first half, the whole, and its second half.
 */
export class Scanner {
  /** The normalised word is the first `length` of these. Plain ASCII words never become strings. */
  readonly chars = new Uint16Array(MAX_WORD_LENGTH + 1);
  length = 0;
  /** Where the word is in the text. */
  start = 0;
  end = 0;
  position = -1;
  /** A short ASCII word, exactly, at 6 bits a character. `packedLow` is 0 for any other word. */
  packedLow = 0;
  packedHigh = 0;
  private source = '';
  private at = 0;
  private mayBeHyphenated = false;

  reset(source: string): this {
    this.source = source;
    this.at = 0;
    this.position = -1;
    this.mayBeHyphenated = false;
    return this;
  }

  get word(): string {
    return textOf(this.chars, 0, this.length);
  }

  get rejoined(): boolean {
    return this.chars[this.length - 1] === REJOINED.charCodeAt(0);
  }

  /** How far the text has been read. */
  get offset(): number {
    return this.at;
  }

  /** False if no further word starts before `until`. */
  next(until = this.source.length): boolean {
    if (this.mayBeHyphenated && this.readRejoined()) return true;
    const { source } = this;
    let { at } = this;
    for (; at < until; at++) {
      const code = source.charCodeAt(at);
      if (code < 128) {
        if (ASCII_WORD_CHARS[code] === 0) continue;
        this.readAscii(at);
      } else {
        const kind = this.classAt(at);
        if (kind === LETTER) this.readUnicode(at);
        else if (kind === UNSPACED) this.readPair(at);
        else continue;
        if (this.length === 0) {
          at = this.at - 1;
          continue;
        }
      }
      this.position++;
      return true;
    }
    this.at = at;
    return false;
  }

  private readAscii(start: number): void {
    const { source, chars } = this;
    const limit = Math.min(source.length, start + MAX_WORD_LENGTH);
    let at = start;
    let code = 0;
    let low = 0;
    let high = 0;
    for (; at < limit; at++) {
      code = source.charCodeAt(at);
      const lower = code < 128 ? ASCII_WORD_CHARS[code] : 0;
      if (lower === 0) break;
      chars[at - start] = lower;
      high = (high << 6) | (low >>> 24);
      low = ((low << 6) | ((lower & 31) + ((~lower & 64) >> 1))) & 0x3fffffff;
    }
    if (code >= 128 || at - start === MAX_WORD_LENGTH) return this.readUnicode(start);
    this.length = at - start;
    this.packedLow = this.length <= MAX_PACKED_LENGTH ? low : 0;
    this.packedHigh = high;
    this.start = start;
    this.end = this.at = at;
    this.mayBeHyphenated = code === HYPHEN;
    if ((code === PLUS || code === HASH) && this.length === 1) this.readLanguageSuffix();
  }

  /** C++ and C# are not C. */
  private readLanguageSuffix(): void {
    LANGUAGE_SUFFIX.lastIndex = this.at;
    if (!/[a-z]/.test(this.word) || !LANGUAGE_SUFFIX.test(this.source)) return;
    this.packedLow = 0;
    while (this.at < LANGUAGE_SUFFIX.lastIndex) this.chars[this.length++] = this.source.charCodeAt(this.at++);
    this.end = this.at;
  }

  private readUnicode(start: number): void {
    this.start = start;
    this.end = this.at = this.skip(start, LETTER);
    this.mayBeHyphenated = true;
    this.setWord(this.spelling(start, this.end));
  }

  private readPair(start: number): void {
    this.start = start;
    this.end = this.at = this.skip(start + this.widthAt(start), MARK);
    let word = this.spelling(start, this.end);
    // Lines of such text break anywhere, also inside a word.
    LINE_BREAK.lastIndex = this.at;
    const second = LINE_BREAK.test(this.source) ? LINE_BREAK.lastIndex : this.at;
    if (this.classAt(second) === UNSPACED) {
      this.end = this.skip(second + this.widthAt(second), MARK);
      word += this.spelling(second, this.end);
    }
    this.setWord(word);
  }

  private readRejoined(): boolean {
    this.mayBeHyphenated = false;
    HYPHENATED_REST.lastIndex = this.at;
    const rest = HYPHENATED_REST.exec(this.source)?.[1];
    if (rest === undefined || this.classAt(HYPHENATED_REST.lastIndex - rest.length) !== LETTER) return false;
    this.end = HYPHENATED_REST.lastIndex;
    this.setWord(this.word + normalise(rest));
    this.chars[this.length++] = REJOINED.charCodeAt(0);
    return true;
  }

  /** The end of the run of `kind`, marks and invisible characters that starts at `from`. */
  private skip(from: number, kind: number): number {
    let at = from;
    while (at - from < MAX_RUN) {
      const found = this.classAt(at);
      if (found !== kind && found !== MARK && found !== IGNORED) break;
      at += this.widthAt(at);
    }
    return at;
  }

  private spelling(from: number, to: number): string {
    if (to - from === 1 && isPlainSyllable(this.source.charCodeAt(from))) return this.source[from];
    return normalise(this.source.slice(from, Math.min(to, from + 4 * MAX_WORD_LENGTH)).replace(INVISIBLE, ''));
  }

  private setWord(word: string): void {
    this.packedLow = 0;
    this.length = Math.min(word.length, MAX_WORD_LENGTH);
    for (let i = 0; i < this.length; i++) this.chars[i] = word.charCodeAt(i);
  }

  private classAt(at: number): number {
    return classOf(this.source.codePointAt(at) ?? 0);
  }

  private widthAt(at: number): number {
    return (this.source.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
  }
}
