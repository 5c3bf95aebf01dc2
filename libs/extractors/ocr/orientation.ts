import type { GreyImage } from '../types.js';
import type { Word, WordReader } from './words.js';

const SURE = 80;
/** Upright pages have far more than this share of their letters in sure words, and turned ones far fewer. */
const UPRIGHT_SHARE = 0.4;
const TOO_FEW_LETTERS_TO_JUDGE = 10;

/**
 * Reads a page that may have been fed into the scanner sideways or upside down. Tesseract's own detection needs
 * data that the embedded engine lacks, so a page that reads badly is turned and read again.
 */
export async function readUpright(image: GreyImage, read: WordReader): Promise<Word[]> {
  let best = await read(image);
  if (letters(best) < TOO_FEW_LETTERS_TO_JUDGE) return best;
  for (const quarters of [2, 1, 3]) {
    if (sureLetters(best) >= letters(best) * UPRIGHT_SHARE) break;
    const words = await read(turned(image, quarters));
    if (sureLetters(words) > sureLetters(best)) best = words;
  }
  return best;
}

const letters = (words: Word[]): number => words.reduce((sum, { text }) => sum + text.length, 0);
const sureLetters = (words: Word[]): number => letters(words.filter(({ confidence }) => confidence >= SURE));

function turned(image: GreyImage, quarters: number): GreyImage {
  if (quarters === 0) return image;
  const { pixels, width, height } = image;
  const result = new Uint8Array(pixels.length);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) result[x * height + height - 1 - y] = pixels[y * width + x];
  }
  return turned({ pixels: result, width: height, height: width }, quarters - 1);
}
