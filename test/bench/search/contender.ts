import type { QueryKind } from './queries.js';

/** Document n has permission set n modulo this, and the reader may see the even ones. */
export const PERMISSION_SETS = 1000;
export const PAGE_SIZE = 20;

export interface Answer {
  milliseconds: number;
  total: number;
}

export interface Contender {
  /** Indexes the next documents of the corpus, with the merges that follow, and returns the milliseconds taken. */
  index(count: number): Promise<number>;
  /** Answers the queries one by one. Each is given as its words. */
  search(kind: QueryKind, queries: string[][]): Promise<Answer[]>;
}
