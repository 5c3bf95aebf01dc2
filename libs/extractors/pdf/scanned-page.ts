import { scaleForOcr } from '../ocr/scale.js';
import type { GreyImage } from '../types.js';
import type { Pdfium } from './pdfium.js';

const IMAGE_OBJECT = 3;
const FORM_OBJECT = 5;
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

  const pictures = objects.filter((object) => imagesIn(pdfium, object).length > 0);
  const covered = pictures.reduce((sum, object) => sum + areaOf(pdfium, object), 0);
  return covered > SCAN_COVERAGE * api.FPDF_GetPageWidthF(page) * api.FPDF_GetPageHeightF(page);
}

/** A font that does not say which letters its glyphs are gives control characters or private codes. */
function isGarbled(text: string): boolean {
  // eslint-disable-next-line no-control-regex
  const unreadable = text.match(/[\0-\x08\x0e-\x1f\ue000-\uf8ff\ufffd]/g)?.length ?? 0;
  return unreadable > text.length / 4;
}

export function imageSizes(pdfium: Pdfium, page: number): [width: number, height: number][] {
  return objectsOf(pdfium, page)
    .flatMap((object) => imagesIn(pdfium, object))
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

function objectsOf({ api }: Pdfium, page: number): number[] {
  return Array.from({ length: api.FPDFPage_CountObjects(page) }, (_, index) => api.FPDFPage_GetObject(page, index));
}

function imagesIn(pdfium: Pdfium, object: number): number[] {
  const { api } = pdfium;
  const type = api.FPDFPageObj_GetType(object);
  if (type !== FORM_OBJECT) return type === IMAGE_OBJECT ? [object] : [];
  const length = api.FPDFFormObj_CountObjects(object);
  return Array.from({ length }, (_, index) => imagesIn(pdfium, api.FPDFFormObj_GetObject(object, index))).flat();
}

function areaOf(pdfium: Pdfium, object: number): number {
  const box = pdfium.bytesFrom(16, (at) => pdfium.api.FPDFPageObj_GetBounds(object, at, at + 4, at + 8, at + 12));
  const [left, bottom, right, top] = [0, 4, 8, 12].map((offset) => box.readFloatLE(offset));
  return (right - left) * (top - bottom);
}
