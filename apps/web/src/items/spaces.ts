import { FolderLock, FolderOpen, LayoutTemplate, Tags, type LucideIcon } from 'lucide-react';
import type { Space } from './traits.js';

/** The spaces that have folders, in the order of the side bar. */
export const TREES: { space: Space; icon: LucideIcon }[] = [
  { space: 'shared', icon: FolderOpen },
  { space: 'personal', icon: FolderLock },
  { space: 'categories', icon: Tags },
  { space: 'templates', icon: LayoutTemplate },
];
