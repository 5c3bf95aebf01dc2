import type { Api } from '../client/api.js';
import { hasStatus } from '../client/errors.js';
import type { Item } from '../client/item.js';
import { asFolder, isOpenKmPath, itemAt, listed, type RemotePath } from '../client/paths.js';
import { CommandError } from '../command-error.js';
import type { LocalFile } from './local-file.js';

const MAX_CONFLICTS = 5;

/** The server's side of an import, but for the batches. Every write takes effect once, however often it is sent. */
export class Destination {
  constructor(private readonly api: Api) {}

  async children({ id }: Item): Promise<Item[]> {
    const items: Item[] = [];
    for await (const item of listed<Item>(this.api, `/items/${id}/children`, 1000)) items.push(item);
    return items;
  }

  /** The folder at `path`, created with its parents if need be. A dry run creates none, and then gives none. */
  async folderAt(path: RemotePath, dryRun = false): Promise<Item | undefined> {
    const stored = await itemAt(this.api, path);
    if (stored) return asFolder(stored);
    if (path.length === 0) throw new CommandError('That folder is not there for this user, who cannot read the root.');
    if (path.length === 1 && isOpenKmPath(path)) {
      throw new CommandError(
        'A path of OpenKM must start with /okm:root, /okm:categories, /okm:templates or /okm:thesaurus, ' +
          'or with /okm:personal or /okm:mail and the name of a user who exists.',
      );
    }
    const parent = await this.folderAt(path.slice(0, -1), dryRun);
    if (dryRun) return undefined;
    try {
      const json = { type: 'folder', name: path.at(-1) };
      return await this.api.call<Item>('POST', `/items/${parent!.id}/children`, { json });
    } catch (error) {
      const made = hasStatus(error, 409) && (await itemAt(this.api, path));
      if (!made) throw error;
      return asFolder(made);
    }
  }

  /** Gives the document the file's content, as a new version. */
  async update(document: Item, file: LocalFile): Promise<Item> {
    for (let [stored, conflicts] = [document, 0]; ; conflicts++) {
      if (stored.sha256 === file.sha256) return stored;
      // The condition fails if an attempt whose answer was lost went through, or does so late.
      const headers = { 'if-match': `"${stored.revision}"` };
      try {
        return await this.api.call<Item>('PUT', `/items/${stored.id}/content`, { headers, upload: file });
      } catch (error) {
        if (!hasStatus(error, 412) || conflicts === MAX_CONFLICTS) throw error;
        stored = await this.api.get<Item>(`/items/${stored.id}`);
      }
    }
  }
}
