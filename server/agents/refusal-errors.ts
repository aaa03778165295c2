import type { EnvironmentPermit } from '../access/authorise.ts';
import { Denial } from '../access/denial.ts';
import type { Principal } from '../access/principal.ts';
import { ApiError, invalid } from '../rpc/errors.ts';
import { aliasOf } from '../secrets/alias.ts';
import { Refusal, type RefusalReason } from './refusal.ts';

/** Who wanted to send which secret, and where. */
interface Attempt {
  principal: Principal;
  permit: EnvironmentPermit;
  key: string;
  destination?: string | undefined;
}

/** Attempts to send a secret where, or as, it may not go. The rest are mistakes in the input. */
const DENIED: readonly RefusalReason[] = [
  'target_not_bound',
  'target_conflict',
  'method_not_allowed',
  'address_private',
  'address_forbidden',
];

/** An engine's refusal as the API's error. Anything else comes back as it is. */
export function asApiError(thrown: unknown, attempt?: Attempt): unknown {
  if (!(thrown instanceof Refusal)) return thrown;
  const { reason, field, message } = thrown;
  if (reason === 'upstream_failed') return new ApiError('upstream_failed', message);
  if (!attempt || !DENIED.includes(reason)) return invalid(field, message);
  const { principal, permit, key, destination } = attempt;
  const about = { projectId: permit.project.id, env: permit.environment.name, alias: aliasOf(permit, key) };
  const why = destination ? `${message} Asked for: ${destination}` : message;
  return new Denial(principal, why, { ...about, permission: permit.permission });
}
