import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { Database } from '#libs/database';
import { readCursor, toPage, unlessNotFound, type Actor, type Page, type PageRequest } from '#libs/platform';
import { ItemWriter, locateWhere, requireContent, SUBTREE, type ExtractionState, type Located } from '#libs/repository';

/** `partial` is `done` with a reason: some of the text was left out. */
type Unfinished = Exclude<ExtractionState, 'done'> | 'partial';

const FIRST_ID = '00000000-0000-0000-0000-000000000000';

/** What is waiting for extraction, and what could not be read. */
@Injectable()
export class ExtractionQueue {
  constructor(
    private readonly database: Database,
    private readonly writer: ItemWriter,
  ) {}

  /** For administrators: it shows everybody's items. */
  async list(states: readonly Unfinished[], page: PageRequest): Promise<Page<Located>> {
    const matching = `(extraction_state <> 'done' OR extraction_reason IS NOT NULL)
      AND replace(extraction_state, 'done', 'partial') = ANY ($1)`;
    const items = await locateWhere(this.database, `WHERE ${matching} AND id > $2 ORDER BY id LIMIT $3`, [
      states,
      readCursor(page, z.guid()) ?? FIRST_ID,
      page.limit + 1,
    ]);
    const [{ total }] = await this.database.rows<{ total: number }>(
      `SELECT count(*) AS total FROM items WHERE ${matching}`,
      [states],
    );
    return toPage(items, page, (last) => last.id, total);
  }

  /** The text that the item has stays searchable meanwhile. */
  retry(actor: Actor, id: string): Promise<Located> {
    return this.writer.write(actor, async (change) => {
      const item = await change.take(id, 'write');
      requireContent(item);
      const fields = { extractionState: 'pending', extractionReason: null } as const;
      return change.update(item, fields, { action: 'extraction.retried', derived: true });
    });
  }

  /** Returns how many were queued. */
  async retryAll(actor: Actor, states: readonly Unfinished[]): Promise<number> {
    let [queued, cursor]: [number, string | undefined] = [0, undefined];
    do {
      const page = await this.list(states, { limit: 500, cursor });
      for (const { id } of page.items) await this.retry(actor, id).catch(unlessNotFound);
      queued += page.items.length;
      cursor = page.next ?? undefined;
    } while (cursor);
    return queued;
  }

  /** Ends when neither the item nor an attachment of it is pending, or when `giveUp` says so. */
  async settled(id: string, giveUp: () => boolean): Promise<void> {
    for (let pauseMs = 20; !giveUp(); pauseMs = Math.min(pauseMs * 1.3, 500)) {
      const pending = await this.database.rows(
        `${SUBTREE} SELECT FROM subtree JOIN items USING (id) WHERE extraction_state = 'pending' LIMIT 1`,
        [id],
      );
      if (pending.length === 0) return;
      await sleep(pauseMs);
    }
  }
}
