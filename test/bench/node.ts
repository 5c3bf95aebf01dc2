import { readFileSync } from 'node:fs';
import { cleanUp } from '../support/cleanup.js';
import { ADMIN_PASSWORD } from '../support/client.js';
import { startLauncher } from '../support/cluster.js';
import { chancery } from '../support/program.js';

export interface LaunchedNode {
  /** In a cluster, the balancer's. */
  url: string;
  nodeUrls: string[];
  /** Of the first node. */
  pid: number;
  databaseUrl: string;
  /** The header that signs in as `admin`. */
  authorization: string;
  /** A request under /api/v1, as `admin` unless told. Anything but 2xx throws. */
  call(path: string, init?: RequestInit): Promise<Response>;
  /** Returns once a search has seen the files. */
  importFolder(folder: string, to: string): Promise<void>;
}

export const residentMegabytes = (pid: number): number =>
  Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))![1]) / 1024;

/** Runs the launcher in an empty home, until `cleanUp`. */
export async function launchNode(args = ['start']): Promise<LaunchedNode> {
  const launched = await startLauncher(args);
  const { url, nodes } = launched;
  const authorization = `Basic ${btoa(`admin:${ADMIN_PASSWORD}`)}`;
  const call: LaunchedNode['call'] = async (path, init) => {
    const response = await fetch(`${url}/api/v1${path}`, { ...init, headers: { authorization, ...init?.headers } });
    if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
    return response;
  };
  const importFolder: LaunchedNode['importFolder'] = async (folder, to) => {
    const env = { CHANCERY_URL: url, CHANCERY_USER: 'admin', CHANCERY_PASSWORD: ADMIN_PASSWORD };
    const { code, stderr } = await chancery(['import', folder, '--to', to], env);
    if (code !== 0) throw new Error(`The import failed: ${stderr}`);
    await call('/search?q=kernel&limit=1');
  };
  const databaseUrl = launched.member('postgres').url;
  return {
    url,
    nodeUrls: nodes.map((node) => node.url),
    pid: nodes[0].pid,
    databaseUrl,
    authorization,
    call,
    importFolder,
  };
}

export const withNode = <T>(work: (node: LaunchedNode) => Promise<T>): Promise<T> =>
  launchNode().then(work).finally(cleanUp);
