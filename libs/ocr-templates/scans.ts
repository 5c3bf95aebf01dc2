import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { extractionOptions } from '#libs/extraction';
import { ExtractionError, ScanWorkers, type Area, type ScannedPage, type Word } from '#libs/extractors';
import { Problem, Settings } from '#libs/platform';
import { confidenceOf, textOf, wordsIn } from './zone-text.js';

/** Below this, a zone is read once more by itself. */
const SURE = 80;

/** The pages of one file, each read when it is first needed. */
export interface Scan {
  /** Undefined if the file has fewer. */
  page(number: number): Promise<ScannedPage | undefined>;
  pictureOf(number: number): string;
}

export const pictureIn = (folder: string, page: number): string => join(folder, `${page}.png`);

function explain(cause: unknown): never {
  throw cause instanceof ExtractionError ? new Problem('not-convertible', cause.message, { cause }) : cause;
}

/** Has workers of its own, so that nobody who asks for one page waits behind a long scan's extraction. */
@Injectable()
export class Scans {
  private readonly workers: ScanWorkers;

  constructor(private readonly settings: Settings) {
    this.workers = new ScanWorkers({ workers: settings.get('extraction.ocr.workers') });
  }

  /** The pictures last as long as `use` runs. */
  async with<T>(file: { path: string; mimeType: string }, use: (scan: Scan) => Promise<T>): Promise<T> {
    const folder = await mkdtemp(join(tmpdir(), 'chancery-scan-'));
    const pages = new Map<number, ScannedPage | undefined>();
    let pageCount = Infinity;
    const page = async (number: number): Promise<ScannedPage | undefined> => {
      if (number > pageCount || pages.has(number)) return pages.get(number);
      const options = extractionOptions(this.settings, true);
      const survey = await this.workers.survey(file, number, pictureIn(folder, number), options).catch(explain);
      pageCount = survey.pageCount;
      return pages.set(number, survey.page).get(number);
    };
    try {
      return await use({ page, pictureOf: (number) => pictureIn(folder, number) });
    } finally {
      await rm(folder, { recursive: true, force: true, maxRetries: 5 });
    }
  }

  /** Of several barcodes, each is a line. */
  async textIn(page: ScannedPage, picture: string, area: Area): Promise<string> {
    const readClosely = (closer: Area): Promise<Word[]> =>
      this.workers.readArea(picture, closer, extractionOptions(this.settings, true)).catch(explain);
    if (area.reads === 'barcode') return (await readClosely(area)).map(({ text }) => text).join('\n');
    const onPage = wordsIn(area.box, page.words);
    if (confidenceOf(onPage) >= SURE) return textOf(onPage);
    // Widened to the words that stand out of it, which would otherwise lose letters.
    const boxes = [area.box, ...onPage];
    const left = Math.min(...boxes.map((box) => box.left));
    const width = Math.max(...boxes.map((box) => box.left + box.width)) - left;
    const again = await readClosely({ ...area, box: { ...area.box, left, width } });
    return textOf(onPage.length === 0 || confidenceOf(again) > confidenceOf(onPage) ? again : onPage);
  }
}
