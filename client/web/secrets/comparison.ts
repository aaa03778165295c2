// Which values are equal. The server compares them, and releases none, so nobody comes to know a value by this.
import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { Client } from '../../sdk/index.ts';
import { cache } from '../api/cache.ts';
import { narrowedTo, type SecretList } from '../api/secret-list.ts';
import { api } from '../api/session.ts';
import type { Project, Secret } from '../api/types.ts';
import type { AccessTo } from '../approvals/access.ts';

type ComparedKey = Awaited<ReturnType<Client['secrets']['compare']>>['keys'][number];

export interface Comparison {
  /** The environments that the user may read whole. */
  compared: string[];
  /** Each holds only for the versions that its `stamp` names. */
  keys: Map<string, ComparedKey & { stamp: string }>;
}

const KEPT_MS = 30_000;

export const stampOf = (secrets: Secret[]): string => secrets.map(({ id, version }) => `${id} ${version}`).join();

export function useComparison(project: Project, list: SecretList, accessTo: AccessTo): UseQueryResult<Comparison> {
  // No key is empty, so only a grant of the whole environment covers that one.
  const readable = list.environments.map(({ name }) => name).filter((env) => accessTo(env, '') === 'open');
  const scope = ['comparison', project.id, readable];
  const latest = (): Comparison | undefined => latestOf(scope);
  return useQuery({
    queryKey: [...scope, list.environments.map(({ revision }) => revision)],
    queryFn: () => compare(project.id, list.secrets, latest()),
    placeholderData: latest,
    enabled: readable.length > 0 && list.secrets.length > 0,
    // Each comparison is an entry in the audit log, and nothing but a revision changes the answer.
    staleTime: 'static',
    gcTime: KEPT_MS,
    structuralSharing: false,
  });
}

/** The keys that the grid has found to be empty in an environment. */
export function emptyKeys(project: Project, env: string): Set<string> {
  const { keys = [] } = latestOf(['comparison', project.id]) ?? {};
  return new Set([...keys].flatMap(([key, { empty }]) => (empty.includes(env) ? [key] : [])));
}

function latestOf(queryKey: unknown[]): Comparison | undefined {
  return cache.getQueriesData<Comparison>({ queryKey }).findLast(([, data]) => data)?.[1];
}

/** Asks only about the keys that have changed since `before`. */
async function compare(project: string, secrets: Secret[], before: Comparison | undefined): Promise<Comparison> {
  const stamps = new Map(
    Array.from(
      Map.groupBy(secrets, ({ key }) => key),
      ([key, all]) => [key, stampOf(all)],
    ),
  );
  const changed = [...stamps].flatMap(([key, stamp]) => (before?.keys.get(key)?.stamp === stamp ? [] : [key]));
  if (before && changed.length === 0) return before;
  const only = before && narrowedTo(changed);
  const keys = new Map(before?.keys);
  // The server leaves out a key that is in no environment that was compared.
  for (const key of changed)
    keys.set(key, { key, groups: [], empty: [], missing: [], intended: [], stamp: stamps.get(key) ?? '' });
  for (let cursor: string | undefined; ; ) {
    const page = await api.secrets.compare({ project, ...only, cursor });
    for (const one of page.keys) keys.set(one.key, { ...one, stamp: stamps.get(one.key) ?? '' });
    if (!page.next_cursor) return { compared: page.environments.compared, keys };
    cursor = page.next_cursor;
  }
}
