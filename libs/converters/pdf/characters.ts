import type { Size } from '../pages/types.js';
import { allocate, type Pdfium } from './module.js';

export interface Point {
  x: number;
  y: number;
}

/** Measured as a `Word` is. */
export interface Character {
  text: string;
  origin: Point;
  /** Two opposite corners of its box. */
  corners: [Point, Point];
  angle: number;
}

/** PDFium's marks for a hyphen that ends a line. */
const LINE_END_HYPHENS = [0x02, 0xfffe];

/** In PDFium's order, which is that of reading. It adds the spaces and line breaks that the layout implies. */
export function readCharacters(pdfium: Pdfium, page: number, paper: Size): Character[] {
  const textPage = pdfium._FPDFText_LoadPage(page);
  const out = allocate(pdfium, new Uint8Array(32));
  const floats = (): Float32Array => pdfium.HEAPF32.subarray(out / 4, out / 4 + 6);
  const doubles = (): Point => ({ x: pdfium.HEAPF64[out / 8], y: pdfium.HEAPF64[out / 8 + 1] });
  const cornerOfPage = (x: number, y: number): Point => {
    pdfium._FPDF_DeviceToPage(page, 0, 0, 1, 1, 0, x, y, out, out + 8);
    return doubles();
  };
  const shown = projection(cornerOfPage(0, 0), cornerOfPage(1, 0), cornerOfPage(0, 1), paper);

  const characters: Character[] = [];
  for (let index = 0, total = pdfium._FPDFText_CountChars(textPage); index < total; index++) {
    pdfium._FPDFText_GetCharOrigin(textPage, index, out, out + 8);
    const start = doubles();
    pdfium._FPDFText_GetMatrix(textPage, index, out);
    const [a, b] = floats();
    pdfium._FPDFText_GetLooseCharBox(textPage, index, out);
    const [left, top, right, bottom] = floats();
    const [origin, ahead] = [shown(start), shown({ x: start.x + a, y: start.y + b })];
    characters.push({
      text: toText(pdfium._FPDFText_GetUnicode(textPage, index)),
      origin,
      corners: [shown({ x: left, y: top }), shown({ x: right, y: bottom })],
      angle: Math.atan2(ahead.y - origin.y, ahead.x - origin.x),
    });
  }
  pdfium._free(out);
  pdfium._FPDFText_ClosePage(textPage);
  return joinSurrogates(characters);
}

/** From the PDF's own coordinates to those of the page as it is shown, that is, cropped and rotated. */
function projection(topLeft: Point, topRight: Point, bottomLeft: Point, paper: Size): (point: Point) => Point {
  const share = (point: Point, end: Point): number => {
    const [dx, dy] = [end.x - topLeft.x, end.y - topLeft.y];
    return ((point.x - topLeft.x) * dx + (point.y - topLeft.y) * dy) / (dx * dx + dy * dy);
  };
  return (point) => ({ x: share(point, topRight) * paper.width, y: share(point, bottomLeft) * paper.height });
}

function toText(unicode: number): string {
  if (LINE_END_HYPHENS.includes(unicode)) return '-';
  return unicode >= 0 && unicode <= 0x10ffff ? String.fromCodePoint(unicode) : '';
}

/** A character beyond the basic plane may come in two halves. */
function joinSurrogates(characters: Character[]): Character[] {
  const joined: Character[] = [];
  for (const character of characters) {
    const last = joined.at(-1);
    if (last && !last.text.isWellFormed() && (last.text + character.text).isWellFormed()) last.text += character.text;
    else joined.push(character);
  }
  return joined;
}
