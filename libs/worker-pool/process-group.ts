// Each worker leads a process group. The programs that it starts join that group, and are measured and killed with it.
import { execFile } from 'node:child_process';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { constants, setPriority } from 'node:os';
import { promisify } from 'node:util';

const LOW_PRIORITY = constants.priority.PRIORITY_BELOW_NORMAL;

export function killGroup(leader: number): void {
  try {
    process.kill(process.platform === 'win32' ? leader : -leader, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}

export function lowerPriority(leader: number): void {
  try {
    setPriority(leader, LOW_PRIORITY);
  } catch {
    // It has ended already, or inherited an even lower priority.
  }
  // Linux may share the processor between sessions first, and then only this value counts against the server.
  if (process.platform === 'linux') writeFile(`/proc/${leader}/autogroup`, String(LOW_PRIORITY)).catch(() => {});
}

/** Measures the resident memory of a process group, again and again. */
export class MemoryGauge {
  /** Remembered so that a measurement reads only the processes that are new or ours. */
  private outsiders = new Set<string>();

  constructor(private readonly leader: number) {}

  async residentBytes(): Promise<number> {
    const kilobytes = await (process.platform === 'linux' ? this.fromProc() : this.fromPs());
    return kilobytes.reduce((sum, each) => sum + each, 0) * 1024;
  }

  private async fromProc(): Promise<number[]> {
    const outsiders = new Set<string>();
    const kilobytes: number[] = [];
    for (const pid of await readdir('/proc')) {
      if (!/^\d+$/.test(pid)) continue;
      if (this.outsiders.has(pid) || !(await this.isMember(pid))) outsiders.add(pid);
      else kilobytes.push(Number(/^VmRSS:\s*(\d+)/m.exec(await readProc(pid, 'status'))?.[1] ?? 0));
    }
    this.outsiders = outsiders;
    return kilobytes;
  }

  private async isMember(pid: string): Promise<boolean> {
    const stat = await readProc(pid, 'stat');
    const [, , group] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return Number(group) === this.leader;
  }

  private async fromPs(): Promise<number[]> {
    const { stdout } = await promisify(execFile)('ps', ['-A', '-o', 'pgid=', '-o', 'rss=']);
    const rows = stdout.split('\n').map((line) => line.trim().split(/\s+/).map(Number));
    return rows.filter(([group]) => group === this.leader).map(([, resident]) => resident);
  }
}

/** Empty if the process ended meanwhile. */
const readProc = (pid: string, file: string): Promise<string> =>
  readFile(`/proc/${pid}/${file}`, 'latin1').catch(() => '');
