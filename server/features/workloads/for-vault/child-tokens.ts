import { z } from 'zod';
import { Denial } from '../../../core/access/denial.ts';
import { SECRET_SCOPES, type SecretScope } from '../../../core/access/permissions.ts';
import type { Principal } from '../../../core/access/principal.ts';
import { actorOf, auditEvent } from '../../../core/audit/audit-event.ts';
import type { AnyCall } from '../../../core/rpc/call.ts';
import { procedure } from '../../../core/rpc/procedure.ts';
import type { Asking } from '../../../core/rpc/services.ts';
import { DAY_S, HOUR_S, secondsAfter } from '../../../platform/clock.ts';
import { fingerprint } from '../../../platform/crypto/keyring.ts';
import { query } from '../../../platform/database/database.ts';
import { refuse } from '../../../platform/errors.ts';
import { EXAMPLE_ID, token } from '../../../platform/fields.ts';
import { keyPrincipal } from '../../keys/key-principal.ts';
import { holds, issueShortToken } from '../short-tokens.ts';

const LOGIN_S = 900;
const LONGEST_S = DAY_S;
const MAX_GENERATIONS = 8;

const issued = auditEvent('auth.token_issued', {
  token_id: z.string(),
  scopes: z.array(z.string()),
  expires_at: z.string(),
});
const ended = auditEvent('auth.token_revoked', { token_id: z.string() });

const scopes = z.array(z.enum(SECRET_SCOPES));
const child = z.object({ access_token: z.string(), expires_in: z.int(), scopes, issuer_id: z.string() });

/** It never has `keys` or `admin`, so it can make nothing that outlasts it. */
async function issueChild(
  call: AnyCall,
  parent: Principal,
  ttlS: number,
  wanted?: SecretScope[],
): Promise<z.output<typeof child>> {
  const { short, key, credentialId, expiresAt: notAfter } = parent;
  if (parent.reachable) throw new Denial(parent, 'A GitHub token cannot be exchanged for another.');
  if (key?.scimOnly) throw new Denial(parent, 'This key can only be used for SCIM.');
  const ids = short?.ids ?? [];
  if (ids.length >= MAX_GENERATIONS) throw new Denial(parent, `Tokens go at most ${MAX_GENERATIONS} generations deep.`);
  const lacking = wanted?.find((scope) => !holds(parent, scope));
  if (lacking) throw new Denial(parent, `A token cannot hand out more than it holds: it lacks the scope ${lacking}.`);
  const scopes = wanted ?? SECRET_SCOPES.filter((scope) => holds(parent, scope));
  const issuer = short?.issuer ?? { kind: key ? 'key' : 'login', id: credentialId };
  const made = await issueShortToken(call, issuer, { ids, scopes, workload: short?.workload }, { ttlS, notAfter });
  const origin = { actor: actorOf(parent), projectId: key?.projectId ?? null };
  await call.audit(issued, { token_id: made.id, scopes, expires_at: made.expiresAt.toISOString() }, origin);
  return { access_token: made.token, expires_in: made.lifetimeS, scopes, issuer_id: issuer.id };
}

export const createChildToken = procedure({
  summary: 'Make a token that is no wider and lasts no longer than the credential',
  permission: 'org.view',
  audit: [issued],
  input: z.strictObject({ ttl_s: z.number().positive().default(HOUR_S), scopes: scopes.optional() }),
  output: child,
  example: { ttl_s: 1200 },
}).action((call) =>
  issueChild(call, call.principal, Math.min(Math.ceil(call.input.ttl_s), LONGEST_S), call.input.scopes),
);

export const logInWithKey = procedure({
  summary: 'Trade a key and its id for a short-lived token',
  permission: 'public',
  audit: [issued],
  input: z.strictObject({ id: z.string(), token }),
  output: child,
  example: { id: EXAMPLE_ID, token: 'kl_live_…' },
}).action(async (call) => {
  const { ctx, input, services } = call;
  const asking: Asking = { request: ctx.request, findHolder: (lookup, key) => call.lookup(lookup, [key]) };
  const parent = await keyPrincipal(services, asking, { hash: fingerprint(services.keyring, input.token) });
  if (parent.credentialId !== input.id.toLowerCase()) refuse('auth.invalid_credentials');
  await services.rateLimits.spendGeneral(ctx, parent);
  return issueChild(call, parent, LOGIN_S);
});

export const revokeOwnToken = procedure({
  summary: 'End the short-lived token that makes the call, and those that it made',
  permission: 'account.view',
  audit: [ended],
  input: z.strictObject({}),
  output: z.object({ revoked: z.boolean().describe('False for any other credential, which stays as it is.') }),
  example: {},
}).mutation(async (call) => {
  const [id] = call.principal.short?.ids ?? [];
  if (id === undefined) {
    call.unchanged();
    return { revoked: false };
  }
  const end = secondsAfter(call.now, LONGEST_S);
  await query(call.em, 'insert into revoked_tokens values ($1, $2) on conflict do nothing', [id, end]);
  await call.audit(ended, { token_id: id }, { projectId: call.principal.key?.projectId ?? null });
  return { revoked: true };
});
