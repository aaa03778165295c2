// What to offer. The server alone decides what is allowed.
import { createContext, use } from 'react';
import type { PERMISSIONS } from '../../../server/core/access/permissions.ts';
import type { Environment, Me, Project } from './types.ts';

const RANKS = ['reader', 'developer', 'lead', 'admin'] as const;

type ProjectPermission =
  | 'secret.read'
  | 'secret.write'
  | 'secret.delete'
  | 'secret.history'
  | 'secret.purge'
  | 'project.manage'
  | 'key.service';
type Needs<Rule> = Pick<Rule, keyof Rule & ('needs' | 'inProduction')>;

/** Its type holds it to the server's table. */
const NEEDS: { [Name in ProjectPermission]: Needs<(typeof PERMISSIONS)[Name]> } = {
  'secret.read': { needs: 'developer' },
  'secret.write': { needs: 'developer', inProduction: 'lead' },
  'secret.delete': { needs: 'developer', inProduction: 'lead' },
  'secret.history': { needs: 'lead' },
  'secret.purge': { needs: 'lead' },
  'project.manage': { needs: 'lead' },
  'key.service': { needs: 'lead' },
};

export function may(permission: ProjectPermission, project: Project, environment?: Environment): boolean {
  const rule = NEEDS[permission];
  const needed = environment?.tier === 'production' && 'inProduction' in rule ? rule.inProduction : rule.needs;
  return RANKS.indexOf(project.your_role) >= RANKS.indexOf(needed);
}

export function environmentsWhere(permission: ProjectPermission, project: Project): Environment[] {
  return project.environments.filter((environment) => may(permission, project, environment));
}

/** Whether the user's changes take effect at once. Otherwise they become a change request. */
export function writesDirectly(project: Project, env: string): boolean {
  const environment = project.environments.find(({ name }) => name === env);
  return may('secret.write', project, environment) && !environment?.require_second_person;
}

export const isMember = (me: Me): boolean => me.org_role !== 'guest';
export const isAdmin = (me: Me): boolean => me.org_role === 'owner' || me.org_role === 'admin';
export const leadsAny = (me: Me): boolean => isAdmin(me) || me.memberships.some(({ role }) => role === 'lead');
export const leads = (me: Me, project: string): boolean =>
  isAdmin(me) || me.memberships.some((one) => one.project === project && one.role === 'lead');

export const MeContext = createContext<Me | undefined>(undefined);

export function useMe(): Me {
  const me = use(MeContext);
  if (!me) throw new Error('This page needs a login.');
  return me;
}
