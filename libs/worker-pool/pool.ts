import { WorkerFailure } from './failure.js';
import { WorkerProcess, type Limits } from './worker-process.js';

export interface PoolOptions {
  /** A JavaScript module that calls `serve`. A library names its own with `workerScript`. */
  script: URL;
  /** How many requests run at once. The others wait, first come, first served. */
  size: number;
  /** How long an unused worker stays warm. One minute by default. */
  idleMs?: number;
}

const closedFailure = (): WorkerFailure => new WorkerFailure('crash', 'The workers were shut down.');

/**
 * Runs requests in child processes of low priority, under caps on time and memory. Requests and replies travel by
 * structured clone. Workers start when needed, see no `CHANCERY_*` variables, and never outlive this process.
 *
 * Any failure, a throwing handler included, costs the worker its life, since its state is then unknown. Handlers keep
 * their worker warm by returning the failures that they expect as replies.
 */
export class WorkerPool<Request, Reply> {
  private readonly workers = new Set<WorkerProcess<Request, Reply>>();
  private readonly idle: { worker: WorkerProcess<Request, Reply>; expiry: NodeJS.Timeout }[] = [];
  private readonly queue: (() => void)[] = [];
  private running = 0;
  private closed = false;

  constructor(private readonly options: PoolOptions) {
    if (!(options.size >= 1)) throw new RangeError(`A pool needs at least one worker, not ${options.size}.`);
  }

  /** Rejects with a `WorkerFailure`. */
  async run(request: Request, limits: Limits): Promise<Reply> {
    await this.takeTurn();
    try {
      if (this.closed) throw closedFailure();
      const worker = this.warmWorker(limits) ?? this.startWorker();
      const reply = await worker.run(request, limits);
      this.keepWarm(worker);
      return reply;
    } finally {
      this.passTurn();
    }
  }

  /** Fails the requests that are running or waiting, and returns when every worker is gone. */
  async close(): Promise<void> {
    this.closed = true;
    for (const { expiry } of this.idle.splice(0)) clearTimeout(expiry);
    for (const worker of this.workers) worker.stop(closedFailure());
    await Promise.all([...this.workers].map((worker) => worker.ended));
  }

  private async takeTurn(): Promise<void> {
    if (this.running < this.options.size) this.running++;
    else await new Promise<void>((resolve) => this.queue.push(resolve));
  }

  private passTurn(): void {
    const next = this.queue.shift();
    if (next) next();
    else this.running--;
  }

  /** The one used last, so that the others can expire under a light load. */
  private warmWorker(limits: Limits): WorkerProcess<Request, Reply> | undefined {
    for (let entry = this.idle.pop(); entry; entry = this.idle.pop()) {
      clearTimeout(entry.expiry);
      if (entry.worker.alive && entry.worker.hasRoomFor(limits)) return entry.worker;
      entry.worker.stop();
    }
    return undefined;
  }

  private startWorker(): WorkerProcess<Request, Reply> {
    const worker = new WorkerProcess<Request, Reply>(this.options.script);
    this.workers.add(worker);
    void worker.ended.then(() => this.workers.delete(worker));
    return worker;
  }

  private keepWarm(worker: WorkerProcess<Request, Reply>): void {
    const expiry = setTimeout(() => worker.stop(), this.options.idleMs ?? 60_000).unref();
    this.idle.push({ worker, expiry });
  }
}
