import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { Term } from '#libs/cluster';
import { Database } from '#libs/database';
import { Journal, type Transaction } from '#libs/journal';
import {
  idBefore,
  Problem,
  Settings,
  toPage,
  unlessNotFound,
  type Actor,
  type Page,
  type PageRequest,
} from '#libs/platform';
import { Schedule } from './schedule.js';

export interface CronTask {
  name: string;
  description: string;
  /** Until an administrator changes it. */
  schedule: string;
  /** Returns a line for the history. */
  run(context: Term & { scheduledFor: Date }): Promise<string>;
}

export interface CronJob {
  name: string;
  description: string;
  schedule: string;
  enabled: boolean;
  nextRunAt: Date | null;
  lastRun: CronRun | null;
}

export interface CronRun {
  id: number;
  scheduledFor: Date;
  /** Who asked for it, if it was not a tick. */
  requestedBy: string | null;
  node: string | null;
  startedAt: Date | null;
  finishedAt: Date | null;
  outcome: 'success' | 'failure' | 'interrupted' | null;
  message: string | null;
}

type Timing = Pick<CronJob, 'schedule' | 'enabled'>;

const RUN_COLUMNS = 'id, scheduled_for, requested_by, node, started_at, finished_at, outcome, message';

function missing(name: string): never {
  throw new Problem('not-found', `There is no cron job "${name}".`);
}

/** The cron jobs that exist, their schedules and their history. */
@Injectable()
export class CronJobs {
  private readonly schedules = new LRUCache<string, Schedule>({ max: 1_000 });
  readonly tasks = new Map<string, CronTask>();
  private readonly groups = new Map<string, string>();

  constructor(
    private readonly database: Database,
    private readonly journal: Journal,
    private readonly settings: Settings,
  ) {}

  async register(task: CronTask): Promise<void> {
    await this.store(task);
    this.tasks.set(task.name, task);
    this.groups.delete(task.name);
  }

  /** For jobs that come and go with plugins or scripts. Returns the names that were left out, since others have them. */
  async replaceGroup(group: string, tasks: CronTask[]): Promise<string[]> {
    const own = tasks.filter(({ name }) => !this.tasks.has(name) || this.groups.get(name) === group);
    for (const task of own) await this.store(task);
    for (const [name, owner] of this.groups) if (owner === group && this.groups.delete(name)) this.tasks.delete(name);
    for (const task of own) {
      this.tasks.set(task.name, task);
      this.groups.set(task.name, group);
    }
    return tasks.filter((task) => !own.includes(task)).map(({ name }) => name);
  }

  scheduleOf(expression: string): Schedule {
    const timezone = this.settings.get('cron.timezone');
    const key = `${timezone} ${expression}`;
    if (!this.schedules.has(key)) this.schedules.set(key, new Schedule(expression, timezone));
    return this.schedules.get(key)!;
  }

  async list(): Promise<CronJob[]> {
    const jobs = await Promise.all([...this.tasks.keys()].sort().map((name) => this.get(name).catch(unlessNotFound)));
    return jobs.filter((job) => job !== undefined);
  }

  async get(name: string): Promise<CronJob> {
    const { description } = this.task(name);
    const { schedule, enabled } = (await this.timingOf(name)) ?? missing(name);
    const nextRunAt = enabled ? this.scheduleOf(schedule).after(new Date()) : null;
    const lastRun = (await this.runs(name, { limit: 1 })).items.at(0) ?? null;
    return { name, description, schedule, enabled, nextRunAt, lastRun };
  }

  /** Ticks that the new schedule would have had in the past are not made up for. */
  async change(actor: Actor, name: string, changes: { schedule?: string; enabled?: boolean }): Promise<CronJob> {
    this.task(name);
    if (changes.schedule !== undefined) this.scheduleOf(changes.schedule);
    await this.journal.write(actor, async (transaction) => {
      await transaction.sql.rows(
        `UPDATE cron_jobs SET schedule = coalesce($2, schedule), enabled = coalesce($3, enabled),
           settled_until = greatest(settled_until, now())
         WHERE name = $1 AND (schedule <> $2 OR enabled <> $3)`,
        [name, changes.schedule?.trim(), changes.enabled],
      );
      transaction.audit('cron.changed', { subject: name, details: changes });
    });
    return this.get(name);
  }

  /** For a job that is saved together with what it runs. Its task follows through `replaceGroup`. */
  async setTiming({ sql }: Transaction, name: string, { schedule, enabled }: Timing): Promise<void> {
    this.scheduleOf(schedule);
    await sql.rows(
      `INSERT INTO cron_jobs AS job VALUES ($1, $2, $3)
       ON CONFLICT (name) DO UPDATE SET schedule = $2, enabled = $3, settled_until = greatest(job.settled_until, now())
       WHERE job.schedule <> $2 OR job.enabled <> $3`,
      [name, schedule.trim(), enabled],
    );
  }

  async timingOf(name: string): Promise<Timing | undefined> {
    return (await this.database.rows<Timing>('SELECT schedule, enabled FROM cron_jobs WHERE name = $1', [name])).at(0);
  }

  /** Deletes its schedule and its history. */
  async forget({ sql }: Transaction, name: string): Promise<void> {
    await sql.rows('DELETE FROM cron_jobs WHERE name = $1', [name]);
  }

  /** The master starts it as soon as the job is not running. Asking twice before then asks once. */
  runNow(actor: Actor, name: string): Promise<CronRun> {
    this.task(name);
    return this.journal.write(actor, async (transaction) => {
      const [run] = await transaction.sql.rows<CronRun>(
        `INSERT INTO cron_runs (job, scheduled_for, requested_by) VALUES ($1, now(), $2)
         ON CONFLICT (job) WHERE started_at IS NULL DO UPDATE SET requested_by = $2 RETURNING ${RUN_COLUMNS}`,
        [name, actor.name],
      );
      transaction.audit('cron.run-requested', { subject: name });
      return run;
    });
  }

  async runs(name: string, page: PageRequest): Promise<Page<CronRun>> {
    this.task(name);
    const runs = await this.database.rows<CronRun>(
      `SELECT ${RUN_COLUMNS} FROM cron_runs WHERE job = $1 AND id < $2 ORDER BY id DESC LIMIT $3`,
      [name, idBefore(page), page.limit + 1],
    );
    return toPage(runs, page, (last) => last.id);
  }

  async pruneRuns(keepDays: number): Promise<void> {
    await this.database.rows('DELETE FROM cron_runs WHERE finished_at < now() - make_interval(days => $1)', [keepDays]);
  }

  private async store({ name, schedule }: CronTask): Promise<void> {
    await this.database.rows('INSERT INTO cron_jobs VALUES ($1, $2) ON CONFLICT DO NOTHING', [name, schedule]);
  }

  task(name: string): CronTask {
    return this.tasks.get(name) ?? missing(name);
  }
}
