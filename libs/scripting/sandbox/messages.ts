import type { Fault, LogEntry } from '../errors.js';

export interface ThreadData {
  /** QuickJS as a `WebAssembly.Module`, compiled once for all threads. */
  engine: object;
  memoryMb: number;
}

export interface Limits {
  totalMs: number;
  computeMs: number;
  memoryMb: number;
}

export interface Job {
  name: string;
  code: string;
  /** Globals that the script only reads. */
  constants: Record<string, unknown>;
  globals: Record<string, unknown>;
  /** The dotted names of the host's functions. */
  functions: string[];
  limits: Limits;
}

/** The answer to a script's call. A library that does not compile names its own line. */
export type Reply =
  { value: unknown } | { failure: { message: string; code?: string; script?: string; line?: number } };

export interface Returned {
  result: unknown;
  globals: Record<string, unknown>;
}

export interface Failed extends Fault {
  /** The call whose failure the script let through. */
  call?: number;
}

export type Outcome = Returned | { failed: Failed };

export type ToThread = { type: 'run'; job: Job } | { type: 'reply'; call: number; reply: Reply };

export type FromThread =
  | { type: 'ready' }
  | { type: 'call'; call: number; name: string; args: unknown[] }
  | { type: 'log'; entry: LogEntry }
  | { type: 'done'; outcome: Outcome; reusable: boolean };

export const overLimit = (limit: keyof Limits, { totalMs, computeMs, memoryMb }: Limits): string =>
  ({
    totalMs: `It was stopped at its time limit of ${totalMs / 1000} s.`,
    computeMs: `It was stopped at its time limit of ${computeMs / 1000} s of computing.`,
    memoryMb: `It was stopped at its memory limit of ${memoryMb} MB.`,
  })[limit];
