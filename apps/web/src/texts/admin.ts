import { count } from './plural.js';

export const table = {
  actions: 'Actions',
  actionOn: (action: string, subject: string) => `${action}: ${subject}`,
};

export const users = {
  title: 'Users',
  description: 'An account can be deactivated but not deleted, so a name in a history always means one person.',
  create: 'New user',
  edit: (name: string) => `Edit ${name}`,
  find: 'Name or email',
  role: 'Role',
  anyRole: 'Any role',
  none: 'No user matches',
  noneHint: 'Type less, or choose another role.',
  email: 'Email',
  roles: 'Roles',
  rolesHint: 'Choose from the list, or type the name of a new role.',
  state: 'State',
  created: 'Created',
  active: 'Active',
  inactive: 'Deactivated',
  activeHint: 'A deactivated user cannot sign in or use a token.',
  newPassword: 'New password',
  newPasswordHint: 'Leave it empty to keep the present one. A new one signs the user out everywhere.',
};

export const roles = {
  title: 'Roles',
  description: 'Folders and documents can be shared with a role. Edit a user to give them one.',
  create: 'New role',
  members: 'Members',
  memberCount: (members: number) => count(members, 'user', 'users'),
  builtIn: 'Built in',
  deleteTitle: (name: string) => `Delete the role ${name}?`,
  deleteWarning: (members: number) =>
    members === 0 ? 'Nobody has this role.' : `${count(members, 'user', 'users')} will lose the access that it gives.`,
};
