import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, realpath, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../../apps/cli/main.js', import.meta.url));

export interface LaunchedNode {
  url: string;
  /** A request under /api/v1 as `admin`. Anything but 2xx throws. */
  call(path: string, init?: RequestInit): Promise<Response>;
}

/** Runs `work` against `chancery start` in an empty home, and removes that afterwards. */
export async function withNode<T>(work: (node: LaunchedNode) => Promise<T>): Promise<T> {
  const [home, password] = [await mkdtemp(join(tmpdir(), 'chancery-bench-')), randomUUID()];
  const env = { ...process.env, CHANCERY_HOME: home, CHANCERY_PORT: '0', CHANCERY_ADMIN_PASSWORD: password };
  const launcher = spawn(process.execPath, [CLI, 'start'], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(launcher, 'exit');
  try {
    for await (const line of createInterface(launcher.stdout)) {
      const url = /ready at (\S+)/.exec(line)?.[1];
      if (!url) continue;
      const headers = { authorization: `Basic ${btoa(`admin:${password}`)}` };
      const call: LaunchedNode['call'] = async (path, init) => {
        const response = await fetch(`${url}/api/v1${path}`, { ...init, headers });
        if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
        return response;
      };
      return await work({ url, call });
    }
    throw new Error('The node did not start.');
  } finally {
    launcher.kill();
    await ended;
    // As root, the database may live elsewhere, behind a link.
    const database = await realpath(join(home, 'postgres')).catch(() => home);
    for (const folder of [database, home]) await rm(folder, { recursive: true, force: true });
  }
}
