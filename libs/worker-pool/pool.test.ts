import { execFile, spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { WorkerPool, workerScript, type Limits, type PoolOptions } from './index.js';

const PARENT = fileURLToPath(new URL('testing/parent.mjs', import.meta.url));
const PATIENT = { timeout: 30_000 };

function startPool(options: Partial<PoolOptions> = {}) {
  const script = new URL('testing/worker.mjs', import.meta.url);
  const pool = new WorkerPool<{ action: string; value: unknown }, unknown>({ script, size: 1, ...options });
  onTestFinished(() => pool.close());
  const run = <Reply = number>(action: string, value?: unknown, limits: Partial<Limits> = {}) =>
    pool.run({ action, value }, { timeoutMs: 30_000, memoryMb: 500, ...limits }) as Promise<Reply>;
  return { pool, run };
}

function isRunning(pid: number): boolean {
  const state = spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout.trim();
  return state !== '' && !state.startsWith('Z');
}

const allEnd = (pids: number[]) => vi.waitFor(() => expect(pids.filter(isRunning)).toEqual([]), PATIENT);

async function pidFile() {
  const folder = await mkdtemp(join(tmpdir(), 'worker-pool-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const path = join(folder, 'pids');
  return { path, pids: () => vi.waitFor(async () => JSON.parse(await readFile(path, 'utf8')) as number[], PATIENT) };
}

describe('requests', () => {
  it('travel by structured clone', async () => {
    const value = { bytes: Buffer.from([0, 255]), when: new Date(0), map: new Map([[1n, undefined]]) };
    expect(await startPool().run('echo', value)).toEqual(value);
  });

  it('share no more workers than the size', async () => {
    const { run } = startPool({ size: 2 });
    const pids = await Promise.all(Array.from({ length: 8 }, () => run('pid')));
    expect(new Set(pids).size).toBe(2);
  });

  it('run at low priority and without our settings', async () => {
    vi.stubEnv('CHANCERY_ADMIN_PASSWORD', 'secret');
    onTestFinished(() => void vi.unstubAllEnvs());
    const { env, priority } = await startPool().run<{ env: object; priority: number }>('surroundings');
    expect(env).toHaveProperty('PATH');
    expect(env).not.toHaveProperty('CHANCERY_ADMIN_PASSWORD');
    expect(priority).toBeGreaterThanOrEqual(10);
  });

  it('are not charged for their time in the queue', async () => {
    const { run } = startPool();
    const stuck = run('never', undefined, { timeoutMs: 2100 }).catch(() => 'stopped');
    expect(await Promise.all([stuck, run('echo', 'served', { timeoutMs: 2000 })])).toEqual(['stopped', 'served']);
  });
});

describe('failures', () => {
  it.each([
    ['throw', 'No such page', 'error', /^No such page$/],
    ['throwUncaught', 'Broken state', 'crash', /exit code 1.*Broken state/],
    ['replyWithFunction', undefined, 'error', /could not be cloned/],
    ['echo', () => {}, 'error', /cannot be sent/],
    ['holdBuffer', 250, 'memory', /more than 200 MB/],
    ['holdWasm', 250, 'memory', /more than 200 MB/],
    ['holdInProgram', 250, 'memory', /more than 200 MB/],
  ])('%s is reported, and the pool goes on', async (action, value, kind, message) => {
    const { run } = startPool();
    await expect(run(action, value, { memoryMb: 200 })).rejects.toMatchObject({
      kind,
      message: expect.stringMatching(message),
    });
    expect(await run('echo', 1)).toBe(1);
  });

  it('name a script that cannot be loaded', async () => {
    const { run } = startPool({ script: new URL('testing/absent.mjs', import.meta.url) });
    await expect(run('pid')).rejects.toMatchObject({ kind: 'crash', message: expect.stringContaining('absent.mjs') });
  });
});

describe('a worker', () => {
  it('is replaced when earlier requests left it little memory', async () => {
    const { run } = startPool();
    const bloated = await run('keep', 150);
    expect(await run('pid')).toBe(bloated);
    expect(await run('pid', undefined, { memoryMb: 200 })).not.toBe(bloated);
  });

  it('stops when idle', async () => {
    const { run } = startPool({ idleMs: 20 });
    await allEnd([await run('pid')]);
    expect(await run('echo', 1)).toBe(1);
  });

  it('is killed with its programs at the time cap', async () => {
    const { path, pids } = await pidFile();
    await expect(startPool().run('spinWithProgram', path, { timeoutMs: 2000 })).rejects.toMatchObject({
      kind: 'timeout',
      message: 'The work did not finish in 2 s.',
    });
    await allEnd(await pids());
  });

  it('ends with its programs, even in a busy loop, when the parent is killed', async () => {
    const { path, pids } = await pidFile();
    const parent = spawn(process.execPath, [PARENT, 'spinWithProgram', path]);
    const started = await pids();
    expect(started.filter(isRunning)).toHaveLength(2);
    parent.kill('SIGKILL');
    await allEnd(started);
  });

  it('does not keep its parent from exiting', async () => {
    const { stdout } = await promisify(execFile)(process.execPath, [PARENT, 'pid']);
    await allEnd([Number(stdout)]);
  });

  it('is gone after close, which fails running, waiting and later requests', async () => {
    const { pool, run } = startPool();
    const pid = await run('pid');
    const outcomes = Promise.allSettled([run('never'), run('pid')]);
    await pool.close();
    expect(isRunning(pid)).toBe(false);
    expect(await outcomes).toMatchObject([{ reason: { kind: 'crash' } }, { reason: { kind: 'crash' } }]);
    await expect(run('pid')).rejects.toThrow('shut down');
  });
});

it('names worker scripts in the build, also under vitest', () => {
  const script = workerScript('worker-pool', 'serve.js');
  expect(script.pathname).toMatch(/\/dist\/libs\/worker-pool\/serve\.js$/);
  expect(existsSync(script)).toBe(true);
});
