import { createHash, randomUUID } from 'node:crypto';
import { mkdir, open, readdir, readFile, rename, rm, statfs, type FileHandle } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';
import { errorCode, Problem, readOrCreate, StartupError, syncFolder, unlessMissing } from '#libs/platform';
import { append, closeDescriptor, openDescriptor, readStart, sync } from './descriptors.js';

/** Content up to this size is also kept in memory while it is stored. */
export const SMALL_CONTENT = 2 ** 20;
const MARKER = 'chancery-id';
export const SHARDS = Array.from({ length: 256 }, (_, n) => n.toString(16).padStart(2, '0'));
const FOLDER_SYNCS_AT_ONCE = 8;
const JUST_KEPT = { max: 4_000, maxSize: 16 * 2 ** 20, maxEntrySize: 2 ** 16, ttl: 30_000 };

/** Bytes that are safely on disk under a temporary name. */
export interface StagedBlob {
  sha256: string;
  size: number;
  /** The first bytes: all of them if the content is small. */
  head: Buffer;
  path: string;
}

/**
 * A shared folder of immutable files named by their SHA-256. It uses only what NFS offers. No folder is made
 * after start-up, so when a mount vanishes writes fail instead of landing on the disk beneath it.
 */
export class BlobStore {
  readonly incoming: string;
  /** Where the sweep holds a file while it makes sure that nothing refers to it. */
  readonly quarantine: string;
  /** The index reads each new text once, right after its commit, and would queue behind the fsyncs of the next ones. */
  private readonly justKept = new LRUCache<string, Buffer>({
    ...JUST_KEPT,
    sizeCalculation: ({ length }) => length + 1,
  });

  constructor(
    readonly name: string,
    readonly root: string,
  ) {
    this.incoming = join(root, 'incoming');
    this.quarantine = join(root, 'quarantine');
  }

  async makeFolders(): Promise<void> {
    const present = new Set(await readdir(this.root));
    const missing = ['incoming', 'quarantine', ...SHARDS].filter((name) => !present.has(name));
    await Promise.all(missing.map((name) => mkdir(join(this.root, name), { recursive: true })));
    if (missing.length > 0) await syncFolder(this.root);
  }

  pathOf(sha256: string): string {
    return join(this.root, sha256.slice(0, 2), sha256);
  }

  /** An error of `source` passes through; either way nothing is left behind. */
  async stage(source: AsyncIterable<Buffer> | Iterable<Buffer>): Promise<StagedBlob> {
    const path = join(this.incoming, randomUUID());
    const hash = createHash('sha256');
    const head: Buffer[] = [];
    let size = 0;
    try {
      const file = await openDescriptor(path, 'wx');
      try {
        for await (const chunk of source) {
          if (size < SMALL_CONTENT) head.push(chunk);
          size += chunk.length;
          const written = append(file, chunk);
          hash.update(chunk);
          await written;
        }
        await sync(file);
      } finally {
        await closeDescriptor(file);
      }
    } catch (error) {
      await this.discard({ path });
      throw this.explain(error);
    }
    return { sha256: hash.digest('hex'), size, head: Buffer.concat(head, Math.min(size, SMALL_CONTENT)), path };
  }

  /** Always replaces a file of the same hash: that mends a damaged one, and restarts its grace period. */
  keep(staged: StagedBlob): Promise<void> {
    return this.keepTogether((keep) => keep(staged));
  }

  /** What `work` keeps is durable when this ends: each folder is synced once, for all the files that it gained. */
  async keepTogether<T>(work: (keep: (staged: StagedBlob) => Promise<void>) => Promise<T>): Promise<T> {
    const folders = new Set<string>();
    const fail = (error: unknown): never => {
      throw this.explain(error);
    };
    const result = await work(async ({ path, sha256, size, head }) => {
      const kept = this.pathOf(sha256);
      await rename(path, kept).catch(fail);
      folders.add(dirname(kept));
      if (head.length === size) this.justKept.set(sha256, head);
    });
    await pLimit(FOLDER_SYNCS_AT_ONCE).map(folders, syncFolder).catch(fail);
    return result;
  }

  async discard({ path }: Pick<StagedBlob, 'path'>): Promise<void> {
    // What cannot be removed now is left to the sweep.
    await rm(path, { force: true }).catch(() => undefined);
  }

