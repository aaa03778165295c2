import { z } from 'zod';
import { Denial } from '../../../core/access/denial.ts';
import { auditEvent } from '../../../core/audit/audit-event.ts';
import type { Call } from '../../../core/rpc/call.ts';
import { procedure } from '../../../core/rpc/procedure.ts';
import { router } from '../../../core/rpc/trpc.ts';
import { DAY_S } from '../../../platform/clock.ts';
import { publicUrl } from '../../../platform/config.ts';
import { invalid, refuse } from '../../../platform/errors.ts';
import { text, timestamp } from '../../../platform/fields.ts';
import { stopRequiringSso } from '../../keys/key-expiry.ts';
import { Organisation, User } from '../../users/entities.ts';
import { isSsoRequired, lockOrganisation, requireOwner } from '../../users/users.ts';
import { Login } from '../logins/entities.ts';
import { createScimKey } from '../scim/scim-keys.ts';
import { redirectUriOf, signOnSteps, startAttempt, startedSchema } from './attempts.ts';
import { endLoginsIn, requireReplaceable, ssoUpdated, unlinkEveryone } from './connections.ts';
import { type ConnectionRow, SsoConnection } from './entities.ts';
import { checkProvider, providerSchema } from './provider-settings.ts';
import { finish, offered, start, startLink } from './sign-on.ts';

const removed = auditEvent('sso.removed', { issuer: z.string() });

const settings = z.strictObject({
  required: z.boolean().describe('Whether it is the only way in, for all but the owners.'),
  sign_up: z.boolean().describe('Whether a stranger with the required claim and a verified email becomes a reader.'),
  login_ttl_s: z
    .int()
    .min(300)
    .max(30 * DAY_S)
    .describe('How long a login lasts before the provider is asked again.'),
});

const overview = z
  .object({
    connection: z.object({ ...providerSchema.shape, ...settings.shape, tested_at: timestamp }).nullable(),
    redirect_uri: z.string().describe('To register at the provider.'),
    login_url: z.string().describe("Where this organisation's people log in."),
    unlinked: z.array(z.string()).describe('The active people whom single sign-on does not let in yet.'),
  })
  .meta({ id: 'SingleSignOn' });

async function show(call: Call, connection: ConnectionRow | null): Promise<z.input<typeof overview>> {
  const { em, principal, services } = call;
  const { orgId } = principal;
  const unlinked = await em.find(
    User,
    { orgId, status: 'active', suspendedAt: null, ssoSubject: null },
    { orderBy: { email: 'asc' } },
  );
  return {
    connection: connection && {
      ...connection.provider,
      required: await isSsoRequired(em, orgId),
      sign_up: connection.signUp,
      login_ttl_s: connection.loginTtlS,
      tested_at: connection.testedAt.toISOString(),
    },
    redirect_uri: await redirectUriOf(call, orgId),
    login_url: `${publicUrl(services.config)}/?org=${orgId}`,
    unlinked: unlinked.map(({ email }) => email ?? ''),
  };
}

async function lockConnection(call: Call): Promise<ConnectionRow> {
  requireOwner(call);
  await lockOrganisation(call);
  return (await call.em.findOne(SsoConnection, { orgId: call.principal.orgId })) ?? refuse('sso.not_found');
}

const get = procedure({
  summary: 'See how single sign-on is set up',
  rest: { method: 'GET', path: '/v1/sso' },
  permission: 'org.manage',
  audit: [],
  input: z.strictObject({}),
  output: overview,
  example: {},
}).query(async (call) => show(call, await call.em.findOne(SsoConnection, { orgId: call.principal.orgId })));

const connect = procedure({
  summary: 'Start the test login that connects an identity provider',
  description:
    "It needs an owner's own login, which must take the second step too. Nothing is saved until that works. " +
    "Another issuer or client than before ends everyone's link.",
  rest: { method: 'POST', path: '/v1/sso', otherErrors: [502] },
  permission: 'org.manage',
  audit: [],
  rateLimit: signOnSteps,
  input: providerSchema.extend({ client_secret: text(2000).min(1).meta({ format: 'password' }) }),
  output: startedSchema,
  example: { issuer: 'http://localhost:9', client_id: 'keyloft', client_secret: 'from the provider' },
}).action(async (call) => {
  const { client_secret: secret, ...provider } = call.input;
  const { orgId, credentialId: loginId } = call.principal;
  requireOwner(call);
  checkProvider(provider);
  await requireReplaceable(call.em, await call.em.findOne(SsoConnection, { orgId }), provider);
  const client = { provider, secret, redirectUri: await redirectUriOf(call, orgId) };
  return startAttempt(call, client, { kind: 'connect', orgId, loginId, provider, secret });
});

const update = procedure({
  summary: 'Require single sign-on, or change its other settings',
  description:
    "It needs an owner's own login. To require it, that login must have come by single sign-on. All other logins " +
    'then end, and personal keys last 30 days at most.',
  rest: { method: 'PATCH', path: '/v1/sso' },
  permission: 'org.manage',
  audit: [ssoUpdated],
  input: settings.partial(),
  output: overview,
  example: { login_ttl_s: 43_200 },
}).mutation(async (call) => {
  const { em, input, principal } = call;
  const connection = await lockConnection(call);
  const wasRequired = await isSsoRequired(em, principal.orgId);
  const { required = wasRequired, sign_up = connection.signUp, login_ttl_s = connection.loginTtlS } = input;
  if (sign_up && !connection.provider.required_claim)
    throw invalid('sign_up', 'needs a connection with a required_claim');
  if (required && !wasRequired) await startRequiring(call);
  if (!required) await stopRequiringSso(em, principal.orgId, call.now);
  em.assign(connection, { signUp: sign_up, loginTtlS: login_ttl_s });
  await call.audit(ssoUpdated, { required, sign_up, login_ttl_s });
  return show(call, connection);
});

async function startRequiring(call: Call): Promise<void> {
  const { em, principal } = call;
  if (!(await em.findOneOrFail(Login, principal.credentialId)).endsAt) {
    throw new Denial(principal, 'Log in by single sign-on first, to show that it lets you in.');
  }
  await em.nativeUpdate(Organisation, principal.orgId, { ssoRequiredSince: call.now });
  await endLoginsIn(call, principal.orgId, 'others');
}

const remove = procedure({
  summary: 'Remove single sign-on',
  description:
    "It needs an owner's own login. Everyone's link and the logins that came by it end. Whoever has no password then needs a reset link.",
  rest: { method: 'DELETE', path: '/v1/sso', status: 204, otherErrors: [404] },
  permission: 'org.manage',
  audit: [removed],
  input: z.strictObject({}),
  output: z.void(),
  example: {},
}).mutation(async (call) => {
  const { em, principal } = call;
  const { orgId, provider } = await lockConnection(call);
  if ((await em.count(User, { id: principal.user?.id, passwordHash: null })) > 0) {
    throw new Denial(principal, 'You have no password, so this would lock you out. Make yourself a reset link first.');
  }
  await em.nativeDelete(SsoConnection, { orgId });
  await stopRequiringSso(em, orgId, call.now);
  await unlinkEveryone(call, orgId);
  await call.audit(removed, { issuer: provider.issuer });
});

export const ssoRouter = router({ offered, start, startLink, finish, get, connect, update, remove, createScimKey });
