import type { FileHandle } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';
import { Datastore, type BlobStore } from '#libs/datastore';
import type { ItemRow } from './entities.js';

type HasText = Pick<ItemRow, 'sha256' | 'textSha256'>;

/** An item's text, in UTF-8: its own bytes if they are that, else what was extracted from them. */
@Injectable()
export class Texts {
  constructor(private readonly datastore: Datastore) {}

  /** Empty for an item without text. */
  async read(item: HasText, maxBytes?: number): Promise<string> {
    if (!item.textSha256) return '';
    const bytes = await this.storeOf(item).read(item.textSha256, maxBytes);
    // As a stream, so that a character cut in two by the limit is left out.
    return new TextDecoder().decode(bytes, { stream: true });
  }

  open(item: HasText & { textSha256: string }): Promise<FileHandle> {
    return this.storeOf(item).open(item.textSha256);
  }

  pathOf(item: HasText & { textSha256: string }): string {
    return this.storeOf(item).pathOf(item.textSha256);
  }

  private storeOf({ sha256, textSha256 }: HasText): BlobStore {
    return sha256 === textSha256 ? this.datastore.blobs : this.datastore.texts;
  }
}
