import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { workerScript } from '#libs/worker-pool';
import { MEGABYTE } from '../limits.js';

/** A shorter document is read before the thread has started. */
const MIN_PAGES = 50;
/** The thread needs copies of the file, and larger files are mostly pictures. */
const MAX_BYTES = 32 * MEGABYTE;

export interface ReadAheadTask {
  bytes: Uint8Array;
  pages: number;
  /** Holds the index of the page that the main thread is at. */
  reached: Int32Array;
  results: MessagePort;
}

export type ReadAheadResult = [index: number, blocks: string[]];

/**
 * A second thread that reads a long document backwards, until it meets the main one. Nothing waits for it: whatever
 * it has not delivered, for any reason, the main thread reads itself.
 */
export class ReadAhead {
  private readonly reached = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private readonly channel = new MessageChannel();
  private readonly delivered = new Map<number, string[]>();
  private readonly thread: Worker;

  static ifWorthwhile(bytes: Buffer, pages: number): ReadAhead | undefined {
    const isWorthwhile = pages >= MIN_PAGES && bytes.length <= MAX_BYTES && availableParallelism() > 1;
    return isWorthwhile ? new ReadAhead(bytes, pages) : undefined;
  }

  constructor(bytes: Buffer, pages: number) {
    const workerData: ReadAheadTask = { bytes, pages, reached: this.reached, results: this.channel.port2 };
    const script = workerScript('extractors', 'pdf/read-ahead-thread.js');
    this.thread = new Worker(script, { workerData, transferList: [workerData.results] }).on('error', () => {});
  }

  /** Tells the thread that it need not read this page, nor those before it. */
  reach(index: number): void {
    Atomics.store(this.reached, 0, index);
  }

  /** The blocks of text on a page, if the thread has read it. */
  blocksOf(index: number): string[] | undefined {
    for (let next; (next = receiveMessageOnPort(this.channel.port1));) {
      this.delivered.set(...(next.message as ReadAheadResult));
    }
    return this.delivered.get(index);
  }

  async stop(): Promise<void> {
    this.channel.port1.close();
    await this.thread.terminate();
  }
}
