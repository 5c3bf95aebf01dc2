import { EventEmitter } from 'node:events';
import { Logger, run, type Job, type Runner, type TaskList, type WorkerEvents } from 'graphile-worker';
import type { Pool } from 'pg';
import { log } from '#libs/platform';

export const workerLogger = new Logger(() => (level, message) => {
  // Its messages for failed jobs hold a stack trace; the rest is chatter.
  if (['error', 'warning'].includes(level)) log.warn(message);
});

type Try = Pick<Job, 'id' | 'attempts'>;

/** Workers for some kinds of job, which other kinds cannot hold up. */
export class Lane {
  readonly tasks: TaskList = {};
  /** The name under which this lane locks its jobs. */
  runnerId?: string;
  private runner?: Runner;
  /** The tries that have ended since the last look, and those that ended before it. */
  private ended: { recent: Try[]; earlier: Try[] } = { recent: [], earlier: [] };

  constructor(private readonly concurrency: number) {}

  async ensureRunning(pgPool: Pool): Promise<void> {
    if (this.runner) return this.freeUnreleased(pgPool);
    const events = new EventEmitter() as WorkerEvents;
    events.on('pool:create', ({ workerPool }) => (this.runnerId = workerPool.id));
    events.on('job:complete', ({ job: { id, attempts } }) => this.ended.recent.push({ id, attempts }));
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

  /**
   * graphile-worker does not wait for the statement that releases a job. If that is lost with its connection, the job
   * and its queue stay locked by a runner that lives on, so nobody else would free them.
   */
  private async freeUnreleased(pgPool: Pool): Promise<void> {
    if (this.ended.earlier.length > 0) {
      await pgPool.query(
        `WITH freed AS (
           UPDATE graphile_worker._private_jobs jobs SET locked_at = NULL, locked_by = NULL
           FROM json_to_recordset($1) AS ended (id bigint, attempts int)
           WHERE jobs.id = ended.id AND jobs.attempts = ended.attempts AND locked_by = $2 RETURNING job_queue_id
         ) UPDATE graphile_worker._private_job_queues SET locked_at = NULL, locked_by = NULL
         WHERE id IN (SELECT job_queue_id FROM freed) AND locked_by = $2`,
        [JSON.stringify(this.ended.earlier), this.runnerId],
      );
    }
    this.ended = { recent: [], earlier: this.ended.recent };
  }
}
