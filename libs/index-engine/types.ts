/** One item as the index sees it. Putting it again replaces all of it. */
export interface IndexDocument {
  id: string;
  /** Null for a root. An item is invisible while its parents do not lead to a root. */
  parentId: string | null;
  /** The item's own permission set, opaque to the engine; null when it has none. Every root has one. */
  permissions: string | null;
  /** Analysed fields. Field names are free; a phrase never spans two values of a list. */
  text: Record<string, string | readonly string[]>;
  /** Exact values, for filters, facets and sorting. Compared as given. */
  tags: Record<string, readonly string[]>;
  /** For ranges and sorting. Times are epoch milliseconds. */
  numbers: Record<string, number>;
}

/** Decides from an item's permission sets: the nearest first, the root's last. Must be pure. */
export type ReadRule = (chain: readonly string[]) => boolean;

/** What `name:value` means in a query. */
export type FieldSpec =
  | { kind: 'text'; field: string }
  /** `resolve` maps what was typed to the tag values that match; it defaults to the typed value. */
  | { kind: 'tag'; field: string; resolve?: (typed: string) => readonly string[] }
  /** As `tag`, with `*` and `?` for any characters and any one. */
  | { kind: 'pattern'; field: string; normalise: (typed: string) => string }
  /** Below any of the items whose ids `resolve` returns. */
  | { kind: 'within'; resolve: (typed: string) => readonly string[] }
  | { kind: 'number' | 'date' | 'size'; field: string };

export interface SortOrder {
  /** A field of `numbers` or, by its first value, of `tags`. Items without it come last. */
  field: string;
  kind: 'number' | 'tag';
  descending: boolean;
}

export interface SearchOptions {
  limit: number;
  offset?: number;
  /** The `next` of an earlier result, from this index or from another that holds the same items. */
  after?: string;
  /** By score when absent. Ties are always broken by id. */
  sort?: SortOrder;
  /** Tag fields whose most frequent values are counted over all matches. */
  facets?: readonly string[];
}

export interface SearchResult {
  total: number;
  hits: { id: string; score: number }[];
  next: string | null;
  facets: Record<string, { value: string; count: number }[]>;
}

export interface Snippet {
  /** Plain text. */
  text: string;
  /** The matches in `text`, as start and end offsets in UTF-16 code units. */
  highlights: [number, number][];
}
