import { checkPixels, readPages } from '../parts.js';
import { writeBlock } from '../text-buffer.js';
import type { ExtractionContext, Source } from '../types.js';
import { readPageContent } from './page-content.js';
import { PdfDocument, type EmbeddedFile } from './pdf-document.js';
import { Pdfium } from './pdfium.js';
import { ReadAhead } from './read-ahead.js';
import { imageSizes, renderPage } from './scanned-page.js';

/** Print settings that Acrobat Distiller attaches. */
const NOT_CONTENT = /\.joboptions$/i;

export async function extractPdf({ bytes }: Source, context: ExtractionContext): Promise<void> {
  const document = new PdfDocument(await Pdfium.load(), bytes);
  const ahead = ReadAhead.ifWorthwhile(bytes, Math.min(document.pageCount, context.limits.maxPages));
  try {
    const files = [...document.formData(), ...document.attachments()];
    await readPages(context, document.pageCount, async (index) => {
      ahead?.reach(index);
      const blocks = ahead?.blocksOf(index);
      if (blocks) for (const block of blocks) writeBlock(context, block);
      else await document.withPage(index, (page) => writePage(document, page, files, context));
    });
    for (const file of files.filter(({ name }) => !NOT_CONTENT.test(name))) {
      await context.attempt(file.name, async () => {
        const content = file.read((size) => context.reserve(size));
        await context.extractEmbedded(file.name, content);
      });
    }
  } finally {
    await ahead?.stop();
    if (!document.pdfium.broken) document.close();
  }
}

/** Adds the files that are pinned to the page to `files`. */
async function writePage(
  document: PdfDocument,
  page: number,
  files: EmbeddedFile[],
  context: ExtractionContext,
): Promise<void> {
  const { pdfium } = document;
  const content = readPageContent(document, page);
  files.push(...content.files);
  for (const block of content.blocks) writeBlock(context, block);
  if (!content.isScanned) return;

  for (const size of imageSizes(pdfium, page)) checkPixels(context, ...size);
  const lines = (await context.recognize(() => renderPage(pdfium, page))).split('\n');
  const known = new Set(content.blocks.flatMap((block) => block.split('\n')).map((line) => line.trim()));
  writeBlock(context, lines.filter((line) => !known.has(line)).join('\n'));
}
