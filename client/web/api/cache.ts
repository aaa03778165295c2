import {
  type InfiniteData,
  QueryCache,
  QueryClient,
  type UseInfiniteQueryResult,
  useInfiniteQuery,
} from '@tanstack/react-query';
import { KeyloftError } from '../../sdk/index.ts';
import { toastError } from '../ui/toast.tsx';
import { currentUser, resumeSession } from './session.ts';

/** Holds names and metadata only. Values, tokens and links are fetched outside it, and live in the component that shows them. */
export const cache = new QueryClient({
  // The SDK does the retrying, and the server may be on this machine when the browser thinks it is offline.
  defaultOptions: { queries: { retry: false, staleTime: 5000, networkMode: 'always' } },
  queryCache: new QueryCache({
    onError(error) {
      if (error instanceof KeyloftError && error.status === 401) resumeSession().catch(toastError);
    },
  }),
});

currentUser.subscribe(() => cache.clear());

/** What the query keys of projects' secrets begin with. */
export const SECRET_LISTS = 'secrets';

/** After a write. Only what is on the screen is fetched again. */
export function refreshAll(): void {
  // A list that is kept catches up by revisions, and a write on another page may have changed it without one.
  cache.removeQueries({ queryKey: [SECRET_LISTS], type: 'inactive' });
  void cache.invalidateQueries();
}

/** After a write that changes only the queries whose keys begin with these. Others are fetched when next shown. */
export function refreshOnly(names: string[]): void {
  void cache.invalidateQueries({ refetchType: 'none' });
  for (const name of names) void cache.invalidateQueries({ queryKey: [name] });
}

/** Runs a write that needs no form. */
export function write(run: () => Promise<unknown>): void {
  void run().catch(toastError).finally(refreshAll);
}

export async function collect<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}

export function usePages<Page extends { next_cursor: string | null }>(
  queryKey: unknown[],
  fetchPage: (cursor: string | undefined) => Promise<Page>,
): UseInfiniteQueryResult<InfiniteData<Page>> {
  return useInfiniteQuery({
    queryKey,
    queryFn: ({ pageParam }) => fetchPage(pageParam),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.next_cursor,
  });
}
