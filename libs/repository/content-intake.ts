import { createReadStream } from 'node:fs';
import { Injectable } from '@nestjs/common';
import { Datastore, SMALL_CONTENT, type StagedBlob } from '#libs/datastore';
import { Problem, Settings, SYSTEM, type Actor } from '#libs/platform';
import { RepositoryHooks, type ContentFacts, type ContentType } from './hooks.js';

export interface Upload {
  bytes: AsyncIterable<Buffer> | Iterable<Buffer>;
  /** If known, so that too large a file is refused before it is read. */
  size?: number;
}

/** Bytes that are durably stored, ready for a row to name them. */
export type StoredContent = ContentFacts & { sha256: string; size: number };

export interface IntakeOptions {
  /** Who is told to the virus scanners as the sender. */
  actor?: Actor;
  /** The bytes come out of a stored file, which the scanners have seen. */
  screened?: boolean;
  /** Sees the bytes before they are kept. It may refuse them, or name another type or another file to keep. */
  review?: (found: ContentType & { file: string; size: number }) => Promise<{ file: string; mimeType: string }>;
}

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

  store(name: string, upload: Upload, options: IntakeOptions = {}): Promise<StoredContent> {
    return this.storeTogether((store) => store(name, upload, options));
  }

  /** For many files. What `work` stores is durable only once this has ended, so no row may name it before. */
  storeTogether<T>(work: (store: ContentIntake['store']) => Promise<T>): Promise<T> {
    return this.datastore.blobs.keepTogether((keep) =>
      work((name, upload, options = {}) => this.take(name, upload, options, keep)),
    );
  }

  requireFits(size: number): void {
    const limit = this.settings.get('max.file.size');
    if (size > limit) throw tooLarge(limit);
  }

  private async take(
    name: string,
    upload: Upload,
    options: IntakeOptions,
    keep: (staged: StagedBlob) => Promise<void>,
  ): Promise<StoredContent> {
    const { blobs } = this.datastore;
    const reader = this.hooks.contentReader;
    let staged = await this.stage(name, upload, options);
    try {
      let identity = await reader.identify({ name, ...staged });
      if (options.review) {
        const { file, mimeType } = await options.review({ ...identity, file: staged.path, size: staged.size });
        if (file !== staged.path) {
          const original = staged;
          staged = await this.stage(name, { bytes: createReadStream(file) }, options);
          await blobs.discard(original);
        }
        identity = await reader.identify({ name, ...staged }, mimeType === identity.mimeType ? undefined : mimeType);
      }
      const facts = await reader.describe({ name, ...staged }, identity);
      await keep(staged);
      return { ...facts, sha256: staged.sha256, size: staged.size };
    } catch (error) {
      await blobs.discard(staged);
      throw error;
    }
  }

  /** For bytes that an older version holds. Its type stands, since a rule may have set it. */
  async reuse(name: string, older: { sha256: string; size: number; mimeType?: string }): Promise<StoredContent> {
    const { sha256, size } = older;
    const content = { name, sha256, size, head: await this.datastore.blobs.read(sha256, SMALL_CONTENT) };
    const reader = this.hooks.contentReader;
    return { ...(await reader.describe(content, await reader.identify(content, older.mimeType))), sha256, size };
  }

  /** Stored bytes as an upload, to be taken in once more. */
  async asUpload({ sha256, size }: { sha256: string; size: number }): Promise<Upload> {
    return { bytes: (await this.datastore.blobs.open(sha256)).createReadStream(), size };
  }

  /** Call it inside the transaction that names the files: the sweep may have taken them since they were stored. */
  async confirm({ sha256, textSha256 }: Pick<StoredContent, 'sha256' | 'textSha256'>): Promise<void> {
    await this.datastore.blobs.confirm(sha256);
    if (textSha256 && textSha256 !== sha256) await this.datastore.texts.confirm(textSha256);
  }

  private async stage(name: string, upload: Upload, { actor = SYSTEM, screened }: IntakeOptions): Promise<StagedBlob> {
    this.requireFits(upload.size ?? 0);
    const staged = await this.datastore.blobs.stage(upTo(this.settings.get('max.file.size'), upload.bytes));
    try {
      if (!screened) await this.hooks.screen({ actor, name, file: staged.path, size: staged.size });
      return staged;
    } catch (error) {
      await this.datastore.blobs.discard(staged);
      throw error;
    }
  }
}
