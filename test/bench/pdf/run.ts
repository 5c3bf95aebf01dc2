import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { promisify } from 'node:util';
import { DEFAULT_LIMITS, ExtractionWorkers } from '#libs/extractors';
import { writeReport } from './documents.js';

const PAGE_COUNTS = [1, 10, 100, 500];
const ROUNDS = 7;
const TARGET_RATIO = 1.5;
const OPTIONS = { ocr: false, ocrLanguages: [], limits: DEFAULT_LIMITS };

/** Times the extraction of generated PDFs, or of the given ones, beside pdftotext. */
export async function run(given: string[]): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'chancery-pdf-'));
  const workers = new ExtractionWorkers({ workers: 1 });
  try {
    const paths = given.length > 0 ? given.map((path) => resolve(path)) : await writeReports(folder);
    const cold = await timed(() => extract(workers, paths[0]));

    console.log('| File | Chancery, ms | pdftotext, ms | Ratio | Words shared |\n| --- | --: | --: | --: | --: |');
    for (const path of paths) console.log(`| ${(await compare(workers, path)).join(' | ')} |`);
    console.log(`\nMedians of ${ROUNDS} alternating runs with a warm worker. The target ratio is ${TARGET_RATIO}.`);
    console.log(`The first file, with the worker's start: ${cold.toFixed(0)} ms.`);
    console.log(`Event-loop delay of the calling process, p99: ${(await loopDelay(workers, paths)).toFixed(1)} ms.`);
  } finally {
    await workers.close();
    await rm(folder, { recursive: true });
  }
}

async function writeReports(folder: string): Promise<string[]> {
  const paths = PAGE_COUNTS.map((pages) => join(folder, `${pages}-page.pdf`));
  for (const [index, path] of paths.entries()) await writeReport(path, PAGE_COUNTS[index]);
  return paths;
}

async function compare(workers: ExtractionWorkers, path: string): Promise<string[]> {
  const shared = shareOfWords(await pdftotext(path), await extract(workers, path));
  const ourTimes: number[] = [];
  const theirTimes: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    ourTimes.push(await timed(() => extract(workers, path)));
    theirTimes.push(await timed(() => pdftotext(path)));
  }
  const [ours, theirs] = [median(ourTimes), median(theirTimes)];
  return [basename(path), ours.toFixed(1), theirs.toFixed(1), (ours / theirs).toFixed(2), `${shared.toFixed(1)}%`];
}

async function loopDelay(workers: ExtractionWorkers, paths: string[]): Promise<number> {
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  for (const path of [...paths, ...paths]) await extract(workers, path);
  delay.disable();
  return delay.percentile(99) / 1e6;
}

async function extract(workers: ExtractionWorkers, path: string): Promise<string> {
  const result = await workers.extract({ path, name: basename(path) }, OPTIONS);
  if (result.state !== 'done') throw new Error(`${path}: ${result.reason}`);
  return result.text;
}

async function pdftotext(path: string): Promise<string> {
  try {
    return (await promisify(execFile)('pdftotext', ['-q', path, '-'], { maxBuffer: Infinity })).stdout;
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'ENOENT') throw cause;
    throw new Error('This benchmark needs pdftotext. On Debian, install poppler-utils.', { cause });
  }
}

/** How many of the baseline's different words we have too, in percent: speed must not come from reading less. */
function shareOfWords(baseline: string, ours: string): number {
  const wordsOf = (text: string): string[] => text.normalize('NFKC').match(/\p{L}+/gu) ?? [];
  const found = new Set([...wordsOf(ours), ...wordsOf(ours.replaceAll('-\n', ''))]);
  const wanted = [...new Set(wordsOf(baseline))];
  return wanted.length === 0 ? 100 : (100 * wanted.filter((word) => found.has(word)).length) / wanted.length;
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

const median = (times: number[]): number => times.toSorted((one, other) => one - other)[times.length >> 1];
