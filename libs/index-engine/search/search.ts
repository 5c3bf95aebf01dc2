import type { Query } from '../query/query.js';
import type { SearchOptions, SearchResult } from '../types.js';
import type { SearchContext } from './context.js';
import { decodeCursor, encodeCursor } from './cursor.js';
import { Facet } from './facets.js';
import { plan } from './plan.js';
import { Ranking } from './ranking.js';
import { SCORE_UNITS } from './scoring.js';

export function search(query: Query, context: SearchContext, options: SearchOptions): SearchResult {
  const { catalogue, segments } = context.corpus;
  const { limit, offset = 0, sort } = options;
  const after = options.after === undefined ? undefined : decodeCursor(options.after, sort);
  // One more than the page, to know whether another follows.
  const ranking = new Ranking(catalogue, offset + limit + 1, sort, after);
  const facets = (options.facets ?? []).map((name) => new Facet(catalogue, name));
  const matcher = plan(query, context);
  let total = 0;
  for (const segment of segments) {
    const matches = matcher.match(segment);
    total += matches.count;
    ranking.add(segment, matches);
    for (const facet of facets) facet.add(segment, matches);
    matches.release();
  }
  const ranked = ranking.finish();
  const page = ranked.slice(offset, offset + limit);
  const last = page.at(-1);
  return {
    total,
    hits: page.map(({ item, score }) => ({ id: catalogue.tree.ids.text(item), score: score / SCORE_UNITS })),
    next: last && ranked.length > offset + limit ? encodeCursor(ranking.pageEnd(last)) : null,
    facets: Object.fromEntries(facets.map((facet) => [facet.name, facet.finish()])),
  };
}
