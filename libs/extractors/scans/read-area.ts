import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import sharp from 'sharp';
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
import { toGrey } from '../formats/image.js';
import type { Word, WordReader } from '../ocr/words.js';
import type { Area } from './workers.js';

/** White around the area, which both Tesseract and barcodes need. */
const MARGIN = 30;
const MIN_SIDE = 4;

let decoderLoaded: Promise<unknown> | undefined;

/** Without the bytes, the library would download them. */
async function loadDecoder(): Promise<unknown> {
  const bytes = await readFile(createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm'));
  return prepareZXingModule({ overrides: { wasmBinary: new Uint8Array(bytes).buffer }, fireImmediately: true });
}

export async function readArea(picture: Buffer, { box, reads }: Area, reader: WordReader): Promise<Word[]> {
  const page = await sharp(picture).metadata();
  // A barcode that is cut says nothing at all.
  const slack = reads === 'barcode' ? MARGIN : 0;
  const [left, top] = [box.left, box.top].map((edge) => Math.max(0, Math.round(edge - slack)));
  const width = Math.min(page.width, Math.round(box.left + box.width + slack)) - left;
  const height = Math.min(page.height, Math.round(box.top + box.height + slack)) - top;
  if (Math.min(width, height) < MIN_SIDE) return [];
  const area = sharp(picture)
    .extract({ left, top, width, height })
    .extend({ top: MARGIN, bottom: MARGIN, left: MARGIN, right: MARGIN, background: 'white' });

  if (reads === 'text') {
    const words = await reader(await toGrey(area), 'block');
    return words.map((word) => ({ ...word, left: word.left + left - MARGIN, top: word.top + top - MARGIN }));
  }
  await (decoderLoaded ??= loadDecoder());
  const barcodes = await readBarcodes(await area.png().toBuffer(), { tryHarder: true, maxNumberOfSymbols: 10 });
  return barcodes.map(({ text }, index) => ({ ...box, text, confidence: 100, line: String(index) }));
}
