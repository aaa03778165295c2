import { LockMode } from '@mikro-orm/postgresql';
import { z } from 'zod';
import { requireFullLogin } from '../../../core/access/denial.ts';
import { procedure } from '../../../core/rpc/procedure.ts';
import { isoOrNull } from '../../../platform/clock.ts';
import { refuse } from '../../../platform/errors.ts';
import { bytes32, text, timestamp } from '../../../platform/fields.ts';
import { ApiKey, type KeyRow } from '../entities.ts';
import { keyRevoked, revokeKey } from '../managed-keys.ts';
import { draftShareKey, registerShareKey } from '../register-share-key.ts';
import { SHARE_KEY_START } from '../share-key-verifier.ts';
import { keyCreated } from '../store-key.ts';

export const authToken = bytes32.describe('What the client derived from its root key, in base64url.');

export const EXAMPLE_AUTH_TOKEN = { auth_token: 'LCa0a2j_xo_5m0U8HTBBNBNCLXBkg7-g-YpeiGJm564' };

export const shareKeyName = text(255);

const shareKeySchema = z.object({
  prefix: z.string(),
  name: z.string().nullable(),
  created_at: timestamp,
  revoked_at: timestamp.nullable(),
});

function showShareKey(key: KeyRow): z.output<typeof shareKeySchema> {
  return {
    prefix: key.prefix.slice(SHARE_KEY_START.length),
    name: key.name ?? null,
    created_at: key.createdAt.toISOString(),
    revoked_at: isoOrNull(key.revokedAt),
  };
}

export const createShareKey = procedure({
  summary: 'Register a key that can only share',
  permission: 'account.manage',
  audit: [keyCreated],
  input: z.object({ auth_token: authToken, name: shareKeyName.nullable() }),
  output: shareKeySchema,
  example: { ...EXAMPLE_AUTH_TOKEN, name: null },
}).mutation(async (call) => {
  const { auth_token, name } = call.input;
  return showShareKey(await registerShareKey(call, draftShareKey(call.services, auth_token), name));
});

export const listShareKeys = procedure({
  summary: 'List your keys that can only share',
  permission: 'account.manage',
  audit: [],
  input: z.object({}),
  output: z.array(shareKeySchema),
  example: {},
}).query(async ({ em, principal }) => {
  const own = { type: 'secrt', userId: requireFullLogin(principal).id } as const;
  return (await em.find(ApiKey, own, { orderBy: { createdAt: 'desc' } })).map(showShareKey);
});

export const revokeShareKey = procedure({
  summary: 'Revoke one of your keys that can only share',
  permission: 'account.manage',
  audit: [keyRevoked],
  input: z.object({ prefix: text(2048) }),
  output: z.object({ already_revoked: z.boolean() }),
  example: { prefix: 'h7Qm2xKp9TbW' },
}).mutation(async (call) => {
  const userId = requireFullLogin(call.principal).id;
  const own = { type: 'secrt', userId, prefix: SHARE_KEY_START + call.input.prefix } as const;
  const key = (await call.em.findOne(ApiKey, own, { lockMode: LockMode.PESSIMISTIC_WRITE })) ?? refuse('key.not_found');
  const already_revoked = Boolean(key.revokedAt);
  if (already_revoked) call.unchanged();
  else await revokeKey(call, key);
  return { already_revoked };
});
