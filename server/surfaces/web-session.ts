import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { type Callable, callProcedure } from '../core/rpc/trpc.ts';
import { type Config, publicUrl } from '../platform/config.ts';
import { ApiError } from '../platform/errors.ts';
import { contextOf } from './request-context.ts';

type RefreshToken = { refresh_token: string };
type Idle = { idle?: boolean | undefined };

/** The procedures that keep a login alive, and end it. */
interface Logins {
  refresh: Callable<RefreshToken & Idle, RefreshToken>;
  logOut: Callable<Partial<RefreshToken> | void, void>;
}

/** The only routes that read the console's cookie. They are for the console alone, and no part of the API. */
export function serveWebSession(app: FastifyInstance, logins: Logins): void {
  const options = { onRequest: refuseCrossSite };

  // Rotating the token at once leaves the page's script holding a spent one.
  app.post<{ Body: RefreshToken }>('/session', options, async (request, reply) => {
    const session = await rotate(logins, request, reply, request.body);
    await endCookieLogin(logins, request);
    return session;
  });

  // Being logged out is an ordinary state for a page to start in, so it is 204 and not an error.
  app.post<{ Body: Idle | undefined }>('/session/refresh', options, async (request, reply) => {
    const token = readCookie(request);
    const idle = request.body?.idle === true;
    const session =
      token && (await rotate(logins, request, reply, { refresh_token: token, idle }).catch(unlessLoggedOut));
    if (session) return session;
    // With no cookie there is nothing to clear, and another tab may be setting one.
    return (token ? setCookie(reply, '', 0) : reply).code(204).send();
  });

  app.post('/session/logout', options, async (request, reply) => {
    await endCookieLogin(logins, request);
    return setCookie(reply, '', 0).code(204).send();
  });
}

/** Gives the login as the console's script gets it: without the refresh token, which only the cookie holds. */
async function rotate(
  { refresh }: Logins,
  request: FastifyRequest,
  reply: FastifyReply,
  input: RefreshToken & Idle,
): Promise<object> {
  const { refresh_token, ...session } = await callProcedure(refresh, contextOf(request), 'auth.refresh', input);
  void setCookie(reply, refresh_token, request.server.services.config.REFRESH_TOKEN_TTL_S);
  return session;
}

async function endCookieLogin({ logOut }: Logins, request: FastifyRequest): Promise<void> {
  const token = readCookie(request);
  if (token) await callProcedure(logOut, contextOf(request), 'auth.logout', { refresh_token: token });
}

/** An outage or a rate limit must not cost anyone their login. */
function unlessLoggedOut(error: unknown): undefined {
  if (!(error instanceof ApiError && error.status === 401)) throw error;
}

/** SameSite alone would let in a sibling subdomain, or another port. Browsers send `Sec-Fetch-Site` only to secure origins. */
async function refuseCrossSite({ headers, server }: FastifyRequest): Promise<void> {
  const site = headers['sec-fetch-site'];
  const ownOrigins = [new URL(publicUrl(server.services.config)).origin, `http://${headers.host}`];
  if (site ? site === 'same-origin' : ownOrigins.includes(headers.origin ?? '')) return;
  throw new ApiError('rbac.denied', "Only the console's own pages may use this route.");
}

/** The `__Host-` prefix keeps other subdomains from planting the cookie, and demands the root path. */
function cookieFor(config: Config): { name: string; scope: string } {
  return publicUrl(config).startsWith('https:')
    ? { name: '__Host-keyloft_session', scope: 'Path=/; Secure' }
    : { name: 'keyloft_session', scope: 'Path=/session' };
}

function readCookie({ headers, server }: FastifyRequest): string | undefined {
  const { name } = cookieFor(server.services.config);
  return new RegExp(`(?:^|; *)${name}=([\\w-]{1,512})(?:;|$)`).exec(headers.cookie ?? '')?.[1];
}

function setCookie(reply: FastifyReply, token: string, lifetimeS: number): FastifyReply {
  const { name, scope } = cookieFor(reply.server.services.config);
  return reply.header('set-cookie', `${name}=${token}; Max-Age=${lifetimeS}; ${scope}; HttpOnly; SameSite=Strict`);
}
