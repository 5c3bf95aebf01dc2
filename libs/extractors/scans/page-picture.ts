import sharp, { type Sharp } from 'sharp';
import { MIME } from '../detection/mime-types.js';
import { describe, openBmp, toGrey } from '../formats/image.js';
import type { ExtractionLimits } from '../limits.js';
import { checkPixels } from '../parts.js';
import { PdfDocument } from '../pdf/pdf-document.js';
import { Pdfium } from '../pdf/pdfium.js';
import { imageSizes, renderPage } from '../pdf/scanned-page.js';
import type { GreyImage } from '../types.js';

export interface Scan {
  bytes: Buffer;
  mimeType: string;
  /** Of the wanted page, from 0. */
  index: number;
  limits: ExtractionLimits;
}

interface Picture {
  pageCount: number;
  /** Absent if there is no such page. */
  image?: GreyImage;
}

/** The long side of A4 at 200 and at 300 dpi. */
const [MIN_SIDE, MAX_SIDE] = [2339, 3508];

export const pictureOf = (scan: Scan): Promise<Picture> => (scan.mimeType === MIME.pdf ? ofPdf(scan) : ofImage(scan));

async function ofPdf(scan: Scan): Promise<Picture> {
  const document = new PdfDocument(await Pdfium.load(), scan.bytes);
  const { pdfium, pageCount } = document;
  try {
    if (scan.index >= pageCount) return { pageCount };
    const image = await document.withPage(scan.index, (page) => {
      for (const size of imageSizes(pdfium, page)) checkPixels(scan, ...size);
      return renderPage(pdfium, page);
    });
    return { pageCount, image };
  } finally {
    if (!pdfium.broken) document.close();
  }
}

async function ofImage(scan: Scan): Promise<Picture> {
  const { bytes, mimeType, index } = scan;
  const open = (page: number): Sharp => sharp(bytes, { page, limitInputPixels: false, failOn: 'none' });
  const pageCount = mimeType === 'image/tiff' ? ((await describe(open(0))).pages ?? 1) : 1;
  if (index >= pageCount) return { pageCount };
  const isBmp = mimeType === 'image/bmp';
  const { width, height } = isBmp
    ? { width: bytes.readInt32LE(18), height: Math.abs(bytes.readInt32LE(22)) }
    : (await describe(open(index))).autoOrient;
  checkPixels(scan, width, height);
  const side = Math.min(Math.max(width, height, MIN_SIDE), MAX_SIDE);
  const upright = isBmp ? openBmp(bytes) : open(index).autoOrient();
  return { pageCount, image: await toGrey(upright.resize(side, side, { fit: 'inside' })) };
}
