import { setImmediate } from 'node:timers/promises';

/** Long work, written as a generator that yields wherever it may be paused. */
export type Work<Result> = Generator<void, Result, void>;

/** Short, because a put and a few merges may each take a slice in one turn of the event loop. */
const SLICE_MS = 4;

/** Lets other callbacks run whenever a slice of time has been used up. */
export class Pacer {
  private deadline = performance.now() + SLICE_MS;

  get due(): boolean {
    return performance.now() >= this.deadline;
  }

  async pause(): Promise<void> {
    await setImmediate();
    this.deadline = performance.now() + SLICE_MS;
  }

  async run<Result>(work: Work<Result>, signal?: AbortSignal): Promise<Result> {
    for (;;) {
      signal?.throwIfAborted();
      const step = work.next();
      if (step.done) return step.value;
      if (this.due) await this.pause();
    }
  }
}

export function runAtOnce<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Calls `action` on consecutive ranges. Hot loops belong there: V8 optimises them poorly inside a generator. */
export function* inSteps(count: number, step: number, action: (from: number, to: number) => void): Work<void> {
  for (let from = 0; from < count; from += step) {
    action(from, Math.min(count, from + step));
    yield;
  }
}
