import { decode as decodeBmp } from 'bmp-ts';
import sharp, { type Metadata, type Sharp } from 'sharp';
import { damaged } from '../errors.js';
import { scaleForOcr } from '../ocr/scale.js';
import { checkPixels, readPages } from '../parts.js';
import { writeBlock } from '../text-buffer.js';
import type { ExtractionContext, GreyImage, Source } from '../types.js';

/** Smaller pictures are screenshots or coarse scans, whose letters are too small for OCR until they are enlarged. */
const SMALL_PIXELS = 1_500_000;
/** Icons and tracking pixels hold no words. */
const MIN_SIDE = 12;

sharp.cache(false);
sharp.concurrency(1);

export async function extractImage({ bytes, mimeType }: Source, context: ExtractionContext): Promise<void> {
  if (mimeType === 'image/bmp') {
    await readPicture(context, bytes.readInt32LE(18), Math.abs(bytes.readInt32LE(22)), () => openBmp(bytes));
    return;
  }
  // Our own limit on pixels gives a clearer reason, and what can be decoded of a cut-off picture is worth reading.
  const open = (page: number): Sharp => sharp(bytes, { page, limitInputPixels: false, failOn: 'none' });
  // In other formats, the pages are frames of an animation.
  const pages = mimeType === 'image/tiff' ? ((await describe(open(0))).pages ?? 1) : 1;
  await readPages(context, pages, async (page) => {
    const { width, height } = (await describe(open(page))).autoOrient;
    await readPicture(context, width, height, () => open(page).autoOrient());
  });
}

export function describe(image: Sharp): Promise<Metadata> {
  return image.metadata().catch(() => {
    throw damaged('the description of its picture is unreadable');
  });
}

async function readPicture(
  context: ExtractionContext,
  width: number,
  height: number,
  open: () => Sharp,
): Promise<void> {
  checkPixels(context, width, height);
  if (Math.min(width, height) < MIN_SIDE) return;
  const scale = scaleForOcr(width, height, width * height < SMALL_PIXELS ? 2 : 1);
  writeBlock(context, await context.recognize(() => toGrey(open().resize(Math.ceil(width * scale)))));
}

export async function toGrey(image: Sharp): Promise<GreyImage> {
  const grey = image.flatten({ background: 'white' }).toColourspace('b-w').raw({ depth: 'uchar' });
  const { data, info } = await grey.toBuffer({ resolveWithObject: true });
  return { pixels: data, width: info.width, height: info.height };
}

export function openBmp(bytes: Buffer): Sharp {
  const { data, width, height } = decodeBmp(bytes, { toRGBA: true });
  // Most programs leave the fourth byte zero without meaning "transparent".
  for (let at = 3; at < data.length; at += 4) data[at] = 0xff;
  return sharp(data, { raw: { width, height: Math.abs(height), channels: 4 }, limitInputPixels: false });
}
