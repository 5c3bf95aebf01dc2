import { existsSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { unlessMissing } from '#libs/platform';

/** The saved indexes of all the nodes that have run in the home. */
export async function indexFoldersIn(home: string): Promise<string[]> {
  const clustered = (await unlessMissing(readdir(join(home, 'nodes')))) ?? [];
  const nodeHomes = ['node', ...clustered.map((name) => join('nodes', name))];
  return nodeHomes.map((nodeHome) => join(home, nodeHome, 'index')).filter((folder) => existsSync(folder));
}

/** An index that no node keeps up would hold the words of purged documents for ever. */
export async function removeIdleIndexes(home: string, running: { indexDir: string }[]): Promise<void> {
  for (const folder of await indexFoldersIn(home))
    if (!running.some(({ indexDir }) => indexDir === folder)) await rm(folder, { recursive: true, force: true });
}
