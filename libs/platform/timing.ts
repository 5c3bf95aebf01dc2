import { setTimeout as sleep } from 'node:timers/promises';
import { errorMessage } from './errors.js';
import { log } from './log.js';

/** Stops waiting after `ms`. The work itself goes on. */
export async function withDeadline<T>(work: Promise<T>, ms: number, late: () => Error): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  try {
    return await Promise.race([
      work,
      new Promise<never>((_, reject) => (timer = setTimeout(() => reject(late()), ms))),
    ]);
  } finally {
    clearTimeout(timer);
  }
}

/** Lets concurrent callers share one read, but only one that starts after they asked. */
export function shareFreshRead<T>(read: () => Promise<T>): () => Promise<T> {
  let running: Promise<T> | undefined;
  let following: Promise<T> | undefined;
  const start = (): Promise<T> => {
    following = undefined;
    return (running = read().finally(() => (running = undefined)));
  };
  return () => following ?? (running ? (following = running.then(start, start)) : start());
}

/** Background work that repeats with a pause between rounds, and outlives its own failures. */
export class Routine {
  private readonly stopping = new AbortController();
  private finished?: Promise<void>;

  constructor(
    private readonly name: string,
    private readonly pauseMs: number,
    private readonly round: () => Promise<void>,
  ) {}

  start(): void {
    this.finished ??= this.repeat();
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.finished;
  }

  private async repeat(): Promise<void> {
    const { signal } = this.stopping;
    let failure: string | undefined;
    while (!signal.aborted) {
      try {
        await this.round();
        if (failure) log.info(`${this.name} works again`);
        failure = undefined;
      } catch (err) {
        // An outage is logged once, not once a round.
        if (errorMessage(err) !== failure) log.warn({ err }, `${this.name} failed`);
        failure = errorMessage(err);
      }
      await sleep(this.pauseMs, undefined, { signal }).catch(() => undefined);
    }
  }
}
