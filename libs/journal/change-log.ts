import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { shareFreshRead } from '#libs/platform';

/** A place in the log. The timestamp tells apart two histories that reached the same number. */
export interface Position {
  seq: number;
  ts: number;
}

export interface Change extends Position {
  previousTs: number;
  /** The installation id of the node that wrote it. */
  origin: string;
  kind: string;
  data: unknown;
}

const BATCH_BYTES = 16 * 2 ** 20;
const PRUNE_BATCH = 10_000;

@Injectable()
export class ChangeLog {
  constructor(private readonly database: Database) {}

  /** Includes every change that was acknowledged before this call. */
  readonly head = shareFreshRead(async (): Promise<Position> => {
    const [head] = await this.database.rows<Position>('SELECT seq, ts FROM log_head');
    return head;
  });

  /** Fewer than `limit` if they are large, but never none while there are any. */
  after(seq: number, limit: number): Promise<Change[]> {
    return this.database.rows<Change>(
      `SELECT seq, ts, previous_ts, origin, kind, data FROM (
         SELECT *, sum(octet_length(data::text)) OVER (ORDER BY seq ROWS UNBOUNDED PRECEDING EXCLUDE CURRENT ROW) AS before
         FROM (SELECT * FROM changes WHERE seq > $1 ORDER BY seq LIMIT $2) batch
       ) sized WHERE coalesce(before, 0) < $3 ORDER BY seq`,
      [seq, limit, BATCH_BYTES],
    );
  }

  /** Deletes changes up to `throughSeq` that are older than `keepSeconds`, and says how many. */
  async prune(throughSeq: number, keepSeconds: number): Promise<number> {
    for (let pruned = 0; ;) {
      const { length } = await this.database.rows(
        `DELETE FROM changes WHERE seq IN (
           SELECT seq FROM changes WHERE seq <= $1 AND ts <= ((extract(epoch FROM now()) - $2::bigint) * 1000)::bigint
           ORDER BY seq LIMIT $3
         ) RETURNING 1`,
        [throughSeq, keepSeconds, PRUNE_BATCH],
      );
      pruned += length;
      if (length < PRUNE_BATCH) return pruned;
    }
  }
}
