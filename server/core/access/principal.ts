import type { JWK } from 'jose';
import type { Rate } from '../../platform/config.ts';
import type { OrgRole, ProjectRole, Scope, SecretScope, Standing } from './permissions.ts';

/** Stands for "no organisation": it holds guests, and its audit chain the events that belong to none. */
export const SERVER_ORG_ID = '00000000-0000-0000-0000-000000000000';

export interface Person {
  id: string;
  /** Null for a guest. */
  email: string | null;
  orgRole: OrgRole;
  isOperator: boolean;
}

/** All that narrows a key. Null means no limit of that kind. */
export interface KeyLimits {
  scopes: readonly Scope[];
  projectId: string | null;
  environmentIds: readonly string[] | null;
  nonProductionOnly: boolean;
  allowedIps: readonly string[] | null;
  expiresAt: Date | null;
  rate: Rate | null;
}

interface ActiveKey extends KeyLimits {
  id: string;
  name: string | null;
  /** Whether its scopes come from a role, which any admin can change. */
  hasRole: boolean;
  sharesOnly: boolean;
  scimOnly?: boolean;
  /** Made by consent to an MCP client. Its tokens are taken only at `/mcp`. */
  mcpOnly?: boolean;
}

/** What a short token stands for. */
export interface TokenIssuer {
  kind: 'login' | 'key' | 'trust';
  id: string;
}

/** A job that logged in by its platform's token. */
export interface Workload {
  /** Tells it from the other jobs of its trust. */
  id: string;
  /** They go into every entry that it causes. */
  facts: { subject: string | null; run_id: string | null; job_id: string | null };
}

/** A token that has no row, and some of its issuer's rights for a while. */
export interface ShortToken {
  /** Its own id, and then those of the short tokens that it came from. Revoking any of them ends it. */
  ids: string[];
  scopes: SecretScope[];
  workload?: Workload | undefined;
}

/** Who is calling, as the database had it during this request. */
export interface Principal {
  /** The id of the login, the key or the trust. */
  credentialId: string;
  orgId: string;
  /** When the presented credential stops working, if ever. */
  expiresAt: Date | null;
  /** Null for a service key. */
  user: Person | null;
  /** Null for a person's login. */
  key: ActiveKey | null;
  /** Set for a login without the second factor that its organisation requires. */
  lacksSecondFactor?: boolean;
  /** Set for a cache token. The other fields then describe the credential that issued it. */
  cache?: { projectId: string; publicKey: JWK };
  /** Set for a short token. `key` is then never null, and has what is left of its issuer's limits. */
  short?: ShortToken & { issuer: TokenIssuer };
  /** Set for a GitHub token. Keeps the projects whose repository GitHub lets it reach. */
  reachable?: <Project extends { id: string }>(projects: Project[]) => Promise<Project[]>;
}

/** Where the caller stands in a project in which they hold `membership`, or else in their organisation. */
export function standingOf({ user, key }: Principal, project?: { membership: ProjectRole | null }): Standing {
  if (key?.sharesOnly || user?.orgRole === 'guest') return 'guest';
  if (user && user.orgRole !== 'owner' && user.orgRole !== 'admin') return project?.membership ?? 'member';
  if (key?.projectId) return project ? 'lead' : 'member';
  return user?.isOperator && !key?.hasRole ? 'operator' : 'admin';
}

export function isOrgAdmin(principal: Principal): boolean {
  const standing = standingOf(principal);
  return standing === 'admin' || standing === 'operator';
}

export function reachesEnvironment({ key }: Principal, environment: { id: string; tier: string }): boolean {
  if (key?.nonProductionOnly && environment.tier === 'production') return false;
  return key?.environmentIds?.includes(environment.id) ?? true;
}

/** Who answers for a call: the person, whichever of their credentials they used, or else the service key or the trust. */
export function callerIdOf({ user, credentialId }: Principal): string {
  return user?.id ?? credentialId;
}
