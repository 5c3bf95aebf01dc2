import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Datastore } from '#libs/datastore';
import type { IndexDocument, SearchIndex } from '#libs/index-engine';
import type { Change } from '#libs/journal';
import { batches, log, Problem } from '#libs/platform';
import { Texts, type ItemPut, type ItemRow, type ItemsPurged } from '#libs/repository';
import { indexDocumentOf } from './index-document.js';

const ROWS_AT_ONCE = 500;
const TEXTS_AT_ONCE = 8;
const READ_TRIES = 4;
const RETRY_PAUSE_MS = 500;

/** Puts items into an index, from changes or from the database. */
@Injectable()
export class Indexer {
  private readonly readAhead = new WeakMap<Change, Promise<IndexDocument | undefined>>();

  constructor(
    private readonly database: Database,
    private readonly datastore: Datastore,
    private readonly texts: Texts,
  ) {}

  /** Starts to read the change's text. If that fails, `apply` tries again. */
  anticipate(change: Change): void {
    if (change.kind !== 'item.put' || this.readAhead.has(change)) return;
    const reading = this.documentOf((change.data as ItemPut).item).catch(() => undefined);
    this.readAhead.set(change, reading);
  }

  /** A change holds all of the item, so applying it twice does no harm. */
  async apply(index: SearchIndex, change: Change): Promise<void> {
    const { kind, data } = change;
    const ahead = this.readAhead.get(change);
    this.readAhead.delete(change);
    if (kind === 'item.put') await index.put((await ahead) ?? (await this.documentOf((data as ItemPut).item)));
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
      for (const batch of batches(rows, TEXTS_AT_ONCE)) {
        signal.throwIfAborted();
        for (const document of await Promise.all(batch.map((row) => this.documentOf(row)))) await index.put(document);
        onProgress(index.size, Math.max(total, index.size));
      }
      if (rows.length < ROWS_AT_ONCE) return;
      after = rows.at(-1)!.id;
    }
  }

  /** With its folder mounted, one text that is gone or unreadable must not stop all searching. */
  private async documentOf(item: ItemRow, triesLeft = READ_TRIES): Promise<IndexDocument> {
    const text = await this.texts.read(item).catch((error: unknown) => error);
    if (typeof text === 'string') return indexDocumentOf(item, text);
    await this.datastore.check();
    if (triesLeft > 1 && !(text instanceof Problem && text.code === 'content-missing')) {
      await sleep(RETRY_PAUSE_MS);
      return this.documentOf(item, triesLeft - 1);
    }
    log.warn({ err: text, item: item.id, file: item.textSha256 }, 'Indexed without its text, which cannot be read');
    return indexDocumentOf(item, '');
  }
}
