import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { ChangeLog, type Change, type Position } from '#libs/journal';
import type { Actor } from '#libs/platform';
import { locateWhere, type ItemAction, type ItemPut, type ItemsPurged, type Located } from '#libs/repository';
import type { ChangeAction, EventPage, SourceEvent } from '../protocol.js';
import { MonitoredFolder } from './monitored-folder.js';
import { feedPosition, markOf } from './position.js';
import type { View } from './view.js';

const POLL_MS = 100;
const PAGE_CHARACTERS = 4_000_000;

/** The changes that a copy shows. Locks, subscriptions and extracted text stay with each installation. */
const ACTIONS: Partial<Record<ItemAction, ChangeAction>> = {
  'item.created': 'create',
  'item.copied': 'create',
  'version.added': 'update',
  'version.restored': 'update',
  'item.checked-in': 'update',
  'item.renamed': 'rename',
  'item.moved': 'move',
  'item.trashed': 'move',
  'item.restored': 'restore',
  'item.updated': 'describe',
  'note.added': 'describe',
  'note.changed': 'describe',
  'note.removed': 'describe',
  'properties.set': 'properties',
  'properties.removed': 'properties',
  'permissions.changed': 'permissions',
};

interface FeedRequest {
  timestamp: number;
  /** These two came with the timestamp. They tell a restored log from the one that the caller knew. */
  sequence?: number;
  mark?: string;
  /** Log entries to read for this page. */
  limit: number;
  /** Seconds to wait for an event if there is none yet. */
  wait: number;
}

const putOf = ({ kind, data }: Change): ItemPut | undefined =>
  kind === 'item.put' && ACTIONS[(data as ItemPut).action] ? (data as ItemPut) : undefined;

/**
 * What is sent depends on what the user can read now, not on what they could read then. Of an item that has left
 * their view they learn only the id, and only if they could see it before.
 */
function eventFor(change: Change, view: View, current: Map<string, Located>): SourceEvent | undefined {
  const timestamp = change.ts;
  if (change.kind === 'item.purged') {
    const { from } = change.data as ItemsPurged;
    return from && view.covers(from) ? { timestamp, action: 'purge', id: from[0].id } : undefined;
  }
  const put = putOf(change);
  if (!put) return undefined;
  const item = current.get(put.item.id);
  if (item && view.shows(item)) {
    const subtree = item.isContainer && put.from !== undefined;
    return { timestamp, action: ACTIONS[put.action]!, item: view.present(item.row, put.item), subtree };
  }
  return put.from && view.covers(put.from) ? { timestamp, action: 'delete', id: put.item.id } : undefined;
}

/** Events are the change log as one user sees it, so they have its order, and its timestamps, which never repeat. */
@Injectable()
export class EventFeed {
  constructor(
    private readonly changeLog: ChangeLog,
    private readonly database: Database,
    private readonly folder: MonitoredFolder,
  ) {}

  /** The wait ends early once the answer is no longer `wanted`. */
  async since(actor: Actor, request: FeedRequest, wanted: () => boolean): Promise<EventPage> {
    const deadline = performance.now() + request.wait * 1000;
    const patient = (): boolean => performance.now() < deadline && wanted();
    let page = await this.page(actor, request);
    while (page.events.length === 0 && !page.gap && patient()) {
      if (!page.more) await sleep(POLL_MS);
      if ((await this.changeLog.head()).seq === page.position.sequence) continue;
      const next = await this.page(actor, { ...request, ...page.position });
      if (next.view !== page.view) return { ...next, gap: true };
      page = next;
    }
    return page;
  }

  private async page(actor: Actor, request: FeedRequest): Promise<EventPage> {
    const { timestamp, limit } = request;
    const view = await this.folder.viewOf(actor);
    const head = await this.changeLog.head();
    const changes = await this.database.rows<Change>('SELECT * FROM changes WHERE ts > $1 ORDER BY ts LIMIT $2', [
      timestamp,
      limit,
    ]);
    const start: Position = changes.length > 0 ? { seq: changes[0].seq - 1, ts: changes[0].previousTs } : head;
    const gap = !(await this.continues(request, start));

    const ids = changes.flatMap((change) => putOf(change)?.item.id ?? []);
    const items = await locateWhere(this.database, 'WHERE id = ANY ($1)', [ids]);
    const current = new Map(items.map((item) => [item.id, item]));
    const events: SourceEvent[] = [];
    let [reached, characters] = [start, 0];
    for (const change of changes) {
      reached = change;
      const event = eventFor(change, view, current);
      if (!event) continue;
      events.push(event);
      if ((characters += JSON.stringify(event).length) > PAGE_CHARACTERS) break;
    }
    return { ...view.describe(await feedPosition(this.database, reached)), gap, more: reached.seq < head.seq, events };
  }

  /** Whether what the log holds after `start` is all that has happened since the request's position. */
  private async continues({ timestamp, sequence, mark }: FeedRequest, start: Position): Promise<boolean> {
    if (sequence === undefined) return start.seq === 0 || start.ts <= timestamp;
    if (start.seq !== sequence || start.ts !== timestamp) return false;
    return !mark || [mark, ''].includes(await markOf(this.database, sequence));
  }
}
