import { fork, type ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { WorkerFailure } from './failure.js';
import type { FromWorker, ToWorker } from './messages.js';
import { killGroup, lowerPriority, MemoryGauge } from './process-group.js';

export interface Limits {
  /** Counts from when a started worker gets the request. */
  timeoutMs: number;
  /** Resident memory of the worker and its programs together. Node itself takes about 60 MB of it. */
  memoryMb: number;
}

const MB = 1024 * 1024;
const START_TIMEOUT_MS = 60_000;
const MEASURE_EVERY_MS = 50;
const STDERR_KEPT = 8000;
const STDERR_GRACE_MS = 200;

/** One child process, which answers one request at a time. After any failure it is dead. */
export class WorkerProcess<Request, Reply> {
  /** Settles once the process is gone. */
  readonly ended: Promise<void>;
  private readonly child: ChildProcess;
  private readonly gauge: MemoryGauge;
  private readonly ready: Promise<unknown>;
  private waiter?: { resolve(message: FromWorker<Reply>): void; reject(failure: WorkerFailure): void };
  private failure?: WorkerFailure;
  private stderr = '';
  private bytesAtStart = 0;
  private bytesAfterReply = 0;

  constructor(script: URL) {
    this.child = fork(script, [String(process.pid)], {
      detached: true,
      env: Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('CHANCERY_'))),
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    if (this.child.pid) lowerPriority(this.child.pid);
    this.gauge = new MemoryGauge(this.child.pid ?? -1);
    this.child.stderr?.on('data', (chunk) => (this.stderr = `${this.stderr}${chunk}`.slice(-STDERR_KEPT)));
    this.child.on('message', (message: FromWorker<Reply>) => this.receive(message));
    this.ended = this.watchForEnd();
    this.ready = this.nextMessage(START_TIMEOUT_MS, 'The worker did not start');
  }

  get alive(): boolean {
    return !this.failure && this.child.exitCode === null && this.child.signalCode === null;
  }

  /** WebAssembly and malloc rarely give memory back, and a request must not fail for what earlier ones left behind. */
  hasRoomFor({ memoryMb }: Limits): boolean {
    return this.bytesAfterReply <= (this.bytesAtStart + memoryMb * MB) / 2;
  }

  async run(request: Request, { timeoutMs, memoryMb }: Limits): Promise<Reply> {
    this.holdEventLoop(true);
    await this.ready;
    const finished = new AbortController();
    void this.enforceMemory(memoryMb, finished.signal);
    const answer = this.nextMessage(timeoutMs, 'The work did not finish');
    this.send({ request });
    try {
      const message = await answer;
      if (message.type !== 'reply') throw this.stop(new WorkerFailure('crash', 'The worker sent a stray message.'));
      this.holdEventLoop(false);
      return message.reply;
    } finally {
      finished.abort();
    }
  }

  /** Kills the worker and its programs. A request in progress fails with the first reason given. */
  stop(reason = new WorkerFailure('crash', 'The worker was stopped.')): WorkerFailure {
    if (this.alive && this.child.pid) {
      this.holdEventLoop(true);
      killGroup(this.child.pid);
    }
    this.failure ??= reason;
    this.waiter?.reject(this.failure);
    return this.failure;
  }

  private send(message: ToWorker<Request>): void {
    try {
      // A broken channel means that the worker is ending, and its exit tells more about why.
      this.child.send(message, () => {});
    } catch (cause) {
      this.stop(new WorkerFailure('error', `The request cannot be sent to a worker: ${String(cause)}`, { cause }));
    }
  }

  private receive(message: FromWorker<Reply>): void {
    if (message.type === 'error') {
      this.stop(new WorkerFailure('error', message.message, { cause: message.stack }));
      return;
    }
    if (message.type === 'ready') this.bytesAtStart = message.residentBytes;
    else this.bytesAfterReply = message.residentBytes;
    this.waiter?.resolve(message);
  }

  private async nextMessage(timeoutMs: number, whatFailed: string): Promise<FromWorker<Reply>> {
    if (this.failure) throw this.failure;
    const expire = (): void => void this.stop(new WorkerFailure('timeout', `${whatFailed} in ${timeoutMs / 1000} s.`));
    const timer = setTimeout(expire, timeoutMs);
    try {
      return await new Promise((resolve, reject) => (this.waiter = { resolve, reject }));
    } finally {
      clearTimeout(timer);
      this.waiter = undefined;
    }
  }

  private async enforceMemory(memoryMb: number, finished: AbortSignal): Promise<void> {
    await sleep(MEASURE_EVERY_MS, undefined, { ref: false });
    while (!finished.aborted) {
      const bytes = await this.gauge.residentBytes().catch(() => 0);
      if (bytes > memoryMb * MB && !finished.aborted) {
        this.stop(new WorkerFailure('memory', `The work needed more than ${memoryMb} MB of memory.`));
      }
      await sleep(MEASURE_EVERY_MS, undefined, { ref: false });
    }
  }

  private watchForEnd(): Promise<void> {
    return new Promise((resolve) => {
      this.child.on('error', (cause) => {
        this.stop(new WorkerFailure('crash', `The worker could not be started: ${cause.message}`, { cause }));
        resolve();
      });
      this.child.once('exit', (code, signal) => {
        if (this.child.pid) killGroup(this.child.pid);
        const report = (): void => {
          clearTimeout(grace);
          this.stop(this.describeExit(signal ?? `exit code ${code}`));
          resolve();
        };
        // Its last words may still be in the pipe, which a program that left the group could hold open for ever.
        const grace = setTimeout(report, STDERR_GRACE_MS);
        this.child.once('close', report);
      });
    });
  }

  private describeExit(how: string): WorkerFailure {
    const options = { cause: this.stderr };
    if (this.stderr.includes('heap out of memory')) {
      return new WorkerFailure('memory', 'The work ran out of memory.', options);
    }
    const lastError = this.stderr.match(/^\w*Error\b.*$/gm)?.at(-1);
    return new WorkerFailure('crash', `The worker ended (${how})${lastError ? `: ${lastError}` : '.'}`, options);
  }

  /** An idle worker must not keep the server or a command from exiting. */
  private holdEventLoop(hold: boolean): void {
    for (const handle of [this.child, this.child.channel, this.child.stderr as Socket | null]) {
      if (hold) handle?.ref();
      else handle?.unref();
    }
  }
}
