// The queries that more than one page uses.
import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { paginate } from '../../sdk/index.ts';
import { cache, collect } from './cache.ts';
import { type SecretList, secretListQuery } from './secret-list.ts';
import { api } from './session.ts';
import type { Approval, Member, Project, Role, Secret, ShareLimits, User } from './types.ts';

const APPROVALS_POLL_MS = 15_000;

export function useProjects(enabled = true): UseQueryResult<Project[]> {
  return useQuery({
    queryKey: ['projects'],
    queryFn: () => collect(paginate(api.projects.list, { limit: 1000 })),
    enabled,
  });
}

export function useSecrets(project: Project): UseQueryResult<Secret[]> {
  return useQuery({ ...secretListQuery(project), select: ({ secrets }) => secrets });
}

/** What `useSecrets` gives at this moment, for a dialog that was opened earlier. */
export function shownSecrets(project: Project): Secret[] | undefined {
  return cache.getQueryData<SecretList>(secretListQuery(project).queryKey)?.secrets;
}

export function useMembers(project: string, enabled = true): UseQueryResult<Member[]> {
  return useQuery({
    queryKey: ['members', project],
    queryFn: () => collect(paginate(api.members.list, { project })),
    enabled,
  });
}

export function useApprovals(status: 'pending' | 'granted', enabled = true): UseQueryResult<Approval[]> {
  return useQuery({
    queryKey: ['approvals', status],
    queryFn: () => collect(paginate(api.approvals.list, { status, limit: 1000 })),
    refetchInterval: APPROVALS_POLL_MS,
    enabled,
  });
}

export function useUsers(enabled = true): UseQueryResult<User[]> {
  return useQuery({ queryKey: ['users'], queryFn: () => api.users.list({}), enabled });
}

export function useRoles(enabled = true): UseQueryResult<Role[]> {
  return useQuery({ queryKey: ['roles'], queryFn: () => collect(paginate(api.roles.list, {})), enabled });
}

/** Asked for once, since the call counts against the same limit as opening a share. */
export function useShareLimits(): UseQueryResult<ShareLimits> {
  return useQuery({ queryKey: ['share limits'], queryFn: () => api.shares.info({}), staleTime: 'static' });
}
