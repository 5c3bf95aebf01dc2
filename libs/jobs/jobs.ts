import { Inject, Injectable } from '@nestjs/common';
import { runMigrations } from 'graphile-worker';
import pg from 'pg';
import { CONNECTION_LIMITS, CONTROL_DATABASE, Database } from '#libs/database';
import { log, Routine, Settings } from '#libs/platform';
import { Lane, workerLogger } from './lane.js';

interface LaneSpec {
  name: string;
  concurrency: number;
}

export interface JobContext {
  /** No further try follows if this one throws. */
  lastAttempt: boolean;
}

const GENERAL: LaneSpec = { name: 'general', concurrency: 2 };
const SILENCE_SECONDS = 15;

/** Runs the jobs that writes queue. A job runs at least once, on any node, and is retried with growing pauses. */
@Injectable()
export class Jobs {
  private readonly lanes = new Map<string, Lane>();
  private readonly routine = new Routine('Supervising jobs', 3_000, () => this.supervise());
  private readonly pool: pg.Pool;

  constructor(
    @Inject(CONTROL_DATABASE) private readonly database: Database,
    settings: Settings,
  ) {
    this.pool = new pg.Pool({
      ...CONNECTION_LIMITS,
      lock_timeout: 0,
      connectionString: settings.get('database.url'),
      max: 5,
    });
    const onError = (err: Error): void => log.debug({ err }, 'A job connection was lost');
    this.pool.on('error', onError).on('connect', (client) => client.on('error', onError));
  }

  handle<Payload>(
    name: string,
    handler: (payload: Payload, context: JobContext) => Promise<void>,
    spec = GENERAL,
  ): void {
    if ([...this.lanes.values()].some((lane) => name in lane.tasks))
      throw new Error(`The job "${name}" has two handlers.`);
    const lane = this.lanes.get(spec.name) ?? new Lane(spec.concurrency);
    this.lanes.set(spec.name, lane);
    lane.tasks[name] = (payload, { job }) =>
      handler(payload as Payload, { lastAttempt: job.attempts >= job.max_attempts });
  }

  /** Ends the pause of jobs that are waiting to be tried again. */
  async hasten(jobKeys: string[]): Promise<void> {
    await this.database.rows(
      `SELECT count(*) FROM graphile_worker.reschedule_jobs(
         ARRAY(SELECT id FROM graphile_worker.jobs WHERE key = ANY ($1)), run_at := now())`,
      [jobKeys],
    );
  }

  /** Creates the queue's tables, which writes need. Nodes that start together can trip over each other here. */
  async migrate(triesLeft = 5): Promise<void> {
    try {
      await runMigrations({ pgPool: this.pool, logger: workerLogger });
    } catch (error) {
      if (triesLeft === 0) throw error;
      await this.migrate(triesLeft - 1);
    }
  }

  start(): void {
    // Each lane keeps one connection for listening.
    this.pool.options.max = this.lanes.size + 2;
    this.routine.start();
  }

  async stop(): Promise<void> {
    await this.routine.stop();
    await Promise.all([...this.lanes.values()].map((lane) => lane.stop()));
    await this.pool.end();
  }

  /** Keeps the lanes running, vouches for them, and frees the jobs of runners that nobody vouches for. */
  private async supervise(): Promise<void> {
    const lanes = [...this.lanes.values()];
    for (const lane of lanes) await lane.ensureRunning(this.pool);
    await this.database.rows(
      'INSERT INTO job_runners SELECT unnest($1::text[]), now() ON CONFLICT (id) DO UPDATE SET seen_at = now()',
      [lanes.flatMap((lane) => lane.runnerId ?? [])],
    );
    await this.database.rows(
      `WITH silence AS (SELECT now() - make_interval(secs => $1) AS since),
            forgotten AS (DELETE FROM job_runners USING silence WHERE seen_at < since)
       SELECT graphile_worker.force_unlock_workers(array_agg(DISTINCT locked_by))
       FROM graphile_worker.jobs, silence
       WHERE locked_at < since AND locked_by NOT IN (SELECT id FROM job_runners WHERE seen_at >= since)
       HAVING count(*) > 0`,
      [SILENCE_SECONDS],
    );
    // A queue is unlocked through its job's row. That is gone if the job ran twice and the other run finished first.
    await this.database.rows(
      `UPDATE graphile_worker._private_job_queues queues SET locked_at = NULL, locked_by = NULL
       WHERE locked_at < now() - make_interval(secs => $1) AND NOT EXISTS (
         SELECT FROM graphile_worker._private_jobs jobs WHERE job_queue_id = queues.id AND jobs.locked_by = queues.locked_by)`,
      [SILENCE_SECONDS],
    );
  }
}
