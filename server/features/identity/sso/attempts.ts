// Between its two steps a sign-on lives in the browser's tab, sealed. So it is bound to that tab, and costs no row.
import { z } from 'zod';
import type { AnyCall } from '../../../core/rpc/call.ts';
import type { RateLimitClass } from '../../../core/rpc/rate-limits.ts';
import { publicUrl } from '../../../platform/config.ts';
import { openFrom } from '../../../platform/crypto/sealed-columns.ts';
import { SealError, seal, unseal } from '../../../platform/crypto/sealing.ts';
import { refuse } from '../../../platform/errors.ts';
import { User } from '../../users/entities.ts';
import { type ConnectionRow, sealedClientSecrets } from './entities.ts';
import { authorizationRequest, type Checks, type Client } from './provider.ts';
import type { Provider } from './provider-settings.ts';

const LIFETIME_MS = 15 * 60_000;
const PLACE = 'sign-on';

export const signOnSteps: RateLimitClass = { name: 'sso', rate: (config) => config.RATE_SSO, per: 'address' };

export type Purpose = { orgId: string } & (
  | { kind: 'login'; connectionId: string; inviteToken?: string | undefined }
  | { kind: 'link'; connectionId: string; loginId: string }
  | { kind: 'connect'; loginId: string; provider: Provider; secret: string }
);

export const startedSchema = z
  .object({
    url: z.string().describe('Send the browser there. It comes back to the redirect URI.'),
    attempt: z.string().describe('Keep it in that browser, for the second step. It lasts 15 minutes.'),
  })
  .meta({ id: 'SignOnAttempt' });

export const OPERATORS_CALLBACK = '/sso/callback';

/**
 * Each organisation has its own, so the address that a browser comes back to shows whose provider answered. With a shared
 * one, a hostile provider could send its visitor on to another organisation's, and be handed their code (RFC 9700, 4.4).
 */
export async function redirectUriOf({ em, services }: AnyCall, orgId: string): Promise<string> {
  const isOperators = (await em.count(User, { orgId, isOperator: true })) > 0;
  return publicUrl(services.config) + (isOperators ? OPERATORS_CALLBACK : `/sso/${orgId}/callback`);
}

export async function clientOf(call: AnyCall, { orgId, provider, clientSecret }: ConnectionRow): Promise<Client> {
  const secret = openFrom(call.services.keyring, sealedClientSecrets, orgId, clientSecret);
  return { provider, secret, redirectUri: await redirectUriOf(call, orgId) };
}

export async function startAttempt(
  { services, now }: AnyCall,
  client: Client,
  purpose: Purpose,
): Promise<z.output<typeof startedSchema>> {
  const { url, checks } = await authorizationRequest(client);
  const held = JSON.stringify({ purpose, checks, endsMs: now.getTime() + LIFETIME_MS });
  return { url, attempt: seal(services.keyring.attempts, PLACE, Buffer.from(held)).toString('base64url') };
}

export function openAttempt({ services, now }: AnyCall, attempt: string): { purpose: Purpose; checks: Checks } {
  try {
    const text = unseal(services.keyring.attempts, PLACE, Buffer.from(attempt, 'base64url')).toString();
    const held = JSON.parse(text) as { purpose: Purpose; checks: Checks; endsMs: number };
    if (held.endsMs > now.getTime()) return held;
  } catch (error) {
    if (!(error instanceof SealError)) throw error;
  }
  return refuse('sso.refused', 'This sign-on is unknown, or took too long. Start again.');
}
