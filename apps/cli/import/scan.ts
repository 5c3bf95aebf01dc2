import { isUtf8 } from 'node:buffer';
import type { Dirent, Stats } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import iconv from 'iconv-lite';
import { errorMessage } from '#libs/platform';
import { FALLBACK_CHARSET } from '../sidecars/parse.js';

/** Paths are bytes here, because a name from an old file server need not be UTF-8. */
export interface LocalEntry {
  path: Buffer;
  rawName: Buffer;
  name: string;
  /** The path under the imported folder, for messages. */
  label: string;
  /** Set for a folder. */
  entries?: LocalEntry[];
  /** Why it cannot be read. */
  fault?: string;
}

interface ScanOptions {
  followLinks?: boolean;
  /** Of names that are not UTF-8. */
  charset?: string;
}

/** Everything under `root`. */
export function scan(root: string, { followLinks, charset = FALLBACK_CHARSET }: ScanOptions): Promise<LocalEntry[]> {
  async function kindOf(found: Dirent<Buffer>, path: Buffer): Promise<Dirent<Buffer> | Stats> {
    if (!found.isSymbolicLink()) return found;
    if (followLinks) return stat(path);
    throw new Error('It is a symbolic link. --follow-links imports what it leads to.');
  }

  async function read(folder: Buffer, prefix: string, ancestors: string[]): Promise<LocalEntry[]> {
    const { dev, ino } = await stat(folder, { bigint: true });
    const identity = `${dev}/${ino}`;
    if (ancestors.includes(identity)) throw new Error('It leads back to a folder that contains it.');
    const listing = await readdir(folder, { withFileTypes: true, encoding: 'buffer' });
    const entries: LocalEntry[] = [];
    for (const found of listing.sort((a, b) => a.name.compare(b.name))) {
      const name = isUtf8(found.name) ? found.name.toString() : iconv.decode(found.name, charset);
      const path = Buffer.concat([folder, Buffer.from('/'), found.name]);
      const entry: LocalEntry = { path, rawName: found.name, name, label: prefix + name };
      try {
        const kind = await kindOf(found, path);
        if (kind.isDirectory()) entry.entries = await read(path, `${entry.label}/`, [...ancestors, identity]);
        else if (!kind.isFile()) throw new Error('It is neither a file nor a folder.');
      } catch (error) {
        entry.fault = errorMessage(error);
      }
      entries.push(entry);
    }
    return entries;
  }

  return read(Buffer.from(root), '', []);
}
