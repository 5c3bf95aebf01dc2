import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { Problem, type Actor, type Page, type PageRequest } from '#libs/platform';
import { Items, Roots, type Located, type Space } from '#libs/repository';
import { batchOf, ITEM_ID } from './answers.js';
import { ViewCatalogue } from './catalogue.js';
import { Sieve, type Source } from './sieve.js';

const MAX_SNIPPET_LENGTH = 1_000;

const HIT = z.object({ item: ITEM_ID, snippet: z.string().default('') });
const BATCH = batchOf(HIT);

interface Criteria {
  q: string;
  space?: Space;
  within?: string;
  sort?: string;
  order?: 'asc' | 'desc';
}

@Injectable()
export class PluginSearches {
  constructor(
    private readonly catalogue: ViewCatalogue,
    private readonly items: Items,
    private readonly roots: Roots,
    private readonly sieve: Sieve,
  ) {}

  async find(
    actor: Actor,
    name: string,
    request: Criteria & PageRequest,
  ): Promise<Page<{ item: Located; snippet: string }>> {
    const page = await this.sieve.page(actor, await this.sourceOf(actor, name, request), request);
    const items = page.items.map(({ item, row }) => ({ item, snippet: row.snippet.slice(0, MAX_SNIPPET_LENGTH) }));
    return { ...page, items };
  }

  async findAll(
    actor: Actor,
    name: string,
    criteria: Criteria,
    format: 'csv' | 'zip',
  ): Promise<AsyncGenerator<Located>> {
    if (!this.catalogue.get(actor, 'search', name).fields.actions?.includes(format)) {
      throw new Problem('forbidden', `The search ${name} offers no ${format} export.`);
    }
    return this.sieve.all(actor, await this.sourceOf(actor, name, criteria));
  }

  private async sourceOf(actor: Actor, name: string, criteria: Criteria): Promise<Source<z.infer<typeof HIT>>> {
    const { q: query, space, within, sort, order } = criteria;
    const plugin = this.catalogue.get(actor, 'search', name);
    const top = within ? (await this.items.get(actor, within)).id : space && (await this.roots.open(actor, space));
    const question = { query, within: top, sort, order };
    return { plugin, read: (portion) => plugin.call('search', { ...question, ...portion }, { actor, returns: BATCH }) };
  }
}
