import { readAnnotations } from './annotations.js';
import { pageText } from './page-text.js';
import type { EmbeddedFile, PdfDocument } from './pdf-document.js';
import { needsOcr } from './scanned-page.js';

interface PageContent {
  /** The page's own text, then its comments and field values. */
  blocks: string[];
  files: EmbeddedFile[];
  isScanned: boolean;
}

export function readPageContent(document: PdfDocument, page: number): PageContent {
  const text = pageText(document.pdfium, page);
  const { texts, files } = readAnnotations(document, page);
  return { blocks: [text, ...texts], files, isScanned: needsOcr(document.pdfium, page, text) };
}
