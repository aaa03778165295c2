import type { FilterQuery } from '@mikro-orm/postgresql';
import { z } from 'zod';
import type { Call } from '../../core/rpc/call.ts';
import { newestFirst, nextCursor, type PageInput, paging } from '../../core/rpc/paging.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { router } from '../../core/rpc/trpc.ts';
import { DAY_S, secondsAfter } from '../../platform/clock.ts';
import { EXAMPLE_ID, uuid } from '../../platform/fields.ts';
import { ApiKey, type KeyRow } from './entities.ts';
import { requireOwnTenant, tenantId } from './fields.ts';
import { findManagedKey, keyRevoked, managedKeys, revokeKey } from './managed-keys.ts';
import { keyRequest, mintKey } from './mint-key.ts';
import { rotateKey } from './rotate-key.ts';
import { keySchema, newKeySchema, showKey, showKeys } from './show-keys.ts';
import { keyCreated } from './store-key.ts';

const keyPage = z.object({ keys: z.array(keySchema), next_cursor: nextCursor }).meta({ id: 'KeyPage' });

async function pageOfKeys(
  call: Call & { input: PageInput },
  which: FilterQuery<KeyRow>,
): Promise<z.output<typeof keyPage>> {
  const managed = await managedKeys(call);
  const { rows, next_cursor } = await newestFirst(call.input, (after, options) =>
    call.em.find(ApiKey, { $and: [managed, which, after] }, options),
  );
  return { keys: await showKeys(call, rows), next_cursor };
}

const create = procedure({
  summary: 'Create an API key',
  description:
    'A lead makes service keys for their own project. ' +
    'A key that makes a key passes on its own limits, and one with a rate limit makes none.',
  rest: { method: 'POST', path: '/v1/keys', status: 201 },
  permission: { inHandler: 'key.personal' },
  audit: [keyCreated],
  input: keyRequest,
  output: newKeySchema,
  example: { name: 'deploy', kind: 'service', scopes: ['read'], project: 'billing', environments: ['production'] },
}).mutation((call) => mintKey(call, call.input, 'api'));

const list = procedure({
  summary: 'List API keys, newest first',
  description: "You see your own and the service keys that you may manage. Admins see everyone's.",
  rest: { method: 'GET', path: '/v1/keys' },
  permission: 'key.personal',
  audit: [],
  input: z.strictObject({ tenant_id: tenantId.optional(), ...paging() }),
  output: keyPage,
  example: {},
}).query((call) => {
  requireOwnTenant(call, call.input.tenant_id);
  return pageOfKeys(call, {});
});

export const dormantDays = z.int().min(1).max(365).default(90).describe('Days without use.');

const listDormant = procedure({
  summary: 'List working API keys that have gone unused',
  description: 'A key that was never used counts from its creation.',
  rest: { method: 'GET', path: '/v1/keys/dormant' },
  permission: 'key.personal',
  audit: [],
  input: z.strictObject({ days: dormantDays, ...paging() }),
  output: keyPage,
  example: { days: 90 },
}).query((call) => {
  const longAgo = { $lte: secondsAfter(call.now, -call.input.days * DAY_S) };
  const unused = { $or: [{ lastUsedAt: longAgo }, { lastUsedAt: null, createdAt: longAgo }] };
  return pageOfKeys(call, {
    revokedAt: null,
    $and: [unused, { $or: [{ expiresAt: null }, { expiresAt: { $gt: call.now } }] }],
  });
});

const get = procedure({
  summary: 'Get an API key',
  rest: { method: 'GET', path: '/v1/keys/:id' },
  permission: 'key.personal',
  audit: [],
  input: z.strictObject({ id: uuid }),
  output: keySchema,
  example: { id: EXAMPLE_ID },
}).query(async (call) => showKey(call, await findManagedKey(call, call.input.id)));

const revoke = procedure({
  summary: 'Revoke an API key',
  description: 'It holds from the next request, on every node. Keys that this key made stay.',
  rest: { method: 'DELETE', path: '/v1/keys/:id', status: 204 },
  permission: 'key.personal',
  audit: [keyRevoked],
  input: z.strictObject({ id: uuid }),
  output: z.void(),
  example: { id: EXAMPLE_ID },
}).mutation(async (call) => revokeKey(call, await findManagedKey(call, call.input.id, 'lock')));

export const keysRouter = router({ create, list, listDormant, get, rotate: rotateKey, revoke });
