import { objectsOf, objectsOfType, sizesOf, TEXT_OBJECT } from './page-objects.js';
import type { Pdfium } from './pdfium.js';

/** PDFium passes over narrower text. */
const MIN_WIDTH = 0.01;
const FILL_AND_STROKE = 2;
const QUARTER_TURN_LEFT = 3;
/** Text in columns is at least this many times as high as it is wide. */
const COLUMN_SHAPE = 3;

/** Has PDFium find the page's words and lines, after removing what would mislead it. The caller closes the result. */
export function loadTextPage(pdfium: Pdfium, page: number): number {
  const { api } = pdfium;
  const objects = objectsOfType(pdfium, objectsOf(pdfium, page), TEXT_OBJECT);
  let totalWidth = 0;
  let totalHeight = 0;
  for (const [index, { width, height }] of sizesOf(pdfium, objects).entries()) {
    if (width < MIN_WIDTH) widenIfFontIsMissing(pdfium, objects[index]);
    totalWidth += width;
    totalHeight += height;
  }
  const inColumns =
    totalHeight > COLUMN_SHAPE * totalWidth &&
    objects.filter((object) => isUpright(pdfium, object)).length > objects.length / 2;
  if (!inColumns) return api.FPDFText_LoadPage(page);

  // Japanese and Chinese columns run from right to left. PDFium takes them in that order only when they lie as lines.
  const rotation = api.FPDFPage_GetRotation(page);
  api.FPDFPage_SetRotation(page, QUARTER_TURN_LEFT);
  const textPage = api.FPDFText_LoadPage(page);
  api.FPDFPage_SetRotation(page, rotation);
  return textPage;
}

/** Asian files often count on the reader's fonts. We have none, so their glyphs are empty until they get an outline. */
function widenIfFontIsMissing({ api }: Pdfium, object: number): void {
  if (api.FPDFFont_GetIsEmbedded(api.FPDFTextObj_GetFont(object)) !== 0) return;
  api.FPDFTextObj_SetTextRenderMode(object, FILL_AND_STROKE);
  api.FPDFPageObj_SetStrokeWidth(object, 1);
  // Moving it by nothing has it measured again.
  api.FPDFPageObj_Transform(object, 1, 0, 0, 1, 0, 0);
}

function isUpright(pdfium: Pdfium, object: number): boolean {
  const matrix = pdfium.bytesFrom(24, (memory) => pdfium.api.FPDFPageObj_GetMatrix(object, memory));
  return matrix.readFloatLE(0) > Math.abs(matrix.readFloatLE(4));
}
