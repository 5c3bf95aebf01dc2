import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { errorCode, log, Problem, withDeadline } from '#libs/platform';
import type { Context } from '#libs/plugin-api';
import { REPOSITORY_METHODS } from '#libs/toolkit';
import { Breakdown, Thrown } from '../errors.js';
import {
  failureOf,
  type Answer,
  type FromThread,
  type Outline,
  type Settled,
  type ThreadData,
  type ToThread,
} from './messages.js';

const LOAD_MS = 20_000;
const PING_MS = 2_000;

interface Call {
  context: Context;
  /** The failures that the plugin was told of. If it lets one through, the caller gets the original. */
  told: Problem[];
  settle(outcome: Answer | Error): void;
}

/** One life of the thread that holds a plugin module. */
export class ModuleThread {
  readonly outlines: Promise<Outline[]>;
  /** Why it ended, once it has. */
  ended?: Breakdown;
  private readonly worker: Worker;
  private readonly calls = new Map<number, Call>();
  private callCount = 0;
  private retired = false;
  private silence?: NodeJS.Timeout;
  private loaded: (outcome: Outline[] | Error) => void = () => undefined;

  constructor(file: string, memoryMb: number) {
    const workerData: ThreadData = { url: pathToFileURL(file).href, repositoryMethods: REPOSITORY_METHODS };
    const resourceLimits = { maxOldGenerationSizeMb: memoryMb };
    this.worker = new Worker(new URL('thread.js', import.meta.url), { workerData, resourceLimits });
    this.worker.on('message', (message: FromThread) => this.receive(message));
    this.worker.on('error', (error: unknown) => {
      const full = errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY';
      this.end(full ? `It needed more than the ${memoryMb} MB of plugin.memory.mb.` : String(error));
    });
    this.worker.on('exit', (code) => this.end(`It ended its thread, with the code ${code}.`));
    const loading = new Promise<Outline[]>((resolve, reject) => {
      this.loaded = (outcome) => (outcome instanceof Error ? reject(outcome) : resolve(outcome));
    });
    this.outlines = withDeadline(loading, LOAD_MS, () => this.end(`It did not load within ${LOAD_MS / 1000} s.`));
  }

  async call(plugin: string, method: string, input: object, context: Context, timeoutMs: number): Promise<Answer> {
    const call = ++this.callCount;
    const answered = new Promise<Answer>((resolve, reject) => {
      this.calls.set(call, {
        context,
        told: [],
        settle: (outcome) => (outcome instanceof Error ? reject(outcome) : resolve(outcome)),
      });
    });
    answered.catch(() => undefined);
    try {
      await this.outlines;
      if (this.ended) throw this.ended;
      this.send({ type: 'call', call, plugin, method, input, user: context.user });
      return await withDeadline(answered, timeoutMs, () => this.giveUp(timeoutMs));
    } finally {
      this.calls.delete(call);
      if (this.retired) this.retire();
    }
  }

  /** Ends the thread once its calls are answered. */
  retire(): void {
    this.retired = true;
    if (this.calls.size === 0) this.end('The plugins were reloaded.');
  }

  end(reason: string): Breakdown {
    if (this.ended) return this.ended;
    this.ended = new Breakdown(reason);
    clearTimeout(this.silence);
    void this.worker.terminate();
    this.loaded(this.ended);
    for (const call of this.calls.values()) call.settle(this.ended);
    return this.ended;
  }

  /** A call that only waits too long leaves the others alone. A thread that is stuck in a loop must go. */
  private giveUp(timeoutMs: number): Breakdown {
    this.send({ type: 'ping' });
    this.silence ??= setTimeout(() => this.end('Its module was stuck, and was stopped.'), PING_MS);
    return new Breakdown(`It did not answer within ${timeoutMs / 1000} s.`);
  }

  private send(message: ToThread): void {
    this.worker.postMessage(message);
  }

  private receive(message: FromThread): void {
    if (message.type === 'loaded') return this.loaded(message.outlines);
    if (message.type === 'request') return void this.serve(message);
    if (message.type === 'pong') return void (this.silence = void clearTimeout(this.silence));
    const call = this.calls.get(message.call);
    if ('value' in message) return call?.settle(message.value as Answer);
    const { failure } = message;
    const original = call?.told.find(({ code, message }) => code === failure.code && message === failure.message);
    call?.settle(original ?? new Thrown(failure));
  }

  private async serve({
    call: id,
    request,
    tool,
    method,
    args,
  }: Extract<FromThread, { type: 'request' }>): Promise<void> {
    const call = this.calls.get(id);
    let outcome: Settled;
    try {
      if (!call)
        throw new Problem('conflict', 'The call that this belongs to has ended. Await everything before returning.');
      const functions = call.context[tool] as unknown as Record<string, (...given: unknown[]) => unknown>;
      outcome = { value: await functions[method](...args) };
    } catch (err) {
      if (err instanceof Problem) call?.told.push(err);
      else log.error({ err, method }, "A plugin's request failed");
      outcome = { failure: failureOf(err) };
    }
    this.send({ type: 'reply', request, ...outcome });
  }
}
