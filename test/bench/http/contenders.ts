import { fileURLToPath } from 'node:url';
import { acceptsConnections, httpUrl, LOOPBACK, reservePort } from '../../../apps/cli/launcher/ports.js';
import { cleanUp, onCleanup, temporaryFolder } from '../../support/cleanup.js';
import { query } from '../../support/database.js';
import { runEntry } from '../../support/program.js';
import { launchNode, type LaunchedNode } from '../node.js';

export interface Contenders {
  node: LaunchedNode;
  bare: { url: string; databaseUrl: string };
}

/** Runs `work` against a new node, and the bare server with a database of its own on the node's PostgreSQL. */
export async function withContenders(work: (contenders: Contenders) => Promise<void>): Promise<void> {
  try {
    const node = await launchNode();
    await query(node.databaseUrl, 'CREATE DATABASE bare');
    const [databaseUrl, port] = [new URL('/bare', node.databaseUrl).href, await reservePort()];
    const entry = fileURLToPath(new URL('bare-server.js', import.meta.url));
    const server = runEntry(entry, [databaseUrl, await temporaryFolder(), String(port)], {});
    onCleanup(() => server.end());
    await server.until('the bare server listens', () => acceptsConnections(port));
    await work({ node, bare: { url: httpUrl(LOOPBACK, port), databaseUrl } });
  } finally {
    await cleanUp();
  }
}
