import { useQuery } from '@tanstack/react-query';
import { Ban, Clock, Lock, type LucideIcon } from 'lucide-react';
import { useCallback } from 'react';
import { useApprovals } from '../api/queries.ts';
import { may, useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Approval, Project, Secret } from '../api/types.ts';
import { POLL_MS } from './requests.ts';

/** Whether the user can read now, not at all, after asking, once a lead has answered, or was refused when they last asked. */
export type Access = 'open' | 'none' | 'ask' | 'pending' | 'denied';

/** What stands in place of a value that waits on a lead. */
export const GUARDS: Partial<Record<Access, [icon: LucideIcon, caption: string]>> = {
  ask: [Lock, 'Ask for access'],
  pending: [Clock, 'Requested'],
  denied: [Ban, 'Denied'],
};

export type AccessTo = (env: string, key: string) => Access;

interface ProjectAccess {
  accessTo: AccessTo;
  /** Whether approvals let a writer rename or restore the secret. Follows the server's `guardNewKeys`. */
  mayMove: (secret: Pick<Secret, 'env' | 'key' | 'targets'>) => boolean;
  /** Set when the user's requests could not be fetched. The caller must show it. */
  failure: { error: unknown; retry: () => unknown } | undefined;
}

/** In a project that they do not lead, the server lists only the user's own requests. A null key is every key. */
function covers(approvals: Approval[] | undefined, project: Project, env: string, key: string | null): boolean {
  return (approvals ?? []).some(
    (one) => one.project === project.name && one.env === env && (one.key === null || one.key === key),
  );
}

function needsApproval({ your_role, environments }: Project, env: string): boolean {
  return your_role === 'developer' && environments.some((one) => one.name === env && one.require_approval);
}

/** The user's latest requests in a project, newest first. */
export function useOwnRequests(project: Project, enabled = true): Approval[] | undefined {
  const requester = useMe().id;
  return useQuery({
    queryKey: ['approvals', 'own', project.id],
    queryFn: async () => (await api.approvals.list({ project: project.id, requester })).approvals,
    refetchInterval: POLL_MS,
    enabled,
  }).data;
}

/** The latest request that takes in the key, if it was denied. A null key is the whole environment. */
export function denialOf(own: Approval[] | undefined, env: string, key: string | null): Approval | undefined {
  const latest = own?.find((one) => one.env === env && (one.key === null || one.key === key));
  return latest?.status === 'denied' ? latest : undefined;
}

export function useAccess(project: Project): ProjectAccess {
  const guarded = project.environments.some(({ name }) => needsApproval(project, name));
  const grants = useApprovals('granted', guarded);
  const requests = useApprovals('pending', guarded);
  const own = useOwnRequests(project, guarded);
  const [granted, pending] = [grants.data, requests.data];
  const error = guarded ? (grants.error ?? requests.error) : null;

  const accessTo = useCallback<AccessTo>(
    (env, key) => {
      if (!may('secret.read', project)) return 'none';
      if (!needsApproval(project, env) || covers(granted, project, env, key)) return 'open';
      if (error) return 'none';
      if (covers(pending, project, env, key)) return 'pending';
      return denialOf(own, env, key) ? 'denied' : 'ask';
    },
    [project, granted, pending, own, error],
  );

  return {
    accessTo,
    mayMove: ({ env, key, targets }) =>
      !needsApproval(project, env) ||
      covers(granted, project, env, null) ||
      (targets.length === 0 && !covers(granted, project, env, key)),
    failure: error ? { error, retry: () => Promise.all([grants.refetch(), requests.refetch()]) } : undefined,
  };
}
