import { nodesOf, type Rig } from '../rig/rig.js';
import { tally } from '../tally.js';
import type { Violation } from './violation.js';

/** By the job's effect, a line in the log of the node that ran it. The table of runs cannot hold a tick twice. */
export async function ticksRun(rig: Rig): Promise<string[]> {
  const logs = await Promise.all(nodesOf(rig).map((node) => node.log()));
  return logs
    .flatMap((log) => log.split('\n'))
    .filter((line) => line.includes('Checked the disk space'))
    .flatMap((line) => /"scheduledFor":"([^"]+)"/.exec(line)?.[1] ?? []);
}

export const checkTicks = (ticks: string[]): Violation[] =>
  Object.entries(tally(ticks))
    .filter(([, times]) => times > 1)
    .map(([tick, times]) => ({ kind: 'double-tick', detail: `The tick of ${tick} ran ${times} times.` }));
