const SEPARATOR = 1;
export const LETTER = 2;
/** Belongs to the character before it: an accent, a vowel sign, the tail of a decomposed Hangul syllable. */
export const MARK = 3;
/** Of a script that does not put spaces between words. */
export const UNSPACED = 4;
/** Invisible, and no boundary: soft hyphens, joiners, direction marks, variation selectors. */
export const IGNORED = 5;

const UNSPACED_SCRIPTS =
  /^[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Hang}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}]/u;
const INVISIBLE = /[\p{Cf}\p{Variation_Selector}]/u;
const ATTACHED = /[\p{M}\u1160-\u11ff\uff9e\uff9f]/u;
const ZERO_WIDTH_SPACE = '\u200b';
const APOSTROPHE_LETTER = '\u02bc';

const knownClasses = new Uint8Array(0x110000);

export function classOf(codePoint: number): number {
  return knownClasses[codePoint] || (knownClasses[codePoint] = classify(String.fromCodePoint(codePoint)));
}

function classify(character: string): number {
  if (character === ZERO_WIDTH_SPACE || character === APOSTROPHE_LETTER) return SEPARATOR;
  if (INVISIBLE.test(character)) return IGNORED;
  if (ATTACHED.test(character)) return MARK;
  // PDFs often hold radicals, which are symbols, in place of the ideographs that look the same.
  if (/[\p{L}\p{Nl}\p{Radical}]/u.test(character) && UNSPACED_SCRIPTS.test(character)) return UNSPACED;
  return /[\p{L}\p{N}]/u.test(character) ? LETTER : SEPARATOR;
}

export function isUnspaced(word: string): boolean {
  return classOf(word.codePointAt(0) ?? 0) === UNSPACED;
}
