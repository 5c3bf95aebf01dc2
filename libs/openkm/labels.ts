import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import type { Actor } from '#libs/platform';
import { ItemWriter, requireEditable } from '#libs/repository';

export interface LabelValues {
  cipherName?: string | null;
  language?: string;
  signed?: boolean;
}

/** What OpenKM's programs say about a document and read back. Nothing else in Chancery looks at it. */
@Injectable()
export class Labels {
  constructor(
    private readonly database: Database,
    private readonly writer: ItemWriter,
  ) {}

  async of(ids: string[]): Promise<Map<string, LabelValues>> {
    const rows = await this.database.rows<{ itemId: string; labels: LabelValues }>(
      'SELECT item_id, labels FROM openkm_labels WHERE item_id = ANY ($1)',
      [ids],
    );
    return new Map(rows.map(({ itemId, labels }) => [itemId, labels]));
  }

  set(actor: Actor, id: string, values: LabelValues): Promise<void> {
    return this.writer.write(actor, async (change) => {
      const item = await change.take(id, 'write');
      requireEditable(item, actor, undefined);
      await change.sql.rows(
        `INSERT INTO openkm_labels VALUES ($1, $2)
         ON CONFLICT (item_id) DO UPDATE SET labels = openkm_labels.labels || $2`,
        [id, JSON.stringify(values)],
      );
      await change.update(item, {}, { action: 'item.updated', details: { fields: Object.keys(values) } });
    });
  }
}
