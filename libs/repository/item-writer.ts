import { Injectable } from '@nestjs/common';
import { LOCKS } from '#libs/database';
import { Journal } from '#libs/journal';
import type { Actor } from '#libs/platform';
import { RepositoryHooks } from './hooks.js';
import { ItemTransaction } from './item-transaction.js';

const SUBTREE_TIMEOUT_MS = 300_000;

/**
 * Every write to items holds the tree lock. Most share it. Those that move or delete a container hold it alone, so
 * two moves cannot form a cycle, and nothing is added to a folder while it is checked and deleted.
 */
@Injectable()
export class ItemWriter {
  constructor(
    private readonly journal: Journal,
    private readonly hooks: RepositoryHooks,
  ) {}

  write<T>(actor: Actor, work: (change: ItemTransaction) => Promise<T>, { alone = false } = {}): Promise<T> {
    return this.journal.write(actor, (transaction) => work(new ItemTransaction(transaction, this.hooks)), {
      lock: { key: LOCKS.tree, shared: !alone },
      timeoutMs: alone ? SUBTREE_TIMEOUT_MS : undefined,
    });
  }
}
