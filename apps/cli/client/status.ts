import { counted, printable, printableJson } from '../terminal.js';
import type { Api } from './api.js';

interface ClusterStatus {
  head: number;
  master: string | null;
  nodes: { name: string; up: boolean; applied: number }[];
}

function table(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
}

export async function status(api: Api, { json }: { json?: boolean }): Promise<void> {
  const cluster = await api.get<ClusterStatus>('/cluster');
  if (json) return console.log(printableJson(cluster));

  const { head, master, nodes } = cluster;
  const rows = nodes.map(({ name, up, applied }) => [
    name,
    up ? 'up' : 'down',
    String(applied),
    String(Math.max(head - applied, 0)),
    name === master ? 'master' : '',
  ]);
  const living = nodes.filter(({ up }) => up).length;
  const lines = [
    ...table([['NODE', 'STATE', 'APPLIED', 'BEHIND', 'ROLE'], ...rows]),
    `${living} of ${counted(nodes.length, 'node')} up${master ? '' : ', and no master'}. The log is at change ${head}.`,
  ];
  for (const line of lines) console.log(printable(line));
}
