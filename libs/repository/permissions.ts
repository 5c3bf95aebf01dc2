import { isAdmin, type Actor } from '#libs/platform';
import type { AccessManagerPlugin, User } from '#libs/plugin-api';

export const RIGHTS = ['read', 'write', 'delete', 'security'] as const;
export type Right = (typeof RIGHTS)[number];

/** For a user or for a role, never both. */
export interface Grant {
  user?: string;
  role?: string;
  allow: Right[];
}

export interface Permissions {
  /** Whether the grants above the item count as well. */
  inherit: boolean;
  grants: Grant[];
  /** On the root of a trash: whatever the items in it grant, it holds for this user alone. */
  only?: string;
}

/** The sets that count for an item, out of all from its own, or the nearest, up to its root's. */
export function inForce<T>(chain: readonly T[], setOf: (link: T) => Permissions): T[] {
  const last = chain.findIndex((link) => !setOf(link).inherit);
  return chain.slice(0, last < 0 ? undefined : last + 1);
}

export function grantedIn(sets: readonly Permissions[], { name, roles }: User): Right[] {
  return sets
    .flatMap(({ grants }) => grants)
    .filter(({ user, role }) => (role === undefined ? user === name : roles.includes(role)))
    .flatMap(({ allow }) => allow);
}

export interface AccessManager extends Pick<AccessManagerPlugin, 'rights'> {
  /** The same for as long as its answers are. */
  id: string;
}

// One for the process, since every item answers for its own rights, wherever it was read.
let accessManager: () => AccessManager = () => {
  throw new Error('No access manager is attached.');
};

export function useAccessManager(current: () => AccessManager): void {
  accessManager = current;
}

/** All that `rightsIn` depends on beside the chain, for whatever keeps its answers. */
export const accessKey = (actor: Actor): string =>
  JSON.stringify([actor.name, actor.roles.toSorted(), isAdmin(actor) || accessManager().id]);

/** A pure function of the actor and the chain, so that listings and the index always agree. */
export function rightsIn(chain: readonly Permissions[], actor: Actor): Right[] {
  if (isAdmin(actor)) return [...RIGHTS];
  if ((chain.at(-1)?.only ?? actor.name) !== actor.name) return [];
  const held = accessManager().rights({ user: { name: actor.name, roles: actor.roles }, chain });
  return RIGHTS.filter((right) => held.includes(right));
}

/** Equal sets give equal text, whether they come from a request or from PostgreSQL, which reorders keys. */
export function permissionsKey({ inherit, grants, only }: Permissions): string {
  return JSON.stringify({ inherit, grants: grants.map(({ user, role, allow }) => ({ user, role, allow })), only });
}
