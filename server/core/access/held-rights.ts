import type { EntityManager } from '@mikro-orm/postgresql';
import { query } from '../../platform/database/database.ts';
import { atLeast, holdsScope, PROJECT_ROLES, type ProjectRole, SCOPES, STANDINGS } from './permissions.ts';
import { isOrgAdmin, type Principal, standingOf } from './principal.ts';

/** Everything the caller holds, with all that it implies, so that a loss shows as a missing item. */
export async function heldRights(em: EntityManager, principal: Principal): Promise<string[]> {
  const { user, key } = principal;
  const memberships = user && !isOrgAdmin(principal) ? await membershipsOf(em, user.id) : [];
  return [
    ...STANDINGS.filter((standing) => atLeast(standingOf(principal), standing)),
    ...(user?.orgRole === 'owner' || user?.orgRole === 'admin' ? ['org:admin'] : []),
    ...(user?.orgRole === 'owner' ? ['org:owner'] : []),
    ...(principal.lacksSecondFactor ? [] : ['second-factor']),
    ...SCOPES.filter((scope) => !key || holdsScope(key.scopes, scope)).map((scope) => `scope:${scope}`),
    ...memberships.flatMap(({ projectId, role }) =>
      PROJECT_ROLES.filter((lesser) => atLeast(role, lesser)).map((lesser) => `${projectId}:${lesser}`),
    ),
  ];
}

function membershipsOf(em: EntityManager, userId: string): Promise<{ projectId: string; role: ProjectRole }[]> {
  return query(em, 'select project_id as "projectId", role from memberships where user_id = $1', [userId]);
}
