import { Injectable } from '@nestjs/common';
import { isAdmin, Problem, type Actor } from '#libs/platform';
import { requireReplaceable } from './documents.js';
import { requireMatch, requireUnlocked, type IfMatch } from './guards.js';
import { ItemWriter } from './item-writer.js';
import type { Located } from './located.js';

/** While a document is locked, only the lock's owner changes it. A check-out is a lock that a check-in ends. */
@Injectable()
export class Locks {
  constructor(private readonly writer: ItemWriter) {}

  lock(actor: Actor, id: string, { checkOut, ifMatch }: { checkOut: boolean; ifMatch?: IfMatch }): Promise<Located> {
    return this.writer.write(actor, async (change) => {
      const item = await change.take(id, 'write');
      requireReplaceable(item, actor, { ifMatch });
      if (item.row.lock && (item.row.lock.checkedOut || !checkOut)) return item;
      const lock = { owner: actor.name, since: change.now.toISOString(), checkedOut: checkOut };
      return change.update(item, { lock }, { action: checkOut ? 'item.checked-out' : 'item.locked' });
    });
  }

  /** Also cancels a check-out. With `force`, an administrator ends someone else's. */
  unlock(actor: Actor, id: string, { force, ifMatch }: { force?: boolean; ifMatch?: IfMatch }): Promise<Located> {
    return this.writer.write(actor, async (change) => {
      const item = await change.take(id, 'write');
      if (force && !isAdmin(actor)) throw new Problem('forbidden', "Only an administrator can end another's lock.");
      if (!force) requireUnlocked(item, actor);
      requireMatch(item, ifMatch);
      const { lock } = item.row;
      if (!lock) return item;
      const action = lock.checkedOut ? 'item.checkout-cancelled' : 'item.unlocked';
      return change.update(item, { lock: null }, { action, details: { owner: lock.owner } });
    });
  }
}
