// A FileHandle costs the event loop and the garbage collector several times what a small file's system calls do.
import fs from 'node:fs';
import { promisify } from 'node:util';

export const openDescriptor = promisify(fs.open);
export const closeDescriptor = promisify(fs.close);
export const sync = promisify(fs.fsync);
/** Writes all of the bytes, at the file's position. */
export const append = promisify(fs.writeFile);
