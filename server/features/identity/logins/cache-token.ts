import { z } from 'zod';
import { Denial } from '../../../core/access/denial.ts';
import { callerIdOf } from '../../../core/access/principal.ts';
import { auditEvent } from '../../../core/audit/audit-event.ts';
import { atProject } from '../../../core/rpc/place-fields.ts';
import { procedure } from '../../../core/rpc/procedure.ts';
import { secondsAfter } from '../../../platform/clock.ts';
import { wrapValue } from '../../../platform/crypto/wrap-value.ts';
import { invalid } from '../../../platform/errors.ts';
import { timestamp } from '../../../platform/fields.ts';

const LIFETIME_S = 300;

const issued = auditEvent('auth.cache_token_issued', { expires_at: z.string() });

const coordinate = z.base64url().max(88);

const publicKey = z
  .object({
    kty: z.enum(['EC', 'OKP']),
    crv: z.enum(['P-256', 'P-384', 'P-521', 'X25519']),
    x: coordinate,
    y: coordinate.optional(),
  })
  .meta({ id: 'PublicJwk', description: 'A public key for ECDH, as a JWK.' });

export const createCacheToken = procedure({
  summary: 'Get a short-lived token for wrapped reads',
  description:
    'For 5 minutes at most it reads single secrets of one project, with your rights. ' +
    'Each reply is encrypted under a fresh key that only your private key unwraps.',
  rest: { method: 'POST', path: '/v1/auth/cache-token', status: 201 },
  permission: 'project.view',
  audit: [issued],
  input: z.strictObject({ ...atProject, public_key: publicKey }),
  output: z.object({ cache_token: z.string(), expires_at: timestamp }),
  example: {
    project: 'billing',
    public_key: { kty: 'OKP', crv: 'X25519', x: 'hSDwCYkwp1R0i33ctD73Wg2_Og0mOBr066SpjqqbTmo' },
  },
}).mutation(async (call) => {
  const { principal, permit } = call;
  if (principal.reachable) throw new Denial(principal, 'A GitHub token cannot be exchanged for a cache token.');
  if (principal.short) throw new Denial(principal, 'A short-lived token cannot be exchanged for a cache token.');
  const jwk = call.input.public_key;
  // A trial also refuses what parses but cannot agree on a key, such as a point of low order.
  await wrapValue('', jwk).catch(() => {
    throw invalid('public_key', 'is not a usable public key');
  });
  const limit = secondsAfter(call.now, LIFETIME_S);
  const expiresAt = principal.expiresAt && principal.expiresAt < limit ? principal.expiresAt : limit;
  await call.audit(issued, { expires_at: expiresAt.toISOString() });
  const cache_token = await call.services.jwts.sign(callerIdOf(principal), {
    issuer: { kind: principal.key ? 'key' : 'login', id: principal.credentialId },
    expiresAt,
    cache: { projectId: permit.project.id, publicKey: jwk },
  });
  return { cache_token, expires_at: expiresAt.toISOString() };
});
