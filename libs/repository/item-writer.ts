import { Injectable } from '@nestjs/common';
import { LOCKS } from '#libs/database';
import { Journal } from '#libs/journal';
import type { Actor } from '#libs/platform';
import { RepositoryHooks } from './hooks.js';
import { ItemTransaction, OpenQuestion } from './item-transaction.js';
import { once } from './write-keys.js';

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

  async write<T>(actor: Actor, work: (change: ItemTransaction) => Promise<T>, { alone = false } = {}): Promise<T> {
    const options = { lock: { key: LOCKS.tree, shared: !alone }, timeoutMs: alone ? SUBTREE_TIMEOUT_MS : undefined };
    for (const answers = new Map<string, string>(); ;) {
      try {
        return await this.journal.write(
          actor,
          (transaction) => once(transaction, () => work(new ItemTransaction(transaction, this.hooks, answers))),
          options,
        );
      } catch (error) {
        if (!(error instanceof OpenQuestion)) throw error;
        answers.set(error.key, await error.answer());
      }
    }
  }
}
