import { WorkerFailure, WorkerPool, workerScript } from '#libs/worker-pool';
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

  /**
   * Whatever is wrong with the file's content is a state of the result. It rejects only when that would say nothing
   * about the file, so that the caller can try again: the path cannot be read, or the workers were closed.
   */
  async extract({ path, name }: StoredFile, options: ExtractionOptions): Promise<Extraction> {
    const { timeoutMs, ocrTimeoutMs, memoryMb } = options.limits;
    const caps = { timeoutMs: options.ocr ? ocrTimeoutMs : timeoutMs, memoryMb };
    try {
      return await this.pool.run({ file: { path, name }, options }, caps);
    } catch (error) {
      if (this.closed || !(error instanceof WorkerFailure)) throw error;
      const mimeType = await typeOfFile({ path, name });
      return { state: 'failed', mimeType, reason: `The text could not be read. ${error.message}` };
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.pool.close();
  }
}
