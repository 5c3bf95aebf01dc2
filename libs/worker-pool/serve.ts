import { Worker } from 'node:worker_threads';
import type { FromWorker, ToWorker } from './messages.js';

/** Turns this process into a worker of a `WorkerPool`. The handler gets one request at a time. */
export function serve<Request, Reply>(handler: (request: Request) => Reply | Promise<Reply>): void {
  if (!process.send) throw new Error('This script runs only as a worker of a WorkerPool.');
  const send = (message: FromWorker<Reply>): void => void process.send?.(message);

  async function answer({ request }: ToWorker<Request>): Promise<void> {
    try {
      send({ type: 'reply', reply: await handler(request), residentBytes: process.memoryUsage.rss() });
    } catch (thrown) {
      const { message, stack } = thrown instanceof Error ? thrown : new Error(String(thrown));
      send({ type: 'error', message, stack });
    }
  }

  // A thread of its own still runs while the handler is stuck in a loop.
  new Worker(new URL('orphan-watch.js', import.meta.url), { workerData: Number(process.argv[2]) });
  process.on('message', (message: ToWorker<Request>) => void answer(message));
  send({ type: 'ready', residentBytes: process.memoryUsage.rss() });
}
