import { randomUUID } from 'node:crypto';
import { requireFullLogin } from '../../core/access/denial.ts';
import type { Call } from '../../core/rpc/call.ts';
import type { Services } from '../../core/rpc/services.ts';
import { networkOf } from '../../platform/addresses.ts';
import { DAY_S, HOUR_S, secondsAfter } from '../../platform/clock.ts';
import { fingerprint } from '../../platform/crypto/keyring.ts';
import { randomText } from '../../platform/crypto/tokens.ts';
import { takeTurn } from '../../platform/database/take-turns.ts';
import { ApiError } from '../../platform/errors.ts';
import { type KeyRow, ShareKeyRegistration } from './entities.ts';
import { SHARE_KEY_START, shareKeyPepper, shareKeyVerifier } from './share-key-verifier.ts';
import { storeKey } from './store-key.ts';

/** An `ak2_` key that is not registered yet. It holds nothing secret, so it can wait in a device request. */
type ShareKeyDraft = { prefix: string; hash: string };

export function draftShareKey(services: Services, authToken: string): ShareKeyDraft {
  const prefix = randomText(12);
  return { prefix, hash: shareKeyVerifier(shareKeyPepper(services), prefix, authToken) };
}

/** Gives the key to the caller, within their account's and their address's quotas, with the event `keyCreated`. */
export async function registerShareKey(
  call: Call,
  { prefix, hash }: ShareKeyDraft,
  name: string | null,
): Promise<KeyRow> {
  const { config } = call.services;
  const userId = requireFullLogin(call.principal).id;
  // Always the account before the address, so that these locks cannot deadlock.
  await spendQuota(call, 'account', userId, {
    hour: config.SHARE_KEYS_PER_ACCOUNT_HOUR,
    day: config.SHARE_KEYS_PER_ACCOUNT_DAY,
  });
  await spendQuota(call, 'address', networkOf(call.ctx.request.address), {
    hour: config.SHARE_KEYS_PER_ADDRESS_HOUR,
    day: config.SHARE_KEYS_PER_ADDRESS_DAY,
  });
  const key = { type: 'secrt', name, userId, limits: { scopes: [] } } as const;
  return storeKey(call, key, { prefix: SHARE_KEY_START + prefix, hash });
}

async function spendQuota(
  { em, now, services }: Call,
  kind: 'account' | 'address',
  who: string,
  limits: { hour: number; day: number },
): Promise<void> {
  const subject = fingerprint(services.keyring, `share-keys:${kind}:${who}`);
  await takeTurn(em, subject);
  const recent = await em.find(
    ShareKeyRegistration,
    { subject, expiresAt: { $gt: now } },
    { orderBy: { createdAt: 'desc' } },
  );
  for (const [period, seconds] of [
    ['day', DAY_S],
    ['hour', HOUR_S],
  ] as const) {
    const blocking = recent[limits[period] - 1];
    const waitMs = blocking ? secondsAfter(blocking.createdAt, seconds).getTime() - now.getTime() : 0;
    if (waitMs > 0) {
      const message = `api key registration limit exceeded (max ${limits[period]} per ${period} for one ${kind})`;
      throw new ApiError('key.quota_exceeded', message, { retry_after_s: Math.ceil(waitMs / 1000) });
    }
  }
  const times = { createdAt: now, expiresAt: secondsAfter(now, DAY_S) };
  await em.insert(ShareKeyRegistration, { ...times, id: randomUUID(), subject });
}
