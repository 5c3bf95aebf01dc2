import type { Sql } from '#libs/database';
import type { ItemTransaction } from '#libs/repository';
import type { SourceClient } from './source-client.js';

/** What the steps of one run share. */
export interface Run {
  folderId: string;
  source: SourceClient;
  signal: AbortSignal;
  /** For reads. */
  sql: Sql;
  /** A transaction on the repository's write path, which commits only while this run holds the lock. */
  write<T>(work: (change: ItemTransaction) => Promise<T>, options?: { alone: boolean }): Promise<T>;
}
