import { WorkerFailure, WorkerPool, workerScript } from '#libs/worker-pool';
import { MIME } from './detection/mime-types.js';
import { typeOfFile } from './detection/type-of-file.js';
import type { Extraction, ExtractionOptions, StoredFile } from './types.js';

export interface ExtractionRequest {
  file: StoredFile;
  options: ExtractionOptions;
}

/** Extracts text in worker processes of low priority, which start when needed and end when idle. */
export class ExtractionWorkers {
  private readonly pool: WorkerPool<ExtractionRequest, Extraction>;
  private closed = false;

  constructor({ workers }: { workers: number }) {
    this.pool = new WorkerPool({ script: workerScript('extractors', 'worker.js'), size: workers });
  }

  /** Never rejects. A failure that is `transient` must not be kept as the file's result. */
  async extract(file: StoredFile, options: ExtractionOptions): Promise<Extraction> {
    const { timeoutMs, ocrTimeoutMs, memoryMb } = options.limits;
    const caps = { timeoutMs: options.ocr ? ocrTimeoutMs : timeoutMs, memoryMb };
    try {
      return await this.pool.run({ file, options }, caps);
    } catch (error) {
      const mimeType = await typeOfFile(file).catch(() => undefined);
      if (mimeType === undefined) return transientFailure(MIME.binary, 'The stored file could not be opened.');
      if (this.closed) return transientFailure(mimeType, 'The extraction was interrupted by a shutdown.');
      return failureOf(error, mimeType);
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.pool.close();
  }
}

function failureOf(error: unknown, mimeType: string): Extraction {
  if (!(error instanceof WorkerFailure)) return transientFailure(mimeType, String(error));
  // The worker answers with a state for all that is wrong with the content, and throws only for the file system.
  if (error.kind === 'error') return transientFailure(mimeType, `The stored file could not be read: ${error.message}`);
  const summary = error.kind === 'crash' ? 'The text could not be read.' : 'The file is over a limit.';
  return { state: 'failed', mimeType, reason: `${summary} ${error.message}` };
}

function transientFailure(mimeType: string, reason: string): Extraction {
  return { state: 'failed', mimeType, reason, transient: true };
}
