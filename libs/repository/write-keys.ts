import { Injectable } from '@nestjs/common';
import { Database, type Sql } from '#libs/database';
import type { Transaction } from '#libs/journal';
import type { Actor } from '#libs/platform';
import { itemView } from './item-view.js';
import { Located } from './located.js';

const KEEP_DAYS = 90;

class AlreadyWritten extends Error {}

async function receiptFor(sql: Sql, key: string): Promise<{ outcome: unknown } | undefined> {
  return (await sql.rows<{ outcome: unknown }>('SELECT outcome FROM write_keys WHERE key = $1', [key])).at(0);
}

/** What a write gives, in the form that is kept for its repetitions. */
function outcomeOf(result: unknown, actor: Actor): unknown {
  const item = typeof result === 'object' && result && 'item' in result ? result.item : result;
  return item instanceof Located ? itemView(item, actor) : (item ?? null);
}

/** Of two writes with one key at the same time, the second fails on the unique key, and on its next try sees the first. */
export async function once<T>({ sql, actor }: Transaction, work: () => Promise<T>): Promise<T> {
  if (!actor.writeKey) return work();
  if (await receiptFor(sql, actor.writeKey)) throw new AlreadyWritten();
  const result = await work();
  const outcome = JSON.stringify(outcomeOf(result, actor));
  await sql.rows('INSERT INTO write_keys (key, outcome) VALUES ($1, $2)', [actor.writeKey, outcome]);
  return result;
}

/** Lets a job that is repeated after a crash repeat its writes without their taking effect again. */
@Injectable()
export class WriteKeys {
  constructor(private readonly database: Database) {}

  /** `write` must make one change, as the actor that it is given. An item comes back as the API shows it. */
  async perform(
    actor: Actor,
    writeKey: string | undefined,
    write: (actor: Actor) => Promise<unknown>,
  ): Promise<unknown> {
    const earlier = writeKey ? await receiptFor(this.database, writeKey) : undefined;
    if (earlier) return earlier.outcome;
    try {
      return outcomeOf(await write({ ...actor, writeKey }), actor);
    } catch (error) {
      // Whatever the failure is, its cause may be that the same write was made elsewhere meanwhile.
      const rival = writeKey ? await receiptFor(this.database, writeKey) : undefined;
      if (!rival) throw error;
      return rival.outcome;
    }
  }

  async prune(): Promise<void> {
    await this.database.rows('DELETE FROM write_keys WHERE at < now() - make_interval(days => $1)', [KEEP_DAYS]);
  }
}
