import type { Item } from '../api/client.js';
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

export const nameOf = (item: Item): string => (isRoot(item) ? t.items.spaces[item.space] : item.name);

export const placeName = (space: Space, path: string): string =>
  [t.items.spaces[space], ...path.split('/').filter(Boolean)].join(' › ');

/** The folder that an item is in, or was in before it was deleted. */
export function placeOf(item: Item): string {
  const { space, path } = item.trashed ?? item;
  return placeName(space, path.slice(0, path.lastIndexOf('/')));
}
