import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { Problem, type Actor } from '#libs/platform';
import { Search, type Criteria } from './search.js';

const MAX_SAVED = 500;

export interface SavedSearch {
  id: string;
  name: string;
  search: Criteria;
}

/** Each user's own. Only the criteria are kept, so running one is an ordinary search. */
@Injectable()
export class SavedSearches {
  constructor(
    private readonly database: Database,
    private readonly search: Search,
  ) {}

  list(actor: Actor): Promise<SavedSearch[]> {
    return this.database.rows('SELECT id, name, search FROM saved_searches WHERE user_name = $1 ORDER BY name', [
      actor.name,
    ]);
  }

  async get(actor: Actor, id: string): Promise<SavedSearch> {
    const saved = (await this.list(actor)).find((candidate) => candidate.id === id);
    if (!saved) throw new Problem('not-found', `You have no saved search ${id}.`);
    return saved;
  }

  /** Replaces one of the same name. */
  async save(actor: Actor, name: string, criteria: Criteria): Promise<SavedSearch> {
    await this.search.find(actor, { ...criteria, limit: 1 });
    const [saved] = await this.database.rows<SavedSearch>(
      `INSERT INTO saved_searches SELECT $1, $2, $3, $4
       WHERE (SELECT count(*) FROM saved_searches WHERE user_name = $2 AND name <> $3) < $5
       ON CONFLICT (user_name, name) DO UPDATE SET search = $4 RETURNING id, name, search`,
      [randomUUID(), actor.name, name, JSON.stringify(criteria), MAX_SAVED],
    );
    if (!saved) throw new Problem('conflict', `You have ${MAX_SAVED} saved searches, the limit.`);
    return saved;
  }

  async remove(actor: Actor, id: string): Promise<void> {
    await this.database.rows('DELETE FROM saved_searches WHERE id = $1', [(await this.get(actor, id)).id]);
  }
}
