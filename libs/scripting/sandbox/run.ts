import type { QuickJSContext, QuickJSHandle, QuickJSWASMModule } from 'quickjs-emscripten';
import type { LogEntry } from '../errors.js';
import { guest } from './guest.js';
import { HELPERS } from './helpers.js';
import { overLimit, type Failed, type FromThread, type Job, type Limits } from './messages.js';
import type { Outcome, Reply } from './messages.js';
import { isTold, isTooDeep, MAX_DEPTH, type Thrown } from './told.js';
import { decode, encode } from './wire.js';

const GUEST = `(${guest.toString()})`;
const STACK_BYTES = 512 * 1024;
const MAX_LOG_ENTRIES = 1_000;
const MAX_TEXT_LENGTH = 4_000;
const MAX_OPEN_CALLS = 16;
const GARBLED = 'It has changed how values become JSON.';

export interface Surroundings {
  engine: QuickJSWASMModule;
  isOutOfMemory(): boolean;
  /** Hears often how long the script has computed. */
  computing(ms: number): void;
  post(message: FromThread): void;
}

/** Logs and reasons end up in PostgreSQL, which stores neither NUL nor half a surrogate pair. */
const tidy = (text: string): string =>
  (text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text).replaceAll('\0', '').toWellFormed();

/** One run of a script, in a QuickJS runtime of its own. */
export class Run {
  outcome?: Outcome;
  /** After a stop or a crash the engine's state is unknown. */
  spoiled = false;
  private readonly context: QuickJSContext;
  private readonly entry: QuickJSHandle;
  /** The script and its libraries. In stack traces each is named by its position. */
  private readonly names: string[] = [];
  private readonly startedAt = performance.now();
  private resumedAt = this.startedAt;
  private computedMs = 0;
  private exceeded?: keyof Limits;
  private openCalls = 0;
  private logged = 0;

  constructor(
    private readonly job: Job,
    private readonly thread: Surroundings,
  ) {
    const context = (this.context = thread.engine.newContext());
    context.runtime.setMaxStackSize(STACK_BYTES);
    const door = context.newFunction('door', (json, ...bytes) => this.hear(json, bytes));
    const evaluate = context.newFunction('evaluate', (name, code) => {
      const file = `script#${this.names.push(context.getString(name)) - 1}`;
      return context.evalCode(JSON.parse(context.getString(code)) as string, file, { type: 'global' });
    });
    const setUp = context.unwrapResult(context.evalCode(GUEST, 'guest', { type: 'global', strict: true }));
    this.entry = context.unwrapResult(context.callFunction(setUp, context.undefined, door, evaluate));
    for (const handle of [door, evaluate, setUp]) handle.dispose();
    context.runtime.setInterruptHandler(() => this.mustStop());
  }

  start(): void {
    const { name, constants, globals, functions, code } = this.job;
    this.resume(['run', { name, constants, globals, functions }, code]);
  }

  answer(call: number, reply: Reply): void {
    this.openCalls--;
    this.resume(['reply', call, reply]);
  }

  dispose(): void {
    this.entry.dispose();
    this.context.dispose();
  }

  private resume(order: unknown[]): void {
    this.resumedAt = performance.now();
    try {
      this.order(order);
      if (!this.outcome && !this.exceeded && this.openCalls === 0) {
        this.order(['idle']);
        this.outcome ??= { failed: this.located({ reason: 'It waits for a promise that nothing will settle.' }) };
      }
    } catch (error) {
      this.spoiled = true;
      const { message, cause } = error as Error;
      const reason = error instanceof RangeError ? 'stack overflow' : message;
      this.outcome ??= { failed: this.located({ reason, stack: (cause as Error | undefined)?.stack }) };
    }
    this.computedMs += performance.now() - this.resumedAt;
    if (this.thread.isOutOfMemory()) this.exceeded = 'memoryMb';
    if (!this.exceeded) return;
    // Whatever the script made of being stopped does not count. The line that QuickJS then names is often wrong.
    this.outcome = { failed: { script: this.job.name, reason: overLimit(this.exceeded, this.job.limits) } };
    this.spoiled = true;
  }

  private order(order: unknown[]): void {
    const { context } = this;
    const { json, bytes } = encode(order);
    const given = [context.newString(json), ...bytes.map((each) => this.bufferOf(each))];
    if (this.thread.isOutOfMemory()) return;
    context.unwrapResult(context.callFunction(this.entry, context.undefined, given)).dispose();
    for (const handle of given) handle.dispose();
    while (!this.outcome && !this.mustStop() && context.runtime.hasPendingJob()) {
      context.unwrapResult(context.runtime.executePendingJobs(100));
    }
  }

  private mustStop(): boolean {
    const now = performance.now();
    const computedMs = this.computedMs + now - this.resumedAt;
    this.thread.computing(computedMs);
    if (this.thread.isOutOfMemory()) this.exceeded ??= 'memoryMb';
    if (now - this.startedAt > this.job.limits.totalMs) this.exceeded ??= 'totalMs';
    if (computedMs > this.job.limits.computeMs) this.exceeded ??= 'computeMs';
    return this.exceeded !== undefined;
  }

  private hear(json: QuickJSHandle, buffers: QuickJSHandle[]): QuickJSHandle | undefined {
    const { context } = this;
    const bytes = buffers.map((buffer) => context.getArrayBuffer(buffer).consume(({ value }) => value.slice()));
    const told = decode(context.getString(json), bytes);
    if (this.outcome) return undefined;
    if (!isTold(told)) return void (this.outcome = { failed: this.located({ reason: GARBLED }) });
    if (isTooDeep(told)) throw new Error(`A value is nested deeper than ${MAX_DEPTH}.`);
    if (told[0] === 'failed') this.outcome = { failed: this.located(told[1]) };
    else if (this.mustStop()) return undefined;
    else if (told[0] === 'returned') this.outcome = { result: told[1].result, globals: told[1].globals };
    else if (told[0] === 'log') this.log(told[1], told[2]);
    else if (told[0] === 'helper') return this.help(told[1], told[2]);
    else if (this.openCalls++ < MAX_OPEN_CALLS) {
      this.thread.post({ type: 'call', call: told[1], name: told[2], args: told[3] });
    }
    return undefined;
  }

  private help(name: string, args: unknown[]): QuickJSHandle {
    let reply: Reply;
    try {
      const value = HELPERS.get(name)!(...args);
      if (value instanceof Uint8Array) return this.bufferOf(value);
      reply = { value };
    } catch (error) {
      reply = { failure: { message: `${name}: ${(error as Error).message}` } };
    }
    return this.context.newString(JSON.stringify(reply));
  }

  private bufferOf(bytes: Uint8Array): QuickJSHandle {
    return this.context.newArrayBuffer(new Uint8Array(bytes).buffer);
  }

  private log(level: LogEntry['level'], message: string): void {
    if (++this.logged > MAX_LOG_ENTRIES + 1) return;
    const entry: LogEntry =
      this.logged > MAX_LOG_ENTRIES
        ? { level: 'warn', message: `The log ends here, after ${MAX_LOG_ENTRIES} entries.` }
        : { level, message: tidy(message) };
    this.thread.post({ type: 'log', entry });
  }

  private located({ stack, reason, script, line, deliberate, call }: Thrown): Failed {
    const [, position, found] = /script#(\d+):(\d+)/.exec(typeof stack === 'string' ? stack : '') ?? [];
    return {
      reason: tidy(reason),
      script: script ?? this.names[Number(position)] ?? this.job.name,
      line: line ?? (found ? Number(found) : undefined),
      deliberate,
      call,
    };
  }
}
