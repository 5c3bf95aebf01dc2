import { useSearchParams } from 'wouter';

export type AddressChange = (
  changes: Record<string, string | null | undefined>,
  options?: { replace: boolean },
) => void;

/** The query of the page's address, and a way to change some of it. An empty value removes a parameter. */
export function useAddress(): [URLSearchParams, AddressChange] {
  const [parameters, setParameters] = useSearchParams();
  const change: AddressChange = (changes, options) => {
    const next = new URLSearchParams(location.search);
    for (const [name, value] of Object.entries(changes)) {
      if (value) next.set(name, value);
      else next.delete(name);
    }
    setParameters(next, options);
  };
  return [parameters, change];
}

export const oneOf = <T extends string>(choices: readonly T[], value: string | null): T | undefined =>
  choices.find((choice) => choice === value);

export const itemAddress = (id: string): string => `/items/${id}`;
