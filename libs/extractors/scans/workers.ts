import { WorkerFailure, WorkerPool, workerScript } from '#libs/worker-pool';
import { IMAGE_TYPES, MIME } from '../detection/mime-types.js';
import { ExtractionError } from '../errors.js';
import type { Box, Word } from '../ocr/words.js';
import type { ExtractionOptions } from '../types.js';

interface ScanFile {
  path: string;
  mimeType: string;
}

/** A page after it was turned upright and straightened. */
export interface ScannedPage {
  width: number;
  height: number;
  words: Word[];
}

export interface Area {
  box: Box;
  reads: 'text' | 'barcode';
}

export interface Survey {
  pageCount: number;
  /** Absent if the file has fewer pages. */
  page?: ScannedPage;
}

type Task =
  | { action: 'survey'; file: ScanFile; page: number; picturePath: string }
  | { action: 'read-area'; area: Area; picturePath: string };

export type ScanRequest = Task & { options: ExtractionOptions };
export type ScanReply = { value: Survey | Word[] } | { failure: Pick<ExtractionError, 'state' | 'message'> };

export const isScannable = (mimeType: string): boolean => mimeType === MIME.pdf || IMAGE_TYPES.includes(mimeType);

/** Finds words with their places, in worker processes under the caps of extraction. Throws an `ExtractionError`. */
export class ScanWorkers {
  private readonly pool: WorkerPool<ScanRequest, ScanReply>;

  constructor({ workers }: { workers: number }) {
    this.pool = new WorkerPool({ script: workerScript('extractors', 'scans/worker.js'), size: workers });
  }

  /** Reads one page, counted from 1, and writes it to `picturePath` as a straight PNG. */
  survey(file: ScanFile, page: number, picturePath: string, options: ExtractionOptions): Promise<Survey> {
    return this.run({ action: 'survey', file, page, picturePath, options }) as Promise<Survey>;
  }

  /** Looks closely at a part of such a picture. Each barcode is one word. */
  readArea(picturePath: string, area: Area, options: ExtractionOptions): Promise<Word[]> {
    return this.run({ action: 'read-area', area, picturePath, options }) as Promise<Word[]>;
  }

  private async run(request: ScanRequest): Promise<Survey | Word[]> {
    const { timeoutMs, memoryMb } = request.options.limits;
    const reply = await this.pool.run(request, { timeoutMs, memoryMb }).catch((error: unknown) => {
      if (!(error instanceof WorkerFailure)) throw error;
      throw new ExtractionError('failed', `The scan could not be read. ${error.message}`);
    });
    if ('failure' in reply) throw new ExtractionError(reply.failure.state, reply.failure.message);
    return reply.value;
  }
}
