import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from '#libs/platform';

/** A pid alone may come to mean another process; with the moment of its start it cannot. */
export interface ProcessIdentity {
  pid: number;
  started: string;
}

const hasProcFolder = existsSync('/proc/self/stat');

function startOf(pid: number): string | undefined {
  if (!hasProcFolder) {
    const line = execFileSync('ps', ['-o', 'state=,lstart=', '-p', String(pid)], { encoding: 'utf8' }).trim();
    return line.startsWith('Z') ? undefined : line.replace(/^\S+\s+/, '');
  }
  const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const [state, threads, startTicks] = [fields[0], fields[17], fields[19]];
  // A killed process shows as a zombie while its other threads still hold its ports.
  if (state === 'Z' && Number(threads) <= 1) return undefined;
  return `${readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim()}/${startTicks}`;
}

/** Undefined when no such process runs. */
export function identify(pid: number): ProcessIdentity | undefined {
  try {
    const started = startOf(pid);
    return started ? { pid, started } : undefined;
  } catch {
    return undefined;
  }
}

export const isRunning = ({ pid, started }: ProcessIdentity): boolean => identify(pid)?.started === started;

/** Signals a process, or with a negative id a process group, unless it is gone. */
export function sendSignal(id: number, signal: NodeJS.Signals): void {
  try {
    process.kill(id, signal);
  } catch (error) {
    if (errorCode(error) !== 'ESRCH') throw error;
  }
}

async function endsWithin(target: ProcessIdentity, milliseconds: number): Promise<boolean> {
  const deadline = performance.now() + milliseconds;
  while (isRunning(target)) {
    if (performance.now() > deadline) return false;
    await sleep(25);
  }
  return true;
}

/** Asks a process to stop, waking it if it is frozen, and kills it when the grace is over. */
export async function endProcess(target: ProcessIdentity, signal: NodeJS.Signals, graceMs: number): Promise<void> {
  if (!isRunning(target)) return;
  sendSignal(target.pid, signal);
  sendSignal(target.pid, 'SIGCONT');
  if (await endsWithin(target, graceMs)) return;
  sendSignal(target.pid, 'SIGKILL');
  await endsWithin(target, 10_000);
}

/** The processes of `program` whose working folder is `folder`. Finds none on a system without /proc. */
export function processesIn(folder: string, program: string): ProcessIdentity[] {
  if (!hasProcFolder) return [];
  const matches = (pid: string): boolean => {
    try {
      return (
        readlinkSync(`/proc/${pid}/cwd`) === folder && basename(readlinkSync(`/proc/${pid}/exe`)).startsWith(program)
      );
    } catch {
      return false;
    }
  };
  return readdirSync('/proc')
    .filter((entry) => /^\d+$/.test(entry) && matches(entry))
    .flatMap((pid) => identify(Number(pid)) ?? []);
}
