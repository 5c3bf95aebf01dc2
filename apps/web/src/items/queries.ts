import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { api, bodyOf, type Item } from '../api/client.js';
import { useList, type List } from '../api/queries.js';
import type { operations } from '../api/schema.js';

export type Listing = NonNullable<operations['Items_children']['parameters']['query']>;
export type SearchRequest = NonNullable<operations['Search_find']['parameters']['query']>;
export type ItemChanges = operations['Items_edit']['requestBody']['content']['application/json'];

const EXTRACTION_POLL_MS = 2000;
/** The first page comes quickly; the later ones are large, so that the end of a big folder is few requests away. */
const pageSize = (cursor?: string): number => (cursor ? 1000 : 200);

/** The parameters of a request to `/items/{id}`. */
export const at = (id: string): { params: { path: { id: string } } } => ({ params: { path: { id } } });

export const readItem = (id: string): Promise<Item> => bodyOf(api.GET('/items/{id}', at(id)));

export const editItem = (id: string, body: ItemChanges): Promise<Item> =>
  bodyOf(api.PATCH('/items/{id}', { ...at(id), body }));

export const useItem = (id: string | undefined): UseQueryResult<Item> =>
  useQuery({
    queryKey: ['item', id],
    queryFn: () => readItem(id!),
    enabled: id !== undefined,
    refetchInterval: ({ state }) => state.data?.extraction?.state === 'pending' && !state.error && EXTRACTION_POLL_MS,
  });

export const useAncestors = (id: string | undefined): UseQueryResult<Item[]> =>
  useQuery({
    queryKey: ['ancestors', id],
    queryFn: async () => (await bodyOf(api.GET('/items/{id}/ancestors', at(id!)))).items,
    enabled: id !== undefined,
  });

export const useChildren = (id: string, listing: Listing = {}): List<Item> =>
  useList(['children', id, listing], (cursor, signal) =>
    api.GET('/items/{id}/children', {
      params: { path: { id }, query: { limit: pageSize(cursor), ...listing, cursor } },
      signal,
    }),
  );

export const useBookmarks = (): List<Item> =>
  useList(['bookmarks'], (cursor) => api.GET('/bookmarks', { params: { query: { cursor, limit: pageSize(cursor) } } }));

/** The items that a search finds, without their snippets. */
export const useFound = (request: SearchRequest): List<Item> =>
  useList(['found', request], async (cursor, signal) => {
    const query = { limit: 100, ...request, cursor };
    const { hits, total, next } = await bodyOf(api.GET('/search', { params: { query }, signal }));
    return { data: { items: hits.map(({ item }) => item), total, next } };
  });

export const useCategories = (): List<Item> => useFound({ space: 'categories', sort: 'name', limit: 1000 });
