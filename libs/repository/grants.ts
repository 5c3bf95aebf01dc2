import { Injectable } from '@nestjs/common';
import type { Actor } from '#libs/platform';
import { requireNotTrashed } from './guards.js';
import type { ItemTransaction } from './item-transaction.js';
import { ItemWriter } from './item-writer.js';
import { Items } from './items.js';
import { chainOf, type Ancestor, type Located } from './located.js';
import { inForce, permissionsKey, RIGHTS, type Grant, type Permissions } from './permissions.js';
import { locateWhere } from './queries.js';
import { specialBelow } from './subtree-checks.js';
import { requireOwnPermissions, Sharing } from './sharing.js';

interface GrantChanges {
  grant?: Grant[];
  revoke?: Grant[];
  /** Also on all below that the actor may share. Without it, what is below keeps exactly the access that it has. */
  recursive?: boolean;
}

const holderOf = ({ user, role }: Grant): string => (role === undefined ? `user ${user}` : `role ${role}`);

/** What `held` allows and `taken` does not: one grant for each holder, in the order in which grants are stored. */
function minus(held: Grant[], taken: Grant[] = []): Grant[] {
  const allowed = (grants: Grant[], holder: string): Grant['allow'] =>
    grants.filter((grant) => holderOf(grant) === holder).flatMap(({ allow }) => allow);
  const holders = new Map(held.map((grant) => [holderOf(grant), grant]));
  return [...holders.keys()].sort().flatMap((holder) => {
    const [has, loses] = [allowed(held, holder), allowed(taken, holder)];
    const allow = RIGHTS.filter((right) => has.includes(right) && !loses.includes(right));
    return allow.length > 0 ? [{ ...holders.get(holder), allow }] : [];
  });
}

/** All that holds for the first item of a lineage, whether its own or inherited. */
export const grantsInForce = (lineage: readonly Ancestor[]): Grant[] =>
  minus(inForce(chainOf(lineage), (set) => set).flatMap(({ grants }) => grants));

/** The set that leaves an item with `wanted` under a parent that has `above`. It goes on inheriting if it can. */
function permissionsFor(own: Permissions | null, wanted: Grant[], above: Grant[]): Permissions | null {
  if (own?.inherit === false || minus(above, wanted).length > 0) return { inherit: false, grants: wanted };
  const grants = minus(wanted, minus(above, own?.grants));
  return grants.length > 0 ? { inherit: true, grants } : null;
}

async function store(
  change: ItemTransaction,
  item: Located,
  permissions: Permissions | null,
  derived: boolean,
): Promise<void> {
  const [before, after] = [item.row.permissions, permissions].map((set) => set && permissionsKey(set));
  if (before === after) return;
  const details = permissions ?? { inherit: true, grants: [] };
  await change.update(item, { permissions }, { action: 'permissions.changed', details, derived });
}

/** Adds and takes away single rights, wherever they came from, and leaves the others. */
@Injectable()
export class Grants {
  constructor(
    private readonly items: Items,
    private readonly sharing: Sharing,
    private readonly writer: ItemWriter,
  ) {}

  async change(actor: Actor, reference: string, { grant = [], revoke = [], recursive }: GrantChanges): Promise<void> {
    const { id, isContainer } = await this.items.get(actor, reference, 'security');
    const [added, taken] = [await this.sharing.checkedGrants(grant), await this.sharing.checkedGrants(revoke)];

    const work = async (change: ItemTransaction): Promise<void> => {
      const top = await change.take(id, 'security');
      requireNotTrashed(top);
      requireOwnPermissions(top);
      const below = isContainer ? await this.affectedBelow(change, top, recursive) : [];
      const mayShare = (item: Located): boolean => item.allows(actor, 'read') && item.allows(actor, 'security');
      const targets = new Set([top, ...(recursive ? below.filter(mayShare) : [])].map((item) => item.id));
      /** In a recursive change, an item without a set of its own fares as the nearest one above it does. */
      const wantedFor = (lineage: readonly Ancestor[]): Grant[] => {
        const decider = recursive ? lineage.find((link) => link.id === id || link.permissions) : lineage.at(0);
        const held = grantsInForce(lineage);
        return decider && targets.has(decider.id) ? minus([...held, ...added], taken) : held;
      };
      for (const item of [top, ...below]) {
        const permissions = permissionsFor(item.row.permissions, wantedFor(item.lineage), wantedFor(item.ancestors));
        await store(change, item, permissions, !targets.has(item.id));
      }
    };
    await this.writer.write(actor, work, { alone: isContainer });
  }

  private async affectedBelow({ sql }: ItemTransaction, top: Located, recursive?: boolean): Promise<Located[]> {
    if (!recursive) return locateWhere(sql, 'WHERE parent_id = $1', [top.id]);
    return (await specialBelow(sql, top.id)).filter(({ row }) => row.permissions);
  }
}
