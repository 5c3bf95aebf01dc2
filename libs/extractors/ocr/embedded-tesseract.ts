import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { PSM, Worker } from 'tesseract.js';
import { ExtractionError } from '../errors.js';
import { LAYOUTS, toPgm, wordsOfTsv, type WordReader } from './words.js';

export const EMBEDDED_LANGUAGE = 'eng';

let started: Promise<Worker> | undefined;

async function start(): Promise<Worker> {
  const { createWorker, OEM } = (await import('tesseract.js')).default;
  const data = dirname(createRequire(import.meta.url).resolve('@tesseract.js-data/eng'));
  const worker = await createWorker(EMBEDDED_LANGUAGE, OEM.LSTM_ONLY, {
    // With a folder to read from and no cache, nothing is downloaded or written.
    langPath: join(data, '4.0.0_best_int'),
    cacheMethod: 'none',
    // Without a handler, a failure is also thrown where nothing can catch it.
    errorHandler: () => {},
  });
  await worker.setParameters({ debug_file: '/dev/null' });
  return worker;
}

export const embeddedTesseract: WordReader = async (image, layout = 'page') => {
  try {
    const worker = await (started ??= start());
    await worker.setParameters({ tessedit_pageseg_mode: LAYOUTS[layout] as PSM });
    const { data } = await worker.recognize(toPgm(image), {}, { text: false, tsv: true });
    return wordsOfTsv(data.tsv ?? '');
  } catch (error) {
    throw new ExtractionError('failed', `OCR failed: ${String(error)}`);
  }
};
