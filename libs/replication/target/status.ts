import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { idBefore, toPage, type Page, type PageRequest } from '#libs/platform';
import { RuntimeSettings } from '#libs/settings';
import { isOpen, type EventState } from './events.js';
import { SetUp } from './set-up.js';

const KEEP_DAYS = 30;

export interface Summary {
  configured: boolean;
  live: boolean;
  running: boolean;
  pending: number;
  done: number;
  error: number;
  conflicts: number;
  /** The longer of the time since the source was last read, and the wait of the oldest open event. */
  lagSeconds: number | null;
  fetchedAt: Date | null;
  lastRunAt: Date | null;
  lastFailure: string | null;
}

export interface EventRecord {
  id: number;
  sourceId: string;
  /** The copy, if there is one. */
  itemId: string | null;
  action: string;
  name: string;
  state: EventState;
  message: string | null;
  conflict: string | null;
  fetchedAt: Date;
}

/** How far the target is. All times are its own database's, so the source's clock does not matter. */
@Injectable()
export class ReplicationStatus {
  constructor(
    private readonly database: Database,
    private readonly runtimeSettings: RuntimeSettings,
    private readonly setUp: SetUp,
  ) {}

  async summary(): Promise<Summary> {
    await this.runtimeSettings.refresh();
    const [counts] = await this.database.rows<Omit<Summary, 'configured' | 'live'>>(
      `SELECT pending, done, error, conflicts, fetched_at, last_run_at, last_failure,
         floor(extract(epoch FROM now() - least(fetched_at, oldest)))::int AS lag_seconds,
         EXISTS (SELECT FROM replication_lock JOIN live_nodes USING (boot_id)) AS running
       FROM replication_state, (
         SELECT count(*) FILTER (WHERE state = 'PENDING') AS pending, count(*) FILTER (WHERE state = 'DONE') AS done,
           count(*) FILTER (WHERE state = 'ERROR') AS error, count(conflict) AS conflicts,
           min(fetched_at) FILTER (WHERE state <> 'DONE') AS oldest
         FROM replication_events
       ) events`,
    );
    const lagSeconds = counts.lagSeconds === null ? null : Math.max(0, counts.lagSeconds);
    return { configured: Boolean(this.setUp.current), live: this.setUp.live, ...counts, lagSeconds };
  }

  async events(page: PageRequest & { state?: EventState; conflicts?: boolean }): Promise<Page<EventRecord>> {
    const events = await this.database.rows<EventRecord>(
      `SELECT event.id, item_id AS source_id, local_id AS item_id, action, name, state, message, conflict, fetched_at
       FROM replication_events event LEFT JOIN replication_items entry ON entry.id = item_id
       WHERE event.id < $1 AND ($2::text IS NULL OR state = $2) ${page.conflicts ? 'AND conflict IS NOT NULL' : ''}
       ORDER BY event.id DESC LIMIT $3`,
      [idBefore(page), page.state, page.limit + 1],
    );
    return toPage(events, page, (last) => last.id);
  }

  /** Up to an event, so that a conflict which came after the administrator looked stays. */
  async dismissConflicts(throughId = Number.MAX_SAFE_INTEGER): Promise<void> {
    await this.database.rows('UPDATE replication_events SET conflict = NULL WHERE conflict IS NOT NULL AND id <= $1', [
      throughId,
    ]);
  }

  /** Forgets old events, and removed items whose copy is gone too. */
  async prune(): Promise<void> {
    await this.database.rows(
      `DELETE FROM replication_events WHERE state = 'DONE' AND conflict IS NULL AND fetched_at < now() - make_interval(days => $1)`,
      [KEEP_DAYS],
    );
    await this.database.rows(
      `DELETE FROM replication_items entry WHERE removal IS NOT NULL AND NOT ${isOpen('entry.id')}
       AND NOT EXISTS (SELECT FROM items WHERE id = local_id)`,
    );
  }
}
