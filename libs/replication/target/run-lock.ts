import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import { Database, type Sql } from '#libs/database';
import { errorCode, log, NodeIdentity, Problem } from '#libs/platform';

const RETRY_MS = 100;
const RELEASE_RETRY_MS = 1_000;
const LOCK_TIMEOUT = '55P03';

/** Another node took this one for dead, and runs in its place. */
export class RunSuperseded extends Problem {
  constructor() {
    super('busy', 'Another node has taken over the replication run.');
  }
}

/** Called first in each of a run's transactions: no successor can start before that commits. */
export type Fence = (sql: Sql) => Promise<void>;

/** One run at a time in the whole cluster. The lock lasts while its node's heartbeat does. */
@Injectable()
export class RunLock {
  private readonly inTurn = pLimit(1);

  constructor(
    private readonly database: Database,
    private readonly node: NodeIdentity,
  ) {}

  /** Waits for its turn, until `signal` aborts. */
  holding<T>(signal: AbortSignal, work: (fence: Fence) => Promise<T>): Promise<T> {
    return this.inTurn(async () => {
      let token: string | undefined;
      for (signal.throwIfAborted(); !(token = await this.take()); signal.throwIfAborted()) await sleep(RETRY_MS);
      try {
        return await work(async (sql) => {
          const held = await sql.rows('SELECT FROM replication_lock WHERE token = $1 FOR KEY SHARE', [token]);
          if (held.length === 0) throw new RunSuperseded();
        });
      } finally {
        await this.release(token);
      }
    });
  }

  private async take(): Promise<string | undefined> {
    try {
      const taken = await this.database.rows<{ token: string }>(
        `UPDATE replication_lock held SET token = gen_random_uuid(), boot_id = $1
         WHERE boot_id = $1 OR NOT EXISTS (SELECT FROM live_nodes WHERE boot_id = held.boot_id) RETURNING token`,
        [this.node.bootId],
      );
      return taken.at(0)?.token;
    } catch (error) {
      if (errorCode(error) === LOCK_TIMEOUT) return undefined;
      throw error;
    }
  }

  /** Goes on trying through an outage: a lock left with a live node would keep all others out. */
  private async release(token: string): Promise<void> {
    try {
      await this.database.rows('UPDATE replication_lock SET boot_id = NULL WHERE token = $1', [token]);
    } catch (err) {
      log.debug({ err }, 'The replication lock was not released');
      setTimeout(() => void this.release(token), RELEASE_RETRY_MS).unref();
    }
  }
}
