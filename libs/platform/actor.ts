export const ADMIN_ROLE = 'ROLE_ADMIN';
export const USER_ROLE = 'ROLE_USER';

/** On whose behalf something is done. */
export interface Actor {
  name: string;
  roles: readonly string[];
  /** The client's address, for the audit trail. */
  address?: string;
  /** The ids of the rules whose actions led here, so that a rule cannot set itself off. */
  rules?: readonly string[];
  /** Of all writes to items under this key, only the first takes effect. */
  writeKey?: string;
}

/** Chancery itself. No account can have this name. */
export const SYSTEM: Actor = { name: 'system', roles: [ADMIN_ROLE] };

export const isAdmin = (actor: Actor): boolean => actor.roles.includes(ADMIN_ROLE);
