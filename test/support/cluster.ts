import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { clusterFilePath, type ClusterFile, type ServiceName } from '../../apps/cli/launcher/cluster-file.js';
import { acceptsConnections, answersReady } from '../../apps/cli/launcher/ports.js';
import { identify, sendSignal } from '../../apps/cli/launcher/processes.js';
import { onCleanup, temporaryFolder } from './cleanup.js';
import { ADMIN_PASSWORD } from './client.js';
import { query } from './database.js';
import { CLI_ENTRY, runEntry, type Environment, type Outcome, type Program } from './program.js';
import { waitFor } from './wait-for.js';

interface LaunchOptions {
  /** Added to the environment of the launcher, and so of the nodes; `undefined` unsets a variable. */
  env?: Environment;
  home?: string;
}

/** What a launcher runs. Its members go by name: `node-1`…, `postgres`, `rabbitmq`, `redis` and `haproxy`. */
export class TestCluster {
  /** The balancer's address. */
  readonly url: string;
  private readonly killed = new Map<string, number>();

  private constructor(
    readonly home: string,
    readonly launcher: Program,
  ) {
    this.url = this.state().url;
  }

  static async whenReady(home: string, launcher: Program): Promise<TestCluster> {
    onCleanup(() => launcher.end());
    await launcher.until('the launcher is ready', () => launcher.output().includes('Chancery is ready at'));
    return new TestCluster(home, launcher);
  }

  /** cluster.json as it is now. */
  state(): ClusterFile {
    return JSON.parse(readFileSync(clusterFilePath(this.home), 'utf8'));
  }

  get nodes(): ClusterFile['nodes'] {
    return this.state().nodes;
  }

  member(name: string): { pid: number; url: string } {
    const { nodes, services } = this.state();
    const found = nodes.find((node) => node.name === name) ?? services[name as ServiceName];
    if (!found?.pid) throw new Error(`The launcher runs nothing called ${name}`);
    return { pid: found.pid, url: found.url };
  }

  logs(name: string): string {
    return readFileSync(join(this.home, 'logs', `${name}.log`), 'utf8');
  }

  /** Signals the member and waits for its end. The launcher starts it again 5 s later. */
  async kill(name: string, signal: NodeJS.Signals = 'SIGKILL'): Promise<void> {
    const { pid } = this.member(name);
    this.killed.set(name, pid);
    sendSignal(pid, signal);
    await waitFor(`${name} has ended`, () => !identify(pid), { timeoutMs: 90_000, intervalMs: 10 });
  }

  /** For `postgres` this reaches only the postmaster: open connections go on working. */
  freeze(name: string): void {
    sendSignal(this.member(name).pid, 'SIGSTOP');
  }

  resume(name: string): void {
    sendSignal(this.member(name).pid, 'SIGCONT');
  }

  /** Waits until a killed or resumed member serves again. */
  async recovered(name: string): Promise<void> {
    const serves = async (): Promise<unknown> => {
      const { pid, url } = this.member(name);
      if (pid === this.killed.get(name)) return false;
      if (name === 'postgres') return query(url, 'SELECT 1');
      return url.startsWith('http') ? answersReady(url) : acceptsConnections(Number(new URL(url).port));
    };
    await this.launcher.until(`${name} serves again`, serves);
  }

  stop(): Promise<Outcome> {
    return this.launcher.end();
  }
}

/** Runs `chancery start` or `chancery cluster` on a free port, and waits until it is ready. */
export async function startLauncher(args: string[], options: LaunchOptions = {}): Promise<TestCluster> {
  const home = options.home ?? (await temporaryFolder());
  const env = { CHANCERY_HOME: home, CHANCERY_PORT: '0', CHANCERY_ADMIN_PASSWORD: ADMIN_PASSWORD, ...options.env };
  return TestCluster.whenReady(home, runEntry(CLI_ENTRY, args, env));
}

export const startCluster = ({
  nodes = 3,
  ...options
}: LaunchOptions & { nodes?: number } = {}): Promise<TestCluster> =>
  startLauncher(['cluster', '--nodes', String(nodes)], options);
