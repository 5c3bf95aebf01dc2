import { randomUUID } from 'node:crypto';
import { link, mkdir, open, readFile, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { errorCode } from './errors.js';

/** Makes the folder's entries survive a power cut. */
export async function syncFolder(path: string): Promise<void> {
  const folder = await open(path, 'r');
  try {
    await folder.sync();
  } finally {
    await folder.close();
  }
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
