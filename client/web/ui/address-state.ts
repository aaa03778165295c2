import { useCallback } from 'react';
import { navigate, useSearch } from 'wouter/use-browser-location';

/**
 * A filter that lives in the address's query, so that it can be linked to and outlasts a reload. It is '' when absent.
 * Setting it adds no step to the history. Never put a secret in it.
 */
export function useAddressState(name: string): [value: string, set: (value: string) => void] {
  const value = new URLSearchParams(useSearch()).get(name) ?? '';
  const set = useCallback(
    (next: string): void => {
      const address = new URL(location.href);
      if (next) address.searchParams.set(name, next);
      else address.searchParams.delete(name);
      navigate(address.pathname + address.search, { replace: true });
    },
    [name],
  );
  return [value, set];
}
