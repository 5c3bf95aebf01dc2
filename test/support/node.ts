import { installation } from '../../apps/cli/launcher/installation.js';
import { answersReady, httpUrl, LOOPBACK, reservePort } from '../../apps/cli/launcher/ports.js';
import { onCleanup, temporaryFolder } from './cleanup.js';
import { ADMIN_PASSWORD } from './client.js';
import { createDatabase } from './database.js';
import { runEntry, type Environment, type Outcome, type Program } from './program.js';

export interface NodeOptions {
  /** Added to the environment; `undefined` unsets a variable. */
  env?: Environment;
  home?: string;
  databaseUrl?: string;
}

export interface TestNode {
  url: string;
  home: string;
  databaseUrl: string;
  readonly pid: number;
  /** Everything it has printed, over all its restarts. */
  logs(): string;
  /** SIGTERM, and waits for its end. */
  stop(): Promise<Outcome>;
  /** SIGKILL, and waits for its end. */
  kill(): Promise<Outcome>;
  freeze(): void;
  resume(): void;
  /** Stops it if it runs, and starts it on the same port, home and database. */
  restart(env?: Environment): Promise<void>;
}

/** Runs the built node and waits until it is ready. If it refuses to start, rejects with its exit code and output. */
export async function startNode(options: NodeOptions = {}): Promise<TestNode> {
  const home = options.home ?? (await temporaryFolder());
  const databaseUrl = options.databaseUrl ?? (await createDatabase());
  const port = await reservePort();
  const url = httpUrl(LOOPBACK, port);
  const runs: Program[] = [];
  const current = (): Program => runs[runs.length - 1];

  async function start(env: Environment = {}): Promise<void> {
    runs.push(
      runEntry(installation.nodeEntry, [], {
        CHANCERY_HOME: home,
        CHANCERY_PORT: String(port),
        CHANCERY_DATABASE_URL: databaseUrl,
        CHANCERY_ADMIN_PASSWORD: ADMIN_PASSWORD,
        ...options.env,
        ...env,
      }),
    );
    await current().until('the node is ready', () => answersReady(url));
  }

  onCleanup(() => current().end('SIGKILL'));
  await start();
  return {
    url,
    home,
    databaseUrl,
    get pid() {
      return current().pid;
    },
    logs: () => runs.map((run) => run.output()).join(''),
    stop: () => current().end(),
    kill: () => current().end('SIGKILL'),
    freeze: () => current().signal('SIGSTOP'),
    resume: () => current().signal('SIGCONT'),
    async restart(env) {
      await current().end();
      await start(env);
    },
  };
}
