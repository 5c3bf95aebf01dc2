import { createHash } from 'node:crypto';
import { closeSync, createReadStream, fstatSync, openSync, readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import type { Upload } from '../client/api.js';

export interface LocalFile extends Upload {
  sha256: string;
  /** Set if it is held in memory. */
  bytes?: Buffer;
}

const changed = (): Error => new Error('It changed while it was being imported.');

/** The file's bytes. Fails before the last of them unless they are the ones that were hashed, so none is stored torn. */
async function* sameBytes(path: Buffer, size: number, sha256: string): AsyncGenerator<Buffer> {
  const hash = createHash('sha256');
  let read = 0;
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    hash.update(chunk);
    read += chunk.length;
    if (read >= size && hash.copy().digest('hex') !== sha256) throw changed();
    yield chunk;
    if (read === size) return;
  }
  if (read < size) throw changed();
}

export async function readLocalFile(path: Buffer): Promise<LocalFile> {
  const hash = createHash('sha256');
  let size = 0;
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    hash.update(chunk);
    size += chunk.length;
  }
  const sha256 = hash.digest('hex');
  return { size, sha256, open: () => Readable.from(sameBytes(path, size, sha256), { objectMode: false }) };
}

/** Undefined if it has more than `maxBytes`. It blocks, which for a small file costs far less than not blocking. */
export function readSmallFile(path: Buffer, maxBytes: number): LocalFile | undefined {
  const file = openSync(path, 'r');
  try {
    const before = fstatSync(file);
    if (before.size > maxBytes) return undefined;
    const bytes = readFileSync(file);
    if (bytes.length !== before.size || fstatSync(file).mtimeMs !== before.mtimeMs) throw changed();
    const sha256 = createHash('sha256').update(bytes).digest('hex');
    return { size: bytes.length, sha256, bytes, open: () => Readable.from(bytes, { objectMode: false }) };
  } finally {
    closeSync(file);
  }
}
