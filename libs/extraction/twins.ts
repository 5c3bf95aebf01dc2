import type { Sql } from '#libs/database';
import type { ItemRow } from '#libs/repository';

export type Outcome = Pick<ItemRow, 'extractionState' | 'extractionReason' | 'textSha256'>;

/** An item with the same bytes whose text is known, which spares a second extraction. */
export async function findTwin(sql: Sql, sha256: string, mimeType: string): Promise<ItemRow | undefined> {
  const twins = await sql.rows<ItemRow>(
    `SELECT items.* FROM versions JOIN items ON items.id = item_id
     WHERE versions.sha256 = $1 AND items.sha256 = $1 AND items.mime_type = $2
       AND extraction_state IN ('done', 'encrypted') LIMIT 1`,
    [sha256, mimeType],
  );
  return twins.at(0);
}

export const outcomeOf = ({ extractionState, extractionReason, textSha256 }: ItemRow): Outcome => ({
  extractionState,
  extractionReason,
  textSha256,
});
