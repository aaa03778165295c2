import { LockMode } from '@mikro-orm/postgresql';
import { z } from 'zod';
import { requireFullLogin } from '../../../core/access/denial.ts';
import type { AnyCall, Call } from '../../../core/rpc/call.ts';
import { procedure } from '../../../core/rpc/procedure.ts';
import { secondsAfter } from '../../../platform/clock.ts';
import { refuse } from '../../../platform/errors.ts';
import { text, token, uuid } from '../../../platform/fields.ts';
import { User, type UserRow } from '../../users/entities.ts';
import { asActor, isSsoRequired } from '../../users/users.ts';
import { LOGIN_EVENTS, loginSchema, startLogin } from '../logins/logins.ts';
import { lockOwnUser } from '../passkeys/register.ts';
import { requireOpenToken, spendOnUser } from '../passwords/account-tokens.ts';
import { inviteAccepted } from '../people/invitations.ts';
import {
  clientOf,
  OPERATORS_CALLBACK,
  openAttempt,
  type Purpose,
  redirectUriOf,
  signOnSteps,
  startAttempt,
  startedSchema,
} from './attempts.ts';
import { saveConnection, ssoConnected } from './connections.ts';
import { type ConnectionRow, SsoConnection } from './entities.ts';
import { findUser, link, requireAdmitted, ssoLinked } from './find-user.ts';
import { identify, type Visitor } from './provider.ts';

const whose = z.strictObject({
  org_id: uuid.optional().describe("Defaults to the invitation's organisation, or else the operator's."),
  invite_token: token.optional().describe("An invitation to accept with the provider's account."),
});

async function connectionFor(call: AnyCall & { input: z.output<typeof whose> }): Promise<ConnectionRow | null> {
  const { em, input } = call;
  const invited = input.invite_token && (await requireOpenToken(call, 'invite', input.invite_token)).userId;
  const orgId =
    (!invited && input.org_id) || (await em.findOne(User, invited ? { id: invited } : { isOperator: true }))?.orgId;
  return orgId ? em.findOne(SsoConnection, { orgId }) : null;
}

export const offered = procedure({
  summary: 'See whether single sign-on is a way in',
  rest: { method: 'POST', path: '/v1/auth/sso/offered' },
  permission: 'public',
  audit: [],
  input: whose,
  output: z.object({
    offered: z.boolean(),
    required: z.boolean(),
    linked: z.boolean().describe('Whether the caller, if any, is linked.'),
  }),
  example: {},
}).action(async (call) => {
  const connection = await connectionFor(call);
  const id = call.principal?.user?.id;
  return {
    linked: id !== undefined && (await call.em.count(User, { id, ssoSubject: { $ne: null } })) > 0,
    offered: connection !== null,
    required: connection !== null && (await isSsoRequired(call.em, connection.orgId)),
  };
});

export const start = procedure({
  summary: 'Start logging in by single sign-on',
  rest: { method: 'POST', path: '/v1/auth/sso/start', otherErrors: [502] },
  permission: 'public',
  audit: [],
  rateLimit: signOnSteps,
  input: whose,
  output: startedSchema,
  example: {},
}).action(async (call) => {
  const connection = (await connectionFor(call)) ?? refuse('sso.not_found');
  const { orgId, id: connectionId } = connection;
  return startAttempt(call, await clientOf(call, connection), {
    kind: 'login',
    orgId,
    connectionId,
    inviteToken: call.input.invite_token,
  });
});

export const startLink = procedure({
  summary: 'Start linking your account at the identity provider',
  description: 'The same login must take the second step.',
  rest: { method: 'POST', path: '/v1/account/sso', otherErrors: [404, 502] },
  permission: 'account.manage',
  audit: [],
  rateLimit: signOnSteps,
  input: z.strictObject({}),
  output: startedSchema,
  example: {},
}).action(async (call) => {
  const { orgId, credentialId: loginId } = call.principal;
  requireFullLogin(call.principal);
  const connection = (await call.em.findOne(SsoConnection, { orgId })) ?? refuse('sso.not_found');
  return startAttempt(call, await clientOf(call, connection), {
    kind: 'link',
    orgId,
    connectionId: connection.id,
    loginId,
  });
});

async function unchangedConnection(
  { em }: AnyCall,
  purpose: Purpose & { connectionId: string },
): Promise<ConnectionRow> {
  const lock = em.isInTransaction() ? { lockMode: LockMode.PESSIMISTIC_READ as const } : {};
  return (
    (await em.findOne(SsoConnection, { orgId: purpose.orgId, id: purpose.connectionId }, lock)) ??
    refuse('sso.refused', 'Single sign-on has just been changed. Start again.')
  );
}

function requireSameLogin(call: AnyCall, { loginId }: { loginId: string }): asserts call is Call {
  if (call.principal?.credentialId !== loginId)
    refuse('sso.refused', 'The login that started this has ended. Start again.');
  requireFullLogin(call.principal);
}

async function settle(
  call: AnyCall,
  purpose: Purpose,
  visitor: Visitor,
): Promise<{ connection: ConnectionRow; user: UserRow }> {
  if (purpose.kind === 'login') {
    const connection = await unchangedConnection(call, purpose);
    requireAdmitted(connection, visitor);
    if (!purpose.inviteToken) return { connection, user: await findUser(call, connection, visitor) };
    const invited = await spendOnUser(call, 'invite', purpose.inviteToken);
    await call.audit(inviteAccepted, {}, { actor: asActor(invited) });
    return { connection, user: await link(call, invited, visitor, 'invitation') };
  }
  requireSameLogin(call, purpose);
  const connection = await (purpose.kind === 'link'
    ? unchangedConnection(call, purpose)
    : saveConnection(call, purpose.provider, purpose.secret));
  requireAdmitted(connection, visitor);
  return { connection, user: await link(call, await lockOwnUser(call), visitor, 'login') };
}

export const finish = procedure({
  summary: 'Finish a single sign-on',
  description: 'It ends a login, a linking and the test of a connection alike, and each gives a new login.',
  rest: { method: 'POST', path: '/v1/auth/sso/finish', otherErrors: [502] },
  permission: 'public',
  audit: [...LOGIN_EVENTS, inviteAccepted, ssoLinked, ssoConnected],
  rateLimit: signOnSteps,
  replay: 'never',
  input: z.strictObject({
    attempt: z.string().max(50_000),
    path: text(200).default(OPERATORS_CALLBACK).describe('The path to which the browser came back.'),
    query: text(10_000).describe('The query string with which the browser came back.'),
  }),
  output: loginSchema,
  example: { attempt: 'AQAAAAE…', query: 'code=…&state=…' },
})
  .prepare(async (call: AnyCall & { input: { attempt: string; path: string; query: string } }) => {
    const { purpose, checks } = openAttempt(call, call.input.attempt);
    if (purpose.kind !== 'login') requireSameLogin(call, purpose);
    const client =
      purpose.kind === 'connect'
        ? { ...purpose, redirectUri: await redirectUriOf(call, purpose.orgId) }
        : await clientOf(call, await unchangedConnection(call, purpose));
    // Before the code goes anywhere: it may be another provider's.
    if (call.input.path !== new URL(client.redirectUri).pathname) {
      refuse(
        'sso.refused',
        "The answer came from another organisation's identity provider than the one that was asked.",
      );
    }
    return { purpose, visitor: await identify(client, checks, call.input.query) };
  })
  .mutation(async (call, { purpose, visitor }) => {
    const { connection, user } = await settle(call, purpose, visitor);
    return startLogin(call, user, 'sso', { endsAt: secondsAfter(call.now, connection.loginTtlS) });
  });
