import { Injectable } from '@nestjs/common';
import { Journal } from '#libs/journal';
import type { Actor } from '#libs/platform';
import { ScriptError, type LogEntry } from './errors.js';
import { Scripts } from './scripts.js';
import { StatedUsers } from './stated-users.js';

export interface ConsoleRun {
  result?: unknown;
  log: LogEntry[];
  error: { reason: string; script: string; line: number | null } | null;
}

/** No library can have this name, so an error's `script` tells the two apart. */
const NAME = '(console)';
const AUDITED_LENGTH = 10_000;

/** Runs what an administrator has typed. */
@Injectable()
export class ScriptConsole {
  constructor(
    private readonly journal: Journal,
    private readonly scripts: Scripts,
    private readonly users: StatedUsers,
  ) {}

  /** A script's failure is part of the answer, beside its log. */
  async run(admin: Actor, source: string, user?: string): Promise<ConsoleRun> {
    const actor = await this.users.actorFor(user, admin);
    // Its writes are recorded under the stated user. This entry says who was behind them.
    const details = { source: source.slice(0, AUDITED_LENGTH).toWellFormed() };
    await this.journal.write(admin, (transaction) =>
      Promise.resolve(transaction.audit('script.run', { subject: actor.name, details })),
    );
    try {
      const { result, log } = await this.scripts.run({ name: NAME, source, caller: { actor } });
      return { result, log, error: null };
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      const { log, reason, script, line = null } = error;
      return { log, error: { reason, script, line } };
    }
  }
}
