import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { Mastership } from '#libs/cluster';
import { Database } from '#libs/database';
import { Routine } from '#libs/platform';
import { CronJobs } from '#libs/scheduler';
import { cursorOf } from './fetch.js';
import { Replicator } from './replicator.js';
import { SetUp, type TargetSettings } from './set-up.js';
import { SourceClient, SourceFailure } from './source-client.js';
import { ReplicationStatus } from './status.js';

const LONG_POLL_SECONDS = 25;
const CHECK_MS = 200;
const RETRY_MS = 1_000;
/** Between live runs that retry failed events: ten times as long as the last one took, within these bounds. */
const MIN_RETRY_PAUSE_MS = 20_000;
const MAX_RETRY_PAUSE_MS = 300_000;
/** Quicker tries with a wrong password would lock the account on the source. */
const PASSWORD_RETRY_MS = 60_000;

/** When the master runs replication: by the cron job, and in live mode whenever the source has an event. */
@Injectable()
export class ReplicationSchedule {
  private readonly routine = new Routine('Live replication', CHECK_MS, () => this.followLive());
  private stopped = false;
  /** Whether this node's last live run ended well. Else events may be left, and waiting for new ones would be wrong. */
  private caughtUp = false;
  private retryErrorsAt = 0;

  constructor(
    private readonly cron: CronJobs,
    private readonly database: Database,
    private readonly mastership: Mastership,
    private readonly replicator: Replicator,
    private readonly setUp: SetUp,
    private readonly status: ReplicationStatus,
  ) {}

  async start(): Promise<void> {
    await this.cron.register({
      name: 'content-replication',
      description: "On a replication target: fetches the source's events and applies them.",
      schedule: '0 */5 * * * *',
      run: ({ signal }) => this.runScheduled(signal),
    });
    this.routine.start();
  }

  stop(): Promise<void> {
    this.stopped = true;
    this.replicator.stop();
    return this.routine.stop();
  }

  private async runScheduled(signal: AbortSignal): Promise<string> {
    if (!this.setUp.current) return 'This installation is not a replication target.';
    await this.replicator.run({ signal });
    await this.status.prune();
    const { pending, done, error } = await this.status.summary();
    return `Events: ${done} done, ${pending} pending, ${error} with an error.`;
  }

  private get liveSettings(): TargetSettings | undefined {
    return this.setUp.live && this.mastership.term && !this.stopped ? this.setUp.current : undefined;
  }

  private async followLive(): Promise<void> {
    const settings = this.liveSettings;
    if (!settings) return void (this.caughtUp = false);
    const outdated = new AbortController();
    const watch = setInterval(() => isDeepStrictEqual(this.liveSettings, settings) || outdated.abort(), CHECK_MS);
    const { signal } = outdated;
    try {
      if (this.caughtUp) await this.awaitEvent(settings, signal);
      await this.runLive(signal);
      this.caughtUp = true;
    } catch (error) {
      this.caughtUp = false;
      if (signal.aborted) return;
      const refused = error instanceof SourceFailure && error.reason === 'password';
      await sleep(refused ? PASSWORD_RETRY_MS : RETRY_MS, undefined, { signal }).catch(() => undefined);
      throw error;
    } finally {
      clearInterval(watch);
    }
  }

  private async runLive(signal: AbortSignal): Promise<void> {
    const started = performance.now();
    const newOnly = started < this.retryErrorsAt;
    await this.replicator.run({ newOnly, signal });
    const pause = Math.min(10 * (performance.now() - started), MAX_RETRY_PAUSE_MS);
    if (!newOnly) this.retryErrorsAt = performance.now() + Math.max(pause, MIN_RETRY_PAUSE_MS);
  }

  /** Holds no lock, so "run now" does not wait for it. */
  private async awaitEvent(settings: TargetSettings, signal: AbortSignal): Promise<void> {
    const cursor = await cursorOf(this.database, (await this.setUp.targetFolder(settings)).id);
    if (cursor)
      await SourceClient.using(settings, signal, (source) => source.events(cursor.position, LONG_POLL_SECONDS));
  }
}
