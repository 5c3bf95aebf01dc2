import { Problem } from '#libs/platform';

export interface LogEntry {
  level: 'debug' | 'info' | 'warn' | 'error';
  message: string;
}

export interface Fault {
  reason: string;
  /** The name of the script or library that the line is in. */
  script: string;
  line?: number;
  /** Whether the script threw it on purpose. */
  deliberate?: boolean;
}

/** A script had a syntax error, threw, or was stopped at a limit. */
export class ScriptError extends Problem {
  readonly reason: string;
  readonly script: string;
  readonly line: number | undefined;
  readonly deliberate: boolean;
  /** What it logged until then. */
  log: LogEntry[] = [];

  constructor({ reason, script, line, deliberate = false }: Fault) {
    super('script-failed', `The script "${script}" failed${line ? ` in line ${line}` : ''}: ${reason}`);
    [this.reason, this.script, this.line, this.deliberate] = [reason, script, line, deliberate];
  }
}
