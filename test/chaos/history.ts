import type { Answer } from './api.js';

/** What a write makes of an item. Items go by their names, which are unique and never change. */
export interface ItemState {
  /** Null below the root, where no reader has any right. */
  parent: string | null;
  /** The users who may read it, if it has permissions of its own. */
  readers: string[] | null;
  words: string[];
  /** The hashes of its versions, the oldest first. */
  versions: string[];
  trashed: boolean;
}

/** In milliseconds of one monotonic clock. */
export interface Span {
  start: number;
  end: number;
}

export interface Write extends Span {
  verb: 'create' | 'upload' | 'move' | 'share' | 'trash' | 'restore' | 'purge';
  name: string;
  /** Null for an item that is gone. */
  state: ItemState | null;
  /**
   * `confirmed`: it got no answer, and a later read showed it made.
   * `open`: it may be made at any time, or never, so its `end` is Infinity.
   * `refused`: it was not made.
   */
  outcome: 'acknowledged' | 'confirmed' | 'open' | 'refused';
  /** Of the refusal. */
  status?: number;
}

interface Read extends Span {
  user: string;
  node?: string;
}

export interface Search extends Read {
  words: string[];
  within?: string;
  total: number;
  hits: string[];
}

export interface Download extends Read {
  name: string;
  /** Null for "not found". */
  sha256: string | null;
  /** The node found the row, but not its file. */
  bytesMissing: boolean;
}

export interface Failure extends Pick<Answer, 'status' | 'code' | 'node'> {
  at: number;
  request: string;
}

/** What the clients asked, and what they were told. */
export class History {
  /** Those of one item come from one client, one after another. */
  readonly writes: Write[] = [];
  readonly searches: Search[] = [];
  readonly downloads: Download[] = [];
  readonly failures: Failure[] = [];
}
