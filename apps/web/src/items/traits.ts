import type { Item } from '../api/client.js';
import { currentUser } from '../session/user.js';
import { t } from '../texts/index.js';

export type Space = Item['space'];

/** The API takes these in place of the ids of the roots. */
export const rootOf = (space: Space): string => (space === 'shared' ? 'root' : space);

export const isContainer = ({ type }: Item): boolean => type === 'folder' || type === 'record';

export const isRoot = ({ parentId }: Item): boolean => parentId === null;

export const isTrashed = ({ space }: Item): boolean => space === 'trash';

export const may = (item: Item, right: Item['rights'][number]): boolean => item.rights.includes(right);

export const mayEdit = (item: Item, userName: string): boolean =>
  may(item, 'write') && !isTrashed(item) && (item.lock?.owner ?? userName) === userName;

function spaceName({ space, spaceOwner }: Item): string {
  const name = t.items.spaces[space];
  return spaceOwner && spaceOwner !== currentUser().name ? t.items.spaceOf(spaceOwner, space === 'trash') : name;
}

export const nameOf = (item: Item): string => (isRoot(item) ? spaceName(item) : item.name);

/** A path in the item's space, as users read it. */
export const placeName = (item: Item, path: string): string =>
  [spaceName(item), ...path.split('/').filter(Boolean)].join(' › ');

/** The folder that an item is in, or was in before it was deleted. */
export function placeOf(item: Item): string {
  const { space, path } = item.trashed ?? item;
  return placeName({ ...item, space }, path.slice(0, path.lastIndexOf('/')));
}
