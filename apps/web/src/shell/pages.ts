import { Settings, type LucideIcon } from 'lucide-react';
import { lazy, type ComponentType } from 'react';
import { t } from '../texts/index.js';

interface PageRoute {
  /** A wouter pattern. */
  path: string;
  component: ComponentType;
  adminOnly?: boolean;
}

interface NavigationLink {
  to: string;
  label: string;
  icon: LucideIcon;
  adminOnly?: boolean;
}

/** Each page is the default export of its module, and is loaded when it is first opened. */
export const PAGES: PageRoute[] = [
  { path: '/admin/*?', component: lazy(() => import('../admin/index.js')), adminOnly: true },
];

export const LINKS: NavigationLink[] = [
  { to: '/admin', label: t.navigation.administration, icon: Settings, adminOnly: true },
];
