import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { closeSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorMessage, StartupError } from '#libs/platform';
import { recordProcesses, stopProcesses, type RecordedProcess } from './process-record.js';
import { identify, sendSignal } from './processes.js';
import { ServiceLog } from './service-log.js';
import type { Service } from './service.js';

const RESTART_DELAY_MS = 5000;
const PATIENCE_MS = 30_000;
const REFUSAL_EXIT_CODE = 78;

interface Ending {
  /** A sentence or more for the operator. */
  report: string;
  refused: boolean;
}

interface Events {
  /** A service has a new pid. */
  spawn: [name: string];
  /** A service that had been running refuses to start again. */
  refusal: [name: string];
  notice: [text: string];
}

/** Runs services as child processes, starts again those that die, and stops them in order. */
export class Supervisor extends EventEmitter<Events> {
  private readonly running = new Map<string, RecordedProcess>();
  private readonly pids = new Map<string, number>();
  private readonly stopping = new AbortController();

  constructor(private readonly home: string) {
    super();
    for (const folder of ['run', 'logs']) mkdirSync(join(home, folder), { recursive: true });
  }

  /** The pid of the service's latest process. */
  pid(name: string): number | undefined {
    return this.pids.get(name);
  }

  isRunning(name: string): boolean {
    return this.running.has(name);
  }

  /** Resolves when the service is ready, and keeps it running from then on. Rejects if it ends before. */
  async start(service: Service): Promise<void> {
    const log = new ServiceLog(join(this.home, 'logs', `${service.name}.log`));
    const { ended } = await this.spawn(service, log);
    let remindAt = performance.now() + PATIENCE_MS;
    while (!(await service.isReady())) {
      const ending = await Promise.race([ended, sleep(100)]);
      this.stopping.signal.throwIfAborted();
      if (ending) throw new StartupError(ending.report);
      if (performance.now() > remindAt) {
        this.emit('notice', `Still waiting for ${service.name}; its log is ${log.path}`);
        remindAt += PATIENCE_MS;
      }
    }
    void this.keepRunning(service, log, ended);
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await stopProcesses(this.home, [...this.running.values()]);
  }

  private async keepRunning(service: Service, log: ServiceLog, firstEnd: Promise<Ending>): Promise<void> {
    const { signal } = this.stopping;
    let ending = await firstEnd;
    while (!signal.aborted) {
      this.emit('notice', ending.report);
      if (ending.refused) this.emit('refusal', service.name);
      try {
        await sleep(RESTART_DELAY_MS, undefined, { signal });
        const { ended } = await this.spawn(service, log);
        this.emit('notice', `Started ${service.name} again.`);
        ending = await ended;
      } catch (error) {
        ending = { report: `Could not start ${service.name}: ${errorMessage(error)}`, refused: false };
      }
    }
  }

  private async spawn(service: Service, log: ServiceLog): Promise<{ ended: Promise<Ending> }> {
    const { name, command, args, env, cwd, account, ipc, stop } = service;
    await service.beforeStart?.();
    this.stopping.signal.throwIfAborted();
    const output = log.open();
    // In a process group of its own, so that Ctrl-C reaches the launcher alone, which stops things in order.
    const child = spawn(command, args, {
      env,
      cwd,
      ...account,
      detached: true,
      stdio: ipc ? ['ignore', output, output, 'ipc'] : ['ignore', output, output],
    });
    closeSync(output);
    const { pid } = child;
    if (pid === undefined)
      throw new StartupError(`Cannot run ${command}: ${errorMessage((await once(child, 'error'))[0])}`);

    const ended = new Promise<Ending>((resolve) =>
      child.once('exit', (code, signal) => {
        this.running.delete(name);
        sendSignal(-pid, 'SIGKILL'); // Its helpers go with it.
        resolve(describeEnd(name, code, signal, log));
      }),
    );
    const identity = identify(pid);
    if (identity) this.running.set(name, { ...identity, name, stop });
    this.pids.set(name, pid);
    try {
      recordProcesses(this.home, [...this.running.values()]);
      this.emit('spawn', name);
    } catch (error) {
      // A full disk is no reason to lose track of a process that runs.
      this.emit('notice', `Could not record the new process of ${name}: ${errorMessage(error)}`);
    }
    return { ended };
  }
}

function describeEnd(name: string, code: number | null, signal: string | null, log: ServiceLog): Ending {
  if (code === REFUSAL_EXIT_CODE) return { report: `${name} refuses to start: ${log.lastWords()}`, refused: true };
  if (code)
    return { report: `${name} failed with code ${code}. From ${log.path}:\n${log.lastWords()}`, refused: false };
  return { report: signal ? `${name} was ended by ${signal}.` : `${name} has stopped.`, refused: false };
}
