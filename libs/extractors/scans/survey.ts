import sharp, { type Sharp } from 'sharp';
import { toGrey } from '../formats/image.js';
import { withoutBackground } from '../ocr/background.js';
import { readUpright } from '../ocr/read-page.js';
import { turned } from '../ocr/turn.js';
import type { Word, WordReader } from '../ocr/words.js';
import type { GreyImage } from '../types.js';
import { pictureOf, type Scan } from './page-picture.js';
import { skewOf } from './skew.js';
import type { Survey } from './workers.js';

const STRAIGHT_ENOUGH_DEGREES = 0.1;

const toSharp = ({ pixels, width, height }: GreyImage): Sharp => sharp(pixels, { raw: { width, height, channels: 1 } });

export async function survey(scan: Scan, picturePath: string, reader: WordReader): Promise<Survey> {
  const { pageCount, image } = await pictureOf(scan);
  if (!image) return { pageCount };
  const straight = await straightened(image);
  const read: WordReader = async (picture) => (await reader(picture, 'scattered')).map(doubtIfSideways);
  const { words, quarters } = await readUpright(withoutBackground(straight).image, read);
  const upright = turned(straight, quarters);
  await toSharp(upright).toColourspace('b-w').png({ compressionLevel: 3 }).toFile(picturePath);
  return { pageCount, page: { width: upright.width, height: upright.height, words } };
}

/** Tesseract can read a line that runs down the page, but zones need the page turned. */
const doubtIfSideways = (word: Word): Word =>
  word.text.length > 3 && word.height > word.width ? { ...word, confidence: 0 } : word;

async function straightened(image: GreyImage): Promise<GreyImage> {
  const degrees = skewOf(image);
  if (Math.abs(degrees) < STRAIGHT_ENOUGH_DEGREES) return image;
  const grown = await toGrey(toSharp(image).rotate(-degrees, { background: 'white' }));
  const [width, height] = [Math.min(image.width, grown.width), Math.min(image.height, grown.height)];
  const [left, top] = [(grown.width - width) >> 1, (grown.height - height) >> 1];
  return toGrey(toSharp(grown).extract({ left, top, width, height }));
}
