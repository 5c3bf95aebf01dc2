import { parentPort } from 'node:worker_threads';
import { readPageContent } from './page-content.js';
import { PdfDocument } from './pdf-document.js';
import { Pdfium } from './pdfium.js';
import type { ReadAheadResult, ReadAheadTask } from './read-ahead.js';

/** Any failure ends this thread, and the next document gets a new one. */
async function readBackwards({ bytes, pages, reached, results }: ReadAheadTask): Promise<void> {
  const document = new PdfDocument(pdfium, bytes);
  for (let index = pages - 1; index > Atomics.load(reached, 0); index--) {
    const { blocks, files, isScanned } = await document.withPage(index, (page) => readPageContent(document, page));
    // Only the main thread can read more than text.
    if (files.length === 0 && !isScanned) results.postMessage([index, blocks] satisfies ReadAheadResult);
  }
  document.close();
}

const pdfium = await Pdfium.load();
parentPort?.on('message', (task: ReadAheadTask) => void readBackwards(task));
