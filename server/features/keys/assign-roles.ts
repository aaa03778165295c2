import { z } from 'zod';
import { auditEvent } from '../../core/audit/audit-event.ts';
import type { Call } from '../../core/rpc/call.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { invalid, refuse } from '../../platform/errors.ts';
import { EXAMPLE_ID, uuid } from '../../platform/fields.ts';
import { User } from '../users/entities.ts';
import { requireOwner } from '../users/users.ts';
import type { KeyRow } from './entities.ts';
import { limitsOf, requireNoWider } from './key-limits.ts';
import { findManagedKey } from './managed-keys.ts';
import { findRole } from './roles.ts';

const assigned = auditEvent('role.assigned', { key_id: z.string(), role_id: z.string() });
const unassigned = auditEvent('role.unassigned', { key_id: z.string() });

export const success = z.object({ success: z.literal(true) }).meta({ id: 'Success' });

/** Either step may widen the key, so the caller must already hold all that it could then do. */
async function lockForReRoling(call: Call, id: string): Promise<KeyRow> {
  const key = await findManagedKey(call, id, 'lock');
  if (key.revokedAt) refuse('key.not_found', 'The key is revoked.');
  if (key.type === 'secrt') throw invalid('key_id', 'a key for one-time shares takes no role');
  if (key.type === 'scim') throw invalid('key_id', 'a SCIM key takes no role');
  if (key.type === 'oauth') throw invalid('key_id', "an MCP client's key takes no role");
  const holder = key.userId && key.userId !== call.principal.user?.id && (await call.em.findOne(User, key.userId));
  if (holder && holder.orgRole === 'owner') requireOwner(call);
  requireNoWider(call.principal, await limitsOf(call, key));
  return key;
}

export const assign = procedure({
  summary: 'Give an API key a role',
  description: "The role's scopes then count instead of the key's own.",
  rest: { method: 'POST', path: '/v1/roles/assign/:key_id' },
  permission: 'org.manage',
  audit: [assigned],
  input: z.strictObject({ key_id: uuid, role_id: uuid }),
  output: success,
  example: { key_id: EXAMPLE_ID, role_id: EXAMPLE_ID },
}).mutation(async (call) => {
  const key = await lockForReRoling(call, call.input.key_id);
  key.roleId = (await findRole(call, call.input.role_id)).id;
  await call.audit(assigned, call.input, { projectId: key.projectId ?? null });
  return { success: true as const };
});

export const unassign = procedure({
  summary: "Take an API key's role away",
  description: "The key's own scopes count again.",
  rest: { method: 'DELETE', path: '/v1/roles/assign/:key_id' },
  permission: 'org.manage',
  audit: [unassigned],
  input: z.strictObject({ key_id: uuid }),
  output: success,
  example: { key_id: EXAMPLE_ID },
}).mutation(async (call) => {
  const key = await lockForReRoling(call, call.input.key_id);
  key.roleId = null;
  await call.audit(unassigned, call.input, { projectId: key.projectId ?? null });
  return { success: true as const };
});
