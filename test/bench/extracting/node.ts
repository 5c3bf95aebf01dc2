import { cleanUp } from '../../support/cleanup.js';
import { ADMIN_PASSWORD } from '../../support/client.js';
import { startLauncher } from '../../support/cluster.js';

export interface LaunchedNode {
  url: string;
  /** A request under /api/v1 as `admin`. Anything but 2xx throws. */
  call(path: string, init?: RequestInit): Promise<Response>;
}

/** Runs `work` against `chancery start` in an empty home, and removes that afterwards. */
export async function withNode<T>(work: (node: LaunchedNode) => Promise<T>): Promise<T> {
  try {
    const { url } = await startLauncher(['start']);
    const headers = { authorization: `Basic ${btoa(`admin:${ADMIN_PASSWORD}`)}` };
    const call: LaunchedNode['call'] = async (path, init) => {
      const response = await fetch(`${url}/api/v1${path}`, { ...init, headers });
      if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
      return response;
    };
    return await work({ url, call });
  } finally {
    await cleanUp();
  }
}
