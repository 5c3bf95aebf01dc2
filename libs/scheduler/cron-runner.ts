import { Inject, Injectable } from '@nestjs/common';
import { Mastership, type Term } from '#libs/cluster';
import { CONTROL_DATABASE, Database } from '#libs/database';
import { errorMessage, log, NodeIdentity, Routine } from '#libs/platform';
import { RuntimeSettings } from '#libs/settings';
import { CronJobs, type CronRun } from './cron-jobs.js';
import type { DueTick } from './schedule.js';

interface JobState {
  name: string;
  schedule: string;
  enabled: boolean;
  settledUntil: Date;
  requested: boolean;
  now: Date;
}

type Claimed = Pick<CronRun, 'id' | 'scheduledFor'>;

/** On the master: claims the ticks that are due, by the database's clock, and runs them. */
@Injectable()
export class CronRunner {
  private readonly busy = new Map<string, Promise<void>>();
  private readonly stopping = new AbortController();
  private readonly routine = new Routine('Starting cron jobs', 400, () => this.startDue());

  constructor(
    @Inject(CONTROL_DATABASE) private readonly database: Database,
    private readonly jobs: CronJobs,
    private readonly mastership: Mastership,
    private readonly node: NodeIdentity,
    private readonly runtimeSettings: RuntimeSettings,
  ) {}

  start(): void {
    this.routine.start();
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.routine.stop();
    await Promise.all(this.busy.values());
  }

  private async startDue(): Promise<void> {
    const { term } = this.mastership;
    if (!term) return;
    await this.closeAbandonedRuns(term);
    for (const state of await this.idleJobs()) {
      if (this.busy.has(state.name) || !(state.requested || this.dueTick(state))) continue;
      const work = this.runAllDue(state.name, term)
        .catch((err: unknown) => log.warn({ err, job: state.name }, 'A cron run was not recorded'))
        .finally(() => this.busy.delete(state.name));
      this.busy.set(state.name, work);
    }
  }

  private async closeAbandonedRuns({ fence }: Term): Promise<void> {
    await this.database.rows(
      `UPDATE cron_runs SET finished_at = now(), outcome = 'interrupted', message = 'Its node was lost.'
       WHERE started_at IS NOT NULL AND finished_at IS NULL
         AND CASE WHEN boot_id = $1 THEN job <> ALL ($2) ELSE boot_id NOT IN (SELECT boot_id FROM live_nodes) END
         AND holds_lease($3)`,
      [this.node.bootId, [...this.busy.keys()], fence],
    );
  }

  private idleJobs(names = [...this.jobs.tasks.keys()]): Promise<JobState[]> {
    return this.database.rows<JobState>(
      `SELECT *, now(), EXISTS (SELECT FROM cron_runs WHERE job = name AND started_at IS NULL) AS requested
       FROM cron_jobs WHERE name = ANY ($1)
       AND NOT EXISTS (SELECT FROM cron_runs WHERE job = name AND started_at IS NOT NULL AND finished_at IS NULL)`,
      [names],
    );
  }

  private dueTick({ enabled, schedule, settledUntil, now }: JobState): DueTick | undefined {
    return enabled ? this.jobs.scheduleOf(schedule).due(settledUntil, now) : undefined;
  }

  private async runAllDue(name: string, term: Term): Promise<void> {
    const signal = AbortSignal.any([term.signal, this.stopping.signal]);
    while (!signal.aborted) {
      await this.runtimeSettings.refresh();
      const state = (await this.idleJobs([name])).at(0);
      const run = state && (await this.claim(state, term));
      if (!run) return;
      await this.run(state, run, { fence: term.fence, signal });
    }
  }

  private async claim(state: JobState, { fence }: Term): Promise<Claimed | undefined> {
    const claimant = [state.name, this.node.name, this.node.bootId, fence];
    if (state.requested) {
      const [run] = await this.database.rows<Claimed>(
        `UPDATE cron_runs SET node = $2, boot_id = $3, started_at = now()
         WHERE job = $1 AND started_at IS NULL AND holds_lease($4) RETURNING id, scheduled_for`,
        claimant,
      );
      return run;
    }
    const tick = this.dueTick(state);
    if (!tick) return undefined;
    const [run] = await this.database.rows<Claimed>(
      `WITH settled AS (
         UPDATE cron_jobs SET settled_until = $6 WHERE name = $1 AND settled_until = $7 AND holds_lease($4) RETURNING name
       ) INSERT INTO cron_runs (job, scheduled_for, node, boot_id, started_at)
       SELECT name, $5, $2, $3, now() FROM settled ON CONFLICT DO NOTHING RETURNING id, scheduled_for`,
      [...claimant, tick.scheduledFor, tick.settles, state.settledUntil],
    );
    return run;
  }

  private async run({ name, schedule }: JobState, { id, scheduledFor }: Claimed, term: Term): Promise<void> {
    const startedAt = performance.now();
    let outcome: CronRun['outcome'] = 'success';
    let message: string;
    try {
      message = await this.jobs.task(name).run({ ...term, scheduledFor });
    } catch (err) {
      [outcome, message] = [term.signal.aborted ? 'interrupted' : 'failure', errorMessage(err)];
      log.warn({ err, job: name }, 'A cron job failed');
    }
    // A job that takes longer than its interval skips the ticks that it overran, or it would never catch up.
    const following = this.jobs.scheduleOf(schedule).after(scheduledFor);
    const overran = following && performance.now() - startedAt >= following.getTime() - scheduledFor.getTime();
    await this.database.rows(
      `WITH finished AS (
         UPDATE cron_runs SET finished_at = now(), outcome = $2, message = $3 WHERE id = $1 AND finished_at IS NULL
         RETURNING job
       ) UPDATE cron_jobs SET settled_until = greatest(settled_until, now()) FROM finished WHERE name = job AND $4`,
      [id, outcome, message.replaceAll('\0', ''), Boolean(overran)],
    );
  }
}
