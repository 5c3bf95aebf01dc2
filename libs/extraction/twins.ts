import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Texts, type ItemRow } from '#libs/repository';

export type Outcome = Pick<ItemRow, 'extractionState' | 'extractionReason' | 'textSha256'>;

export const outcomeOf = ({ extractionState, extractionReason, textSha256 }: ItemRow): Outcome => ({
  extractionState,
  extractionReason,
  textSha256,
});

/** Finds an item with the same bytes whose text is known, which spares a second extraction. */
@Injectable()
export class Twins {
  constructor(
    private readonly database: Database,
    private readonly texts: Texts,
  ) {}

  /** What a plugin made of these bytes must not be handed on: it may be changed or disabled by then. */
  async exclude(sha256: string): Promise<void> {
    await this.database.rows('INSERT INTO blobs_read_by_plugins VALUES ($1) ON CONFLICT DO NOTHING', [sha256]);
  }

  async find(sha256: string, mimeType: string): Promise<ItemRow | undefined> {
    const [twin] = await this.database.rows<ItemRow | undefined>(
      `SELECT items.* FROM versions JOIN items ON items.id = item_id
       WHERE versions.sha256 = $1 AND items.sha256 = $1 AND items.mime_type = $2
         AND extraction_state IN ('done', 'encrypted') AND mail->'attachmentsChanged' IS NULL
         AND NOT EXISTS (SELECT FROM blobs_read_by_plugins WHERE sha256 = $1) LIMIT 1`,
      [sha256, mimeType],
    );
    // One whose text has been lost is of no use, and reading the bytes again mends it too.
    return (
      twin &&
      this.texts.read(twin, 1).then(
        () => twin,
        () => undefined,
      )
    );
  }
}
