import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Violation } from './checks/violation.js';
import { membersOf } from './rig/rig.js';
import { tally } from './tally.js';
import type { Trial } from './trial.js';

const EXAMPLES = 5;

function counted(title: string, names: string[]): string {
  const parts = Object.entries(tally(names)).map(([name, count]) => `${name} ${count}`);
  return `${title}: ${names.length}${parts.length > 0 ? ` (${parts.join(', ')})` : ''}`;
}

export function reportOf({ faults, ticks, load: { history } }: Trial, violations: Violation[]): string {
  const kinds = violations.map(({ kind }) => kind);
  const outcomes = history.writes.map(({ outcome }) => outcome);
  const verbs = history.writes.filter(({ outcome }) => outcome === 'acknowledged').map(({ verb }) => verb);
  const failures = history.failures.map(({ status, code }) => `${status || 'unanswered'}/${code}`);
  const examples = [...new Set(kinds)].flatMap((kind) => violations.filter((v) => v.kind === kind).slice(0, EXAMPLES));
  return [
    counted('Faults', faults),
    counted('Writes', outcomes),
    counted('Acknowledged', verbs),
    `Searches: ${history.searches.length}. Downloads: ${history.downloads.length}. Cron ticks: ${ticks}.`,
    counted('Failed requests', failures),
    counted('Violations', kinds),
    ...examples.map(({ kind, detail }) => `  ${kind}: ${detail}`),
  ].join('\n');
}

export async function keepEvidence(folder: string, { rig, load }: Trial, violations: Violation[]): Promise<void> {
  await rm(folder, { recursive: true, force: true });
  await mkdir(folder, { recursive: true });
  for (const member of membersOf(rig)) await writeFile(join(folder, `${member.name}.log`), await member.log());
  for (const [name, records] of Object.entries<object[]>({ ...load.history, violations }))
    await writeFile(join(folder, `${name}.jsonl`), records.map((record) => `${JSON.stringify(record)}\n`).join(''));
}
