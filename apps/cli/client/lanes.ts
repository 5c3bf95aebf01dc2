import { errorCode, errorMessage } from '#libs/platform';
import type { Api } from './api.js';
import { hasStatus, Unavailable } from './errors.js';

/** Runs the requests of a long job a few at a time, and ends the job at a failure that would befall all of them. */
export class Lanes {
  /** Why the job gave up before its end. */
  stoppedBy?: string;
  private readonly running = new Set<Promise<void>>();

  constructor(
    private readonly count: number,
    /** One that does not wait for the server to come back. */
    private readonly impatient: Api,
  ) {}

  /** Ends when the work has begun. `fail` hears of a failure that concerns this work alone. */
  async start(work: () => Promise<void>, fail: (reason: string) => void): Promise<void> {
    while (this.running.size >= this.count) await Promise.race(this.running);
    const task = this.attempt(work, fail).finally(() => this.running.delete(task));
    this.running.add(task);
  }

  async idle(): Promise<void> {
    while (this.running.size > 0) await Promise.all(this.running);
  }

  /** As `start`, but at once and to its end, for work that is in a lane already or needs none. */
  async attempt(work: () => Promise<void>, fail: (reason: string) => void): Promise<void> {
    if (this.stoppedBy) return;
    try {
      await work();
    } catch (error) {
      if (await this.isFatal(error)) this.stoppedBy ??= errorMessage(error);
      else fail(errorMessage(error));
    }
  }

  private async isFatal(error: unknown): Promise<boolean> {
    if (hasStatus(error, 401, 429, 507) || ['ENOSPC', 'EDQUOT'].includes(errorCode(error) ?? '')) return true;
    if (!(error instanceof Unavailable)) return false;
    return this.impatient.get('/items/root').then(
      () => false,
      (next) => next instanceof Unavailable,
    );
  }
}
