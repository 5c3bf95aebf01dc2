import type { Sql } from '#libs/database';
import type { Content, SourceEvent } from '../protocol.js';

export const EVENT_STATES = ['PENDING', 'DONE', 'ERROR'] as const;
export type EventState = (typeof EVENT_STATES)[number];

export interface NewEvent {
  itemId: string;
  /** `sync` is for a difference that a listing showed. */
  action: SourceEvent['action'] | 'sync';
  name: string;
  /** Only if the event brings other bytes. */
  content?: Content | null;
}

export interface Outcome {
  itemId: string;
  /** A part that could not be applied. The events stay open for it. */
  error?: string;
  conflicts: string[];
}

export async function queue(sql: Sql, events: NewEvent[]): Promise<void> {
  if (events.length === 0) return;
  await sql.rows(
    `INSERT INTO replication_events (item_id, action, name, content)
     SELECT * FROM json_to_recordset($1) AS ("itemId" uuid, action text, name text, content jsonb)`,
    [JSON.stringify(events)],
  );
}

/** Queues an event for each entry that the condition selects, and says how many. `$1` is the action. */
export async function queueWhere(
  sql: Sql,
  action: NewEvent['action'],
  condition: string,
  values: unknown[],
): Promise<number> {
  const queued = await sql.rows(
    `INSERT INTO replication_events (item_id, action, name)
     SELECT id, $1, wanted->>'name' FROM replication_items entry WHERE ${condition} AND NOT ${isOpen('entry.id')} RETURNING 1`,
    [action, ...values],
  );
  return queued.length;
}

/** SQL for whether the item has events that are not done. */
export const isOpen = (itemId: string): string =>
  `EXISTS (SELECT FROM replication_events WHERE item_id = ${itemId} AND state <> 'DONE')`;

/** For each item, the bytes that its open events bring, the oldest first. */
export async function openContents(sql: Sql, itemIds: string[]): Promise<Map<string, Content[]>> {
  const rows = await sql.rows<{ itemId: string; contents: Content[] }>(
    `SELECT item_id, json_agg(content ORDER BY id) AS contents FROM replication_events
     WHERE item_id = ANY ($1) AND state <> 'DONE' AND content IS NOT NULL GROUP BY item_id`,
    [itemIds],
  );
  return new Map(rows.map(({ itemId, contents }) => [itemId, contents]));
}

/** Call it in the transaction that changes the copies, so that no event takes effect twice. */
export async function settle(sql: Sql, outcomes: Outcome[]): Promise<void> {
  const rows = outcomes.map(({ itemId, error, conflicts }) => ({
    itemId,
    error,
    conflict: conflicts.join(' ') || null,
  }));
  await sql.rows(
    `WITH open AS (
       SELECT id, item_id, id = max(id) OVER (PARTITION BY item_id) AS last FROM replication_events
       WHERE item_id = ANY ($2) AND state <> 'DONE'
     ) UPDATE replication_events event SET content = NULL,
       state = CASE WHEN last AND error IS NOT NULL THEN 'ERROR' ELSE 'DONE' END,
       message = CASE WHEN last THEN error END,
       conflict = CASE WHEN last THEN coalesce(outcome.conflict, event.conflict) ELSE event.conflict END
     FROM open JOIN json_to_recordset($1) AS outcome ("itemId" uuid, error text, conflict text) ON item_id = "itemId"
     WHERE event.id = open.id`,
    [JSON.stringify(rows), outcomes.map(({ itemId }) => itemId)],
  );
}

/** Nothing of the item's open events was applied. */
export async function holdUp(sql: Sql, itemId: string, state: 'PENDING' | 'ERROR', message: string): Promise<void> {
  await sql.rows(
    `UPDATE replication_events SET state = $2, message = $3
     WHERE item_id = $1 AND state <> 'DONE' AND (state, message) IS DISTINCT FROM ($2, $3)`,
    [itemId, state, message],
  );
}

/** An item cannot be applied before another one is. That is no error of its own. */
export class Waiting extends Error {
  constructor(
    readonly itemId: string,
    name: string,
  ) {
    super(`Waits for ${name}.`);
  }
}
