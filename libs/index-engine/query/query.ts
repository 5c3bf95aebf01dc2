/** Describes words. The text is normalised; patterns are folded too. */
export type WordPattern =
  /** `word` also finds other forms of the word; `exact` does not. */
  { kind: 'word' | 'exact' | 'prefix' | 'wildcard'; text: string } | { kind: 'fuzzy'; text: string; edits: number };

/** Plain data that refers to no index. */
export type Query =
  | { kind: 'all' | 'none' }
  /** Words that follow each other, in one of the default fields unless `field` is given. */
  | { kind: 'text'; words: WordPattern[]; field?: string }
  | { kind: 'and' | 'or'; parts: Query[] }
  | { kind: 'not'; part: Query }
  | { kind: 'tag'; field: string; values: readonly string[] }
  /** A whole tag, with `*` and `?`. */
  | { kind: 'pattern'; field: string; pattern: string }
  | { kind: 'within' | 'ids'; ids: readonly string[] }
  /** Both ends are included. */
  | { kind: 'range'; field: string; min: number; max: number };

/** A query or a cursor that cannot be served. The message is meant for the user. */
export class QueryError extends Error {
  override readonly name = 'QueryError';
}

/** The fields that bare words search, with the weight of a match in each. */
export const DEFAULT_FIELDS: ReadonlyMap<string, number> = new Map([
  ['name', 8],
  ['title', 6],
  ['keywords', 3],
  ['description', 2],
  ['body', 1],
  ['meta', 1],
]);

export const ALL: Query = { kind: 'all' };
export const NONE: Query = { kind: 'none' };

export function allOf(...queries: Query[]): Query {
  if (queries.length === 1) return queries[0];
  const parts = queries.flatMap((query) => (query.kind === 'and' ? query.parts : query.kind === 'all' ? [] : [query]));
  return parts.length > 1 ? { kind: 'and', parts } : (parts[0] ?? ALL);
}

export function anyOf(parts: Query[]): Query {
  return parts.length > 1 ? { kind: 'or', parts } : (parts[0] ?? NONE);
}

/** Items that have any of the values. */
export function tagQuery(field: string, values: readonly string[]): Query {
  return { kind: 'tag', field, values };
}

/** Items anywhere below any of the items, which do not match themselves. */
export function withinQuery(ids: readonly string[]): Query {
  return { kind: 'within', ids };
}
