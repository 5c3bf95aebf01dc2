import { setTimeout as sleep } from 'node:timers/promises';
import { cleanUp } from '../../support/cleanup.js';
import { launchNode } from '../node.js';
import { header, row, whole } from '../table.js';
import { textsOf } from './documents.js';

const SECONDS = 20;
const RATES = [50, 100, 200];
const MOST_AT_ONCE = 64;

/** The sum of the nodes' histograms: how many changes took at most so many seconds. */
async function lagCounts(urls: string[]): Promise<Map<number, number>> {
  const counts = new Map<number, number>();
  for (const url of urls) {
    const metrics = await (await fetch(`${url}/metrics`)).text();
    for (const [, bound, count] of metrics.matchAll(/^chancery_index_lag_seconds_bucket\{le="(.+?)"\} (\d+)/gm)) {
      const seconds = bound === '+Inf' ? Infinity : Number(bound);
      counts.set(seconds, (counts.get(seconds) ?? 0) + Number(count));
    }
  }
  return counts;
}

/** From a change's commit until the other nodes of three have applied it, under 80% reads and 20% writes. */
export async function run(): Promise<void> {
  try {
    const cluster = await launchNode(['cluster', '--nodes', '3']);
    const texts = await textsOf(2_000);
    const { id } = (await (await cluster.call('/files/first.txt', { method: 'PUT', body: texts[0] })).json()) as {
      id: string;
    };
    let sent = 0;
    const next = async (n = sent++): Promise<unknown> => {
      const write = { method: 'PUT', body: `${texts[n % texts.length]} ${n}` };
      const answer = await (n % 5 === 0
        ? cluster.call(`/files/load/${n}.txt`, write)
        : cluster.call(n % 5 === 1 ? '/search?q=kernel' : `/items/${id}`));
      return answer.arrayBuffer();
    };
    const offer = async (rate: number): Promise<number> => {
      const [first, started, open] = [sent, performance.now(), new Set<Promise<unknown>>()];
      while (performance.now() - started < SECONDS * 1000) {
        const wait = started + (1000 * (sent - first)) / rate - performance.now();
        if (wait > 0) await sleep(wait);
        const call: Promise<unknown> = next().then(() => open.delete(call));
        if (open.add(call).size >= MOST_AT_ONCE) await Promise.race(open);
      }
      await Promise.all(open);
      return (sent - first) / SECONDS;
    };

    await offer(RATES[0]);
    header('requests a second', 'changes applied', 'p50 ms, at most', 'p99 ms, at most');
    for (const rate of RATES) {
      const before = await lagCounts(cluster.nodeUrls);
      const reached = await offer(rate);
      const counts = [...(await lagCounts(cluster.nodeUrls))].map(([bound, count]) => [
        bound,
        count - before.get(bound)!,
      ]);
      const total = counts.at(-1)![1];
      row(
        whole(reached),
        total,
        ...[0.5, 0.99].map((share) => whole(1000 * counts.find(([, count]) => count >= share * total)![0])),
      );
    }
  } finally {
    await cleanUp();
  }
}
