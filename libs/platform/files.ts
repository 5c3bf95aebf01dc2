import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { link, mkdir, open, readFile, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { errorCode } from './errors.js';

/** Makes the folder's entries survive a power cut. Every upload does this, so it avoids the cost of a FileHandle. */
export function syncFolder(path: string): Promise<void> {
  return new Promise((resolve, reject) => {
    fs.open(path, 'r', (unopened, folder) => {
      if (unopened) return reject(unopened);
      fs.fsync(folder, (unsynced) => {
        fs.closeSync(folder); // Closing a folder waits for no disk and no server.
        if (unsynced) reject(unsynced);
        else resolve();
      });
    });
  });
}

/** The result of a file operation, or undefined when the file is not there. */
export async function unlessMissing<T>(operation: Promise<T>): Promise<T | undefined> {
  try {
    return await operation;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** Reads a one-line file, first creating it with `value`. Of several processes that race, all get the winner's value. */
export async function readOrCreate(
  path: string,
  value: string,
  mode = 0o644,
): Promise<{ value: string; created: boolean }> {
  const existing = await unlessMissing(readFile(path, 'utf8'));
  if (existing !== undefined) return { value: existing.trim(), created: false };

  await mkdir(dirname(path), { recursive: true });
  const draft = `${path}.${randomUUID()}`;
  const file = await open(draft, 'wx', mode);
  try {
    await file.writeFile(`${value}\n`);
    await file.sync();
    await link(draft, path);
    await syncFolder(dirname(path));
    return { value, created: true };
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
    return { value: (await readFile(path, 'utf8')).trim(), created: false };
  } finally {
    await file.close();
    await rm(draft, { force: true });
  }
}
