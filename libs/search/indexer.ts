import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Datastore } from '#libs/datastore';
import type { IndexDocument, SearchIndex } from '#libs/index-engine';
import type { Change } from '#libs/journal';
import { log, Problem } from '#libs/platform';
import { Texts, type ItemPut, type ItemRow, type ItemsPurged } from '#libs/repository';
import { indexDocumentOf } from './index-document.js';

const ROWS_AT_ONCE = 500;
const TEXTS_AT_ONCE = 8;

/** Puts items into an index, from changes or from the database. */
@Injectable()
export class Indexer {
  constructor(
    private readonly database: Database,
    private readonly datastore: Datastore,
    private readonly texts: Texts,
  ) {}

  /** A change holds all of the item, so applying it twice does no harm. */
  async apply(index: SearchIndex, { kind, data }: Change): Promise<void> {
    if (kind === 'item.put') await index.put(await this.documentOf((data as ItemPut).item));
    if (kind === 'item.purged') for (const id of (data as ItemsPurged).ids) index.remove(id);
  }

  /** Not a consistent read: replay the changes that were made meanwhile. */
  async fill(
    index: SearchIndex,
    signal: AbortSignal,
    onProgress: (done: number, total: number) => void,
  ): Promise<void> {
    const [{ total }] = await this.database.rows<{ total: number }>('SELECT count(*) AS total FROM items');
    for (let after = '00000000-0000-0000-0000-000000000000'; ;) {
      const rows = await this.database.rows<ItemRow>('SELECT * FROM items WHERE id > $1 ORDER BY id LIMIT $2', [
        after,
        ROWS_AT_ONCE,
      ]);
      for (let start = 0; start < rows.length; start += TEXTS_AT_ONCE) {
        signal.throwIfAborted();
        const batch = rows.slice(start, start + TEXTS_AT_ONCE);
        for (const document of await Promise.all(batch.map((row) => this.documentOf(row)))) await index.put(document);
        onProgress(index.size, Math.max(total, index.size));
      }
      if (rows.length < ROWS_AT_ONCE) return;
      after = rows.at(-1)!.id;
    }
  }

  private async documentOf(item: ItemRow): Promise<IndexDocument> {
    try {
      return indexDocumentOf(item, await this.texts.read(item));
    } catch (error) {
      if (!(error instanceof Problem && error.code === 'content-missing')) throw error;
      // With the folder mounted the text is really gone, most likely with its item, and must not stop all searching.
      await this.datastore.check();
      log.warn({ item: item.id }, 'Indexed without its text, which is missing');
      return indexDocumentOf(item, '');
    }
  }
}