  async put(bytes: Buffer): Promise<string> {
    const staged = await this.stage([bytes]);
    await this.keep(staged);
    return staged.sha256;
  }

  /** A write calls this while it holds the tree lock; from then on the sweep will see its row. */
  async confirm(sha256: string): Promise<void> {
    try {
      await closeDescriptor(await openDescriptor(this.pathOf(sha256), 'r'));
    } catch (cause) {
      throw new Problem(
        'datastore-unavailable',
        `The bytes left the ${this.name} folder before they were recorded. Try again.`,
        { cause },
      );
    }
  }

  open(sha256: string): Promise<FileHandle> {
    return this.find(sha256, open);
  }

  /** Also makes sure that the file has not been cut short. */
  async openWhole(sha256: string, expectedSize: number): Promise<FileHandle> {
    const file = await this.open(sha256);
    try {
      const { size } = await file.stat();
      if (size === expectedSize) return file;
      throw new Problem('content-missing', `The file ${sha256} is damaged: it has ${size} of ${expectedSize} bytes.`);
    } catch (error) {
      await file.close();
      throw this.explain(error);
    }
  }

  /** The whole file, or its first `maxBytes`. */
  async read(sha256: string, maxBytes = Infinity): Promise<Buffer> {
    const remembered = maxBytes === Infinity && this.justKept.get(sha256);
    if (remembered && this.justKept.delete(sha256)) return remembered;
    const file = await this.find(sha256, (path) => openDescriptor(path, 'r'));
    try {
      return await readStart(file, maxBytes);
    } catch (error) {
      throw this.explain(error);
    } finally {
      // Nothing was written, so nothing depends on how it ends.
      closeDescriptor(file).catch(() => undefined);
    }
  }

  /** Records which database the folder belongs to, unless it belongs to one. */
  async mark(installationId: string): Promise<void> {
    await readOrCreate(join(this.root, MARKER), installationId);
  }

  async requireOwner(installationId: string): Promise<void> {
    const owner = (await unlessMissing(readFile(join(this.root, MARKER), 'utf8')))?.trim();
    if (owner === installationId) return;
    const fault =
      owner === undefined
        ? `it has no "${MARKER}" file. Is a mount missing?`
        : `it belongs to another database (${owner}).`;
    throw new StartupError(
      `${this.root} is not the ${this.name} folder of this database (${installationId}): ${fault} ` +
        `Check repository.${this.name}.home and database.url.`,
    );
  }

  async space(): Promise<{ free: number; total: number }> {
    const { bavail, blocks, bsize } = await statfs(this.root);
    return { free: bavail * bsize, total: blocks * bsize };
  }

  private async find<File>(sha256: string, opener: (path: string) => Promise<File>): Promise<File> {
    try {
      const file = (await unlessMissing(opener(this.pathOf(sha256)))) ?? (await this.searchFor(sha256, opener));
      if (file !== undefined) return file;
    } catch (error) {
      throw this.explain(error);
    }
    throw new Problem(
      'content-missing',
      `The ${this.name} folder has lost the file ${sha256}. Restore it from a backup, or upload it again.`,
    );
  }

  private async searchFor<File>(sha256: string, opener: (path: string) => Promise<File>): Promise<File | undefined> {
    for (const name of await readdir(this.quarantine)) {
      const file = name.startsWith(sha256) ? await unlessMissing(opener(join(this.quarantine, name))) : undefined;
      if (file !== undefined) return file;
    }
    // NFS caches "not found". Listing the folder makes it ask the server again.
    await readdir(dirname(this.pathOf(sha256)));
    return unlessMissing(opener(this.pathOf(sha256)));
  }

  private explain(cause: unknown): unknown {
    if (!(cause instanceof Error) || !('syscall' in cause)) return cause;
    const code = errorCode(cause);
    if (code === 'ENOSPC' || code === 'EDQUOT' || code === 'EFBIG') {
      return new Problem('disk-full', `The disk of the ${this.name} folder is full.`, { cause });
    }
    return new Problem('datastore-unavailable', `The ${this.name} folder cannot be used (${code}). Is it mounted?`, {
      cause,
      retryAfterSeconds: 5,
    });
  }
}
