import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Jobs } from '#libs/jobs';
import { isAdmin, Problem, SYSTEM, unlessNotFound, type Actor } from '#libs/platform';
import { requireReplaceable } from './documents.js';
import type { Lease, Lock } from './entities.js';
import { lockedBy, requireIndependent, requireMatch, requireNotTrashed, type IfMatch } from './guards.js';
import type { ItemAction } from './hooks.js';
import type { ItemTransaction } from './item-transaction.js';
import { ItemWriter } from './item-writer.js';
import { Items } from './items.js';
import { admits, coversOf, excludes, withLeases } from './leases.js';
import type { Located } from './located.js';
import { specialBelow } from './subtree-checks.js';

const EXPIRE = 'expire-lease';
const MAX_LEASES = 50;

type LeaseRequest = Pick<Lease, 'shared' | 'deep' | 'client'> & { seconds: number };

const leasesOf = ({ row }: Located): Lease[] => row.lock?.leases ?? [];

/** Opening a document in an editor locks it, which must not pass for a change to it. */
const setLock = (
  change: ItemTransaction,
  item: Located,
  lock: Lock | null,
  action: ItemAction,
  details?: object,
): Promise<Located> => change.update(item, { lock }, { action, details, unmodified: true });

function requireNoRival(item: Located, wanted: Pick<Lease, 'owner' | 'shared'>): void {
  const rival = coversOf(item.lineage).find((cover) => excludes(cover, wanted));
  if (rival) throw lockedBy(rival.lock, item.label);
}

/** A job ends the lease, so that the API, the index and every node see it end at the same change. */
export function expireLease(change: ItemTransaction, id: string, { token, expiresAt }: Lease): void {
  change.enqueue(EXPIRE, { id, token, runAt: expiresAt });
}

function expiring(change: ItemTransaction, id: string, terms: Omit<Lease, 'expiresAt'>, seconds: number): Lease {
  const lease = { ...terms, expiresAt: new Date(change.now.getTime() + seconds * 1000).toISOString() };
  expireLease(change, id, lease);
  return lease;
}

/**
 * While an item is locked, only the lock's owner changes it. A check-out is a lock that a check-in ends.
 * A lease is a lock that has a token and runs out. It may be on a folder, and may be shared.
 */
@Injectable()
export class Locks {
  constructor(
    private readonly items: Items,
    private readonly writer: ItemWriter,
    jobs: Jobs,
  ) {
    jobs.handle<{ id: string; token: string; runAt: string }>(EXPIRE, ({ id, token, runAt }) =>
      this.release(SYSTEM, id, (lease) => lease.token === token && lease.expiresAt === runAt).catch(unlessNotFound),
    );
  }

  lock(actor: Actor, id: string, { checkOut, ifMatch }: { checkOut: boolean; ifMatch?: IfMatch }): Promise<Located> {
    return this.writer.write(actor, async (change) => {
      const item = await change.take(id, 'write');
      requireReplaceable(item, actor, { ifMatch });
      const sharer = coversOf(item.lineage)
        .flatMap(({ leases }) => leases)
        .find(({ owner }) => owner !== actor.name);
      if (sharer) throw lockedBy({ owner: sharer.owner, checkedOut: false }, item.label);
      const held = item.row.lock;
      if (held && !held.leasedOnly && (held.checkedOut || !checkOut)) return item;
      const lock = { owner: actor.name, since: change.now.toISOString(), checkedOut: checkOut, leases: held?.leases };
      return change.update(item, { lock }, { action: checkOut ? 'item.checked-out' : 'item.locked' });
    });
  }

  /** Also cancels a check-out and ends the actor's leases. With `force`, an administrator ends everyone's. */
  unlock(actor: Actor, id: string, { force, ifMatch }: { force?: boolean; ifMatch?: IfMatch }): Promise<Located> {
    return this.writer.write(actor, async (change) => {
      const item = await change.take(id, 'write');
      if (force && !isAdmin(actor)) throw new Problem('forbidden', "Only an administrator can end another's lock.");
      const [own] = coversOf([item.row]);
      if (own && !force && !admits(own, actor.name)) throw lockedBy(own.lock, item.label);
      requireMatch(item, ifMatch);
      if (!own) return item;
      const { lock, leases } = own;
      const others = leases.filter(({ owner }) => !force && owner !== actor.name);
      const action = lock.checkedOut ? 'item.checkout-cancelled' : 'item.unlocked';
      const left = lock.leasedOnly ? withLeases(lock, others) : null;
      return change.update(item, { lock: left }, { action, details: { owner: force ? lock.owner : actor.name } });
    });
  }

  async lease(actor: Actor, reference: string, { seconds, ...terms }: LeaseRequest): Promise<Lease> {
    const { id, isContainer } = await this.items.get(actor, reference, 'write');
    // Shorter than a UUID's URN, because litmus has 200 bytes for a token and two of our entity tags.
    const wanted = { ...terms, owner: actor.name, token: `chancery:${randomBytes(12).toString('hex')}` };

    const work = async (change: ItemTransaction): Promise<Lease> => {
      const item = await change.take(id, 'write');
      if (item.row.root) throw new Problem('forbidden', 'The root of a space cannot be locked.');
      requireIndependent(item);
      requireNotTrashed(item);
      requireNoRival(item, wanted);
      if (leasesOf(item).length >= MAX_LEASES) {
        throw new Problem('locked', `${item.label} has ${MAX_LEASES} shared locks, which is the limit.`);
      }
      for (const below of isContainer && terms.deep ? await specialBelow(change.sql, id) : []) {
        if (!below.allows(actor, 'write')) {
          throw new Problem('forbidden', `${item.label} holds items that you cannot change.`);
        }
        requireNoRival(below, wanted);
      }
      const lease = expiring(change, id, wanted, seconds);
      const lock = item.row.lock ?? {
        ...{ owner: actor.name, since: change.now.toISOString() },
        ...{ checkedOut: false, leasedOnly: true },
      };
      await setLock(change, item, withLeases(lock, [...leasesOf(item), lease]), 'item.locked');
      return lease;
    };
    return this.writer.write(actor, work, { alone: isContainer });
  }

  renew(actor: Actor, id: string, token: string, seconds: number): Promise<Lease> {
    return this.writer.write(actor, async (change) => {
      const item = await change.take(id, 'write');
      const held = leasesOf(item).find((lease) => lease.token === token && lease.owner === actor.name);
      if (!held) throw new Problem('precondition-failed', `The lock on ${item.label} has ended.`);
      const renewed = expiring(change, id, held, seconds);
      const leases = leasesOf(item).map((lease) => (lease === held ? renewed : lease));
      const lock = withLeases(item.row.lock!, leases);
      await change.update(item, { lock }, { action: 'lock.renewed', derived: true });
      return renewed;
    });
  }

  /** Ends the chosen leases, if they are the actor's own or the actor is an administrator. */
  release(actor: Actor, id: string, chosen: (lease: Lease) => boolean): Promise<void> {
    return this.writer.write(actor, async (change) => {
      const item = await change.take(id, 'read');
      const ending = leasesOf(item).filter((lease) => chosen(lease) && (lease.owner === actor.name || isAdmin(actor)));
      if (ending.length === 0) return;
      const left = leasesOf(item).filter((lease) => !ending.includes(lease));
      await setLock(change, item, withLeases(item.row.lock!, left), 'item.unlocked', { owner: ending[0].owner });
    });
  }
}
