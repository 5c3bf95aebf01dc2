import { createReadStream } from 'node:fs';
import { open, readdir, rm, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pipeline as chain, type Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { BlobStore } from '#libs/datastore';
import { unlessMissing } from '#libs/platform';
import { ALTERED, hashOf, MISSING, unreadable } from './stored-file.js';

/** Everything in a backup but its manifest: files that are named by their SHA-256, and so never change. */
export class Objects {
  readonly store: BlobStore;

  constructor(backupFolder: string) {
    this.store = new BlobStore('backup', join(backupFolder, 'objects'));
  }

  /** Needs none of the store's empty folders, which a copy of the backup may have dropped. */
  open(sha256: string): Promise<FileHandle | undefined> {
    return unlessMissing(open(this.store.pathOf(sha256)));
  }

  async faultOf(sha256: string): Promise<string | undefined> {
    const file = await this.open(sha256);
    if (!file) return MISSING;
    return hashOf(file).then((found) => (found.sha256 === sha256 ? undefined : ALTERED), unreadable);
  }

  async putPacked(source: Readable): Promise<string> {
    const staged = await pipeline(source, createGzip({ level: 1 }), (packed) =>
      this.store.stage(packed as AsyncIterable<Buffer>),
    );
    await this.store.keep(staged);
    return staged.sha256;
  }

  /** A failure on the way reaches whoever reads the result. */
  unpacked(sha256: string): Readable {
    return chain(createReadStream(this.store.pathOf(sha256)), createGunzip(), () => undefined);
  }

  async lines(sha256: string): Promise<string[]> {
    const lines: string[] = [];
    for await (const line of createInterface({ input: this.unpacked(sha256) })) lines.push(line);
    return lines;
  }

  /** Also removes what an interrupted backup left half written. Returns how many files went. */
  async removeAllBut(wanted: Set<string>): Promise<number> {
    let removed = 0;
    for (const shard of await readdir(this.store.root, { withFileTypes: true })) {
      const folder = join(this.store.root, shard.name);
      for (const name of shard.isDirectory() ? await readdir(folder) : []) {
        if (wanted.has(name)) continue;
        await rm(join(folder, name), { force: true, recursive: true });
        removed++;
      }
    }
    return removed;
  }
}
