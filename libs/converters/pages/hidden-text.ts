import { bundledFont } from '../fonts.js';
import { decimal } from './sizes.js';
import type { Word } from './types.js';

const FONT_NAME = 'HiddenText';
const FULL_BLOCK = 0x2588;
const MAX_CODE = 0xffff;
const MAPPINGS_PER_BLOCK = 100;

const hex = (code: number): string => code.toString(16).padStart(4, '0');
/** To pdfkit, a plain string is a PDF name. */
const pdfString = (text: string): object => new String(text);

/**
 * Writes text that can be searched and copied but is not painted. Its font gives every character the same glyph, so it
 * serves all scripts; PDF/A forbids the "missing" glyph that an ordinary font would fall back on.
 */
export class HiddenText {
  private readonly codes = new Map<string, number>();
  private readonly face = bundledFont('DejaVuSansMono').font;
  private readonly glyph = this.face.glyphForCodePoint(FULL_BLOCK);
  private readonly advance = this.glyph.advanceWidth / this.face.unitsPerEm;
  private font?: PDFKit.PDFKitReference;

  constructor(private readonly pdf: PDFKit.PDFDocument) {}

  write(words: Word[]): void {
    if (words.length === 0) return;
    this.font ??= this.pdf.ref({});
    Object.assign(this.pdf.page.fonts as object, { [FONT_NAME]: this.font });
    this.pdf.addContent(['BT 3 Tr', `/${FONT_NAME} 1 Tf`, ...words.map((word) => this.place(word)), 'ET'].join('\n'));
  }

  /** Call it once, after the last page. */
  finish(): void {
    if (!this.font) return;
    Object.assign(this.font.data, {
      Type: 'Font',
      Subtype: 'Type0',
      BaseFont: FONT_NAME,
      Encoding: 'Identity-H',
      DescendantFonts: [this.embedGlyph()],
      ToUnicode: this.add({}, this.unicodeMap()),
    });
    this.font.end(undefined);
  }

  private place({ characters, x, y, angle, length, fontSize, endsInSpace }: Word): string {
    const stretch = length / (characters.length * this.advance);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const matrix = [stretch * cos, stretch * sin, fontSize * sin, -fontSize * cos, x, y].map(decimal).join(' ');
    const codes = characters.map((character) => hex(this.codeOf(character))).join('');
    // A space of its own, and narrow, so that it does not reach into the next word.
    const space = endsInSpace ? ` 20 Tz <${hex(this.codeOf(' '))}> Tj 100 Tz` : '';
    return `${matrix} Tm <${codes}> Tj${space}`;
  }

  private codeOf(character: string): number {
    if (!this.codes.has(character) && this.codes.size < MAX_CODE) this.codes.set(character, this.codes.size + 1);
    return this.codes.get(character) ?? MAX_CODE;
  }

  private embedGlyph(): PDFKit.PDFKitReference {
    const subset = this.face.createSubset();
    const glyphId = subset.includeGlyph(this.glyph);
    const program = Buffer.from(subset.encode());
    const descriptor = this.add({
      Type: 'FontDescriptor',
      FontName: FONT_NAME,
      Flags: 5,
      FontBBox: [0, -200, 602, 800],
      ItalicAngle: 0,
      Ascent: 800,
      Descent: -200,
      CapHeight: 800,
      StemV: 80,
      FontFile2: this.add({ Length1: program.length }, program),
    });
    return this.add({
      Type: 'Font',
      Subtype: 'CIDFontType2',
      BaseFont: FONT_NAME,
      CIDSystemInfo: { Registry: pdfString('Adobe'), Ordering: pdfString('Identity'), Supplement: 0 },
      FontDescriptor: descriptor,
      DW: Math.round(this.advance * 1000),
      CIDToGIDMap: this.add({}, Buffer.from(hex(0) + hex(glyphId).repeat(this.codes.size), 'hex')),
    });
  }

  private unicodeMap(): Buffer {
    const mappings = [...this.codes].map(
      ([character, code]) => `<${hex(code)}> <${Buffer.from(character, 'utf16le').swap16().toString('hex')}>`,
    );
    const lines = [
      '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
      '/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def',
      '/CMapName /Adobe-Identity-UCS def /CMapType 2 def',
      '1 begincodespacerange <0000> <ffff> endcodespacerange',
    ];
    while (mappings.length > 0) {
      const block = mappings.splice(0, MAPPINGS_PER_BLOCK);
      lines.push(`${block.length} beginbfchar`, ...block, 'endbfchar');
    }
    lines.push('endcmap CMapName currentdict /CMap defineresource pop end end');
    return Buffer.from(lines.join('\n'));
  }

  private add(dictionary: object, stream?: Buffer): PDFKit.PDFKitReference {
    const reference = this.pdf.ref(dictionary);
    reference.end(stream);
    return reference;
  }
}
