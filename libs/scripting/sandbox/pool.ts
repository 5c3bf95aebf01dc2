import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { Problem } from '#libs/platform';
import type { Job, Outcome } from './messages.js';
import { Sandbox, type Host } from './sandbox.js';

declare const WebAssembly: { compile(bytes: Uint8Array): Promise<object> };

const RUNS_PER_LANE = 8;
/** A short script frees its thread sooner than a new one could start. */
const PATIENCE_MS = 20;
const IDLE_MS = 60_000;

interface Waiter {
  lane: string;
  memoryMb: number;
  settle(outcome: Sandbox | Error): void;
}

async function compileEngine(): Promise<object> {
  const quickJs = createRequire(createRequire(import.meta.url).resolve('quickjs-emscripten'));
  return WebAssembly.compile(await readFile(quickJs.resolve('@jitl/quickjs-wasmfile-release-sync/wasm')));
}

/**
 * Gives each run a thread, and starts more while runs are kept waiting. Only the runs of one lane queue behind each
 * other, so an endless script delays no other script, nor one that waits for another itself.
 */
export class SandboxPool {
  private readonly all = new Set<Sandbox>();
  private readonly idle = new Map<Sandbox, NodeJS.Timeout>();
  private readonly waiting = new Set<Waiter>();
  private readonly running = new Map<string, number>();
  private engine?: Promise<object>;
  private growing = false;
  private stopped = false;

  async run(lane: string, job: Job, host: Host): Promise<Outcome> {
    const sandbox = await this.take(lane, job);
    try {
      return await sandbox.run(job, host);
    } finally {
      const others = this.running.get(lane)! - 1;
      if (others > 0) this.running.set(lane, others);
      else this.running.delete(lane);
      this.offer(sandbox);
    }
  }

  stop(): void {
    this.stopped = true;
    for (const sandbox of this.all) this.discard(sandbox);
    this.dispatch();
  }

  private take(lane: string, { name, limits }: Job): Promise<Sandbox> {
    return new Promise((resolve, reject) => {
      const settle = (outcome: Sandbox | Error): void => {
        clearTimeout(deadline);
        this.waiting.delete(waiter);
        if (outcome instanceof Error) reject(outcome);
        else resolve(outcome);
      };
      const giveUp = (): void => settle(new Problem('busy', `Too many runs of the script "${name}" are waiting.`));
      const deadline = setTimeout(giveUp, Math.max(limits.totalMs, 30_000));
      const waiter = { lane, memoryMb: limits.memoryMb, settle };
      this.waiting.add(waiter);
      this.dispatch();
    });
  }

  private next(): Waiter | undefined {
    for (const waiter of this.waiting) if ((this.running.get(waiter.lane) ?? 0) < RUNS_PER_LANE) return waiter;
    return undefined;
  }

  private dispatch(): void {
    if (this.stopped) {
      for (const waiter of this.waiting) waiter.settle(new Problem('busy', 'This node is stopping.'));
    }
    for (let waiter = this.next(); waiter; waiter = this.next()) {
      // The one used last, so that the others can expire.
      const sandbox = [...this.idle.keys()].at(-1);
      if (!sandbox) return this.growSoon();
      if (!sandbox.alive || sandbox.data.memoryMb !== waiter.memoryMb) {
        this.discard(sandbox);
        continue;
      }
      this.wake(sandbox);
      this.running.set(waiter.lane, (this.running.get(waiter.lane) ?? 0) + 1);
      waiter.settle(sandbox);
    }
  }

  /** One thread at a time, and only if the queue has not moved meanwhile. */
  private growSoon(): void {
    if (this.growing) return;
    this.growing = true;
    const first = this.next()!;
    const grow = async (): Promise<void> => {
      if (this.next() === first) await this.add(first.memoryMb).catch((error: Error) => first.settle(error));
      this.growing = false;
      this.dispatch();
    };
    setTimeout(() => void grow(), this.all.size > 0 ? PATIENCE_MS : 0);
  }

  private async add(memoryMb: number): Promise<void> {
    const sandbox = new Sandbox({ engine: await (this.engine ??= compileEngine()), memoryMb });
    this.all.add(sandbox);
    await sandbox.ready.finally(() => this.offer(sandbox));
  }

  private offer(sandbox: Sandbox): void {
    if (!sandbox.alive || this.stopped) this.discard(sandbox);
    else {
      // The last one stays, so that a rare script does not wait for a thread to start.
      const expire = (): void => void (this.idle.size > 1 && this.discard(sandbox));
      this.idle.set(sandbox, setTimeout(expire, IDLE_MS).unref());
    }
    this.dispatch();
  }

  private wake(sandbox: Sandbox): void {
    clearTimeout(this.idle.get(sandbox));
    this.idle.delete(sandbox);
  }

  private discard(sandbox: Sandbox): void {
    this.wake(sandbox);
    this.all.delete(sandbox);
    sandbox.end();
  }
}
