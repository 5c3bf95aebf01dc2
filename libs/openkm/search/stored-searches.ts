import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Problem, type Actor } from '#libs/platform';
import type { QueryParams } from './query-params.js';

const MAX_STORED = 500;

type NamedParams = QueryParams & { queryName?: string; dashboard: boolean; statementType?: string };
export type StoredSearch = NamedParams & { id: number; user: string };

const notFound = (id: number): Problem => new Problem('not-found', `You have no saved search ${id}.`);

/** Each user's searches, field by field as an OpenKM program saved them and expects them back. */
@Injectable()
export class StoredSearches {
  constructor(private readonly database: Database) {}

  async list({ name }: Actor): Promise<StoredSearch[]> {
    const rows = await this.database.rows<{ id: number; params: NamedParams }>(
      'SELECT id, params FROM openkm_searches WHERE user_name = $1 ORDER BY id',
      [name],
    );
    return rows.map(({ id, params }) => ({ ...params, id, user: name }));
  }

  async get(actor: Actor, id: number): Promise<StoredSearch> {
    const found = (await this.list(actor)).find((search) => search.id === id);
    if (!found) throw notFound(id);
    return found;
  }

  async add({ name }: Actor, params: NamedParams): Promise<number> {
    const added = await this.database.rows<{ id: number }>(
      `INSERT INTO openkm_searches (user_name, params) SELECT $1, $2
       WHERE (SELECT count(*) FROM openkm_searches WHERE user_name = $1) < $3 RETURNING id`,
      [name, JSON.stringify(params), MAX_STORED],
    );
    if (added.length === 0) throw new Problem('conflict', `You have ${MAX_STORED} saved searches, the limit.`);
    return added[0].id;
  }

  async replace({ name }: Actor, id: number, params: NamedParams): Promise<void> {
    const changed = await this.database.rows(
      'UPDATE openkm_searches SET params = $3 WHERE user_name = $1 AND id = $2 RETURNING id',
      [name, id, JSON.stringify(params)],
    );
    if (changed.length === 0) throw notFound(id);
  }

  async remove(actor: Actor, id: number): Promise<void> {
    await this.database.rows('DELETE FROM openkm_searches WHERE id = $1', [(await this.get(actor, id)).id]);
  }
}
