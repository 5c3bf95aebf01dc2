import { copyFile, mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { installation } from '../../apps/cli/launcher/installation.js';
import type { Client } from './client.js';

/** Makes these sources, and the examples of these kinds, all that the plugins folder holds. Reloads, and lists the plugins. */
export async function installPlugins(
  api: Client,
  home: string,
  files: Record<string, string>,
  examples: string[] = [],
) {
  const folder = join(home, 'plugins');
  for (const name of await readdir(folder)) await rm(join(folder, name), { recursive: true });
  for (const [name, source] of Object.entries(files)) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), source);
  }
  for (const kind of examples)
    await copyFile(join(installation.examplePlugins, `${kind}.js`), join(folder, `${kind}.js`));
  return (await api.post('/plugins/reload').expect(200)).body.items.filter(({ builtIn }) => !builtIn);
}
