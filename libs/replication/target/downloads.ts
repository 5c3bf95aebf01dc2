import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { appendFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { SMALL_CONTENT, type BlobStore } from '#libs/datastore';
import { Problem, unlessMissing } from '#libs/platform';
import type { ContentIntake, StoredContent } from '#libs/repository';
import type { Content } from '../protocol.js';
import { SourceFailure, type SourceClient } from './source-client.js';

/** A transfer is resumed at once while it gets further, this often in one run. */
const MAX_RESUMPTIONS = 20;

/** The bytes received so far. They stay in memory while they are few and the transfer goes well. */
class PartialFile {
  private readonly unsaved: Buffer[] = [];
  size: number;

  private constructor(
    private readonly path: string,
    private saved: number,
  ) {
    this.size = saved;
  }

  static async open(path: string): Promise<PartialFile> {
    return new PartialFile(path, (await unlessMissing(stat(path)))?.size ?? 0);
  }

  async append(chunk: Buffer): Promise<void> {
    this.unsaved.push(chunk);
    this.size += chunk.length;
    if (this.size - this.saved >= SMALL_CONTENT) await this.save();
  }

  async save(): Promise<void> {
    if (this.unsaved.length > 0) await appendFile(this.path, Buffer.concat(this.unsaved.splice(0)));
    this.saved = this.size;
  }

  async discard(): Promise<void> {
    if (this.saved > 0) await rm(this.path, { force: true });
    this.unsaved.length = this.saved = this.size = 0;
  }

  async *read(): AsyncGenerator<Buffer> {
    if (this.saved > 0) yield* createReadStream(this.path, { highWaterMark: SMALL_CONTENT }) as AsyncIterable<Buffer>;
    yield* this.unsaved;
  }
}

/** Gets the source's bytes into the datastore, unless they are there. */
export class Downloads {
  private readonly underWay = new Map<string, Promise<StoredContent>>();

  constructor(
    private readonly source: SourceClient,
    private readonly blobs: BlobStore,
    private readonly intake: ContentIntake,
    private readonly maxSize: number,
  ) {}

  async get(item: { id: string; name: string }, content: Content): Promise<StoredContent> {
    const { sha256 } = content;
    while (this.underWay.has(sha256)) await this.underWay.get(sha256)!.catch(() => undefined);
    const stored = this.obtain(item, content).finally(() => this.underWay.delete(sha256));
    this.underWay.set(sha256, stored);
    return stored;
  }

  private async obtain({ id, name }: { id: string; name: string }, content: Content): Promise<StoredContent> {
    const { sha256, size } = content;
    if (size > this.maxSize) {
      throw new Problem('too-large', `${name} has ${size} bytes, more than max.file.size allows here.`);
    }
    if ((await unlessMissing(stat(this.blobs.pathOf(sha256))))?.size === size) return this.intake.reuse(name, content);

    // In the shared folder, so that another node can resume. The sweep removes what nobody does.
    const partial = await PartialFile.open(join(this.blobs.incoming, `replication-${sha256}`));
    await this.receive(id, content, partial);
    try {
      return await this.intake.store(name, { bytes: verified(partial.read(), name, content), size });
    } finally {
      await partial.discard();
    }
  }

  private async receive(id: string, { sha256, size }: Content, partial: PartialFile): Promise<void> {
    for (let resumptions = 0; partial.size < size; resumptions++) {
      const offset = partial.size;
      try {
        const { start, bytes } = await this.source.content(id, sha256, offset);
        if (start !== offset) await partial.discard();
        for await (const chunk of bytes) {
          await partial.append(chunk);
          if (partial.size > size) return;
        }
        return;
      } catch (error) {
        await partial.save();
        if (!(error instanceof SourceFailure) || partial.size <= offset || resumptions === MAX_RESUMPTIONS) throw error;
      }
    }
  }
}

async function* verified(bytes: AsyncIterable<Buffer>, name: string, expected: Content): AsyncGenerator<Buffer> {
  const hash = createHash('sha256');
  let size = 0;
  for await (const chunk of bytes) {
    hash.update(chunk);
    size += chunk.length;
    yield chunk;
  }
  if (size !== expected.size || hash.digest('hex') !== expected.sha256) {
    throw new SourceFailure('answer', `The bytes received for ${name} do not match their hash ${expected.sha256}.`);
  }
}
