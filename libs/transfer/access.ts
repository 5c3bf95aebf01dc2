import { chainOf, inForce, RIGHTS, type Grant, type Located, type Permissions } from '#libs/repository';
import type { Original } from './shapes.js';

const holderOf = ({ user, role }: Grant): string => (role === undefined ? `user ${user}` : `role ${role}`);

/** One grant for each user and role, in the order in which sharing stores them. */
function merged(grants: Grant[]): Grant[] {
  const byHolder = new Map<string, Grant>();
  for (const grant of grants) {
    const held = [...grant.allow, ...(byHolder.get(holderOf(grant))?.allow ?? [])];
    const holder = grant.role === undefined ? { user: grant.user } : { role: grant.role };
    byHolder.set(holderOf(grant), { ...holder, allow: RIGHTS.filter((right) => held.includes(right)) });
  }
  return [...byHolder.keys()]
    .sort()
    .map((holder) => byHolder.get(holder)!)
    .filter(({ allow }) => allow.length > 0);
}

/** The grants of `these` that give something which `those` do not. */
function beyond(these: Grant[], those: Grant[]): Grant[] {
  const held = new Map(merged(those).map((grant) => [holderOf(grant), grant.allow]));
  return merged(these).filter((grant) => grant.allow.some((right) => !held.get(holderOf(grant))?.includes(right)));
}

export const isSameAccess = (one: Grant[], other: Grant[]): boolean =>
  beyond(one, other).length === 0 && beyond(other, one).length === 0;

/** Every grant that counts for the item. */
export const accessTo = ({ lineage }: Located): Grant[] =>
  merged(inForce(chainOf(lineage), (set) => set).flatMap(({ grants }) => grants));

/**
 * What gives a child of `parent` exactly the access that it had. OpenKM copies all grants to every node; here the item
 * inherits whenever that gives nobody more, so that sharing a folder later reaches what is in it.
 */
export function permissionsUnder(parent: Located, { access, permissions: own }: Original): Permissions | null {
  const inherited = accessTo(parent);
  const stored = (inherit: boolean, grants: Grant[]): Permissions | null =>
    inherit && grants.length === 0 ? null : { inherit, grants };
  if (own && (!access || isSameAccess(access, [...own.grants, ...(own.inherit ? inherited : [])]))) {
    return stored(own.inherit, merged(own.grants));
  }
  if (!access) return null;
  return beyond(inherited, access).length > 0 ? stored(false, merged(access)) : stored(true, beyond(access, inherited));
}
