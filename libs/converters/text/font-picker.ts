import { bundledFont, systemFontFor, type FontFile } from '../fonts.js';

/** Each search starts a program, and a text may hold thousands of characters that no font has. */
const MAX_SEARCHES_PER_BLOCK = 2;
const MAX_SEARCHES = 300;
const BLOCK_BITS = 8;
const RIGHT_TO_LEFT = /[\p{Script_Extensions=Arabic}\p{Script_Extensions=Hebrew}]/u;

export interface Glyph {
  /** `undefined` if no font has the character. */
  file?: FontFile;
  /** As a share of the font size. */
  width: number;
}

/** Finds a font for each character: a bundled one if possible, else one that is installed. */
export class FontPicker {
  private readonly fixedWidth = bundledFont('DejaVuSansMono');
  private readonly proportional = bundledFont('DejaVuSans');
  private readonly installed: FontFile[] = [];
  private readonly glyphs = new Map<string, Glyph>();
  private readonly searchedBlocks: number[] = [];

  glyph(character: string): Glyph {
    let glyph = this.glyphs.get(character);
    if (!glyph) this.glyphs.set(character, (glyph = this.find(character)));
    return glyph;
  }

  private find(character: string): Glyph {
    const codePoint = character.codePointAt(0) ?? 0;
    // Fixed widths keep columns in line, but joined letters are hard to read in them.
    const bundled = RIGHT_TO_LEFT.test(character) ? [this.proportional] : [this.fixedWidth, this.proportional];
    const file =
      [...bundled, ...this.installed].find(({ font }) => font.hasGlyphForCodePoint(codePoint)) ??
      this.search(codePoint);
    return { file, width: file ? file.font.glyphForCodePoint(codePoint).advanceWidth / file.font.unitsPerEm : 0 };
  }

  private search(codePoint: number): FontFile | undefined {
    const block = codePoint >> BLOCK_BITS;
    const earlier = this.searchedBlocks.filter((searched) => searched === block).length;
    if (earlier >= MAX_SEARCHES_PER_BLOCK || this.searchedBlocks.length >= MAX_SEARCHES) return undefined;
    this.searchedBlocks.push(block);
    const file = systemFontFor(codePoint);
    if (file) this.installed.push(file);
    return file;
  }
}
