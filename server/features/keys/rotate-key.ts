import { z } from 'zod';
import { Denial, requireLogin } from '../../core/access/denial.ts';
import { auditEvent } from '../../core/audit/audit-event.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { DAY_S, isoOrNull, secondsAfter } from '../../platform/clock.ts';
import { invalid, refuse } from '../../platform/errors.ts';
import { EXAMPLE_ID, label, uuid } from '../../platform/fields.ts';
import { holdUser, requireOwner } from '../users/users.ts';
import { limitsOf, requireNoWider } from './key-limits.ts';
import { findManagedKey } from './managed-keys.ts';
import { newKeySchema, showKey } from './show-keys.ts';
import { issueKey, keyCreated } from './store-key.ts';

const keyRotated = auditEvent('key.rotated', {
  key_id: z.string(),
  new_key_id: z.string(),
  grace_until: z.string().nullable(),
});

export const rotation = {
  id: uuid,
  name: label.optional().describe("Defaults to the old key's."),
  grace_s: z
    .int()
    .min(0)
    .max(30 * DAY_S)
    .default(0)
    .describe('How long the old key goes on working.'),
};

export const rotateKey = procedure({
  summary: 'Replace an API key with a new one',
  description:
    'The new key keeps every limit of the old one, its expiry included. Only its holder rotates a personal key.',
  rest: { method: 'POST', path: '/v1/keys/:id/rotate', status: 201 },
  permission: 'key.personal',
  audit: [keyRotated, keyCreated],
  input: z.strictObject(rotation),
  output: newKeySchema,
  example: { id: EXAMPLE_ID, grace_s: 600 },
}).mutation(async (call) => {
  const { input, now, principal } = call;
  if (principal.user) await holdUser(call.em, principal.user.id);
  const old = await findManagedKey(call, input.id, 'lock');
  const { type, roleId, userId = null } = old;
  if (old.revokedAt || (old.expiresAt && old.expiresAt <= now))
    refuse('key.not_found', 'The key is revoked or expired.');
  if (userId && userId !== principal.user?.id) throw new Denial(principal, 'Only its holder rotates a personal key.');
  if (type === 'secrt') throw invalid('id', 'this key was made by its client, so register a new one instead');
  if (type === 'oauth') throw invalid('id', 'this key belongs to an MCP client, so connect that again instead');
  if (type === 'cli' || type === 'keyway_device') requireLogin(principal);
  if (type === 'scim') requireOwner(call);
  const limits = await limitsOf(call, old);
  requireNoWider(principal, limits);

  const name = input.name ?? old.name ?? null;
  const { key, token } = await issueKey(call, {
    type,
    name,
    userId,
    roleId,
    limits: { ...limits, scopes: old.scopes },
  });
  const graceUntil = input.grace_s > 0 ? secondsAfter(now, input.grace_s) : null;
  call.em.assign(old, { revokedAt: now, graceUntil });
  await call.audit(
    keyRotated,
    { key_id: old.id, new_key_id: key.id, grace_until: isoOrNull(graceUntil) },
    { projectId: limits.projectId },
  );
  return { ...(await showKey(call, key)), plaintext_key: token };
});
