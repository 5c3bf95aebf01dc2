import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeReport } from '../pdf/documents.js';
import { withNode, type LaunchedNode } from '../node.js';

const PAGE_COUNTS = [1, 2, 3, 5, 8, 10, 20, 50, 100, 200, 500];
const SCANS = 4;
const IDLE_MS = 5_000;

/** The event-loop delay of a whole node while it takes in, extracts and indexes files, beside that of an idle one. */
export async function run(): Promise<void> {
  const reports = await makeReports();
  await withNode(async (node) => {
    const files = [...reports, ...(await derivedFiles(node, reports.at(-1)![1]))];
    console.log('| The node is | Seconds | Delay p50, ms | p99, ms | Longest, ms |\n| --- | --: | --: | --: | --: |');
    await measure(node, 'idle', () => sleep(IDLE_MS));
    await measure(node, `extracting ${files.length} files`, async () => {
      const uploads = files.map(async ([name, body]) => {
        const answer = await node.call(`/files/measured/${name}?wait=indexed`, {
          method: 'PUT',
          body: new Uint8Array(body),
        });
        const { extraction } = (await answer.json()) as { extraction: { state: string } };
        if (extraction.state !== 'done') throw new Error(`${name} is ${extraction.state}.`);
      });
      await Promise.all(uploads);
      await node.call('/search?q=section');
    });
    console.log(
      "\nFrom the node's /metrics. Every figure includes the 10 ms between samples. The target for p99 is 50 ms.",
    );
  });
}

async function makeReports(): Promise<[string, Buffer][]> {
  const folder = await mkdtemp(join(tmpdir(), 'chancery-reports-'));
  try {
    const reports: [string, Buffer][] = [];
    for (const pages of PAGE_COUNTS) {
      await writeReport(join(folder, 'report.pdf'), pages);
      reports.push([`${pages}-page.pdf`, await readFile(join(folder, 'report.pdf'))]);
    }
    return reports;
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** Scans and large texts, which the node itself makes from a report. The comment gives that bytes of its own. */
async function derivedFiles(node: LaunchedNode, report: Buffer): Promise<[string, Buffer][]> {
  const body = new Uint8Array(Buffer.concat([report, Buffer.from('% source\n')]));
  const { id } = (await (await node.call('/files/source.pdf?wait=indexed', { method: 'PUT', body })).json()) as {
    id: string;
  };
  const bytesOf = async (ending: string): Promise<Buffer> =>
    Buffer.from(await (await node.call(`/items/${id}/${ending}`)).arrayBuffer());
  const text = String(await bytesOf('text'));
  const files: [string, Buffer][] = [
    ['large.txt', Buffer.from(text.repeat(3))],
    ['legacy.txt', Buffer.from(text.slice(0, 900_000).replaceAll('u', 'ü'), 'latin1')],
  ];
  for (let page = 1; page <= SCANS; page++) files.push([`scan-${page}.png`, await bytesOf(`pages/${page}?width=1654`)]);
  await node.call('/search?q=section');
  return files;
}

/** Each reading of the metrics starts a new sample. */
async function measure({ url }: LaunchedNode, label: string, work: () => Promise<void>): Promise<void> {
  const scrape = async (): Promise<string> => (await fetch(`${url}/metrics`)).text();
  await scrape();
  const start = performance.now();
  await work();
  const [seconds, metrics] = [(performance.now() - start) / 1000, await scrape()];
  const delays = ['p50', 'p99', 'max'].map(
    (name) => 1000 * Number(new RegExp(`^nodejs_eventloop_lag_${name}_seconds (.+)$`, 'm').exec(metrics)![1]),
  );
  console.log(`| ${[label, ...[seconds, ...delays].map((figure) => figure.toFixed(1))].join(' | ')} |`);
}
