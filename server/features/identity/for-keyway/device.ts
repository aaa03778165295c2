// Keyway's device flow has no refresh, so it ends in a personal key and not in a login.
import { z } from 'zod';
import { repoName } from '../../../core/rpc/place-fields.ts';
import { procedure } from '../../../core/rpc/procedure.ts';
import { DAY_S, secondsAfter } from '../../../platform/clock.ts';
import { timestamp, token } from '../../../platform/fields.ts';
import { issueKey, keyCreated } from '../../keys/store-key.ts';
import { asActor } from '../../users/users.ts';
import { devicePolls, deviceStarts, pollDevice, startDevice } from '../devices/device-flow.ts';
import { refusedLogin } from '../logins/logins.ts';

const KEY_LIFETIME_S = 30 * DAY_S;

export const startKeywayDevice = procedure({
  summary: 'Ask for a 30-day key that is approved in a browser',
  permission: 'public',
  audit: [],
  rateLimit: deviceStarts,
  input: z.strictObject({ repo: repoName.optional() }),
  output: z.object({ deviceCode: z.string(), userCode: z.string() }),
  example: { repo: 'example/billing' },
}).mutation((call) => {
  const { repo } = call.input;
  return startDevice(call, 'keyway', { deviceName: repo ? `Keyway in ${repo}`.slice(0, 100) : 'Keyway' });
});

export const pollKeywayDevice = procedure({
  summary: 'Collect the key once it is approved',
  permission: 'public',
  audit: [keyCreated],
  rateLimit: devicePolls,
  replay: 'never',
  input: z.strictObject({ device_code: token }),
  output: z.discriminatedUnion('status', [
    z.object({ status: z.enum(['pending', 'denied', 'expired']) }),
    z.object({ status: z.literal('approved'), token: z.string(), username: z.string(), expires_at: timestamp }),
  ]),
  example: { device_code: 'kl_device_…' },
}).mutation(async (call) => {
  const outcome = await pollDevice(call, 'keyway', call.input.device_code);
  if (outcome.status !== 'approved') {
    call.unchanged();
    return outcome;
  }
  const { status, user, request } = outcome;
  if (user.suspendedAt) throw refusedLogin(user, 'suspended');
  const expiresAt = secondsAfter(call.now, KEY_LIFETIME_S);
  const { token } = await issueKey(
    call,
    {
      type: 'keyway_device',
      name: request.deviceName ?? null,
      userId: user.id,
      limits: { scopes: ['admin'], expiresAt },
    },
    asActor(user),
  );
  return { status, token, username: user.email ?? user.id, expires_at: expiresAt.toISOString() };
});
