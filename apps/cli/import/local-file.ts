import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import type { Upload } from '../client/api.js';

export interface LocalFile extends Upload {
  sha256: string;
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
