import type { Pdfium } from './pdfium.js';
import { RIGHT_TO_LEFT, textInReadingOrder } from './right-to-left.js';
import { loadTextPage } from './text-page.js';

/** Ligatures, Hebrew and Arabic presentation forms, and the radicals that some fonts give for Chinese characters. */
const GLYPH_FORMS = /[\u2f00-\u2fd5\ufb00-\ufdff\ufe70-\ufefc]+/g;

/** Japanese and Chinese lines break anywhere, also inside a word. A short line is taken to end on purpose. */
const WRAPPED_ASIAN_LINE = /([\u3040-\u30ff\u4e00-\u9fff])(?<=[^\n]{20})\n(?=[\u3040-\u30ff\u4e00-\u9fff])/g;

const COMBINING_ACCENTS: Record<string, string> = {
  '¨': '\u0308',
  '´': '\u0301',
  ˆ: '\u0302',
  '˜': '\u0303',
  ˇ: '\u030c',
  '˘': '\u0306',
  '˚': '\u030a',
  '˝': '\u030b',
  '¸': '\u0327',
};

export function pageText(pdfium: Pdfium, page: number): string {
  const { api } = pdfium;
  const textPage = loadTextPage(pdfium, page);
  const count = Math.max(0, api.FPDFText_CountChars(textPage));
  const raw = pdfium.withMemory(2 * count + 2, (buffer) => {
    const written = api.FPDFText_GetText(textPage, 0, count, buffer);
    return pdfium.view(buffer, 2 * Math.max(0, written - 1)).toString('utf16le');
  });
  const ordered = RIGHT_TO_LEFT.test(raw) ? textInReadingOrder(pdfium, textPage) : raw;
  api.FPDFText_ClosePage(textPage);
  return tidy(ordered);
}

function tidy(raw: string): string {
  return (
    raw
      .replaceAll('\r\n', '\n')
      .replace(/[\t\r][\t\r ]*/g, ' ')
      // PDFium joins a word that is hyphenated across lines, and marks the place.
      .replaceAll('\ufffe', '-\n')
      .replace(GLYPH_FORMS, (forms) => forms.normalize('NFKC'))
      .replace(WRAPPED_ASIAN_LINE, '$1')
      // TeX draws an accent and then its letter. People type ´ for an apostrophe, so that one needs a vowel.
      .replace(/[¨ˆ˜ˇ˘˚˝¸][a-zı]|´[aeiouyı]/gi, ([accent, letter]) =>
        (letter.replace('ı', 'i') + COMBINING_ACCENTS[accent]).normalize(),
      )
  );
}
