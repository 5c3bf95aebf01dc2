import type { Sql } from '#libs/database';
import type { Position } from '#libs/journal';
import type { FeedPosition } from '../protocol.js';

/**
 * A digest of a log entry; empty once that is pruned. While the log's timestamps run ahead of the clock, a restored
 * database gives out the same numbers and timestamps again, and only this tells the two histories apart.
 */
export async function markOf(sql: Sql, seq: number): Promise<string> {
  const marks = await sql.rows<{ mark: string }>(
    `SELECT left(encode(sha256(convert_to(kind || data::text, 'UTF8')), 'hex'), 16) AS mark FROM changes WHERE seq = $1`,
    [seq],
  );
  return marks.at(0)?.mark ?? '';
}

export const feedPosition = async (sql: Sql, { seq, ts }: Position): Promise<FeedPosition> => ({
  timestamp: ts,
  sequence: seq,
  mark: await markOf(sql, seq),
});
