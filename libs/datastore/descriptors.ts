// A FileHandle costs the event loop and the garbage collector several times what a small file's system calls do.
import fs from 'node:fs';
import { promisify } from 'node:util';

export const openDescriptor = promisify(fs.open);
export const closeDescriptor = promisify(fs.close);
export const sync = promisify(fs.fsync);
/** Writes all of the bytes, at the file's position. */
export const append = promisify(fs.writeFile);

const read = promisify(fs.read);
const stat = promisify(fs.fstat);
const FIRST_READ = 2 ** 14;

/** The file's first `maxBytes`. A small file takes one call: a read of a file is short only at its end. */
export async function readStart(file: number, maxBytes: number): Promise<Buffer> {
  let bytes = Buffer.allocUnsafe(Math.min(maxBytes, FIRST_READ));
  let filled = (await read(file, bytes, 0, bytes.length, 0)).bytesRead;
  if (filled < FIRST_READ) return bytes.subarray(0, filled);
  bytes = Buffer.concat([bytes], Math.min(maxBytes, (await stat(file)).size));
  for (let more = filled; more > 0 && filled < bytes.length; filled += more) {
    more = (await read(file, bytes, filled, bytes.length - filled, filled)).bytesRead;
  }
  return bytes.subarray(0, filled);
}
