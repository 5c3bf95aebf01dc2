import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { errorMessage, unlessMissing } from '#libs/platform';
import type { Outline } from './messages.js';
import { PluginModule } from './plugin-module.js';

export interface LoadedFile {
  /** Relative to the plugins folder. */
  file: string;
  module: PluginModule;
  outlines: Outline[];
  error?: string;
}

const ENTRIES = ['index.js', 'index.mjs'];
const isHidden = (name: string): boolean => /^[._]|^node_modules$|\.test\.m?js$/.test(name);

/** Each `.js` or `.mjs` file, and each folder's `index.js`. Other folders hold what those import. */
async function moduleFiles(folder: string): Promise<string[]> {
  const files: string[] = [];
  for (const name of ((await unlessMissing(readdir(folder))) ?? []).filter((each) => !isHidden(each)).sort()) {
    if (/\.m?js$/i.test(name)) files.push(name);
    else if ((await unlessMissing(stat(join(folder, name))))?.isDirectory()) {
      const inside = await readdir(join(folder, name)).catch((): string[] => []);
      const entry = ENTRIES.find((each) => inside.includes(each));
      if (entry) files.push(join(name, entry));
    }
  }
  return files;
}

export async function loadFolder(folder: string, memoryMb: number): Promise<LoadedFile[]> {
  return pLimit(4).map(await moduleFiles(folder), async (file) => {
    const module = new PluginModule(join(folder, file), memoryMb);
    try {
      return { file, module, outlines: await module.load() };
    } catch (error) {
      return { file, module, outlines: [], error: errorMessage(error) };
    }
  });
}
