import { batches } from '#libs/platform';
import { isDeepStrictEqual } from 'node:util';
import type { Sql } from '#libs/database';
import { locateWhere } from '#libs/repository';
import type { FeedPosition, SourceDescription, SourceEvent, SourceItem } from '../protocol.js';
import { queue, type NewEvent } from './events.js';
import { entriesOf, isWithin, saveFetched, type Entry, type Fetched } from './mirror.js';
import type { Run } from './run.js';
import { SourceFailure } from './source-client.js';

const REMOVAL_BATCH = 1000;
/** A listing may lack what moved while it was made, so events are read again after it; but a busy source must not keep a run from applying. */
const MAX_ROUNDS = 3;

export interface Cursor {
  view: string;
  position: FeedPosition;
}

/** Undefined until the source's whole tree has been fetched for this target folder. */
export async function cursorOf(sql: Sql, folderId: string): Promise<Cursor | undefined> {
  const cursors = await sql.rows<Cursor>(
    'SELECT view, position FROM replication_state WHERE target_folder = $1 AND position IS NOT NULL',
    [folderId],
  );
  return cursors.at(0);
}

async function advance(sql: Sql, { view, position }: SourceDescription): Promise<void> {
  await sql.rows('UPDATE replication_state SET view = $1, position = $2', [view, JSON.stringify(position)]);
}

const idOf = (event: SourceEvent): string => ('item' in event ? event.item.id : event.id);
const sameState = (one: SourceItem, other: SourceItem): boolean =>
  isDeepStrictEqual({ ...one, revision: 0 }, { ...other, revision: 0 });

function arrival(wanted: SourceItem, known: Fetched | undefined, action: NewEvent['action']): [Fetched, NewEvent] {
  const { id, parentId, name, content } = wanted;
  return [
    { id, parentId, wanted, removal: null, needsListing: known?.needsListing ?? false },
    { itemId: id, action, name, content: content?.sha256 === known?.wanted.content?.sha256 ? null : content },
  ];
}

async function recordEvents(sql: Sql, events: SourceEvent[]): Promise<void> {
  const known = await entriesOf(sql, events.map(idOf));
  const changed = new Map<string, Fetched>();
  const queued: NewEvent[] = [];
  for (const event of events) {
    const before = changed.get(idOf(event)) ?? known.get(idOf(event));
    if ('item' in event) {
      // A listing may have run ahead of this event. Its bytes must not follow newer ones.
      const { revision, content } = before && before.wanted.revision > event.item.revision ? before.wanted : event.item;
      const [entry, pending] = arrival({ ...event.item, revision, content }, before, event.action);
      entry.needsListing ||= event.subtree || (!content && Boolean(before?.removal));
      changed.set(entry.id, entry);
      queued.push(pending);
    } else if (before) {
      changed.set(before.id, { ...before, removal: event.action, needsListing: false });
      queued.push({ itemId: before.id, action: event.action, name: before.wanted.name });
    }
  }
  await saveFetched(sql, [...changed.values()]);
  await queue(sql, queued);
}

/** Marks the entries that the condition selects as deleted, and returns their ids. */
async function removeWhere(sql: Sql, condition: string, values: unknown[]): Promise<string[]> {
  const removed = await sql.rows<{ itemId: string }>(
    `WITH removed AS (
       UPDATE replication_items SET removal = 'delete', needs_listing = false WHERE removal IS NULL AND ${condition}
       RETURNING id, wanted->>'name' AS name
     ) INSERT INTO replication_events (item_id, action, name) SELECT id, 'delete', name FROM removed RETURNING item_id`,
    values,
  );
  return removed.map(({ itemId }) => itemId);
}

/**
 * Phase 1 of a run: brings the mirror of the source's tree up to date, and queues an event for each change to it.
 * A page of events commits together with the position after it.
 */
export class Fetch {
  constructor(private readonly run: Run) {}

  /** `full` compares the whole trees even if the log could be followed. */
  async all(full: boolean): Promise<void> {
    await this.forgetOtherFolder();
    if (full) await this.run.write(({ sql }) => sql.rows('UPDATE replication_state SET position = NULL'));
    for (let round = 1; ; round++) {
      const cursor = await cursorOf(this.run.sql, this.run.folderId);
      const followed = cursor && (await this.follow(cursor));
      if (!followed) await this.list();
      const listed = await this.listSubtrees();
      if ((followed && !listed) || round === MAX_ROUNDS) break;
    }
    await this.removeOrphans();
    await this.run.write(({ sql }) => sql.rows('UPDATE replication_state SET fetched_at = now()'));
  }

  /** The copies in a former target folder stay there as ordinary items. */
  private async forgetOtherFolder(): Promise<void> {
    await this.run.write(async ({ sql }) => {
      const changed = await sql.rows(
        'UPDATE replication_state SET target_folder = $1, position = NULL WHERE target_folder IS DISTINCT FROM $1 RETURNING 1',
        [this.run.folderId],
      );
      if (changed.length > 0)
        await sql.rows('WITH forgotten AS (DELETE FROM replication_items) DELETE FROM replication_events');
    });
  }

  /** False if the source's log does not continue from the cursor. */
  private async follow({ view, position }: Cursor): Promise<boolean> {
    for (;;) {
      const page = await this.run.source.events(position);
      if (page.gap || page.view !== view) return false;
      if (page.position.sequence <= position.sequence) return true;
      await this.run.write(async ({ sql }) => {
        await recordEvents(sql, page.events);
        await advance(sql, page);
      });
      if (!page.more) return true;
      position = page.position;
    }
  }

