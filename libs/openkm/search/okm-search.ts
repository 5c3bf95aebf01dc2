import { Injectable } from '@nestjs/common';
import { PropertyGroups } from '#libs/metadata';
import type { Actor } from '#libs/platform';
import { Search, type Results } from '#libs/search';
import { Places } from '../places.js';
import { isAboutTrash } from './lucene.js';
import type { QueryParams } from './query-params.js';
import { queryText } from './query-text.js';

/** OpenKM's default for `max.search.results`. */
export const MAX_RESULTS = 500;

/** Searches by OpenKM's criteria. */
@Injectable()
export class OkmSearch {
  constructor(
    private readonly groups: PropertyGroups,
    private readonly places: Places,
    private readonly search: Search,
  ) {}

  async find(
    actor: Actor,
    params: QueryParams,
    page: { limit: number; offset?: number; sort?: string; order?: 'desc' } = { limit: MAX_RESULTS },
  ): Promise<Results> {
    const fields = params.properties?.length ? (await this.groups.list()).flatMap((group) => group.fields) : [];
    return this.search.find(actor, { q: queryText(params, fields), ...(await this.scopeOf(actor, params)), ...page });
  }

  /** A context with a folder for each user stands for the actor's. */
  private async scopeOf(
    actor: Actor,
    { path, statementQuery = '' }: QueryParams,
  ): Promise<{ within?: string; space?: 'trash' }> {
    if (!path) return isAboutTrash(statementQuery) ? { space: 'trash' } : {};
    const base = this.places.baseAt(path);
    const { id, root } = await this.places.get(actor, base ? `${base.path}/${actor.name}` : path);
    return { within: id, ...(root.space === 'trash' && { space: 'trash' }) };
  }
}
