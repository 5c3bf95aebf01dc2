import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { unlessMissing } from '#libs/platform';
import { writePrivateFile } from './private-files.js';
import { endProcess, isRunning, sendSignal, type ProcessIdentity } from './processes.js';
import type { StopPlan } from './service.js';

export interface RecordedProcess extends ProcessIdentity {
  name: string;
  stop: StopPlan;
}

const recordFile = (home: string): string => join(home, 'run', 'processes.json');

/** Notes what runs, for the next launcher, in case this one is killed. */
export function recordProcesses(home: string, processes: RecordedProcess[]): void {
  writePrivateFile(recordFile(home), JSON.stringify(processes));
}

export async function stopProcesses(home: string, processes: RecordedProcess[]): Promise<void> {
  // All wake first: a node cannot finish its work while the database is frozen.
  for (const { pid } of processes.filter(isRunning)) sendSignal(-pid, 'SIGCONT');
  for (const stage of new Set(processes.map(({ stop }) => stop.stage).sort())) {
    const due = processes.filter(({ stop }) => stop.stage === stage);
    await Promise.all(due.map((each) => endProcess(each, each.stop.signal, each.stop.graceMs)));
  }
  await rm(recordFile(home), { force: true });
}

/** Stops what a killed launcher left running, and returns the names. */
export async function stopLeftovers(home: string): Promise<string[]> {
  const text = await unlessMissing(readFile(recordFile(home), 'utf8'));
  let leftovers: RecordedProcess[];
  try {
    leftovers = (JSON.parse(text ?? '[]') as RecordedProcess[]).filter(isRunning);
  } catch {
    return []; // Only a power cut tears the record, and that leaves nothing running.
  }
  await stopProcesses(home, leftovers);
  return leftovers.map(({ name }) => name);
}
