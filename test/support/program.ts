import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { join } from 'node:path';
import { installation } from '../../apps/cli/launcher/installation.js';
import { waitFor } from './wait-for.js';

export type Environment = Record<string, string | undefined>;

export interface Outcome {
  code: number | null;
  stdout: string;
  stderr: string;
}

/** The developer's own CHANCERY_* variables must not reach what a test starts. */
const inheritedEnvironment = (): Environment =>
  Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('CHANCERY_')));

/** A child process with its output collected. */
export class Program {
  readonly ended: Promise<Outcome>;
  private readonly child: ChildProcess;
  private readonly printed = { stdout: '', stderr: '', both: '' };
  private outcome?: Outcome;

  constructor(command: string, args: string[], env: Environment = {}, options: SpawnOptions = {}) {
    this.child = spawn(command, args, {
      stdio: ['ignore', 'pipe', 'pipe'],
      env: { ...inheritedEnvironment(), ...env },
      ...options,
    });
    for (const stream of ['stdout', 'stderr'] as const)
      this.child[stream]?.setEncoding('utf8').on('data', (text: string) => {
        this.printed[stream] += text;
        this.printed.both += text;
      });
    this.ended = new Promise((resolve, reject) => {
      this.child.on('error', reject).on('close', (code) => {
        this.outcome = { code, stdout: this.printed.stdout, stderr: this.printed.stderr };
        resolve(this.outcome);
      });
    });
  }

  get pid(): number {
    return this.child.pid!;
  }

  output(): string {
    return this.printed.both;
  }

  signal(signal: NodeJS.Signals): void {
    this.child.kill(signal);
  }

  /** Signals it, even if it is frozen, and waits for its end. */
  end(signal: NodeJS.Signals = 'SIGTERM'): Promise<Outcome> {
    this.signal(signal);
    this.signal('SIGCONT');
    return this.ended;
  }

  /** Like `waitFor`, but fails at once if the program ends first, and shows its output. */
  async until(description: string, condition: () => unknown, timeoutMs = 120_000): Promise<void> {
    try {
      await waitFor(description, async () => this.outcome ?? (await condition()), { timeoutMs });
    } catch (error) {
      throw new Error(`${(error as Error).message}\n${this.output()}`, { cause: error });
    }
    if (this.outcome) throw new Error(`Ended with code ${this.outcome.code} before ${description}:\n${this.output()}`);
  }
}

/** Runs a built entry point, with an IPC channel so that it stops by itself if the tests are killed. */
export const runEntry = (entry: string, args: string[], env: Environment, options: SpawnOptions = {}): Program =>
  new Program(process.execPath, [entry, ...args], env, { stdio: ['ignore', 'pipe', 'pipe', 'ipc'], ...options });

export const CLI_ENTRY = join(installation.root, 'dist/apps/cli/main.js');

/** Runs the `chancery` command to its end. */
export const chancery = (args: string[], env: Environment = {}): Promise<Outcome> =>
  runEntry(CLI_ENTRY, args, env).ended;
