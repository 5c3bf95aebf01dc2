import { errorMessage, log, Problem } from '#libs/platform';
import { codeOf } from './compile.js';
import { ScriptError, type LogEntry } from './errors.js';
import type { Job, Reply, Returned } from './sandbox/messages.js';
import type { SandboxPool } from './sandbox/pool.js';

/** Its arguments come from the script, unchecked. */
export type HostFunction = (...given: never[]) => unknown;

export interface Execution extends Omit<Job, 'code' | 'functions'> {
  source: string;
  /** How many rules led here. Runs of one script at one depth share a lane, and cannot be waiting for each other. */
  depth: number;
  functions: Record<string, HostFunction>;
  findLibrary(name: string): Promise<string>;
  onLog(entry: LogEntry): void;
  signal?: AbortSignal;
}

export interface ScriptResult extends Returned {
  log: LogEntry[];
}

function failureOf(err: unknown): Reply {
  if (err instanceof ScriptError) {
    return { failure: { message: err.reason, code: err.code, script: err.script, line: err.line } };
  }
  if (!(err instanceof Problem)) log.warn({ err }, "A script's call failed");
  return { failure: { message: errorMessage(err), code: err instanceof Problem ? err.code : 'internal' } };
}

/** Runs a script in the pool, answers its calls, and turns its failure into an error. */
export async function execute(pool: SandboxPool, execution: Execution): Promise<ScriptResult> {
  const { name, source, depth, constants, globals, limits } = execution;
  const library = async (wanted: string): Promise<string> => codeOf(wanted, await execution.findLibrary(wanted));
  const functions = new Map(Object.entries({ ...execution.functions, library }));
  const job = { name, code: codeOf(name, source), constants, globals, limits, functions: [...functions.keys()] };
  const outages = new Map<number | undefined, Problem>();
  const entries: LogEntry[] = [];
  const outcome = await pool.run(`${depth} ${source}`, job, {
    signal: execution.signal,
    log(entry) {
      entries.push(entry);
      execution.onLog(entry);
    },
    async call(call, called, args) {
      try {
        return { value: await (functions.get(called) as HostFunction)(...(args as never[])) };
      } catch (error) {
        if (error instanceof Problem && error.status === 503) outages.set(call, error);
        return failureOf(error);
      }
    },
  });
  if (!('failed' in outcome)) return { ...outcome, log: entries };
  throw outages.get(outcome.failed.call) ?? Object.assign(new ScriptError(outcome.failed), { log: entries });
}
