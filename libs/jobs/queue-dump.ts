// Jobs leave and enter by what they mean, not as graphile-worker's tables, which change with its versions.
import { runMigrations } from 'graphile-worker';
import type { ClientBase } from 'pg';
import { workerLogger } from './lane.js';

/** A try that is under way does not count: it will not end in the restored installation. */
export const DUMP_JOBS = `
  SELECT id, task_identifier, payload, queue_name, run_at, key, priority, max_attempts,
    greatest(attempts - (locked_at IS NOT NULL)::int, 0) AS attempts
  FROM graphile_worker.jobs JOIN (SELECT id, payload FROM graphile_worker._private_jobs) payloads USING (id) ORDER BY id`;

/** Creates the queue's tables. */
export const migrateQueue = (connectionString: string): Promise<void> =>
  runMigrations({ connectionString, logger: workerLogger });

/** Inside a transaction. `fill` puts rows of `DUMP_JOBS` into the table whose name it is given. */
export async function loadJobs(client: ClientBase, fill: (table: string) => Promise<void>): Promise<void> {
  await client.query(`
    CREATE TEMPORARY TABLE dumped_jobs (
      id bigint, task_identifier text, payload json, queue_name text, run_at timestamptz, key text,
      priority int, max_attempts int, attempts int
    ) ON COMMIT DROP`);
  await fill('dumped_jobs');
  await client.query(`
    DO $$
    DECLARE
      job dumped_jobs;
      added bigint;
    BEGIN
      FOR job IN SELECT * FROM dumped_jobs ORDER BY id LOOP
        SELECT id INTO added FROM graphile_worker.add_job(
          job.task_identifier, job.payload, job.queue_name, job.run_at, job.max_attempts, job.key, job.priority);
        IF job.attempts > 0 THEN PERFORM graphile_worker.reschedule_jobs(ARRAY[added], attempts := job.attempts); END IF;
      END LOOP;
    END $$`);
}
