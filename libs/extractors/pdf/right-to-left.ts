// PDFium puts the letters of a Hebrew or Arabic word in order, but in a line that mixes directions not the words.
import { createRequire } from 'node:module';
import type { Bidi } from 'bidi-js';
import type { Pdfium } from './pdfium.js';

export const RIGHT_TO_LEFT = /[\u05d0-\u05f2\u0620-\u064a\u066e-\u06d3\u0750-\u077f\ufb1d-\ufdff\ufe70-\ufefc]/;
/** A narrower gap, as a share of the line's height, is not a space. */
const SPACE_SHARE = 0.1;

let bidi: Bidi | undefined;

interface Glyph {
  /** Several characters for a ligature, or for a letter with its vowel marks. */
  text: string;
  /** The white space that PDFium has in front of it. */
  before: string;
  /** The same for glyphs between which PDFium has no white space. */
  word: number;
  left: number;
  right: number;
  bottom: number;
  top: number;
  isLevel: boolean;
}

/** The text of a page, with the order of its right-to-left lines worked out from where their glyphs lie. */
export function textInReadingOrder(pdfium: Pdfium, textPage: number): string {
  const glyphs = glyphsOf(pdfium, textPage);
  const wholePage = mostlyRightToLeft(glyphs);
  return linesOf(glyphs)
    .map((line) =>
      line.every(({ isLevel }) => isLevel) && line.some(({ text }) => RIGHT_TO_LEFT.test(text))
        ? line[0].before + inReadingOrder(asShown(line), wholePage || mostlyRightToLeft(line) ? 'rtl' : 'ltr')
        : line.map(({ before, text }) => before + text).join(''),
    )
    .join('');
}

function mostlyRightToLeft(glyphs: Glyph[]): boolean {
  const letters = glyphs.filter(({ text }) => /\p{L}/u.test(text));
  return letters.filter(({ text }) => RIGHT_TO_LEFT.test(text)).length >= letters.length / 2;
}

function glyphsOf(pdfium: Pdfium, textPage: number): Glyph[] {
  const { api } = pdfium;
  const glyphs: Glyph[] = [];
  let before = '';
  let word = 0;
  pdfium.withMemory(16, (box) => {
    for (let index = 0, count = api.FPDFText_CountChars(textPage); index < count; index++) {
      const code = api.FPDFText_GetUnicode(textPage, index);
      const text = api.FPDFText_IsHyphen(textPage, index) === 1 ? '\ufffe' : characterOf(code);
      if (/\s/.test(text)) {
        before += text;
        word++;
        continue;
      }
      api.FPDFText_GetLooseCharBox(textPage, index, box);
      const [left, top, right, bottom] = [0, 4, 8, 12].map((offset) => pdfium.floatAt(box + offset));
      const last = glyphs.at(-1);
      if (last?.word === word && (last.left === left || /\p{M}/u.test(text))) last.text += text;
      else {
        const isLevel = Math.cos(api.FPDFText_GetCharAngle(textPage, index)) > 0.9;
        glyphs.push({ text, before, word, left, right, bottom, top, isLevel });
      }
      before = '';
    }
  });
  return glyphs;
}

const characterOf = (code: number): string => (code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : '\ufffd');

function linesOf(glyphs: Glyph[]): Glyph[][] {
  const lines: Glyph[][] = [];
  for (const glyph of glyphs) {
    const line = lines.at(-1);
    const middle = (glyph.top + glyph.bottom) / 2;
    if (line && middle > line[0].bottom && middle < line[0].top) line.push(glyph);
    else lines.push([glyph]);
  }
  return lines;
}

/** The glyphs and the spaces between them, from left to right. */
function asShown(line: Glyph[]): string[] {
  const sorted = line.toSorted((one, other) => one.left + one.right - other.left - other.right);
  return sorted.flatMap(({ text, word, left, top, bottom }, index) => {
    const last = sorted[Math.max(0, index - 1)];
    const gap = (left - last.right) / (top - bottom);
    return gap > (word === last.word ? 1 : SPACE_SHARE) ? [' ', text] : [text];
  });
}

/** Unicode's rules lead from the reading order to the shown one, and, used again, back. */
function inReadingOrder(shown: string[], direction: 'rtl' | 'ltr'): string {
  bidi ??= (createRequire(import.meta.url)('bidi-js') as () => Bidi)();
  const initials = shown.map((text) => text[0]).join('');
  const levels = bidi.getEmbeddingLevels(initials, direction);
  return bidi
    .getReorderedIndices(initials, levels)
    .map((index) => shown[index])
    .join('');
}
