// A lease rests on a credential, and on that one's right to read the environment.

import { authorise, type EnvironmentPermit } from '../../core/access/authorise.ts';
import { Denial } from '../../core/access/denial.ts';
import { isApproved, needsApproval } from '../../core/access/grants.ts';
import type { Principal, ShortToken, TokenIssuer } from '../../core/access/principal.ts';
import { callerIdOf } from '../../core/access/principal.ts';
import type { Call } from '../../core/rpc/call.ts';
import type { Asking, Services } from '../../core/rpc/services.ts';
import { ApiError } from '../../platform/errors.ts';
import { loginPrincipal } from '../identity/logins/login-principal.ts';
import { standingKey } from '../keys/key-principal.ts';
import { narrowToShortToken } from '../workloads/short-tokens.ts';
import { trustPrincipal } from '../workloads/trust-principal.ts';
import type { LeaseCredential, LeaseRow } from './entities.ts';
import type { Placed } from './find-database.ts';

export function credentialOf(principal: Principal): LeaseCredential {
  if (principal.reachable)
    throw new Denial(principal, 'A GitHub token cannot hold a lease, since it cannot be checked again.');
  if (!principal.short) return { issuer: { kind: principal.key ? 'key' : 'login', id: principal.credentialId } };
  const { issuer, ...short } = principal.short;
  return { issuer, short };
}

/** Jobs of one trust are told apart by their subject. */
export function isHolder(principal: Principal, { holderId, credential }: LeaseRow): boolean {
  const subjectOf = (short?: ShortToken): string | null | undefined => short?.workload?.facts.subject;
  return holderId === callerIdOf(principal) && subjectOf(principal.short) === subjectOf(credential.short);
}

function standingIssuer(services: Services, { kind, id }: TokenIssuer): Promise<Principal> {
  const asking: Pick<Asking, 'findHolder'> = { findHolder: (lookup, key) => services.db.lookup(lookup, [key]) };
  if (kind === 'key') return standingKey(services, id);
  return kind === 'login' ? loginPrincipal(services, asking, id, 'signed') : trustPrincipal(services, asking, id);
}

/** The latest that a lease can end: with the caller's credential, which for a login is not its access token, or their grant. */
export async function latestEnd({ principal, services }: Call, permit: EnvironmentPermit): Promise<number> {
  const { expiresAt } = principal.key ? principal : await standingIssuer(services, credentialOf(principal).issuer);
  const grants = (permit.environment.grants ?? [])
    .filter(({ secretId }) => secretId === null)
    .map((grant) => Date.parse(grant.expiresAt));
  return Math.min(
    expiresAt?.getTime() ?? Infinity,
    needsApproval({ principal }, permit) ? Math.max(...grants) : Infinity,
  );
}

/** Rejects if it cannot be told. */
export async function stillMayHold(
  services: Services,
  { issuer, short }: LeaseCredential,
  place: Omit<Placed, 'database' | 'orgId'> & { environmentId: string },
): Promise<boolean> {
  const now = services.clock();
  try {
    const found = standingIssuer(services, issuer);
    const principal = await (short ? narrowToShortToken(services, { issuer, short, expiresAt: now }, found) : found);
    const permit = await authorise(services.db.lookup, principal, 'secret.read', {
      project: place.projectId,
      env: place.env,
    });
    return permit.environment.id === place.environmentId && isApproved({ principal, now }, permit, null);
  } catch (error) {
    if (error instanceof ApiError && [401, 403, 404].includes(error.status)) return false;
    throw error;
  }
}
