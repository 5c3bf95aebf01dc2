import { House, ListTodo, Search, Settings, Star, Table2, Trash2, type LucideIcon } from 'lucide-react';
import { lazy, type ComponentType } from 'react';
import type { Views } from '../shared/views.js';
import { TaskCount } from '../tasks/task-count.js';
import { t } from '../texts/index.js';

interface PageRoute {
  /** A wouter pattern. */
  path: string;
  component: ComponentType;
  adminOnly?: boolean;
}

export interface NavigationLink {
  to: string;
  label: string;
  icon: LucideIcon;
  /** Goes after the label. */
  badge?: ComponentType;
  /** It is shown only while plugins offer such a view. */
  needs?: keyof Views;
  adminOnly?: boolean;
}

/** Each page is the default export of its module, and is loaded when it is first opened. */
export const PAGES: PageRoute[] = [
  { path: '/', component: lazy(() => import('../home/home-page.js')) },
  { path: '/items/:id', component: lazy(() => import('../items/item-page.js')) },
  { path: '/search', component: lazy(() => import('../search/search-page.js')) },
  { path: '/bookmarks', component: lazy(() => import('../browse/bookmarks-page.js')) },
  { path: '/reports', component: lazy(() => import('../reports/reports-page.js')) },
  { path: '/tasks', component: lazy(() => import('../tasks/inbox-page.js')) },
  { path: '/tasks/:id', component: lazy(() => import('../tasks/task-page.js')) },
  { path: '/runs/:id', component: lazy(() => import('../workflows/runs/run-page.js')) },
  { path: '/designer', component: lazy(() => import('../workflows/designer/designer-page.js')), adminOnly: true },
  { path: '/account', component: lazy(() => import('../account/account-page.js')) },
  { path: '/admin/*?', component: lazy(() => import('../admin/index.js')), adminOnly: true },
];

/** The side bar's links, above the folders and below them. */
export const UPPER_LINKS: NavigationLink[] = [
  { to: '/', label: t.navigation.home, icon: House },
  { to: '/tasks', label: t.navigation.tasks, icon: ListTodo, badge: TaskCount },
  { to: '/search', label: t.search.title, icon: Search },
  { to: '/bookmarks', label: t.navigation.bookmarks, icon: Star },
  { to: '/reports', label: t.reports.title, icon: Table2, needs: 'reports' },
];
export const LOWER_LINKS: NavigationLink[] = [
  { to: '/items/trash', label: t.items.spaces.trash, icon: Trash2 },
  { to: '/admin', label: t.navigation.administration, icon: Settings, adminOnly: true },
];
