import { mkdir, readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, sep } from 'node:path';
import { sharedFolder } from '#libs/datastore';
import { readOrCreate, unlessMissing, type Settings } from '#libs/platform';
import { BackupError } from './errors.js';
import { MANIFEST, NewerBackup, readManifest } from './manifest.js';
import type { Objects } from './objects.js';

/** Written first, so that even an unfinished backup's folder is known for one. */
const OWNER = 'backup-of';

/** A folder that is the root of a file system is empty with `lost+found` in it. */
export const entriesOf = async (folder: string): Promise<string[]> =>
  ((await unlessMissing(readdir(folder))) ?? []).filter((name) => name !== 'lost+found');

const resolved = async (path: string): Promise<string> =>
  (await unlessMissing(realpath(path))) ?? join(await resolved(dirname(path)), basename(path));

async function requireApart(folder: string, settings: Settings): Promise<void> {
  for (const name of ['datastore', 'extraction', 'cache', 'plugins', 'ocr_template'] as const) {
    if (`${await resolved(folder)}${sep}`.startsWith(`${await resolved(sharedFolder(settings, name))}${sep}`))
      throw new BackupError(`${folder} is inside the ${name} folder. Choose a place outside it.`);
  }
}

/** Makes the folder ready for a backup of this installation. Returns when its last one was finished, or 0. */
export async function claimFolder(
  folder: string,
  objects: Objects,
  installationId: string,
  settings: Settings,
): Promise<number> {
  await requireApart(folder, settings);
  const entries = await entriesOf(folder);
  if (entries.length > 0 && !entries.some((name) => name.startsWith(OWNER)))
    throw new BackupError(`${folder} is not empty, and holds no backup. Choose a new or empty folder.`);
  await mkdir(dirname(folder), { recursive: true });
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const { value: owner } = await readOrCreate(join(folder, OWNER), installationId);
  if (owner !== installationId)
    throw new BackupError(`${folder} holds the backup of another installation (${owner}). Choose another folder.`);
  const finishedAt = await readManifest(folder).then(
    async () => (await stat(join(folder, MANIFEST))).mtimeMs,
    (error: unknown) => {
      if (error instanceof NewerBackup || !(error instanceof BackupError)) throw error;
      return 0;
    },
  );
  await mkdir(objects.store.root, { recursive: true, mode: 0o700 });
  await objects.store.makeFolders();
  return finishedAt;
}
