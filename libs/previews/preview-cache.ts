import { randomUUID } from 'node:crypto';
import { access, mkdir, open, readdir, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { Datastore } from '#libs/datastore';
import { unlessMissing } from '#libs/platform';

const exists = async (path: string): Promise<boolean> => (await unlessMissing(access(path).then(() => true))) ?? false;

/** Files made from a document's bytes, in the shared cache. Any of them may be deleted at any time. */
@Injectable()
export class PreviewCache {
  private readonly root: string;
  private readonly underWay = new Map<string, Promise<void>>();

  constructor(private readonly datastore: Datastore) {
    this.root = join(datastore.cacheFolder, 'previews');
  }

  /** The path of the file, which `make` is asked to write if it is missing. */
  async obtain(sha256: string, name: string, make: (path: string) => Promise<void>): Promise<string> {
    const path = join(this.root, sha256.slice(0, 2), sha256, name);
    if (await exists(path)) return path;
    const making = this.underWay.get(path) ?? this.write(path, make).finally(() => this.underWay.delete(path));
    this.underWay.set(path, making);
    await making;
    return path;
  }

  /** Deletes what was made from bytes that the datastore no longer has. */
  async prune(signal: AbortSignal): Promise<void> {
    for (const shard of (await unlessMissing(readdir(this.root))) ?? []) {
      signal.throwIfAborted();
      for (const sha256 of (await unlessMissing(readdir(join(this.root, shard)))) ?? []) {
        if (await exists(this.datastore.blobs.pathOf(sha256))) continue;
        await rm(join(this.root, shard, sha256), { recursive: true, force: true });
      }
    }
  }

  private async write(path: string, make: (path: string) => Promise<void>): Promise<void> {
    const draft = `${path}.${randomUUID()}`;
    await mkdir(dirname(path), { recursive: true });
    try {
      await make(draft);
      // Without this, a power cut could leave an empty file that is served for ever.
      const file = await open(draft, 'r+');
      await file.sync().finally(() => file.close());
      await rename(draft, path);
    } finally {
      await rm(draft, { force: true });
    }
  }
}
