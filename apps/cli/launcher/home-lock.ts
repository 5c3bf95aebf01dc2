import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { readOrCreate, StartupError, unlessMissing } from '#libs/platform';
import { identify, isRunning, type ProcessIdentity } from './processes.js';

function livingHolder(text: string): number | undefined {
  try {
    const holder = JSON.parse(text) as ProcessIdentity;
    return isRunning(holder) ? holder.pid : undefined;
  } catch {
    return undefined;
  }
}

export class HomeInUse extends StartupError {
  constructor(home: string, pid: number) {
    super(`Chancery is already running on ${home} (process ${pid}). Stop it, or set CHANCERY_HOME to another folder.`);
  }
}

const lockFile = (home: string): string => join(home, 'run', 'launcher.lock');

/** The process that has locked the home, if one has. */
export async function homeHolder(home: string): Promise<number | undefined> {
  return livingHolder((await unlessMissing(readFile(lockFile(home), 'utf8'))) ?? '');
}

async function take(file: string, home: string): Promise<void> {
  for (;;) {
    const { value, created } = await readOrCreate(file, JSON.stringify(identify(process.pid)));
    if (created) return;
    const pid = livingHolder(value);
    if (pid) throw new HomeInUse(home, pid);
    // Two launchers may both find the lock stale. A second lock keeps the slower from removing the faster's new one.
    const takeover = `${file}.takeover`;
    await take(takeover, home);
    if ((await unlessMissing(readFile(file, 'utf8')))?.trim() === value) await rm(file);
    await rm(takeover);
  }
}

/** Makes this process the only launcher of the home. Returns the function that lets go. */
export async function lockHome(home: string): Promise<() => Promise<void>> {
  const file = lockFile(home);
  await take(file, home);
  return () => rm(file, { force: true });
}
