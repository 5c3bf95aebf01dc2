/** Ends a word that was put together from two lines. Such a word takes up the positions of both halves. */
export const REJOINED = '\u00ad';

const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
  ٱ: 'ا',
  ى: 'ي',
  ی: 'ي',
  ة: 'ه',
  ک: 'ك',
};
const SPECIAL_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');

/** Only where marks are optional in writing. In Indic scripts, Thai and kana they tell words apart, as in й. */
const OPTIONAL_MARKS = /(?<=[\p{sc=Latn}\p{sc=Grek}\p{sc=Cyrl}\p{scx=Arab}\p{sc=Hebr}\d])(?!(?<=и)\u0306)\p{M}+/gu;
const ARABIC_DIGIT = /[\u0660-\u0669\u06f0-\u06f9]/g;
const TATWEEL_OR_REJOINED = /[\u0640\u00ad]/g;

/** The spelling that is indexed: lower case, with ligatures and presentation forms spelt out. It keeps its accents. */
export function normalise(word: string): string {
  return word.normalize('NFKC').toLowerCase().replaceAll('i\u0307', 'i').replaceAll(' ', '');
}

/** What two normalised spellings have in common when they count as the same word. */
export function fold(word: string): string {
  if (/^[ -~]*$/.test(word)) return word;
  const folded = word
    .normalize('NFD')
    .replace(OPTIONAL_MARKS, '')
    .replace(TATWEEL_OR_REJOINED, '')
    .replace(SPECIAL_LETTER, (letter) => PLAIN_LETTERS[letter])
    .replace(ARABIC_DIGIT, (digit) => String(digit.charCodeAt(0) & 15))
    .normalize('NFC');
  return folded || word;
}

export function withoutRejoinMark(word: string): string {
  return word.endsWith(REJOINED) ? word.slice(0, -1) : word;
}
