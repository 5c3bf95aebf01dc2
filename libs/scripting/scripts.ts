import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Settings } from '#libs/platform';
import type { Mail, OutgoingMail } from '#libs/plugin-api';
import { checkedArguments, Toolkits, type Caller } from '#libs/toolkit';
import { syntaxFaultIn, type SyntaxFault } from './compile.js';
import { execute, type HostFunction, type ScriptResult } from './execute.js';
import { Connections } from './outside/connections.js';
import { SandboxPool } from './sandbox/pool.js';
import { Libraries } from './stored/libraries.js';

export interface ScriptRun {
  /** For errors and the node's log. */
  name: string;
  /** The body of an async function, in TypeScript or JavaScript. */
  source: string;
  caller: Caller;
  /** JSON values that become globals, and come back as the script left them. */
  globals?: Record<string, unknown>;
  /** By dotted name, such as `workflow.start`. */
  functions?: Record<string, HostFunction>;
  /** Sources that `library(name)` finds before the shared ones. */
  libraries?: Record<string, string>;
  /** Takes the place of `mail.send`, and gets checked mails. */
  mail?: Mail | Mail['send'];
  /** Nobody is waiting, so it gets `script.job.timeout.seconds`. By default, if the caller has a `once`. */
  background?: boolean;
  /** Stops it, with a problem of status 503. */
  signal?: AbortSignal;
}

const prefixed = (prefix: string, functions: object): Record<string, HostFunction> =>
  Object.fromEntries(Object.entries(functions).map(([name, each]) => [`${prefix}.${name}`, each as HostFunction]));

const pause = (ms: number, signal: AbortSignal): Promise<void> =>
  sleep(Math.max(ms, 0), undefined, { signal }).catch(() => undefined);

/** Runs administrators' scripts in the sandbox. */
@Injectable()
export class Scripts {
  private readonly pool = new SandboxPool();

  constructor(
    private readonly connections: Connections,
    private readonly libraries: Libraries,
    private readonly settings: Settings,
    private readonly toolkits: Toolkits,
  ) {}

  /** Fails with a `ScriptError`, or with a problem of status 503 if the run is worth repeating. */
  async run(run: ScriptRun): Promise<ScriptResult> {
    const { name, source, caller, globals = {}, libraries = {}, background = caller.once !== undefined } = run;
    const toolkit = this.toolkits.for(caller, name);
    const mail = typeof run.mail === 'function' ? { send: run.mail } : (run.mail ?? toolkit.mail);
    const totalMs = this.settings.get(background ? 'script.job.timeout.seconds' : 'script.timeout.seconds') * 1000;
    const computeMs = this.settings.get('script.compute.seconds') * 1000;
    const ending = new AbortController();
    setMaxListeners(0, ending.signal);
    return execute(this.pool, {
      signal: run.signal,
      name,
      source,
      globals,
      depth: caller.actor.rules?.length ?? 0,
      constants: { user: toolkit.user },
      limits: { totalMs, computeMs, memoryMb: this.settings.get('script.memory.mb') },
      functions: {
        ...prefixed('repository', toolkit.repository),
        'mail.send': (given: unknown) => mail.send(checkedArguments('send', [given])[0] as OutgoingMail),
        sleep: (ms: unknown) => pause(Math.min(Number(ms) || 0, 2 * totalMs), ending.signal),
        ...this.connections.functionsFor(ending.signal, totalMs),
        ...run.functions,
      },
      findLibrary: async (wanted) =>
        Object.hasOwn(libraries, wanted) ? libraries[wanted] : this.libraries.sourceOf(wanted),
      onLog: ({ level, message }) => toolkit.log[level](message),
    }).finally(() => ending.abort());
  }

  /** Finds a syntax error without running the script. */
  check(source: string): SyntaxFault | undefined {
    return syntaxFaultIn(source);
  }

  /** Scripts that are still running fail with 503, so that their jobs are repeated elsewhere. */
  stop(): void {
    this.pool.stop();
  }
}
