import { LockMode } from '@mikro-orm/postgresql';
import { z } from 'zod';
import { requireFullLogin } from '../../../core/access/denial.ts';
import { auditEvent } from '../../../core/audit/audit-event.ts';
import type { AnyCall, Call } from '../../../core/rpc/call.ts';
import type { RateLimitClass } from '../../../core/rpc/rate-limits.ts';
import { secondsAfter } from '../../../platform/clock.ts';
import { fingerprint } from '../../../platform/crypto/keyring.ts';
import { newToken, randomText } from '../../../platform/crypto/tokens.ts';
import { refuse } from '../../../platform/errors.ts';
import { User, type UserRow } from '../../users/entities.ts';
import { holdUser } from '../../users/users.ts';
import { Login } from '../logins/entities.ts';
import { lockOwnUser } from '../passkeys/register.ts';
import { DEVICE_FLOWS, type DeviceFlow, DeviceRequest, type DeviceRequestRow } from './entities.ts';

// One state machine for every flow: pending, then approved or denied, then gone once the device has collected.

export const DEVICE_CODE_LIFETIME_S = 600;

const USER_CODE_ALPHABET = 'ABCDEFGHJKLMNPQRSTUVWXYZ23456789';

export const deviceStarts: RateLimitClass = {
  name: 'device-start',
  rate: (config) => config.RATE_DEVICE_START,
  per: 'address',
};
export const devicePolls: RateLimitClass = {
  name: 'device-poll',
  rate: (config) => config.RATE_DEVICE_POLL,
  per: 'address',
};
export const userCodeGuesses: RateLimitClass = {
  name: 'device-verify',
  rate: (config) => config.RATE_DEVICE_VERIFY,
  per: 'caller',
  failuresOnly: true,
};

const decision = { flow: z.enum(DEVICE_FLOWS), device_name: z.string().nullable() };

export const deviceApproved = auditEvent('auth.device_approved', decision);
export const deviceDenied = auditEvent('auth.device_denied', decision);

export const userCode = z.string().min(1).max(32).describe('As the device shows it. Case and dashes do not matter.');

export async function startDevice(
  call: AnyCall,
  flow: DeviceFlow,
  {
    deviceName = null,
    state = {},
    deviceCode = newToken('kl_device_'),
  }: {
    deviceName?: string | null;
    state?: Record<string, string>;
    deviceCode?: string;
  },
): Promise<{ deviceCode: string; userCode: string }> {
  const code = `${randomText(4, USER_CODE_ALPHABET)}-${randomText(4, USER_CODE_ALPHABET)}`;
  await call.em.insert(DeviceRequest, {
    deviceCodeHash: fingerprint(call.services.keyring, deviceCode),
    userCodeHash: userCodeHash(call, code),
    flow,
    deviceName,
    agent: call.ctx.request.agent,
    state,
    status: 'pending',
    createdAt: call.now,
    expiresAt: secondsAfter(call.now, DEVICE_CODE_LIFETIME_S),
  });
  return { deviceCode, userCode: code };
}

/** The request that waits under a user code. A mutation should `lock` it. */
export async function findPendingDevice(call: Call, code: string, lock?: 'lock'): Promise<DeviceRequestRow> {
  requireFullLogin(call.principal);
  const where = { userCodeHash: userCodeHash(call, code), status: 'pending', expiresAt: { $gt: call.now } } as const;
  // So that no approval follows the end of its login.
  if (lock) await lockOwnUser(call);
  const options = lock && { lockMode: LockMode.PESSIMISTIC_WRITE as const };
  return (await call.em.findOne(DeviceRequest, where, options)) ?? refuse('device.not_found');
}

/** Settles a locked, pending request, with the event `deviceApproved` or `deviceDenied`. */
export async function decideDevice(
  call: Call,
  request: DeviceRequestRow,
  status: 'approved' | 'denied',
): Promise<void> {
  const userId = requireFullLogin(call.principal).id;
  const { secondFactor, endsAt } = await call.em.findOneOrFail(Login, call.principal.credentialId);
  call.em.assign(request, { status, userId, secondFactor, endsAt });
  const event = status === 'approved' ? deviceApproved : deviceDenied;
  await call.audit(event, { flow: request.flow, device_name: request.deviceName ?? null });
}

type PollOutcome =
  { status: 'pending' | 'denied' | 'expired' } | { status: 'approved'; user: UserRow; request: DeviceRequestRow };

/** An approval is handed out once. A code from another flow is as good as an unknown one. */
export async function pollDevice(
  { em, now, services }: AnyCall,
  flow: DeviceFlow,
  deviceCode: string,
): Promise<PollOutcome> {
  const where = { deviceCodeHash: fingerprint(services.keyring, deviceCode), flow, expiresAt: { $gt: now } };
  const request = await em.findOne(DeviceRequest, where);
  if (!request) return { status: 'expired' };
  if (request.status !== 'approved') return { status: request.status };
  const id = request.userId ?? '';
  await holdUser(em, id);
  if ((await em.nativeDelete(DeviceRequest, where)) === 0) return { status: 'expired' };
  return { status: 'approved', user: await em.findOneOrFail(User, { id }), request };
}

function userCodeHash({ services }: AnyCall, code: string): string {
  return fingerprint(services.keyring, `user-code:${code.toUpperCase().replace(/[\s-]/g, '')}`);
}
