import { randomUUID } from 'node:crypto';
import type { FilterQuery } from '@mikro-orm/postgresql';
import { z } from 'zod';
import { auditEvent } from '../../core/audit/audit-event.ts';
import { newestFirst, nextCursor, paging } from '../../core/rpc/paging.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { router } from '../../core/rpc/trpc.ts';
import { refuse } from '../../platform/errors.ts';
import { EXAMPLE_ID, label, text, uuid } from '../../platform/fields.ts';
import { assign, unassign } from './assign-roles.ts';
import { ApiKey, KeyRole, type KeyRow, type RoleRow } from './entities.ts';
import { requireOwnTenant, scopes, tenantId } from './fields.ts';
import { limitsOf, requireNoWider } from './key-limits.ts';
import { findRole, lockOwnRole, roleSchema, showRole, usableRoles } from './roles.ts';

const facts = { role_id: z.string(), name: z.string(), scopes: z.array(z.string()), global: z.boolean() };
const created = auditEvent('role.created', facts);
const updated = auditEvent('role.updated', facts);
const deleted = auditEvent('role.deleted', facts);

function factsOf({ id, name, scopes, orgId }: RoleRow): z.output<z.ZodObject<typeof facts>> {
  return { role_id: id, name, scopes, global: !orgId };
}

function workingKeysOf(role: RoleRow, now: Date): FilterQuery<KeyRow> {
  return { roleId: role.id, $or: [{ revokedAt: null }, { graceUntil: { $gt: now } }] };
}

export const roleFields = { name: label, description: text(500).nullable().optional(), scopes };

const create = procedure({
  summary: 'Create a role: a named set of scopes for API keys',
  rest: { method: 'POST', path: '/v1/roles', status: 201 },
  permission: 'org.manage',
  audit: [created],
  input: z.strictObject({
    ...roleFields,
    tenant_id: tenantId
      .nullable()
      .optional()
      .describe('Defaults to your organisation. Null makes a global role, which takes the operator.'),
  }),
  output: roleSchema,
  example: { name: 'Editor', scopes: ['read', 'write'] },
}).mutation(async (call) => {
  const { tenant_id: orgId = call.principal.orgId, ...fields } = call.input;
  if (orgId === null) await call.authorise('server.operate', {});
  else requireOwnTenant(call, orgId);
  const role = call.em.create(KeyRole, {
    ...fields,
    id: randomUUID(),
    orgId,
    createdAt: call.now,
    updatedAt: call.now,
  });
  await call.audit(created, factsOf(role));
  return showRole(role);
});

const list = procedure({
  summary: "List your organisation's roles and the global ones",
  rest: { method: 'GET', path: '/v1/roles' },
  permission: 'org.manage',
  audit: [],
  input: z.strictObject({ tenant_id: tenantId.optional(), ...paging() }),
  output: z.object({ roles: z.array(roleSchema), next_cursor: nextCursor }),
  example: {},
}).query(async (call) => {
  requireOwnTenant(call, call.input.tenant_id);
  const { rows, next_cursor } = await newestFirst(call.input, (after, options) =>
    call.em.find(KeyRole, { $and: [usableRoles(call), after] }, options),
  );
  return { roles: rows.map(showRole), next_cursor };
});

const get = procedure({
  summary: 'Get a role',
  rest: { method: 'GET', path: '/v1/roles/:id' },
  permission: 'org.manage',
  audit: [],
  input: z.strictObject({ id: uuid }),
  output: roleSchema,
  example: { id: EXAMPLE_ID },
}).query(async (call) => showRole(await findRole(call, call.input.id)));

const update = procedure({
  summary: 'Change a role',
  description: 'New scopes hold for its keys from their next request.',
  rest: { method: 'PATCH', path: '/v1/roles/:id' },
  permission: 'org.manage',
  audit: [updated],
  input: z.strictObject(roleFields).partial().extend({ id: uuid }),
  output: roleSchema,
  example: { id: EXAMPLE_ID, scopes: ['read'] },
}).mutation(async (call) => {
  const { em, input } = call;
  const role = await lockOwnRole(call, input.id);
  if (input.scopes && call.principal.key) {
    for (const key of await em.find(ApiKey, workingKeysOf(role, call.now))) {
      requireNoWider(call.principal, await limitsOf(call, key));
    }
  }
  const { name = role.name, description = role.description ?? null, scopes = role.scopes } = input;
  em.assign(role, { name, description, scopes, updatedAt: call.now });
  await call.audit(updated, factsOf(role));
  return showRole(role);
});

const remove = procedure({
  summary: 'Delete a role',
  description: "Refused while a working key has it, since the key's own scopes might be wider.",
  rest: { method: 'DELETE', path: '/v1/roles/:id', status: 204 },
  permission: 'org.manage',
  audit: [deleted],
  input: z.strictObject({ id: uuid }),
  output: z.void(),
  example: { id: EXAMPLE_ID },
}).mutation(async (call) => {
  const { em, now } = call;
  const role = await lockOwnRole(call, call.input.id);
  if ((await em.count(ApiKey, workingKeysOf(role, now))) > 0) refuse('role.in_use');
  await em.nativeUpdate(ApiKey, { roleId: role.id }, { roleId: null });
  await em.nativeDelete(KeyRole, role.id);
  await call.audit(deleted, factsOf(role));
});

export const rolesRouter = router({ create, list, get, update, delete: remove, assign, unassign });
