import { allOf, type Query } from '../query/query.js';
import type { SearchOptions, SearchResult } from '../types.js';
import type { SearchContext } from './context.js';
import { decodeCursor, encodeCursor, type PageEnd } from './cursor.js';
import { Facet } from './facets.js';
import { plan } from './plan.js';
import { Ranking } from './ranking.js';
import { SCORE_UNITS } from './scoring.js';

/** Every write shifts all scores, so a page ends at what its last hit scores now, if that is still a hit. */
function rescored(end: PageEnd, query: Query, context: SearchContext): PageEnd {
  const hit = search(allOf(query, { kind: 'ids', ids: [end.id] }), context, { limit: 1 }).hits.at(0);
  return hit ? { id: end.id, value: Math.round(hit.score * SCORE_UNITS) } : end;
}

export function search(query: Query, context: SearchContext, options: SearchOptions): SearchResult {
  const { catalogue, segments } = context.corpus;
  const { limit, offset = 0, sort } = options;
  const end = options.after === undefined ? undefined : decodeCursor(options.after, sort);
  const after = end && !sort ? rescored(end, query, context) : end;
  // One more than the page, to know whether another follows.
  const ranking = new Ranking(catalogue, offset + limit + 1, sort, after);
  const facets = (options.facets ?? []).map((name) => new Facet(catalogue, name));
  const matcher = plan(query, context);
  const onlyBest = !sort && facets.length === 0;
  let total = 0;
  for (const segment of segments) {
    const matches = (onlyBest && matcher.matchBest?.(segment, ranking.leastScore())) || matcher.match(segment);
    total += matches.count + matches.unlisted;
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
