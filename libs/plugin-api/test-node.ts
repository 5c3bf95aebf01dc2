import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chmod, mkdir, mkdtemp, rm, symlink } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const START_MS = 120_000;

export interface TestNode {
  url: string;
  /** That of `admin`. */
  password: string;
  /** Calls a route under `/api/v1` as `admin`. Text and bytes are sent as they are, and any other body as JSON. */
  request(method: string, path: string, body?: unknown): Promise<Response>;
  /** Ends the node and deletes its data. */
  stop(): Promise<void>;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function launch(home: string): Promise<TestNode> {
  const [port, password] = [await freePort(), randomUUID()];
  const url = `http://127.0.0.1:${port}`;
  // Without the caller's own settings, which may name a database that is in use.
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('CHANCERY_'));
  const env = {
    ...Object.fromEntries(inherited),
    CHANCERY_HOME: home,
    CHANCERY_PORT: `${port}`,
    CHANCERY_ADMIN_PASSWORD: password,
  };
  const command = join(
    dirname(createRequire(import.meta.url).resolve('chancery/package.json')),
    'dist/apps/cli/main.js',
  );
  const child = spawn(process.execPath, [command, 'start'], { env, stdio: ['ignore', 'pipe', 'pipe'] });
  const closed = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (chunk) => (output = `${output}${chunk}`.slice(-10_000)));

  const stop = async (): Promise<void> => {
    child.kill();
    await closed;
    await rm(home, { recursive: true, force: true });
  };
  const isReady = (): Promise<boolean> =>
    fetch(`${url}/readyz`).then(
      ({ ok }) => ok,
      () => false,
    );
  for (const deadline = Date.now() + START_MS; !(await isReady()); await sleep(100)) {
    if (child.exitCode === null && Date.now() < deadline) continue;
    await stop();
    throw new Error(`The node did not start:\n${output}`);
  }

  const request: TestNode['request'] = (method, path, body) => {
    const raw = body === undefined || typeof body === 'string' || body instanceof Uint8Array;
    const headers = {
      authorization: `Basic ${btoa(`admin:${password}`)}`,
      ...(!raw && { 'content-type': 'application/json' }),
    };
    return fetch(`${url}/api/v1${path}`, { method, headers, body: raw ? body : JSON.stringify(body) });
  };
  return { url, password, request, stop };
}

/**
 * Runs a real node on an empty database of its own, with these plugin files or folders loaded and enabled.
 * It fails with the plugin's error if one does not load.
 */
export async function startTestNode({ plugins }: { plugins: string[] }): Promise<TestNode> {
  const home = await mkdtemp(join(tmpdir(), 'chancery-plugin-test-'));
  // Under root, PostgreSQL runs as another user, who has to pass through.
  await chmod(home, 0o711);
  await mkdir(join(home, 'plugins'));
  for (const path of plugins) await symlink(resolve(path), join(home, 'plugins', basename(path)));
  const node = await launch(home);
  try {
    type State = { name: string; builtIn: boolean; enabled: boolean; error: string | null };
    const { items } = (await (await node.request('GET', '/plugins')).json()) as { items: State[] };
    for (const { name, enabled, error } of items.filter(({ builtIn }) => !builtIn)) {
      if (error) throw new Error(`${name} did not load: ${error}`);
      if (!enabled) await node.request('PATCH', `/plugins/${name}`, { enabled: true });
    }
    return node;
  } catch (error) {
    await node.stop();
    throw error;
  }
}
