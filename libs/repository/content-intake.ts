import { Injectable } from '@nestjs/common';
import { Datastore, SMALL_CONTENT } from '#libs/datastore';
import { Problem, Settings } from '#libs/platform';
import { RepositoryHooks, type ContentFacts } from './hooks.js';

export interface Upload {
  bytes: AsyncIterable<Buffer> | Iterable<Buffer>;
  /** If known, so that too large a file is refused before it is read. */
  size?: number;
}

/** Bytes that are durably stored, ready for a row to name them. */
export type StoredContent = ContentFacts & { sha256: string; size: number };

const tooLarge = (limit: number): Problem =>
  new Problem('too-large', `The file is larger than ${limit} bytes, the limit that max.file.size sets.`);

async function* upTo(limit: number, bytes: Upload['bytes']): AsyncGenerator<Buffer> {
  let size = 0;
  for await (const chunk of bytes) {
    size += chunk.length;
    if (size > limit) throw tooLarge(limit);
    yield chunk;
  }
}

/** The first half of every write of content: bytes before rows. */
@Injectable()
export class ContentIntake {
  constructor(
    private readonly datastore: Datastore,
    private readonly hooks: RepositoryHooks,
    private readonly settings: Settings,
  ) {}

  async store(name: string, upload: Upload): Promise<StoredContent> {
    const limit = this.settings.get('max.file.size');
    if ((upload.size ?? 0) > limit) throw tooLarge(limit);
    const { blobs } = this.datastore;
    const staged = await blobs.stage(upTo(limit, upload.bytes));
    const { sha256, size, head } = staged;
    try {
      const facts = await this.hooks.describeContent({ name, sha256, size, head });
      await blobs.keep(staged);
      return { ...facts, sha256, size };
    } catch (error) {
      await blobs.discard(staged);
      throw error;
    }
  }

  /** For bytes that an older version holds. */
  async reuse(name: string, { sha256, size }: { sha256: string; size: number }): Promise<StoredContent> {
    const head = await this.datastore.blobs.read(sha256, SMALL_CONTENT);
    return { ...(await this.hooks.describeContent({ name, sha256, size, head })), sha256, size };
  }

  /** Call it inside the transaction that names the files: the sweep may have taken them since they were stored. */
  async confirm({ sha256, textSha256 }: Pick<StoredContent, 'sha256' | 'textSha256'>): Promise<void> {
    await this.datastore.blobs.confirm(sha256);
    if (textSha256 && textSha256 !== sha256) await this.datastore.texts.confirm(textSha256);
  }
}
