import { Injectable } from '@nestjs/common';
import { allOf, QueryError, snippet, tagQuery, withinQuery } from '#libs/index-engine';
import type { Query, SearchIndex, SearchResult, Snippet, SortOrder } from '#libs/index-engine';
import { Problem, type Actor } from '#libs/platform';
import { ITEM_TYPES, Items, Roots, Texts, type Located, type Space } from '#libs/repository';
import { NodeIndex } from './node-index.js';
import { QueryReader } from './query-reader.js';
import { visibilityFor } from './visibilities.js';

/** Text read for the snippets of one answer, and at most for one hit. */
const SNIPPET_BYTES = { answer: 8 * 2 ** 20, hit: 2 ** 20 };
const LIKENESS_BYTES = 2 ** 16;

const SORT_KINDS = {
  name: 'tag',
  modifiedAt: 'number',
  createdAt: 'number',
  sentAt: 'number',
  size: 'number',
} as const;
/** Each facet is named after the query field that narrows to one of its values. */
const FACET_FIELDS = {
  type: 'type',
  mime: 'mimeType',
  author: 'author',
  keyword: 'keyword',
  category: 'category',
  year: 'year',
};

/** Which items, in what order. */
export interface Criteria {
  q: string;
  /** All but the trash when absent. */
  space?: Space;
  /** Only items below this one. */
  within?: string;
  /** Only items that resemble this one. */
  like?: string;
  sort?: string;
  order?: 'asc' | 'desc';
}

export interface SearchRequest extends Criteria {
  limit: number;
  offset?: number;
  cursor?: string;
  facets?: string[];
}

export interface Hit {
  item: Located;
  score: number;
  snippet: Snippet;
}

export interface Results {
  total: number;
  hits: Hit[];
  next: string | null;
  facets?: Record<string, { value: string; label?: string; count: number }[]>;
  didYouMean?: string;
}

/** Whether it names something that items have. Roots have nothing, and would be found by a query that does not. */
function isSelective(query: Query): boolean {
  if (query.kind === 'and') return query.parts.some(isSelective);
  if (query.kind === 'or') return query.parts.every(isSelective);
  return query.kind !== 'all' && query.kind !== 'not';
}

/** Every answer holds what was acknowledged before it was asked for, and only what the actor can read. */
@Injectable()
export class Search {
  constructor(
    private readonly index: NodeIndex,
    private readonly items: Items,
    private readonly queries: QueryReader,
    private readonly roots: Roots,
    private readonly texts: Texts,
  ) {}

  async find(actor: Actor, request: SearchRequest): Promise<Results> {
    const { query, result, didYouMean } = await this.run(actor, request);
    const scores = new Map(result.hits.map(({ id, score }) => [id, score]));
    const items = await this.items.readable(actor, [...scores.keys()]);
    const maxBytes = Math.min(SNIPPET_BYTES.hit, Math.floor(SNIPPET_BYTES.answer / items.length));
    const hits: Hit[] = [];
    for (let start = 0; start < items.length; start += 10) {
      const batch = items.slice(start, start + 10).map(async (item) => {
        return { item, score: scores.get(item.id)!, snippet: await this.snippetOf(item, query, maxBytes) };
      });
      hits.push(...(await Promise.all(batch)));
    }
    const facets = request.facets && (await this.labelled(actor, request.facets, result));
    return { total: result.total, hits, next: result.next, facets, didYouMean };
  }

  /** All matches, read page by page. Faults in the criteria are thrown here, before the first is asked for. */
  async findAll(actor: Actor, criteria: Criteria): Promise<AsyncGenerator<Located>> {
    // Not by score: writes change that, and with it the order, between one page and the next.
    const sort = !criteria.sort || criteria.sort === 'score' ? 'name' : criteria.sort;
    const pageAfter = async (cursor?: string): Promise<{ items: Located[]; next: string | null }> => {
      const { hits, next } = (await this.run(actor, { ...criteria, sort, limit: 1000, cursor })).result;
      return {
        items: await this.items.readable(
          actor,
          hits.map(({ id }) => id),
        ),
        next,
      };
    };
    let page = await pageAfter();
    return (async function* () {
      for (yield* page.items; page.next; yield* page.items) page = await pageAfter(page.next);
    })();
  }

  /** The typed text, with its last word completed. */
  complete(actor: Actor, typed: string, limit: number): Promise<string[]> {
    return this.index.fresh((index) => index.complete(typed, visibilityFor(index, actor, false), limit));
  }

