import { readFile, rename } from 'node:fs/promises';
import { endianness } from 'node:os';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { type Fingerprint, withFile } from './section-file.js';

export const MANIFEST = 'manifest';
/** Raise the number with any change to the files or to analysis: an older index is then refused, and so rebuilt. */
const FORMAT = `chancery-index 2 ${endianness()}`;

export interface SavedSegment extends Fingerprint {
  id: string;
  file: string;
  deleted: readonly number[];
  /** Of a compacted file: the segment in memory that it was made from, and the documents that were left out. */
  origin?: { id: string; dropped: readonly number[] };
}

export interface Manifest {
  meta: unknown;
  segments: SavedSegment[];
}

export async function readManifest(dir: string): Promise<Manifest> {
  const [format, checksum, json = ''] = (await readFile(join(dir, MANIFEST), 'utf8')).split('\n');
  if (format !== FORMAT) throw new Error(`it is not in the format "${FORMAT}"`);
  if (checksum !== String(crc32(json))) throw new Error('its checksum is wrong');
  return JSON.parse(json) as Manifest;
}

/** The rename is the one step that takes the folder from the old state to the new. */
export async function writeManifest(dir: string, manifest: Manifest, temporaryName: string): Promise<void> {
  const json = JSON.stringify(manifest);
  await withFile(join(dir, temporaryName), 'w', async (file) => {
    await file.writeFile([FORMAT, crc32(json), json].join('\n'));
    await file.sync();
  });
  await syncFolder(dir);
  await rename(join(dir, temporaryName), join(dir, MANIFEST));
  await syncFolder(dir);
}

async function syncFolder(dir: string): Promise<void> {
  if (process.platform !== 'win32') await withFile(dir, 'r', (folder) => folder.sync());
}
