import { useMemo } from 'react';
import { navigate, useSearch } from 'wouter/use-browser-location';

type Changes = Record<string, string | string[] | null | undefined>;

function changeAddress(changes: Changes, options?: { replace: boolean }): void {
  const next = new URL(location.href);
  for (const [name, values] of Object.entries(changes)) {
    next.searchParams.delete(name);
    for (const value of [values].flat()) if (value) next.searchParams.append(name, value);
  }
  navigate(next.pathname + next.search, options);
}

/** The query of the page's address, and a way to change some of it. An empty value removes a parameter. */
export function useAddress(): [URLSearchParams, typeof changeAddress] {
  // The router's own useSearchParams decodes twice, which spoils a value such as "50%25".
  const search = useSearch();
  return [useMemo(() => new URLSearchParams(search), [search]), changeAddress];
}

export const oneOf = <T extends string>(choices: readonly T[], value: string | null): T | undefined =>
  choices.find((choice) => choice === value);

export const itemAddress = (id: string): string => `/items/${id}`;
