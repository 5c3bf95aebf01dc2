import { createReadStream } from 'node:fs';
import { lstat, mkdir, open, readdir, readlink, rm, symlink, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { sharedFolder } from '#libs/datastore';
import { syncFolder, unlessMissing, type Settings } from '#libs/platform';
import type { PlainFile, PlainFolder } from './manifest.js';
import type { Objects } from './objects.js';

/** Of the home itself, only this is kept: without it, nobody might be able to sign in to the copy. */
const FILES_OF_THE_HOME = ['admin-password'];

export const rootOf = (settings: Settings, folder: PlainFolder): string =>
  folder === 'home' ? settings.get('home') : sharedFolder(settings, folder);

export interface FoundFile {
  path: string;
  /** Changes when the file does. */
  stamp: string;
  executable: boolean;
  link?: string;
}

/** The files and links in a folder. Links are not followed. */
export async function scan(settings: Settings, folder: PlainFolder): Promise<FoundFile[]> {
  const root = rootOf(settings, folder);
  const found: FoundFile[] = [];
  const namesIn = async (path: string): Promise<string[]> =>
    ((await unlessMissing(readdir(join(root, path)))) ?? []).sort().map((name) => join(path, name));
  const visit = async (path: string): Promise<void> => {
    const stats = await unlessMissing(lstat(join(root, path)));
    if (stats?.isDirectory() && path !== 'lost+found') for (const below of await namesIn(path)) await visit(below);
    if (!stats?.isFile() && !stats?.isSymbolicLink()) return;
    const link = stats.isSymbolicLink() ? await readlink(join(root, path)) : undefined;
    found.push({ path, stamp: `${stats.size} ${stats.ctimeMs}`, executable: Boolean(stats.mode & 0o100), link });
  };
  for (const path of folder === 'home' ? FILES_OF_THE_HOME : await namesIn('')) await visit(path);
  return found;
}

export async function writePlainFiles(
  settings: Settings,
  folder: PlainFolder,
  files: PlainFile[],
  objects: Objects,
): Promise<void> {
  const root = rootOf(settings, folder);
  // Folders first, so that nothing is ever written through a link.
  const folders = new Set(files.map(({ path }) => dirname(join(root, path))));
  for (const each of folders) await mkdir(each, { recursive: true });
  for (const file of files) {
    const path = join(root, file.path);
    await rm(path, { force: true });
    if ('link' in file) {
      await symlink(file.link, path);
      continue;
    }
    const target = await open(path, 'wx', folder === 'home' ? 0o600 : file.executable ? 0o777 : 0o666);
    try {
      await writeFile(target, createReadStream(objects.store.pathOf(file.sha256)));
      await target.sync();
    } finally {
      await target.close();
    }
  }
  for (const each of folders) await syncFolder(each);
}
