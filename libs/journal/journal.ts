import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import pLimit, { type LimitFunction } from 'p-limit';
import { Database, isOutage } from '#libs/database';
import { errorCode, log, NodeIdentity, Problem, Settings, type Actor } from '#libs/platform';
import type { Change } from './change-log.js';
import { Transaction } from './transaction.js';

export interface WriteOptions {
  /** An advisory lock to hold from the start. */
  lock?: { key: number; shared?: boolean };
  /** For each statement, where the default is too short. */
  timeoutMs?: number;
}

const PATIENCE_MS = 30_000;
const LOCK_WAITS = new Set(['55P03', '40P01']);
// A unique or foreign key fails when another write got between a check and the insert. The next try sees that write.
const LOST_RACES = new Set(['23505', '23503']);
const MAX_LOST_RACES = 50;

/** Runs every write. */
@Injectable()
export class Journal {
  private readonly listeners: ((changes: Change[]) => void)[] = [];
  private readonly slots: LimitFunction;

  constructor(
    private readonly database: Database,
    private readonly node: NodeIdentity,
    settings: Settings,
  ) {
    // Writes that wait for locks leave connections for reads.
    this.slots = pLimit(Math.floor(settings.get('database.pool.size') * 0.8));
  }

  /** Hears of this node's changes once they are committed. Must not wait for anything. */
  onCommit(listener: (changes: Change[]) => void): void {
    this.listeners.push(listener);
  }

  /** `work` runs again after a conflict, so it must have no effect outside the transaction. */
  async write<T>(actor: Actor, work: (transaction: Transaction) => Promise<T>, options: WriteOptions = {}): Promise<T> {
    const deadline = Date.now() + PATIENCE_MS;
    for (let lostRaces = 0; ;) {
      try {
        return await this.slots(() => this.attempt(actor, work, options));
      } catch (cause) {
        const code = errorCode(cause) ?? '';
        if (LOST_RACES.has(code) ? ++lostRaces > MAX_LOST_RACES : !LOCK_WAITS.has(code)) throw cause;
        if (Date.now() > deadline) {
          throw new Problem('busy', 'Another change is still holding this item. Try again shortly.', {
            cause,
            retryAfterSeconds: 5,
          });
        }
        await sleep(Math.random() * 20);
      }
    }
  }

  private attempt<T>(
    actor: Actor,
    work: (transaction: Transaction) => Promise<T>,
    { lock, timeoutMs }: WriteOptions,
  ): Promise<T> {
    return this.database.withConnection(async (connection) => {
      const transaction = new Transaction(connection, actor);
      try {
        await connection.script([
          'BEGIN',
          ...(lock ? [`SELECT pg_advisory_xact_lock${lock.shared ? '_shared' : ''}(${lock.key})`] : []),
        ]);
        const result = await work(transaction);
        this.announce(await transaction.commit(this.node.installationId));
        return result;
      } catch (error) {
        if (!isOutage(error)) await connection.script(['ROLLBACK']);
        throw error;
      }
    }, timeoutMs);
  }

  private announce(changes: Change[]): void {
    if (changes.length === 0) return;
    for (const listener of this.listeners) {
      try {
        listener(changes);
      } catch (err) {
        log.error({ err }, 'A commit listener failed');
      }
    }
  }
}
