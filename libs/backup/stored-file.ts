import { createHash } from 'node:crypto';
import type { FileHandle } from 'node:fs/promises';
import type { BlobStore, StagedBlob } from '#libs/datastore';
import { errorCode, errorMessage, Problem } from '#libs/platform';
import { BackupError } from './errors.js';

const CHUNK_BYTES = 2 ** 18;

export const MISSING = 'is missing';
export const ALTERED = 'does not match its hash';

/** Not to be taken for a failure of the folder that is being written to. */
class ReadFailure extends BackupError {}

/** Closes the file. */
export async function* chunksOf(file: FileHandle): AsyncGenerator<Buffer> {
  try {
    for (let left = (await file.stat()).size; left > 0;) {
      const length = Math.min(left, CHUNK_BYTES);
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length).catch((cause: unknown) => {
        throw new ReadFailure(`A file cannot be read: ${errorMessage(cause)}`, { cause });
      });
      if (bytesRead === 0) return;
      left -= bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

export async function hashOf(file: FileHandle): Promise<{ sha256: string; size: number }> {
  const hash = createHash('sha256');
  let size = 0;
  for await (const chunk of chunksOf(file)) {
    hash.update(chunk);
    size += chunk.length;
  }
  return { sha256: hash.digest('hex'), size };
}

/** Undefined if the folder is there and the file is not. */
export async function openBlob(store: BlobStore, sha256: string): Promise<FileHandle | undefined> {
  try {
    return await store.open(sha256);
  } catch (error) {
    if (error instanceof Problem && error.code === 'content-missing') return undefined;
    throw error;
  }
}

/** For `catch`: a bad sector is the fault of one file, and no reason to give up on the others. */
export function unreadable(error: unknown): string {
  if (!(error instanceof ReadFailure)) throw error;
  return `cannot be read (${errorCode(error.cause)})`;
}

/** Copies the file into the store unless its bytes are not those of `sha256`. Says whether they are. */
export async function copyChecked(
  file: FileHandle,
  sha256: string,
  target: BlobStore,
  keep: (staged: StagedBlob) => Promise<void>,
): Promise<boolean> {
  const staged = await target.stage(chunksOf(file));
  await (staged.sha256 === sha256 ? keep(staged) : target.discard(staged));
  return staged.sha256 === sha256;
}
