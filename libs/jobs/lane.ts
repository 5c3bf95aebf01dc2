import { EventEmitter } from 'node:events';
import { Logger, run, type Runner, type TaskList, type WorkerEvents } from 'graphile-worker';
import type { Pool } from 'pg';
import { log } from '#libs/platform';

export const workerLogger = new Logger(() => (level, message) => {
  // Its messages for failed jobs hold a stack trace; the rest is chatter.
  if (['error', 'warning'].includes(level)) log.warn(message);
});

/** Workers for some kinds of job, which other kinds cannot hold up. */
export class Lane {
  readonly tasks: TaskList = {};
  /** The name under which this lane locks its jobs. */
  runnerId?: string;
  private runner?: Runner;

  constructor(private readonly concurrency: number) {}

  async ensureRunning(pgPool: Pool): Promise<void> {
    if (this.runner) return;
    const events = new EventEmitter() as WorkerEvents;
    events.on('pool:create', ({ workerPool }) => (this.runnerId = workerPool.id));
    const runner = await run({
      pgPool,
      events,
      taskList: this.tasks,
      concurrency: this.concurrency,
      logger: workerLogger,
      noHandleSignals: true,
      parsedCronItems: [],
    });
    this.runner = runner;
    // After such an error a job may be locked with nobody running it. A new runner has a new id, which frees it.
    const retire = (): void => void (this.runner === runner && this.stop());
    events.on('worker:fatalError', retire).on('worker:getJob:error', retire);
    runner.promise.then(retire, retire);
  }

  async stop(): Promise<void> {
    const { runner } = this;
    this.runner = this.runnerId = undefined;
    await runner?.stop().catch((err: unknown) => log.debug({ err }, 'The job runner had stopped already'));
  }
}
