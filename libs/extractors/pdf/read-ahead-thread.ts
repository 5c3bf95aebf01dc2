import { workerData } from 'node:worker_threads';
import { readPageContent } from './page-content.js';
import { PdfDocument } from './pdf-document.js';
import { Pdfium } from './pdfium.js';
import type { ReadAheadResult, ReadAheadTask } from './read-ahead.js';

const { bytes, pages, reached, results } = workerData as ReadAheadTask;
const document = new PdfDocument(await Pdfium.load(), bytes);

for (let index = pages - 1; index > Atomics.load(reached, 0); index--) {
  const { blocks, files, isScanned } = await document.withPage(index, (page) => readPageContent(document, page));
  // Only the main thread can read more than text.
  if (files.length === 0 && !isScanned) results.postMessage([index, blocks] satisfies ReadAheadResult);
}
