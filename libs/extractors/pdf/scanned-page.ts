import { scaleForOcr } from '../ocr/scale.js';
import type { GreyImage } from '../types.js';
import { IMAGE_OBJECT, objectsOf, objectsOfType, sizesOf } from './page-objects.js';
import type { Pdfium } from './pdfium.js';

const GREY_BITMAP = 1;
const DRAW_ANNOTATIONS = 1;
const OCR_SCALE = 300 / 72;

/** Scanners and registries stamp a line or two of real text on a scan. */
const STAMP_LENGTH = 200;
const SCAN_COVERAGE = 0.5;

/** Whether the page shows words that its text lacks. */
export function needsOcr(pdfium: Pdfium, page: number, text: string): boolean {
  if (isGarbled(text)) return true;
  if (text.length > STAMP_LENGTH) return false;
  const { api } = pdfium;
  const objects = objectsOf(pdfium, page);
  if (text.trim() === '') return objects.length > 0;

  const pictures = objects.filter((object) => objectsOfType(pdfium, [object], IMAGE_OBJECT).length > 0);
  const covered = sizesOf(pdfium, pictures).reduce((sum, { width, height }) => sum + width * height, 0);
  return covered > SCAN_COVERAGE * api.FPDF_GetPageWidthF(page) * api.FPDF_GetPageHeightF(page);
}

/** A font that does not say which letters its glyphs are gives control characters or private codes. */
function isGarbled(text: string): boolean {
  // eslint-disable-next-line no-control-regex
  const unreadable = text.match(/[\0-\x08\x0e-\x1f\ue000-\uf8ff\ufffd]/g)?.length ?? 0;
  return unreadable > text.length / 4;
}

export function imageSizes(pdfium: Pdfium, page: number): [width: number, height: number][] {
  return objectsOfType(pdfium, objectsOf(pdfium, page), IMAGE_OBJECT)
    .map((image) => pdfium.bytesFrom(8, (size) => pdfium.api.FPDFImageObj_GetImagePixelSize(image, size, size + 4)))
    .map((size) => [size.readUInt32LE(0), size.readUInt32LE(4)]);
}

export function renderPage(pdfium: Pdfium, page: number): GreyImage {
  const { api } = pdfium;
  const points = [api.FPDF_GetPageWidthF(page), api.FPDF_GetPageHeightF(page)] as const;
  const scale = scaleForOcr(...points, OCR_SCALE);
  const [width, height] = points.map((side) => Math.ceil(side * scale));
  const pixels = pdfium.bytesFrom(width * height, (memory) => {
    pdfium.view(memory, width * height).fill(0xff);
    const bitmap = api.FPDFBitmap_CreateEx(width, height, GREY_BITMAP, memory, width);
    api.FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, DRAW_ANNOTATIONS);
    api.FPDFBitmap_Destroy(bitmap);
  });
  return { pixels, width, height };
}
