import type { AccessManagerPlugin, PermissionSet, Right, User } from '#libs/plugin-api';
import { grantedIn, inForce } from '#libs/repository';

const simple = (user: User, chain: readonly PermissionSet[]): Right[] =>
  grantedIn(
    inForce(chain, (set) => set),
    user,
  );

export const ACCESS_MANAGERS: AccessManagerPlugin[] = [
  {
    ...{ kind: 'access-manager', name: 'simple', label: 'Simple' },
    description: "An item's own grants count, and those above it as far as it inherits.",
    rights: ({ user, chain }) => simple(user, chain),
  },
  {
    ...{ kind: 'access-manager', name: 'read-recursive', label: 'Read recursive' },
    description: 'Whoever may read a folder may read all below it, also what does not inherit.',
    rights: ({ user, chain }) => [
      ...grantedIn(chain, user).filter((right) => right === 'read'),
      ...simple(user, chain),
    ],
  },
  {
    ...{ kind: 'access-manager', name: 'recursive', label: 'Recursive' },
    description: 'Every right on a folder holds for all below it, also for what does not inherit.',
    rights: ({ user, chain }) => grantedIn(chain, user),
  },
];
