import { expect } from 'vitest';
import { client, newFolder, passwordOf, query, store, waitFor, type TestCluster } from '../support/index.js';
import { action, chain, definition, deploy, startRun, task, taskOf } from '../support/workflows.js';

const RUNS = 200;
const CLAIMANTS = 10;

export async function oneClaimWins(cluster: TestCluster): Promise<void> {
  const admin = client(cluster.url);
  const names = Array.from({ length: CLAIMANTS }, (_, n) => `claimant${n}`);
  const claimants = await Promise.all(
    names.map(async (name, n) => {
      await admin
        .post('/users')
        .send({ name, password: passwordOf(name) })
        .expect(201);
      return client(cluster.nodes[n % 3].url, name, passwordOf(name));
    }),
  );
  await deploy(admin, definition('contested', [task('take', `return ${JSON.stringify(names)}`)]));
  const runId = await startRun(admin, 'contested');
  // Each signs in here, so that no password check spreads the claims out.
  const [{ id }] = await Promise.all(claimants.map((api) => taskOf(api, runId)));
  const statuses = await Promise.all(claimants.map(async (api) => (await api.post(`/tasks/${id}/claim`)).status));
  expect([...statuses].sort()).toEqual([200, ...Array(CLAIMANTS - 1).fill(409)]);
  expect((await admin.get(`/tasks/${id}`)).body.assignee).toBe(names[statuses.indexOf(200)]);
}

/** Made twice, any of these writes would show: as a version, a note, a child run or a count. */
const FILE = `context.steps++;
  context.file = (await repository.upload(\`/runs/\${context.n}.txt\`, 'first')).id;
  await workflow.start('child');
  log.info('Filed for run', context.n);
  while (!(await repository.find('/gate.txt'))) await sleep(200);`;
const REVISE = "context.steps++; await repository.upload(context.file, 'second');";
const NOTE = "context.steps++; await repository.addNote(context.file, 'done');";

/** One node dies while its scripts are held between a write and their commit, another in full flow. */
export async function runsOutliveNodes(cluster: TestCluster): Promise<void> {
  const [first, second, survivor] = cluster.nodes;
  const admin = client(survivor.url);
  const count = async (from: string): Promise<number> =>
    Number((await query(cluster.member('postgres').url, `SELECT count(*) FROM ${from}`))[0].count);
  const inState = (state: string) =>
    count(`workflow_runs WHERE workflow IN ('sturdy', 'child') AND state = '${state}'`);
  const filings = (name: string): number => cluster.logs(name).split('Filed for run').length - 1;

  const folder = await newFolder(admin, 'runs');
  const transitions = [...chain('start', 'file', 'revise'), { from: 'revise', to: 'end', script: NOTE }];
  const spawn = `for (let n = 0; n < ${RUNS}; n++) await workflow.start('sturdy', { variables: { n, steps: 0 } })`;
  await deploy(admin, definition('child', []));
  await deploy(admin, definition('sturdy', [action('file', FILE), action('revise', REVISE)], transitions));
  await deploy(admin, definition('spawner', [action('spawn', spawn)]));
  await startRun(admin, 'spawner');

  await waitFor('both nodes are inside a step', () => filings(first.name) > 0 && filings(second.name) > 0);
  await cluster.kill(first.name);
  await store(admin, '/gate.txt');
  await waitFor('the runs are under way', async () => (await inState('ended')) >= 10, {
    timeoutMs: 90_000,
    intervalMs: 200,
  });
  await cluster.kill(second.name);
  await waitFor('no run is left', async () => (await inState('running')) === 0, {
    timeoutMs: 150_000,
    intervalMs: 500,
  });

  expect([await inState('ended'), await inState('failed')]).toEqual([2 * RUNS, 0]);
  expect(await count("workflow_runs WHERE workflow = 'sturdy' AND variables ->> 'steps' = '3'")).toBe(RUNS);
  const children = (await admin.get('/runs?workflow=child&limit=1000').expect(200)).body.items;
  expect(new Set(children.map(({ parentId }) => parentId)).size).toBe(RUNS);
  const files = (await admin.get(`/items/${folder.id}/children?limit=1000`).expect(200)).body.items;
  expect(files.map(({ version }) => version)).toEqual(Array(RUNS).fill('1.1'));
  expect(await count(`items WHERE parent_id = '${folder.id}' AND jsonb_array_length(notes) = 1`)).toBe(RUNS);
  // Without a repeated step, the test would have shown nothing.
  expect(cluster.nodes.reduce((sum, { name }) => sum + filings(name), 0)).toBeGreaterThan(RUNS);
}
