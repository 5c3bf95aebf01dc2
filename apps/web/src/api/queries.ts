import { QueryClient, useInfiniteQuery, useMutation } from '@tanstack/react-query';
import type { QueryKey, UseMutationResult } from '@tanstack/react-query';
import { useMemo } from 'react';
import { notifyFailure } from '../shared/notify.js';
import { bodyOf } from './client.js';

// The client repeats requests itself. A browser that thinks it is offline may still reach a server on its own machine.
export const queryClient = new QueryClient({
  defaultOptions: { queries: { retry: false, networkMode: 'always' }, mutations: { networkMode: 'always' } },
});

/** Reads again whatever is on the screen, except queries with `staleTime: 'static'`. */
export const refresh = (): Promise<void> => queryClient.invalidateQueries();

interface WriteOptions<Result, Input> {
  onSuccess?: (result: Result, input: Input) => void;
  /** The form shows `error` itself, so no notification does. */
  inline?: boolean;
}

/** A change on the server. The screen is read again even after a failure, since the change may have been made. */
export function useWrite<Result, Input = void>(
  write: (input: Input) => Promise<Result>,
  { onSuccess, inline }: WriteOptions<Result, Input> = {},
): UseMutationResult<Result, Error, Input> {
  return useMutation({
    mutationFn: write,
    async onSuccess(result, input) {
      onSuccess?.(result, input);
      await refresh();
    },
    onError(error) {
      if (!inline) notifyFailure(error);
      void refresh();
    },
  });
}

export interface Page<T> {
  items: T[];
  total?: number;
  next: string | null;
}

export interface List<T> {
  /** All entries read so far. */
  data: T[] | undefined;
  total: number | undefined;
  error: Error | null;
  refetch: () => unknown;
  hasMore: boolean;
  isFetching: boolean;
  loadMore: () => void;
  loadAll: () => Promise<T[]>;
}

/** A list of the API, read page by page. */
export function useList<T>(
  queryKey: QueryKey,
  read: (cursor: string | undefined, signal: AbortSignal) => Promise<{ data?: Page<T> }>,
  options: { refetchInterval?: number; enabled?: boolean } = {},
): List<T> {
  const { data, error, refetch, hasNextPage, isFetching, fetchNextPage } = useInfiniteQuery({
    queryKey,
    queryFn: ({ pageParam, signal }) => bodyOf(read(pageParam, signal)),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.next,
    ...options,
  });
  return {
    data: useMemo(() => data?.pages.flatMap((page) => page.items), [data]),
    total: data?.pages[0].total,
    error,
    refetch,
    hasMore: hasNextPage,
    isFetching,
    loadMore: () => void fetchNextPage({ cancelRefetch: false }),
    async loadAll() {
      let last = { data, hasNextPage };
      while (last.hasNextPage) last = await fetchNextPage({ cancelRefetch: false, throwOnError: true });
      return last.data?.pages.flatMap((page) => page.items) ?? [];
    },
  };
}
