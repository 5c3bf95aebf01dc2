import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import PDFDocument from 'pdfkit';

/** Streams to `path` what `fill` draws. The document starts without a page. */
export async function writePdf(
  path: string,
  options: PDFKit.PDFDocumentOptions,
  fill: (pdf: PDFKit.PDFDocument) => Promise<void> | void,
): Promise<void> {
  const info = { Producer: 'Chancery', Creator: 'Chancery', ...options.info };
  const pdf = new PDFDocument({ autoFirstPage: false, pdfVersion: '1.4', ...options, info });
  const file = createWriteStream(path);
  const draw = async (): Promise<void> => {
    await fill(pdf);
    pdf.end();
  };
  try {
    await Promise.all([pipeline(pdf, file), draw()]);
  } finally {
    file.destroy();
  }
}
