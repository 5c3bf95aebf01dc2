import type { GreyImage } from '../types.js';
import { withoutBackground } from './background.js';
import { turned } from './turn.js';
import type { Word, WordReader } from './words.js';

const SURE = 80;
/** Upright pages have far more than this share of their letters in sure words, and turned ones far fewer. */
const UPRIGHT_SHARE = 0.4;
/** Below this share, the cleaning may have done harm. */
const WELL_READ_SHARE = 0.7;
const TOO_FEW_LETTERS_TO_JUDGE = 10;

/** Reads a page without its lines and shading, and once more as it is if that may have cost words. */
export async function readPage(original: GreyImage, read: WordReader): Promise<Word[]> {
  const { image, lostSolidAreas } = withoutBackground(original);
  const { words, quarters } = await readUpright(image, read);
  if (!lostSolidAreas && sureLetters(words) > letters(words) * WELL_READ_SHARE) return words;
  return merge(words, await read(turned(original, quarters)));
}

/**
 * A page may have been fed into the scanner sideways or upside down. Tesseract's own detection needs data that the
 * embedded engine lacks, so a page that reads badly is turned and read again.
 */
export async function readUpright(image: GreyImage, read: WordReader): Promise<{ words: Word[]; quarters: number }> {
  let best = { words: await read(image), quarters: 0 };
  if (letters(best.words) < TOO_FEW_LETTERS_TO_JUDGE) return best;
  for (const quarters of [2, 1, 3]) {
    if (sureLetters(best.words) >= letters(best.words) * UPRIGHT_SHARE) break;
    const words = await read(turned(image, quarters));
    if (sureLetters(words) > sureLetters(best.words)) best = { words, quarters };
  }
  return best;
}

/** The better reading, followed by those lines of the other that add a sure word. */
function merge(...readings: [Word[], Word[]]): Word[] {
  const [better, other] = readings.sort((one, another) => sureLetters(another) - sureLetters(one));
  const known = new Set(better.map(({ text }) => text));
  const additions = other.filter((word) => isSure(word) && word.text.length > 2 && !known.has(word.text));
  const lines = new Set(additions.map(({ line }) => line));
  const added = other.filter(({ line }) => lines.has(line));
  return [...better, ...added.map((word) => ({ ...word, line: `added ${word.line}` }))];
}

const isSure = ({ confidence }: Word): boolean => confidence >= SURE;
const letters = (words: Word[]): number => words.reduce((sum, { text }) => sum + text.length, 0);
const sureLetters = (words: Word[]): number => letters(words.filter(isSure));
