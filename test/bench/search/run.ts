import { mkdtemp, rm } from 'node:fs/promises';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { SearchIndex } from '#libs/index-engine';
import { header, ratio, row, whole } from '../table.js';
import { Chancery } from './chancery.js';
import type { Answer, Contender } from './contender.js';
import { writeCorpus } from './corpus.js';
import { Lucene } from './lucene.js';
import { QUERY_KINDS, type QueryKind, queryMaker } from './queries.js';

const INDEXING_TURNS = 4;
const QUERIES_PER_TURN = 25;
const MEASURED_TURNS = 40;
const WARM_UP_TURNS = 80;

function percentile(answers: Answer[], share: number): number {
  return answers.map(({ milliseconds }) => milliseconds).sort((a, b) => a - b)[Math.floor(answers.length * share)];
}

async function megabytesInUse(): Promise<number> {
  setFlagsFromString('--expose-gc');
  // Buffers are given back some time after a collection.
  for (let pass = 0; pass < 3; pass++, await setImmediate()) (runInNewContext('gc') as () => void)();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

/** Runs the action, and reports how long it took and the longest that it kept other callbacks waiting. */
async function watched<Result>(name: string, action: () => Promise<Result>): Promise<Result> {
  const delay = monitorEventLoopDelay({ resolution: 1 });
  const started = performance.now();
  delay.enable();
  const result = await action();
  delay.disable();
  row(
    name,
    `${((performance.now() - started) / 1000).toFixed(2)} s, longest pause ${whole(delay.max / 1e6)} ms`,
    '',
    '',
  );
  return result;
}

async function compareIndexing(ours: Chancery, theirs: Lucene, count: number): Promise<void> {
  const before = await megabytesInUse();
  let [ourTime, theirTime, longestPause] = [0, 0, 0];
  const [ourCpuBefore, theirCpuBefore] = [process.cpuUsage(), await theirs.cpuMilliseconds()];
  const share = Math.ceil(count / INDEXING_TURNS);
  for (let done = 0; done < count; done += share) {
    const turn = Math.min(share, count - done);
    const delay = monitorEventLoopDelay({ resolution: 1 });
    delay.enable();
    ourTime += await ours.index(turn);
    delay.disable();
    longestPause = Math.max(longestPause, delay.max / 1e6);
    theirTime += await theirs.index(turn);
  }
  theirTime += await theirs.open();
  const { user, system } = process.cpuUsage(ourCpuBefore);
  const [ourCpu, theirCpu] = [(user + system) / 1000, (await theirs.cpuMilliseconds()) - theirCpuBefore];
  const rates = (ourMs: number, theirMs: number): string[] => [
    whole((1000 * count) / ourMs),
    whole((1000 * count) / theirMs),
    ratio(theirMs, ourMs),
  ];
  header('indexing', 'Chancery', 'Lucene', 'ratio');
  row('documents a second', ...rates(ourTime, theirTime));
  row('documents a second of processor time', ...rates(ourCpu, theirCpu));
  row('build', `${(ourTime / 1000).toFixed(2)} s, longest pause ${whole(longestPause)} ms`, '', '');
  row('memory held by the index', `${whole((await megabytesInUse()) - before)} MB`, '', '');
  row('peak resident size of the process', `${whole(process.resourceUsage().maxRSS * 1.024e-3)} MB`, '', '');
}

async function measureUpkeep(engine: SearchIndex, folder: string): Promise<void> {
  await watched('save', () => engine.save(folder, null));
  const { index } = await watched('load', () => SearchIndex.load(folder));
  index.close();
  const digest = await watched('digest', () => engine.digest());
  if (digest !== (await index.digest())) throw new Error('The loaded index differs from the saved one.');
}

async function compareQueries(contenders: Contender[], makeQuery: (kind: QueryKind) => string[]): Promise<void> {
  const answers = QUERY_KINDS.map(() => contenders.map((): Answer[] => []));
  for (let turn = -WARM_UP_TURNS; turn < MEASURED_TURNS; turn++) {
    for (const [kindNumber, kind] of QUERY_KINDS.entries()) {
      const queries = Array.from({ length: QUERIES_PER_TURN }, () => makeQuery(kind));
      for (const side of turn % 2 === 0 ? [0, 1] : [1, 0]) {
        const found = await contenders[side].search(kind, queries);
        if (turn >= 0) answers[kindNumber][side].push(...found);
      }
    }
  }
  header('query', 'median ms', 'Lucene', 'ratio', 'p99 ms', 'Lucene', 'ratio', 'mean total', 'Lucene');
  for (const [kindNumber, kind] of QUERY_KINDS.entries()) {
    const times = [0.5, 0.99].flatMap((share) => {
      const [ours, theirs] = answers[kindNumber].map((side) => percentile(side, share));
      return [ours.toFixed(3), theirs.toFixed(3), ratio(ours, theirs)];
    });
    const totals = answers[kindNumber].map((side) => side.reduce((sum, { total }) => sum + total, 0) / side.length);
    row(kind, ...times, ...totals.map(whole));
  }
}

/** The index engine beside Lucene, taking turns so that both meet the same noise. Takes the number of documents. */
export async function run([documents = '100000']: string[]): Promise<void> {
  const count = Number(documents);
  if (!Number.isInteger(count) || count < 1000) throw new Error(`"${documents}" is not a count of 1000 or more.`);
  const folder = await mkdtemp(join(tmpdir(), 'chancery-bench-'));
  const corpus = join(folder, 'corpus');
  let lucene: Lucene | undefined;
  try {
    const makeQuery = queryMaker(await writeCorpus(corpus, count));
    const chancery = new Chancery(corpus);
    lucene = new Lucene(corpus, join(folder, 'lucene'));
    console.log(`${whole(count)} documents; Node ${process.version}; Lucene ${await lucene.version()}`);
    console.log(`${cpus().length} × ${cpus()[0].model}; load average at the start ${loadavg()[0].toFixed(1)}`);
    await compareIndexing(chancery, lucene, count);
    await measureUpkeep(chancery.engine, join(folder, 'chancery'));
    await compareQueries([chancery, lucene], makeQuery);
  } finally {
    lucene?.close();
    await rm(folder, { recursive: true, force: true });
  }
}
