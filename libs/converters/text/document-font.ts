import type { Font, Glyph } from 'fontkit';
import { openFont, type FontFile } from '../fonts.js';

/** Characters that look the same whatever stands next to them. */
const UNSHAPED =
  /^[ -~\u00a0-\u024f\u0370-\u0482\u048a-\u052f\u1e00-\u1fff\u2010-\u2027\u2500-\u25ff\u3000-\u3029\u3041-\u3096\u30a0-\u30ff\u4e00-\u9fff\uac00-\ud7a3\uff01-\uff5e]*$/;

/**
 * A font for one PDF: fontkit remembers which characters a glyph stood for, which must not carry over to the next.
 * It shapes only text that needs it, since shaping takes most of the time and memory for a long text.
 */
export function documentFont({ path, member }: FontFile): Font {
  const { font } = openFont(path, member);
  const shape = font.layout.bind(font);
  return Object.assign(font, {
    layout: (text: string, features?: string[]) =>
      UNSHAPED.test(text) ? sideBySide(font, text) : shape(text, features),
  });
}

/** As much of fontkit's `GlyphRun` as pdfkit reads. */
interface Layout {
  glyphs: Glyph[];
  positions: object[];
  advanceWidth: number;
}

function sideBySide(font: Font, text: string): Layout {
  const glyphs = Array.from(text, (character) => font.glyphForCodePoint(character.charCodeAt(0)));
  const positions = glyphs.map(({ advanceWidth }) => ({ xAdvance: advanceWidth, yAdvance: 0, xOffset: 0, yOffset: 0 }));
  return {
    glyphs,
    positions,
    // pdfkit scales the positions before it asks.
    get advanceWidth() {
      return positions.reduce((sum, { xAdvance }) => sum + xAdvance, 0);
    },
  };
}
