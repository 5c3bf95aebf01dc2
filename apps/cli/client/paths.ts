import type { Page } from '#libs/platform';
import { CommandError } from '../command-error.js';
import type { Api } from './api.js';
import { hasStatus } from './errors.js';
import type { Item } from './item.js';

/** The names that lead from the shared root to an item, or a path of OpenKM's such as `/okm:personal/clerk`. */
export type RemotePath = string[];

export const isOpenKmPath = (path: RemotePath): boolean => path.at(0)?.startsWith('okm:') ?? false;
export const holdsItems = ({ type }: Pick<Item, 'type'>): boolean => type === 'folder' || type === 'record';

export function parseRemotePath(typed: string, option: string): RemotePath {
  const path = typed.split('/').filter(Boolean);
  if (path.includes('.') || path.includes('..')) throw new CommandError(`${option} must not contain "." or "..".`);
  return path;
}

export function asFolder(item: Item): Item {
  if (holdsItems(item)) return item;
  throw new CommandError(`${item.path} is a ${item.type} on the server, not a folder.`);
}

export async function lookUp(api: Api, route: string): Promise<Item | undefined> {
  try {
    return await api.get<Item>(route);
  } catch (error) {
    if (hasStatus(error, 404)) return undefined;
    throw error;
  }
}

export function itemAt(api: Api, path: RemotePath): Promise<Item | undefined> {
  if (path.length === 0) return lookUp(api, '/items/root');
  return lookUp(api, `${isOpenKmPath(path) ? '/transfer' : ''}/paths/${path.map(encodeURIComponent).join('/')}`);
}

/** Every member of a list, however many pages it has. */
export async function* listed<T>(api: Api, route: string, limit: number): AsyncGenerator<T> {
  for (let cursor = ''; ;) {
    const page = await api.get<Page<T>>(`${route}?limit=${limit}${cursor}`);
    yield* page.items;
    if (!page.next) return;
    cursor = `&cursor=${encodeURIComponent(page.next)}`;
  }
}
