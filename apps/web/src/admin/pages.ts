import type { ComponentType } from 'react';
import * as texts from '../texts/admin.js';
import { RolesPage } from './accounts/roles-page.js';
import { UsersPage } from './accounts/users-page.js';

interface AdminPage {
  /** The page also gets the addresses below this one, with the remainder as the parameter `*`. */
  path: string;
  label: string;
  component: ComponentType;
}

/** One line for each page, in the order of the tabs. `/admin` opens the first. */
export const ADMIN_PAGES: AdminPage[] = [
  { path: '/admin/users', label: texts.users.title, component: UsersPage },
  { path: '/admin/roles', label: texts.roles.title, component: RolesPage },
];
