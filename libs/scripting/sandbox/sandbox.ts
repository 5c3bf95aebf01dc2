import { Worker } from 'node:worker_threads';
import { errorCode, Problem } from '#libs/platform';
import { workerScript } from '#libs/worker-pool';
import type { LogEntry } from '../errors.js';
import { overLimit, type FromThread, type Job, type Limits, type Outcome, type Reply } from './messages.js';
import type { ThreadData, ToThread } from './messages.js';

const WATCH_MS = 200;
/** The thread stops a busy script itself where it can. This is how long it gets for that. */
const GRACE_MS = 1_000;

export interface Host {
  /** Never rejects. */
  call(call: number, name: string, args: unknown[]): Promise<Reply>;
  log(entry: LogEntry): void;
  /** Stops the script. */
  signal?: AbortSignal;
}

interface Current {
  job: Job;
  host: Host;
  settle(outcome: Outcome | Problem): void;
}

/** A thread that runs one script at a time, so that it can be ended whatever the script is doing. */
export class Sandbox {
  readonly ready: Promise<void>;
  alive = true;
  private readonly worker: Worker;
  private current?: Current;
  private started: (failure?: Problem) => void = () => undefined;

  constructor(readonly data: ThreadData) {
    // The heap holds copies of what crosses the border, such as parsed XML.
    const resourceLimits = { maxOldGenerationSizeMb: 64 + 4 * data.memoryMb, stackSizeMb: 16 };
    this.worker = new Worker(workerScript('scripting', 'sandbox/thread.js'), {
      workerData: data,
      resourceLimits,
      env: {},
    });
    this.ready = new Promise(
      (resolve, reject) => (this.started = (failure) => (failure ? reject(failure) : resolve())),
    );
    this.worker.on('message', (message: FromThread) => this.receive(message));
    this.worker.on('error', (cause: Error) => {
      if (errorCode(cause) === 'ERR_WORKER_OUT_OF_MEMORY' && this.current) this.stopAt('memoryMb');
      else this.end(new Problem('internal', `The script sandbox failed: ${cause.message}`, { cause }));
    });
    this.worker.unref();
  }

  /** Rejects only if the sandbox is ended from outside, or breaks. */
  run(job: Job, host: Host): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      this.send({ type: 'run', job });
      const watch = this.watch(job.limits, host.signal);
      const settle = (outcome: Outcome | Problem): void => {
        clearInterval(watch);
        this.current = undefined;
        if (outcome instanceof Problem) reject(outcome);
        else resolve(outcome);
      };
      this.current = { job, host, settle };
    });
  }

  end(reason = new Problem('busy', 'The script was stopped, because its node is stopping.')): void {
    this.alive = false;
    void this.worker.terminate();
    this.started(reason);
    this.current?.settle(reason);
  }

  /** QuickJS does not interrupt its built-in functions, nor a script that waits. */
  private watch({ totalMs, computeMs }: Limits, signal?: AbortSignal): NodeJS.Timeout {
    const { performance: clock } = this.worker;
    const [startedAt, before] = [performance.now(), clock.eventLoopUtilization()];
    return setInterval(() => {
      if (signal?.aborted) this.end(new Problem('busy', 'The script was stopped, because its node gave up the work.'));
      else if (clock.eventLoopUtilization(before).active > computeMs + GRACE_MS) this.stopAt('computeMs');
      else if (performance.now() - startedAt > totalMs + GRACE_MS) this.stopAt('totalMs');
    }, WATCH_MS);
  }

  private stopAt(limit: keyof Limits): void {
    const { name, limits } = this.current!.job;
    this.current!.settle({ failed: { script: name, reason: overLimit(limit, limits) } });
    this.end();
  }

  private send(message: ToThread): void {
    this.worker.postMessage(message);
  }

  private receive(message: FromThread): void {
    const { current } = this;
    if (message.type === 'ready') this.started();
    else if (message.type === 'log') current?.host.log(message.entry);
    else if (message.type === 'done') {
      current?.settle(message.outcome);
      if (!message.reusable) this.end();
    } else {
      const { call, name, args } = message;
      void current?.host.call(call, name, args).then((reply) => this.reply(current, call, reply));
    }
  }

  private reply(asker: Current, call: number, reply: Reply): void {
    if (this.current !== asker) return;
    try {
      this.send({ type: 'reply', call, reply });
    } catch (cause) {
      this.end(new Problem('internal', 'An answer could not be passed to the script.', { cause }));
    }
  }
}
