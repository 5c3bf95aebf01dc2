import type { Increment, VersionNumberingPlugin } from '#libs/plugin-api';

export interface History {
  current: string;
  taken: string[];
  increment?: Increment;
}

type Numbering = Omit<VersionNumberingPlugin, 'next'> & { next: (history: History) => string };

/** Labels may be of another numbering, so each is read as that many numbers, whatever it holds. */
function partsOf(label: string, count: number): number[] {
  const parts = label.split('.').map((part) => parseInt(part, 10) || 0);
  return Array.from({ length: count }, (_, place) => parts[place] ?? 0);
}

/** Counts on from the highest label, which after a restore is not the current one. */
function countUp(taken: string[], count: number, place: number): string {
  const compare = (one: number[], other: number[]): number => one.map((part, n) => part - other[n]).find(Boolean) ?? 0;
  const highest = taken
    .map((label) => partsOf(label, count))
    .sort(compare)
    .at(-1)!;
  return highest.map((part, n) => (n < place ? part : n === place ? part + 1 : 0)).join('.');
}

/** The successor of the current label if that is free; else a branch below it. */
function branch({ current, taken }: History): string {
  const successor = current.replace(/\d*$/, (last) => String(Number(last) + 1));
  if (!taken.includes(successor)) return successor;
  for (let stem = current; ; stem += '.0') if (!taken.includes(`${stem}.1`)) return `${stem}.1`;
}

const kind = 'version-numbering';

export const NUMBERINGS: Numbering[] = [
  {
    ...{
      kind,
      name: 'major-minor',
      label: 'Major.minor',
      description: '1.0, 1.1, 2.0',
      first: '1.0',
      increments: ['major'],
    },
    next: ({ taken, increment }) => countUp(taken, 2, increment === 'major' ? 0 : 1),
  },
  {
    ...{ kind, name: 'major-minor-release', label: 'Major.minor.release', description: '1.0.0, 1.0.1, 1.1.0, 2.0.0' },
    ...{ first: '1.0.0', increments: ['minor', 'major'] },
    next: ({ taken, increment }) => countUp(taken, 3, increment ? ['major', 'minor'].indexOf(increment) : 2),
  },
  {
    kind,
    name: 'plain',
    label: 'Plain',
    description: '1, 2, 3',
    first: '1',
    next: ({ taken }) => countUp(taken, 1, 0),
  },
  {
    kind,
    name: 'branch',
    label: 'Branch',
    description: '1.0, 1.1, 1.2, and after restoring 1.1: 1.1.1',
    first: '1.0',
    next: branch,
  },
];
