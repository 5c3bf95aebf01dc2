import type { FontFile } from '../fonts.js';
import { documentFont } from './document-font.js';
import { FontPicker } from './font-picker.js';
import { breakIntoLines, type Line, type Run } from './lines.js';

const PAGE = { width: 595.28, height: 841.89, margin: 54 };
const FONT_SIZE = 10;
const LINE_HEIGHT = 13;
const TEXT_WIDTH = PAGE.width - 2 * PAGE.margin;
const LINES_PER_PAGE = Math.floor((PAGE.height - 2 * PAGE.margin) / LINE_HEIGHT);
const TAB_WIDTH = 4;
const UNSEEN = /[^\P{Cc}\t\n]|\p{Default_Ignorable_Code_Point}/gu;
const SHAPED_RIGHT_TO_LEFT = /[\p{Script=Arabic}\p{Script=Hebrew}\p{Script=Syriac}\p{Script=Thaana}\p{Script=Nko}]/u;
/** With `features`, pdfkit lays out a run as a whole. Without, it goes word by word from the left, and keeps each. */
const RUN_OPTIONS: PDFKit.Mixins.TextOptions = { lineBreak: false, baseline: 'alphabetic', features: [] };

/** Sets plain text line by line on A4 pages. */
export class Typesetter {
  private readonly fonts = new FontPicker();
  private readonly fontNames = new Map<FontFile, string>();
  private pages = 0;
  private line = 0;

  constructor(
    private readonly pdf: PDFKit.PDFDocument,
    private readonly maxPages: number,
  ) {
    this.addPage();
  }

  /** Splits a text into paragraphs that hold only characters which can be drawn. */
  prepare(text: string): { paragraphs: string[]; lacksFonts: boolean } {
    let lacksFonts = false;
    const drawable = text
      .normalize()
      .replace(/\r\n?|[\v\f\u0085\u2028\u2029]/g, '\n')
      .replace(UNSEEN, '')
      .replace(/[^\t\n -~]/gu, (character) => {
        if (this.fonts.glyph(character).file) return character;
        if (/\s/.test(character)) return ' ';
        lacksFonts = true;
        return '\ufffd';
      });
    return { paragraphs: drawable.trimEnd().split('\n').map(expandTabs), lacksFonts };
  }

  /** False if the pages ran out first. */
  write(paragraphs: string[]): boolean {
    for (const line of this.linesOf(paragraphs)) {
      if (this.line >= LINES_PER_PAGE) {
        if (this.pages === this.maxPages) return false;
        this.addPage();
      }
      this.draw(line);
    }
    return true;
  }

  /** Our own words, on a tinted band. After a full page they go into its margin. */
  remark(text: string): void {
    const lines = [...this.linesOf(this.prepare(text).paragraphs)];
    this.pdf.rect(PAGE.margin - 6, this.top - 2, TEXT_WIDTH + 12, lines.length * LINE_HEIGHT + 4).fill('#fff3c4');
    this.pdf.fillColor('black');
    for (const line of lines) this.draw(line);
    this.line++;
  }

  private get top(): number {
    return PAGE.margin + this.line * LINE_HEIGHT;
  }

  private *linesOf(paragraphs: string[]): Generator<Line> {
    for (const paragraph of paragraphs) yield* breakIntoLines(paragraph, TEXT_WIDTH / FONT_SIZE, this.fonts);
  }

  private addPage(): void {
    this.pdf.addPage({ size: [PAGE.width, PAGE.height], margin: 0 }).fontSize(FONT_SIZE);
    this.pages++;
    this.line = 0;
  }

  private draw({ runs, rightToLeft }: Line): void {
    const measured = rightToLeft ? runs : runs.slice(0, -1);
    const widths = measured.map((run) => this.withFontOf(run).widthOfString(run.text, RUN_OPTIONS));
    let x = PAGE.margin + (rightToLeft ? TEXT_WIDTH - widths.reduce((sum, width) => sum + width, 0) : 0);
    for (const [index, run] of runs.entries()) {
      this.withFontOf(run).text(forShaper(run), x, this.top + FONT_SIZE, RUN_OPTIONS);
      x += widths[index] ?? 0;
    }
    this.line++;
  }

  private withFontOf({ file }: Run): PDFKit.PDFDocument {
    if (!file) return this.pdf;
    let name = this.fontNames.get(file);
    if (!name) {
      this.fontNames.set(file, (name = `font ${this.fontNames.size}`));
      // pdfkit takes an open font, though its types do not say so.
      this.pdf.registerFont(name, documentFont(file) as unknown as Buffer);
    }
    return this.pdf.font(name);
  }
}

/** The shaper takes its direction from the script, which is wrong for Arabic digits and for lone punctuation. */
function forShaper({ text, level }: Run): string {
  return SHAPED_RIGHT_TO_LEFT.test(text) === (level % 2 === 1) ? text : [...text].reverse().join('');
}

function expandTabs(paragraph: string): string {
  return paragraph.replace(/([^\t]*)(\t|$)/g, (whole, cell: string, tab: string) =>
    tab ? cell + ' '.repeat(TAB_WIDTH - (cell.length % TAB_WIDTH)) : whole,
  );
}