  private async listSubtrees(): Promise<boolean> {
    const tops = await this.run.sql.rows<{ id: string }>('SELECT id FROM replication_items WHERE needs_listing');
    const covered = new Set<string>();
    for (const { id } of tops) {
      if (!covered.has(id)) for (const listed of await this.list(id)) covered.add(listed);
    }
    return tops.length > 0;
  }

  /** Makes the mirror from `topId` down, or all of it, equal to the source's tree. Returns the ids listed. */
  private async list(topId?: string): Promise<Set<string>> {
    const listing = await this.run.source.list(topId);
    if (topId && listing.source.view !== (await cursorOf(this.run.sql, this.run.folderId))?.view) {
      throw new SourceFailure('folder', 'The monitored folder changed during the run. The next run starts from it.');
    }
    // If this is cut short, the next run must not follow a log that half of the mirror has left behind.
    if (!topId) await this.run.write(({ sql }) => sql.rows('UPDATE replication_state SET position = NULL'));
    const listed = new Set<string>();
    for await (const items of listing.batches) {
      for (const { id } of items) listed.add(id);
      await this.run.write(({ sql }) => this.recordListed(sql, items, !topId));
    }

    const mirrored = await this.mirroredFrom(topId);
    const missing = new Map(mirrored.filter(({ id }) => !listed.has(id)).map(({ id, parentId }) => [id, parentId]));
    const tops = [...missing].filter(([, parentId]) => !parentId || !missing.has(parentId)).map(([id]) => id);
    // The tops first, so that the rest goes to the trash inside them.
    for (const ids of [...batches(tops, REMOVAL_BATCH), ...batches([...missing.keys()], REMOVAL_BATCH)]) {
      await this.run.write(({ sql }) => removeWhere(sql, 'id = ANY ($1)', [ids]));
    }
    const flagged = mirrored.filter(({ needsListing }) => needsListing).map(({ id }) => id);
    await this.run.write(async ({ sql }) => {
      await sql.rows('UPDATE replication_items SET needs_listing = false WHERE id = ANY ($1)', [flagged]);
      if (topId) return;
      // A restored source counts revisions again from an earlier one.
      await sql.rows(`UPDATE replication_items SET wanted = wanted || '{"revision": 0}' WHERE removal IS NOT NULL`);
      await advance(sql, listing.source);
    });
    return listed;
  }

  private async recordListed(sql: Sql, items: SourceItem[], repair: boolean): Promise<void> {
    const known = await entriesOf(
      sql,
      items.map(({ id }) => id),
    );
    const amiss = repair ? await this.needingRepair(sql, [...known.values()]) : new Set();
    const entries: Fetched[] = [];
    const queued: NewEvent[] = [];
    for (const item of new Map(items.map((each) => [each.id, each])).values()) {
      const before = known.get(item.id);
      const differs = !before || before.removal !== null || !sameState(before.wanted, item) || amiss.has(item.id);
      const [entry, event] = arrival(item, before, before ? 'sync' : 'create');
      if (differs || before.wanted.revision !== item.revision) entries.push(entry);
      if (differs) queued.push(event);
    }
    await saveFetched(sql, entries);
    await queue(sql, queued);
  }

  /** Those whose copy was deleted or moved away here, or got another name in a clash that may be over. */
  private async needingRepair(sql: Sql, entries: Entry[]): Promise<Set<string>> {
    const copies = await locateWhere(sql, 'WHERE id = ANY ($1)', [entries.flatMap(({ localId }) => localId ?? [])]);
    const inPlace = new Set(copies.filter((copy) => isWithin(copy, this.run.folderId)).map(({ id }) => id));
    const amiss = entries.filter(
      ({ localId, applied }) => applied && (!inPlace.has(localId!) || applied.name !== applied.source.name),
    );
    return new Set(amiss.map(({ id }) => id));
  }

  private mirroredFrom(topId?: string): Promise<Pick<Entry, 'id' | 'parentId' | 'needsListing'>[]> {
    if (!topId)
      return this.run.sql.rows('SELECT id, parent_id, needs_listing FROM replication_items WHERE removal IS NULL');
    return this.run.sql.rows(
      `WITH RECURSIVE below AS (
         SELECT id, NULL::uuid AS parent_id, needs_listing FROM replication_items WHERE id = $1
         UNION SELECT child.id, child.parent_id, child.needs_listing FROM below
           JOIN replication_items child ON child.parent_id = below.id AND child.removal IS NULL AND child.id <> $1
       ) SELECT * FROM below`,
      [topId],
    );
  }

  /** An item whose parent is not in the mirror has left the view with it. If it comes back, a listing brings it. */
  private async removeOrphans(): Promise<void> {
    const open = `SELECT item_id FROM replication_events WHERE state <> 'DONE'`;
    const orphans = `id IN (
      SELECT child.id FROM replication_items child LEFT JOIN replication_items parent ON parent.id = child.parent_id
      WHERE child.id IN (${open}) AND child.parent_id IS NOT NULL AND (parent.id IS NULL OR parent.removal IS NOT NULL)
      UNION SELECT child.id FROM replication_items parent JOIN replication_items child ON child.parent_id = parent.id
      WHERE parent.id IN (${open}) AND parent.removal IS NOT NULL
    )`;
    while ((await this.run.write(({ sql }) => removeWhere(sql, orphans, []))).length > 0);
  }
}
