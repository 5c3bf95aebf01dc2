import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import type { Actor } from '#libs/platform';
import { Items, type Located } from '#libs/repository';
import { Search } from '#libs/search';
import { quoted } from './search/lucene.js';

export const DASHBOARD_LENGTH = 20;
/** Among so many, those that the actor can read are looked for. */
const CANDIDATES = 1000;
const MAX_LOCKED = 1000;
export const PERIOD_DAYS = { Week: 7, Month: 30 };

export interface Dated {
  item: Located;
  date: Date;
}

const NEWEST_VERSIONS = (condition: string): string =>
  `SELECT item_id, max(created_at) AS date FROM (
     SELECT item_id, created_at FROM versions WHERE ${condition} ORDER BY created_at DESC LIMIT ${CANDIDATES}
   ) newest GROUP BY item_id ORDER BY date DESC`;

/** Short lists of what happened lately. Each holds only what the actor can read, outside the trash. */
@Injectable()
export class Dashboard {
  constructor(
    private readonly database: Database,
    private readonly items: Items,
    private readonly search: Search,
  ) {}

  /** Keeps one row for each day, and drops the document's older ones once no list counts them. */
  async noteDownload({ name }: Actor, { id }: Located): Promise<void> {
    await this.database.rows(
      `WITH expired AS (DELETE FROM openkm_downloads WHERE item_id = $1 AND user_name = $2 AND day < current_date - $3::int)
       INSERT INTO openkm_downloads VALUES ($1, $2, current_date, 1, now())
       ON CONFLICT (item_id, user_name, day) DO UPDATE SET times = openkm_downloads.times + 1, last_at = now()`,
      [id, name, PERIOD_DAYS.Month],
    );
  }

  async locked(actor: Actor, checkedOut: boolean): Promise<Dated[]> {
    const items = await this.found(actor, `lockedBy:${quoted(actor.name)}`, MAX_LOCKED);
    return items.flatMap((item) => {
      const { lock } = item.row;
      return lock?.checkedOut === checkedOut ? { item, date: new Date(lock.since) } : [];
    });
  }

  async created(actor: Actor, type: 'document' | 'mail', author?: string): Promise<Dated[]> {
    const items = await this.found(actor, `type:${type} ${author ? `author:${quoted(author)}` : ''}`, DASHBOARD_LENGTH);
    return items.map((item) => ({ item, date: item.row.createdAt }));
  }

  modified(actor: Actor, author?: string): Promise<Dated[]> {
    return author
      ? this.documents(actor, NEWEST_VERSIONS('created_by = $1'), [author])
      : this.documents(actor, NEWEST_VERSIONS('true'), []);
  }

  mostModified(actor: Actor, days: number): Promise<Dated[]> {
    const query = `SELECT item_id, max(created_at) AS date FROM versions
      WHERE created_at > now() - make_interval(days => $1) GROUP BY item_id ORDER BY count(*) DESC, date DESC`;
    return this.documents(actor, query, [days]);
  }

  downloaded(actor: Actor): Promise<Dated[]> {
    const query = `SELECT item_id, max(last_at) AS date FROM openkm_downloads
      WHERE user_name = $1 GROUP BY item_id ORDER BY date DESC`;
    return this.documents(actor, query, [actor.name]);
  }

  mostDownloaded(actor: Actor, days: number): Promise<Dated[]> {
    const query = `SELECT item_id, max(last_at) AS date FROM openkm_downloads
      WHERE day >= current_date - $1::int GROUP BY item_id ORDER BY sum(times) DESC, date DESC`;
    return this.documents(actor, query, [days]);
  }

  private async found(actor: Actor, q: string, limit: number): Promise<Located[]> {
    const { hits } = await this.search.find(actor, { q, limit, sort: 'createdAt', order: 'desc' });
    return hits.map(({ item }) => item);
  }

  private async documents(actor: Actor, query: string, values: unknown[]): Promise<Dated[]> {
    const rows = await this.database.rows<{ itemId: string; date: Date }>(`${query} LIMIT ${CANDIDATES}`, values);
    const dates = new Map(rows.map(({ itemId, date }) => [itemId, date]));
    return (await this.items.readable(actor, [...dates.keys()]))
      .filter(({ row, root }) => row.type === 'document' && root.space !== 'trash')
      .slice(0, DASHBOARD_LENGTH)
      .map((item) => ({ item, date: dates.get(item.id)! }));
  }
}