  private async run(
    actor: Actor,
    request: SearchRequest,
  ): Promise<{ query: Query; result: SearchResult; didYouMean?: string }> {
    const { q, limit, offset, cursor: after } = request;
    try {
      const [typed, scope] = [await this.queries.read(actor, q), await this.scopeOf(actor, request)];
      const likeness = await this.likenessTo(actor, request.like);
      const facets = await Promise.all((request.facets ?? []).map((name) => this.facetField(name)));
      const options = { limit, offset, after, facets, sort: await this.sortOrder(request) };
      return await this.index.fresh((index) => {
        const query = allOf(typed, likeness(index), ...scope);
        const visibility = visibilityFor(index, actor, request.space === 'trash');
        const noRoots = isSelective(query) ? query : allOf(query, tagQuery('type', ITEM_TYPES));
        const result = index.search(noRoots, visibility, options);
        return { query, result, didYouMean: (result.total === 0 && index.didYouMean(q, visibility)) || undefined };
      });
    } catch (error) {
      throw error instanceof QueryError ? new Problem('invalid-query', error.message) : error;
    }
  }

  private async scopeOf(actor: Actor, { space, within }: Criteria): Promise<Query[]> {
    const tops = [space && this.roots.idOf(actor, space), within && (await this.items.get(actor, within)).id];
    return tops.flatMap((id) => (id ? withinQuery([id]) : []));
  }

  private async likenessTo(actor: Actor, id: string | undefined): Promise<(index: SearchIndex) => Query> {
    if (!id) return () => allOf();
    const { row } = await this.items.get(actor, id);
    const words = [row.name, row.title, ...row.keywords, await this.texts.read(row, LIKENESS_BYTES)].join('\n');
    return (index) => index.moreLikeThis(words, row.id);
  }

  private async sortOrder({ sort, order }: Criteria): Promise<SortOrder | undefined> {
    if (!sort || sort === 'score') return undefined;
    const descending = order === 'desc';
    if (Object.hasOwn(SORT_KINDS, sort)) return { field: sort, kind: SORT_KINDS[sort as 'name'], descending };
    const { field, kind } = await this.property(sort, `sort by "${sort}"`, ['score', ...Object.keys(SORT_KINDS)]);
    return { field, kind: kind === 'date' || kind === 'number' ? 'number' : 'tag', descending };
  }

  private async facetField(name: string): Promise<string> {
    if (Object.hasOwn(FACET_FIELDS, name)) return FACET_FIELDS[name as 'type'];
    return (await this.property(name, `count "${name}"`, Object.keys(FACET_FIELDS))).field;
  }

  private async property(name: string, purpose: string, builtIn: string[]): Promise<{ field: string; kind: string }> {
    const specs = await this.queries.propertySpecs();
    const spec = Object.hasOwn(specs, name) ? specs[name] : undefined;
    if (spec && 'field' in spec) return spec;
    throw new Problem('invalid-query', `A search cannot ${purpose}. Use ${builtIn.join(', ')} or a property's name.`);
  }

  /** Categories are counted by id. They get their path as a label, and those that the actor cannot read are dropped. */
  private async labelled(actor: Actor, names: string[], { facets }: SearchResult): Promise<Results['facets']> {
    const counted: Results['facets'] = {};
    for (const name of names) counted[name] = facets[await this.facetField(name)] ?? [];
    if (!names.includes('category')) return counted;
    const categories = await this.items.readable(
      actor,
      counted.category.map(({ value }) => value),
    );
    const labels = new Map(categories.filter(({ root }) => root.space === 'categories').map((c) => [c.id, c.path]));
    const category = counted.category.map((facet) => ({ ...facet, label: labels.get(facet.value) }));
    return { ...counted, category: category.filter(({ label }) => label) };
  }

  /** From the text if it has a match, else from whatever else does, else the start of the text. */
  private async snippetOf({ row }: Located, query: Query, maxBytes: number): Promise<Snippet> {
    // A lost file must not take the other hits with it.
    const fromText = snippet(await this.texts.read(row, maxBytes).catch(() => ''), query);
    if (fromText.highlights.length > 0) return fromText;
    const values = Object.values(row.properties).flatMap((group) => Object.values(group).flat());
    const about = [row.description, ...row.notes.map(({ text }) => text), ...values];
    const fromMetadata = snippet(about.filter((part) => typeof part === 'string').join('\n'), query);
    return fromMetadata.highlights.length > 0 || !fromText.text ? fromMetadata : fromText;
  }
}
