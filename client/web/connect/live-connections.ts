import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { paginate } from '../../sdk/index.ts';
import { collect } from '../api/cache.ts';
import { api } from '../api/session.ts';
import type { Key, Project, Trust } from '../api/types.ts';
import { hasEnded } from '../keys/key-state.ts';

const POLL_MS = 15_000;

/** While a dialog waits for a first call. */
export const WAITING_POLL_MS = 2000;

export type Connection = Key | Trust;

export const isTrust = (connection: Connection): connection is Trust => 'claims' in connection;

/** The working trusts and API keys that are confined to the project, of those that the person may see. Newest first. */
export function useConnections(
  project: Project,
  isWaiting = (_all: Connection[]): boolean => false,
): UseQueryResult<Connection[]> {
  async function fetchAll(): Promise<Connection[]> {
    const [trusts, keys] = await Promise.all([
      collect(paginate(api.trusts.list, { limit: 1000 })),
      collect(paginate(api.keys.list, { limit: 1000 })),
    ]);
    return [
      ...trusts.filter((trust) => trust.project_id === project.id && !trust.revoked_at),
      ...keys.filter((key) => key.project === project.name && !hasEnded(key)),
    ].sort((one, other) => other.created_at.localeCompare(one.created_at));
  }
  return useQuery({
    queryKey: ['connections', project.id, project.name],
    queryFn: fetchAll,
    refetchInterval: ({ state }) => (isWaiting(state.data ?? []) ? WAITING_POLL_MS : POLL_MS),
  });
}

/** When one of those was last used. It keeps asking until it has been. */
export function useLastCall(project: Project, id: string): { at: string | undefined; error: unknown } {
  const lastCallIn = (all: Connection[] = []): string | undefined =>
    all.find((one) => one.id === id)?.last_used_at ?? undefined;
  const { data, error } = useConnections(project, (all) => !lastCallIn(all));
  return { at: lastCallIn(data), error };
}
