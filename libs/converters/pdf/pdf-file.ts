import sharp, { type Sharp } from 'sharp';
import { damaged, encrypted } from '../errors.js';
import { POINTS_PER_INCH, scaled } from '../pages/sizes.js';
import type { Page, PagedFile, Size, Word } from '../pages/types.js';
import { readCharacters } from './characters.js';
import { allocate, type Pdfium } from './module.js';
import { unmetFontRequests } from './substitute-fonts.js';
import { joinIntoWords } from './words.js';

const DOTS_PER_INCH = 150;
const NEEDS_PASSWORD_OR_KEY = [4, 5];
const WHITE = 0xffffffff;
const DRAW_ANNOTATIONS = 0x01;
const RED_FIRST = 0x10;
const AS_DISPLAYED = 0;
/** An FPDF_FORMFILLINFO of version 1 with no callbacks: fields are drawn, and nothing in them runs. */
const FORM_SETTINGS = Uint8Array.from({ length: 256 }, (_, at) => (at === 0 ? 1 : 0));

const isEastAsian = ({ characters }: Word): boolean =>
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}]/u.test(characters.join(''));

export class PdfFile implements PagedFile {
  readonly pageCount: number;
  private readonly allocations: number[];
  private readonly document: number;
  private readonly form: number = 0;
  private readonly unmetAtStart = unmetFontRequests();
  private loadedPage = 0;

  constructor(
    private readonly pdfium: Pdfium,
    bytes: Buffer,
  ) {
    const [content, formSettings] = (this.allocations = [allocate(pdfium, bytes), allocate(pdfium, FORM_SETTINGS)]);
    this.document = pdfium._FPDF_LoadMemDocument(content, bytes.length, 0);
    const locked = !this.document && NEEDS_PASSWORD_OR_KEY.includes(pdfium._FPDF_GetLastError());
    this.pageCount = pdfium._FPDF_GetPageCount(this.document);
    if (this.pageCount < 1) {
      this.close();
      throw locked ? encrypted() : damaged('it is not a PDF with pages that can be read');
    }
    this.form = pdfium._FPDFDOC_InitFormFillEnvironment(this.document, formSettings);
  }

  page(index: number): Page {
    const page = this.load(index);
    const paper = { width: this.pdfium._FPDF_GetPageWidthF(page), height: this.pdfium._FPDF_GetPageHeightF(page) };
    return {
      paper,
      pixels: scaled(paper, DOTS_PER_INCH / POINTS_PER_INCH),
      scalable: true,
      render: (size) => this.render(size),
      words: () => this.words(index, paper),
      lacksFontFor: (words) => unmetFontRequests() > this.unmetAtStart && words.some(isEastAsian),
    };
  }

  close(): void {
    this.unload();
    this.pdfium._FPDFDOC_ExitFormFillEnvironment(this.form);
    this.pdfium._FPDF_CloseDocument(this.document);
    for (const pointer of this.allocations) this.pdfium._free(pointer);
  }

  private load(index: number): number {
    this.unload();
    this.loadedPage = this.pdfium._FPDF_LoadPage(this.document, index);
    if (!this.loadedPage) throw damaged(`page ${index + 1} cannot be read`);
    this.pdfium._FORM_OnAfterLoadPage(this.loadedPage, this.form);
    return this.loadedPage;
  }

  private unload(): void {
    if (!this.loadedPage) return;
    this.pdfium._FORM_OnBeforeClosePage(this.loadedPage, this.form);
    this.pdfium._FPDF_ClosePage(this.loadedPage);
    this.loadedPage = 0;
  }

  private render({ width, height }: Size): Sharp {
    const { pdfium, loadedPage } = this;
    const bitmap = pdfium._FPDFBitmap_Create(width, height, 0);
    if (!bitmap) throw new Error('PDFium ran out of memory.');
    pdfium._FPDFBitmap_FillRect(bitmap, 0, 0, width, height, WHITE);
    pdfium._FPDF_RenderPageBitmap(bitmap, loadedPage, 0, 0, width, height, 0, DRAW_ANNOTATIONS | RED_FIRST);
    pdfium._FPDF_FFLDraw(this.form, bitmap, loadedPage, 0, 0, width, height, 0, RED_FIRST);
    const start = pdfium._FPDFBitmap_GetBuffer(bitmap) >>> 0;
    const pixels = pdfium.HEAPU8.slice(start, start + width * height * 4);
    pdfium._FPDFBitmap_Destroy(bitmap);
    return sharp(pixels, { raw: { width, height, channels: 4 } }).removeAlpha();
  }

  /** Flattening, of the copy in memory, makes what fields and annotations show part of the page's text. */
  private words(index: number, paper: Size): Word[] {
    this.pdfium._FPDFPage_Flatten(this.loadedPage, AS_DISPLAYED);
    return joinIntoWords(readCharacters(this.pdfium, this.load(index), paper), paper);
  }
}
