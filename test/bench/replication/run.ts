import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { cleanUp } from '../../support/cleanup.js';
import { ADMIN_PASSWORD, client, type Client } from '../../support/client.js';
import { startLauncher } from '../../support/cluster.js';
import { chancery } from '../../support/program.js';
import { waitFor } from '../../support/wait-for.js';
import { median } from '../table.js';

const KERNEL_MANUAL = '/usr/share/doc/linux-doc-6.1/html/_sources';
const LIVE_CHANGES = 20;

interface Round {
  importSeconds: number;
  copySeconds: number;
  liveMs: number[];
}

async function body<T>(request: ReturnType<Client['get']>): Promise<T> {
  const response = await request;
  if (!response.ok) throw new Error(`HTTP ${response.status}: ${response.text}`);
  return response.body as T;
}

/** Until the work is done and a search has seen it. */
async function secondsOf(api: Client, work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  await body(api.get('/search?q=kernel&limit=1'));
  return (performance.now() - started) / 1000;
}

async function importInto(url: string, folder: string): Promise<void> {
  const env = { CHANCERY_URL: url, CHANCERY_USER: 'admin', CHANCERY_PASSWORD: ADMIN_PASSWORD };
  const { code, stderr } = await chancery(['import', folder, '--to', '/manual'], env);
  if (code !== 0) throw new Error(`The import failed: ${stderr}`);
}

/** From the source's answer to an upload until the target has the copy. */
async function liveDelays(source: Client, target: Client): Promise<number[]> {
  await body(target.patch('/settings').send({ 'content.replication.live': true }));
  const delays: number[] = [];
  for (let n = 0; n < LIVE_CHANGES; n++) {
    await sleep(300 + 7 * n);
    await body(source.put(`/files/manual/live-${n}.txt`).send(`Change ${n}`));
    const started = performance.now();
    await waitFor('the copy', async () => (await target.get(`/paths/live-${n}.txt`)).ok, { intervalMs: 10 });
    delays.push(performance.now() - started);
  }
  return delays;
}

/** Two new installations, each with its own PostgreSQL. The import that fills the source is the baseline. */
async function measure(folder: string): Promise<Round> {
  const [hq, branch] = await Promise.all([startLauncher(['start']), startLauncher(['start'])]);
  const [source, target] = [client(hq.url), client(branch.url)];
  const importSeconds = await secondsOf(source, () => importInto(hq.url, folder));

  const { id } = await body<{ id: string }>(source.get('/paths/manual'));
  await body(source.patch('/settings').send({ 'content.replication.monitored.folder': id }));
  await body(target.patch('/cron/jobs/content-replication').send({ enabled: false }));
  await body(
    target.patch('/settings').send({
      'content.replication.target.folder': 'root',
      'content.replication.source.url': hq.url,
      'content.replication.source.username': 'admin',
      'content.replication.source.password': ADMIN_PASSWORD,
    }),
  );
  const copySeconds = await secondsOf(target, () => body(target.post('/replication/run')));
  const { items, total } = await body<{ items: number; total: number }>(target.post('/replication/compare'));
  if (total > 0) throw new Error(`The copy differs from the source in ${total} of ${items} items.`);
  console.log(`${items} items: import ${importSeconds.toFixed(1)} s, first copy ${copySeconds.toFixed(1)} s`);
  return { importSeconds, copySeconds, liveMs: await liveDelays(source, target) };
}

export async function run(args: string[]): Promise<void> {
  const options = {
    rounds: { type: 'string', default: '3' },
    folder: { type: 'string', default: KERNEL_MANUAL },
  } as const;
  const { values } = parseArgs({ args, options });
  const rounds: Round[] = [];
  while (rounds.length < Number(values.rounds)) rounds.push(await measure(values.folder).finally(cleanUp));

  const ratio = median(rounds.map(({ copySeconds, importSeconds }) => copySeconds / importSeconds));
  const delays = rounds.flatMap(({ liveMs }) => liveMs);
  console.log(`\nFirst copy / direct import, median of ${rounds.length}: ${ratio.toFixed(2)}×`);
  console.log(
    `Live mode, ${delays.length} changes: median ${median(delays).toFixed(0)} ms, slowest ${Math.max(...delays).toFixed(0)} ms`,
  );
}
