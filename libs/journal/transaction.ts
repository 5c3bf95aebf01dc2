import pg from 'pg';
import type { Connection, Sql } from '#libs/database';
import type { Actor } from '#libs/platform';
import type { Change } from './change-log.js';

interface AuditNote {
  itemId?: string;
  /** What was acted on, in words that outlast it: a path, a user's name. */
  subject?: string;
  details?: object;
}

interface Appended {
  firstSeq: number;
  firstTs: number;
  previousTs: number;
}

const jsonLiteral = (value: unknown): string => `${pg.escapeLiteral(JSON.stringify(value))}::json`;

/** A write under way. Its log entries, audit entries and jobs commit with it, or not at all. */
export class Transaction {
  private readonly entries: Pick<Change, 'kind' | 'data'>[] = [];
  private readonly audits: object[] = [];
  private readonly jobs: object[] = [];

  constructor(
    private readonly connection: Connection,
    readonly actor: Actor,
  ) {}

  get sql(): Sql {
    return this.connection;
  }

  log(kind: string, data: unknown): void {
    this.entries.push({ kind, data });
  }

  audit(action: string, { itemId, subject, details }: AuditNote, actor = this.actor): void {
    this.audits.push({
      actor: actor.name,
      address: actor.address,
      action,
      item_id: itemId,
      subject,
      details: actor.rules ? { ...details, rule: actor.rules.at(-1) } : details,
    });
  }

  /**
   * Jobs that name the same `queue` in their payload run one at a time, in the whole cluster.
   * A `jobKey` names one job, and `runAt` delays it.
   */
  enqueue(job: string, payload: object): void {
    const { queue, jobKey, runAt } = payload as { queue?: string; jobKey?: string; runAt?: string };
    this.jobs.push({ identifier: job, payload, queue_name: queue, job_key: jobKey, run_at: runAt });
  }

  /** One round trip, so that the server never waits for this node while it holds the log's head. */
  async commit(origin: string): Promise<Change[]> {
    const statements: string[] = [];
    if (this.audits.length > 0) {
      const columns = 'actor, address, action, item_id, subject, details';
      statements.push(
        `INSERT INTO audit (${columns}) SELECT ${columns} FROM json_populate_recordset(NULL::audit, ${jsonLiteral(this.audits)})`,
      );
    }
    if (this.jobs.length > 0) {
      statements.push(`SELECT count(*) FROM graphile_worker.add_jobs(ARRAY(
        SELECT json_populate_recordset(NULL::graphile_worker.job_spec, ${jsonLiteral(this.jobs)})))`);
    }
    if (this.entries.length > 0) {
      statements.push(`SELECT * FROM append_changes(${pg.escapeLiteral(origin)}, ${jsonLiteral(this.entries)})`);
    }
    const results = await this.connection.script([...statements, 'COMMIT']);
    return this.entries.map((entry, n) => {
      const { firstSeq, firstTs, previousTs } = results[statements.length - 1][0] as Appended;
      return {
        seq: firstSeq + n,
        ts: firstTs + n,
        previousTs: n === 0 ? previousTs : firstTs + n - 1,
        origin,
        ...entry,
      };
    });
  }
}
