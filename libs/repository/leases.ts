import type { Lease, Lock } from './entities.js';
import type { Ancestor } from './located.js';

/** A lock as it bears on one item, which is `height` levels below the item that has it. */
export interface Cover {
  lock: Lock;
  height: number;
  /** Those of its leases that reach so far down. */
  leases: Lease[];
}

/**
 * The item's own lock and the deep ones above it. With `below`, those that bear on an item
 * which is yet to be made so many levels under the start of the lineage.
 */
export function coversOf(lineage: readonly Ancestor[], below = 0): Cover[] {
  return lineage.flatMap(({ lock }, step) => {
    const height = step + below;
    const leases = lock?.leases?.filter(({ deep }) => deep || height === 0) ?? [];
    return lock && (height === 0 || leases.length > 0) ? [{ lock, height, leases }] : [];
  });
}

export const admits = ({ lock, leases }: Cover, user: string): boolean =>
  lock.leasedOnly ? leases.some(({ owner }) => owner === user) : lock.owner === user;

/** Whether a new lease has to be refused. */
export const excludes = ({ lock, leases }: Cover, wanted: Pick<Lease, 'owner' | 'shared'>): boolean =>
  (!lock.leasedOnly && lock.owner !== wanted.owner) || leases.some(({ shared }) => !(shared && wanted.shared));

/** What is left of a lock when only these leases remain. */
export function withLeases(lock: Lock, leases: Lease[]): Lock | null {
  if (!lock.leasedOnly) return { ...lock, leases };
  return leases.length > 0 ? { ...lock, owner: leases[0].owner, leases } : null;
}
