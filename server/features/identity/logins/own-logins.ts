import { z } from 'zod';
import { requireFullLogin } from '../../../core/access/denial.ts';
import { auditEvent } from '../../../core/audit/audit-event.ts';
import { newestFirst, nextCursor, paging } from '../../../core/rpc/paging.ts';
import { procedure } from '../../../core/rpc/procedure.ts';
import { refuse } from '../../../platform/errors.ts';
import { EXAMPLE_ID, timestamp, uuid } from '../../../platform/fields.ts';
import { LOGIN_METHODS, Login } from './entities.ts';
import { revokeLogins } from './logins.ts';

const loginRevoked = auditEvent('auth.login_revoked', { login_id: z.string() });

const login = z.object({
  id: z.string(),
  method: z.enum(LOGIN_METHODS),
  agent: z.string().nullable(),
  current: z.boolean().describe('Whether this login made the call.'),
  created_at: timestamp,
  refreshed_at: timestamp,
  expires_at: timestamp,
});

export const listLogins = procedure({
  summary: 'List your logins',
  rest: { method: 'GET', path: '/v1/account/logins' },
  permission: 'account.manage',
  audit: [],
  input: z.strictObject(paging()),
  output: z.object({ logins: z.array(login.meta({ id: 'Login' })), next_cursor: nextCursor }),
  example: {},
}).query(async ({ em, input, now, principal }) => {
  const live = { userId: requireFullLogin(principal).id, revokedAt: null, expiresAt: { $gt: now } };
  const { rows, next_cursor } = await newestFirst(input, (after, options) =>
    em.find(Login, { ...live, ...after }, options),
  );
  const logins = rows.map((row) => ({
    id: row.id,
    method: row.method,
    agent: row.agent ?? null,
    current: row.id === principal.credentialId,
    created_at: row.createdAt.toISOString(),
    refreshed_at: row.refreshedAt.toISOString(),
    expires_at: row.expiresAt.toISOString(),
  }));
  return { logins, next_cursor };
});

export const revokeLogin = procedure({
  summary: 'End one of your logins',
  rest: { method: 'DELETE', path: '/v1/account/logins/:id', status: 204 },
  permission: 'account.manage',
  audit: [loginRevoked],
  input: z.strictObject({ id: uuid }),
  output: z.void(),
  example: { id: EXAMPLE_ID },
}).mutation(async (call) => {
  const { id } = call.input;
  if ((await revokeLogins(call, { id, userId: requireFullLogin(call.principal).id })) === 0) refuse('login.not_found');
  await call.audit(loginRevoked, { login_id: id });
});
