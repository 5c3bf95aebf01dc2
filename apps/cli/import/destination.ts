import type { Page } from '#libs/platform';
import type { Api } from '../client/api.js';
import { hasStatus } from '../client/errors.js';
import type { Item } from '../client/item.js';
import { CommandError } from '../command-error.js';
import type { LocalFile } from './local-file.js';

const MAX_CONFLICTS = 5;

/** The names that lead from the root to an item. */
export type RemotePath = string[];

const encoded = (path: RemotePath): string => path.map(encodeURIComponent).join('/');
const holdsItems = ({ type }: Item): boolean => type === 'folder' || type === 'record';

function asFolder(item: Item): Item {
  if (holdsItems(item)) return item;
  throw new CommandError(`${item.path} is a ${item.type} on the server, not a folder.`);
}

/** The server's side of an import. Every write takes effect once, however often it is sent. */
export class Destination {
  constructor(private readonly api: Api) {}

  /** Undefined if the item is gone. */
  refreshed({ id }: Item): Promise<Item | undefined> {
    return this.lookUp(`/items/${id}`);
  }

  async children({ id }: Item): Promise<Item[]> {
    const items: Item[] = [];
    let cursor = '';
    for (;;) {
      const page = await this.api.get<Page<Item>>(`/items/${id}/children?limit=1000${cursor}`);
      items.push(...page.items);
      if (!page.next) return items;
      cursor = `&cursor=${encodeURIComponent(page.next)}`;
    }
  }

  /** The folder at `path`, created with its parents if need be. */
  async folderAt(path: RemotePath): Promise<Item> {
    const stored = await this.itemAt(path);
    if (stored) return asFolder(stored);
    if (path.length === 0) throw new CommandError('That folder is not there for this user, who cannot read the root.');
    return this.folderIn(await this.folderAt(path.slice(0, -1)), path);
  }

  /** The folder at `path`, which is a child of `parent`. `stored` is what a listing showed there. */
  async folderIn(parent: Item, path: RemotePath, stored?: Item): Promise<Item> {
    if (stored) return asFolder(stored);
    try {
      const json = { type: 'folder', name: path.at(-1) };
      return await this.api.call<Item>('POST', `/items/${parent.id}/children`, { json });
    } catch (error) {
      const made = hasStatus(error, 409) && (await this.itemAt(path));
      if (!made) throw error;
      return asFolder(made);
    }
  }

  /** Gives the document at `path` the file's content. `stored` is what a listing showed there. */
  async store(path: RemotePath, file: LocalFile, stored?: Item): Promise<Item> {
    for (let conflicts = 0; ; conflicts++) {
      if (stored && holdsItems(stored)) throw new CommandError(`${stored.path} is a ${stored.type} on the server.`);
      if (stored?.sha256 === file.sha256) return stored;
      // The condition fails if an attempt whose answer was lost went through, or does so late.
      const headers: Record<string, string> = stored
        ? { 'if-match': `"${stored.revision}"` }
        : { 'if-none-match': '*' };
      try {
        return await this.api.call<Item>('PUT', `/files/${encoded(path)}`, { headers, upload: file });
      } catch (error) {
        if (!hasStatus(error, 409, 412) || conflicts === MAX_CONFLICTS) throw error;
        stored = await this.itemAt(path);
      }
    }
  }

  itemAt(path: RemotePath): Promise<Item | undefined> {
    return this.lookUp(path.length > 0 ? `/paths/${encoded(path)}` : '/items/root');
  }

  private async lookUp(route: string): Promise<Item | undefined> {
    try {
      return await this.api.get<Item>(route);
    } catch (error) {
      if (hasStatus(error, 404)) return undefined;
      throw error;
    }
  }
}
