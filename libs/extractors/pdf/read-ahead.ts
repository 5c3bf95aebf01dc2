import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { workerScript } from '#libs/worker-pool';
import { MEGABYTE } from '../limits.js';

/** A shorter document gains too little. */
const MIN_PAGES = 30;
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

let warmThread: Worker | undefined;

function startThread(): Worker {
  const thread = new Worker(workerScript('extractors', 'pdf/read-ahead-thread.js'));
  thread.on('error', () => {}).once('exit', () => (warmThread = undefined));
  thread.unref();
  return thread;
}

/**
 * A second thread that reads a long document backwards, until it meets the main one. Nothing waits for it: whatever
 * it has not delivered, for any reason, the main thread reads itself.
 */
export class ReadAhead {
  private readonly reached = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private readonly channel = new MessageChannel();
  private readonly delivered = new Map<number, string[]>();
  private readonly thread = (warmThread ??= startThread());

  static ifWorthwhile(bytes: Buffer, pages: number): ReadAhead | undefined {
    const isWorthwhile = pages >= MIN_PAGES && bytes.length <= MAX_BYTES && availableParallelism() > 1;
    return isWorthwhile ? new ReadAhead(bytes, pages) : undefined;
  }

  constructor(
    bytes: Buffer,
    private readonly pages: number,
  ) {
    const task: ReadAheadTask = { bytes, pages, reached: this.reached, results: this.channel.port2 };
    this.thread.postMessage(task, [task.results]);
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
    // Short of the end, the thread may be stuck on a page that the time cap has never covered.
    if (Atomics.load(this.reached, 0) < this.pages - 1) await this.thread.terminate();
  }
}
