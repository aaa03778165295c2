import { fingerprint, requireCurrentMaster } from '../crypto/keyring.ts';
import { sameDigest } from '../crypto/tokens.ts';
import { loginLookup, personOf } from '../identity/login-lookup.ts';
import { keyPrincipal } from '../keys/key-principal.ts';
import { shareKeyHash } from '../keys/share-key-verifier.ts';
import type { RequestFacts } from '../rpc/context.ts';
import { ApiError } from '../rpc/errors.ts';
import type { Services } from '../services.ts';
import { GITHUB_TOKEN, githubPrincipal } from './github-principal.ts';
import type { Principal } from './principal.ts';

const SESSION_TOKEN = /^uss_([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})\./;

/** Turns any kind of credential into a principal. It always asks the database, so a revocation holds at once. */
export async function authenticate(services: Services, request: RequestFacts): Promise<Principal | null> {
  const { token, address, headers } = request;
  if (token === undefined) return null;
  const apiUrl = services.config.GITHUB_API_URL;
  if (apiUrl && GITHUB_TOKEN.test(token)) return githubPrincipal(services, request, { apiUrl, token });
  const key = headers['x-api-key'];
  const principal = principalOf(services, token, address);
  if (!token.startsWith('uss_') || typeof key !== 'string') return principal;
  // As in secrt, a key that comes with a session counts if the session does not.
  return principal.catch((error: unknown) => {
    if (error instanceof ApiError && error.status === 401) return principalOf(services, key, address);
    throw error;
  });
}

async function principalOf(services: Services, token: string, address: string): Promise<Principal> {
  if (token.startsWith('eyJ')) return jwtPrincipal(services, token, address);
  const hash = shareKeyHash(services, token) ?? fingerprint(services.keyring, token);
  const sessionId = SESSION_TOKEN.exec(token)?.[1];
  return sessionId ? loginPrincipal(services, sessionId, { hash }) : keyPrincipal(services, { hash }, address);
}

async function jwtPrincipal(services: Services, token: string, address: string): Promise<Principal> {
  const { issuer, expiresAt, cache } = await services.jwts.verify(token);
  const principal =
    issuer.kind === 'login'
      ? await loginPrincipal(services, issuer.id, 'signed')
      : await keyPrincipal(services, { id: issuer.id }, address);
  return { ...principal, expiresAt, cache };
}

async function loginPrincipal(
  { db, clock, keyring }: Services,
  id: string,
  proof: 'signed' | { hash: string },
): Promise<Principal> {
  const login = await db.lookup(loginLookup, [id]);
  if (proof !== 'signed' && !sameDigest(login?.token_hash ?? '', proof.hash)) {
    throw new ApiError('auth.invalid_credentials');
  }
  if (!login || login.revoked) throw new ApiError('auth.token_revoked');
  // Whoever has a retired master key can sign tokens that a node which still holds it would take.
  requireCurrentMaster(keyring, login.keyring_header);
  if (login.expires_ms <= clock().getTime()) throw new ApiError('auth.token_expired');
  return {
    credentialId: id,
    orgId: login.org_id,
    expiresAt: new Date(login.expires_ms),
    user: personOf(login),
    key: null,
  };
}
