export { parseQuery } from './query/parse.js';
export { allOf, type Query, QueryError, tagQuery, withinQuery } from './query/query.js';
export { SearchIndex } from './search-index.js';
export { snippet } from './snippet.js';
export type { Visibility } from './search/visibility.js';
export type { FieldSpec, IndexDocument, ReadRule, SearchOptions, SearchResult, Snippet, SortOrder } from './types.js';
