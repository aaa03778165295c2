import { LockMode } from '@mikro-orm/postgresql';
import { z } from 'zod';
import { auditEvent } from '../../../core/audit/audit-event.ts';
import { LateRefusal } from '../../../core/rpc/late-refusal.ts';
import { procedure } from '../../../core/rpc/procedure.ts';
import { secondsAfter } from '../../../platform/clock.ts';
import { fingerprint } from '../../../platform/crypto/keyring.ts';
import { ApiError, refuse } from '../../../platform/errors.ts';
import { token } from '../../../platform/fields.ts';
import { User } from '../../users/entities.ts';
import { asActor, isSsoRequired } from '../../users/users.ts';
import { Login, RefreshToken } from './entities.ts';
import { issueTokens, loginSchema, refreshDeadline, revokeLogins } from './logins.ts';

/** Long enough for processes that refresh together, or a lost reply. After it, a second use means theft. */
export const REUSE_GRACE_S = 10;

const ofLogin = { login_id: z.string() };
const refreshed = auditEvent('auth.refreshed', ofLogin);
const reused = auditEvent('auth.refresh_reused', ofLogin);
const loggedOut = auditEvent('auth.logout', ofLogin);

export const refresh = procedure({
  summary: 'Trade a refresh token for new tokens',
  description: `A refresh token used again after ${REUSE_GRACE_S} seconds ends its login, for whoever holds any of its tokens.`,
  rest: { method: 'POST', path: '/v1/auth/refresh' },
  permission: 'public',
  audit: [refreshed],
  replay: 'never',
  input: z.object({
    refresh_token: token,
    idle: z
      .boolean()
      .optional()
      .describe('True if nobody is using the client. The login then lasts no longer for this.'),
  }),
  output: loginSchema,
  example: { refresh_token: 'kl_refresh_…' },
}).mutation(async (call) => {
  const { em, now } = call;
  const hash = fingerprint(call.services.keyring, call.input.refresh_token);
  const unknown = (): never => refuse('auth.invalid_credentials');
  const { loginId } = (await em.findOne(RefreshToken, hash)) ?? unknown();
  // The login's lock covers its tokens. Locking a token first would deadlock with the removal of its user.
  const login = (await em.findOne(Login, loginId, { lockMode: LockMode.PESSIMISTIC_WRITE })) ?? unknown();
  const presented = (await em.findOne(RefreshToken, hash, { refresh: true })) ?? unknown();
  const user = await em.findOneOrFail(User, login.userId);
  if (login.revokedAt) refuse('auth.token_revoked');
  if (user.suspendedAt) refuse('auth.suspended');
  if (!login.endsAt && user.orgRole !== 'owner' && (await isSsoRequired(em, user.orgId))) refuse('auth.sso_required');
  if (presented.expiresAt <= now) refuse('auth.token_expired', 'The login has expired. Log in again.');
  if (presented.usedAt && secondsAfter(presented.usedAt, REUSE_GRACE_S) < now) {
    throw new LateRefusal([reused], async (late) => {
      await revokeLogins(late, { id: login.id });
      await late.audit(reused, { login_id: login.id }, { actor: asActor(user) });
      return new ApiError('auth.token_revoked');
    });
  }
  presented.usedAt ??= now;
  if (!call.input.idle) em.assign(login, { refreshedAt: now, expiresAt: refreshDeadline(call, login) });
  await call.audit(refreshed, { login_id: login.id }, { actor: asActor(user) });
  return issueTokens(call, user, login);
});

export const logOut = procedure({
  summary: 'Log out',
  description: 'Ends the login that the refresh token belongs to, or else the one that makes the call.',
  rest: { method: 'POST', path: '/v1/auth/logout', status: 204 },
  permission: 'public',
  audit: [loggedOut],
  replay: 'never',
  input: z.object({ refresh_token: token.optional() }),
  output: z.void(),
  example: { refresh_token: 'kl_refresh_…' },
}).mutation(async (call) => {
  const { em, input, principal } = call;
  const own = principal && !principal.key ? principal.credentialId : undefined;
  if (!input.refresh_token && !own) refuse('auth.missing_token', "Send a refresh token, or a login's access token.");
  const named =
    input.refresh_token && (await em.findOne(RefreshToken, fingerprint(call.services.keyring, input.refresh_token)));
  const id = named ? named.loginId : own;
  if (!id || (await revokeLogins(call, { id })) === 0) return call.unchanged();
  const user = await em.findOneOrFail(User, (await em.findOneOrFail(Login, id)).userId);
  await call.audit(loggedOut, { login_id: id }, { actor: asActor(user) });
});
