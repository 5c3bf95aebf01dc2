import { damaged } from '../errors.js';
import { checkPixels, readPages } from '../parts.js';
import { writeBlock } from '../text-buffer.js';
import type { ExtractionContext, Source } from '../types.js';
import { readAnnotations } from './annotations.js';
import { pageText } from './page-text.js';
import { PdfDocument, type EmbeddedFile } from './pdf-document.js';
import { Pdfium } from './pdfium.js';
import { imageSizes, needsOcr, renderPage } from './scanned-page.js';

/** Print settings that Acrobat Distiller attaches. */
const NOT_CONTENT = /\.joboptions$/i;

export async function extractPdf({ bytes }: Source, context: ExtractionContext): Promise<void> {
  const document = new PdfDocument(await Pdfium.load(), bytes);
  try {
    const files = [...document.formData(), ...document.attachments()];
    await readPages(context, document.pageCount, (index) => readPage(document, index, files, context));
    for (const file of files.filter(({ name }) => !NOT_CONTENT.test(name))) {
      await context.attempt(file.name, async () => {
        const content = file.read((size) => context.reserve(size));
        await context.extractEmbedded(file.name, content);
      });
    }
  } finally {
    if (!document.pdfium.broken) document.close();
  }
}

async function readPage(
  document: PdfDocument,
  index: number,
  files: EmbeddedFile[],
  context: ExtractionContext,
): Promise<void> {
  const { pdfium } = document;
  let page = 0;
  try {
    page = pdfium.api.FPDF_LoadPage(document.handle, index);
    if (page === 0) throw damaged('a page is missing');
    const text = pageText(pdfium, page);
    const annotations = readAnnotations(document, page);
    files.push(...annotations.files);
    for (const block of [text, ...annotations.texts]) writeBlock(context, block);
    if (needsOcr(pdfium, page, text)) await recognizePage(pdfium, page, text, context);
  } catch (error) {
    if (error instanceof Error && error.name === 'RuntimeError') pdfium.broken = true;
    throw error;
  } finally {
    pdfium.api.FPDF_ClosePage(page);
  }
}

async function recognizePage(pdfium: Pdfium, page: number, known: string, context: ExtractionContext): Promise<void> {
  for (const size of imageSizes(pdfium, page)) checkPixels(context, ...size);
  const lines = (await context.recognize(() => renderPage(pdfium, page))).split('\n');
  writeBlock(context, lines.filter((line) => !known.includes(line)).join('\n'));
}
