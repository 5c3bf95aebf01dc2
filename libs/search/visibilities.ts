import { LRUCache } from 'lru-cache';
import type { SearchIndex, Visibility } from '#libs/index-engine';
import type { Actor } from '#libs/platform';
import { accessKey, rightsIn, type Permissions } from '#libs/repository';

const kept = new WeakMap<SearchIndex, LRUCache<string, Visibility>>();

/** What the actor may see: either outside the trash or in it. */
export function visibilityFor(index: SearchIndex, { name, roles }: Actor, inTrash: boolean): Visibility {
  const cache = kept.get(index) ?? new LRUCache({ max: 200 });
  kept.set(index, cache);
  const key = `${inTrash} ${accessKey({ name, roles })}`;
  const visibility =
    cache.get(key) ??
    index.visibility((keys) => {
      const chain = keys.map((text) => JSON.parse(text) as Permissions);
      return Boolean(chain.at(-1)?.only) === inTrash && rightsIn(chain, { name, roles }).includes('read');
    });
  cache.set(key, visibility);
  return visibility;
}
