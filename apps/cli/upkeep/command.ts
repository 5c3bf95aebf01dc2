import { BackupError, type Damage } from '#libs/backup';
import { isOutage } from '#libs/database';
import { errorCode, errorMessage, loadSettings, log, Problem, Settings } from '#libs/platform';
import { CommandError } from '../command-error.js';
import { printable } from '../terminal.js';

/** Runs a command on the home's settings. What the disk or the database refuses is told without a stack trace. */
export async function onHome<T>(name: string, work: (settings: Settings) => Promise<T>): Promise<T> {
  log.level = 'silent';
  try {
    return await work(new Settings(loadSettings()));
  } catch (cause) {
    if (cause instanceof BackupError) throw new CommandError(cause.message, { cause });
    if (!(cause instanceof Problem || errorCode(cause) || isOutage(cause))) throw cause;
    throw new CommandError(`The ${name} failed: ${errorMessage(cause)}`, { cause });
  }
}

export const say = (line: string): void => console.log(printable(line));

/** Returns how many items are damaged. */
export function listDamage(damage: Damage[]): number {
  for (const line of damage.map(({ id, path, fault }) => `${path ?? 'An item'} (${id}): ${fault}`).sort()) say(line);
  return new Set(damage.map(({ id }) => id)).size;
}
