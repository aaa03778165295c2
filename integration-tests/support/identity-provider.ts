import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { exportJWK } from 'jose';
import { request } from 'undici';
import { newSigner } from './workloads.ts';

export const CLIENT = { client_id: 'keyloft', client_secret: 'the client: 100% secret+' };

const LOGIN_PAGE = `<!doctype html><title>Provider</title><link rel="icon" href="data:,">
  <form method="post"><label>Account <input name="account"></label><button>Sign in</button></form>`;

/**
 * A real oidc-provider with a client for this server. Like Okta, it gives emails only from userinfo. Its login page
 * takes any account's name, and `accounts` holds the claims of each. `address` is its issuer, if not where it listens.
 */
export async function startProvider(keyloft, client = {}, address?) {
  const { default: Provider } = await import('oidc-provider');
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  const issuer = address ?? `http://localhost:${port}`;
  const { privateKey, jwk } = await newSigner('RS256');
  const accounts = new Map();
  const provider = new Provider(issuer, {
    clients: [{ ...CLIENT, redirect_uris: [`${keyloft.url}/sso/callback`], ...client }],
    jwks: { keys: [{ ...(await exportJWK(privateKey)), kid: jwk.kid }] },
    cookies: { keys: ['for tests'] },
    claims: { openid: ['sub', 'oid', 'groups'], email: ['email', 'email_verified'] },
    features: { devInteractions: { enabled: false } },
    pkce: { required: () => true },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...accounts.get(sub) }) }),
  });
  // As if each organisation of the server had registered its own.
  if (!client.redirect_uris)
    provider.Client.prototype.redirectUriAllowed = (uri) => uri.startsWith(`${keyloft.url}/sso/`);

  async function interact(incoming, response) {
    if (incoming.method === 'GET') return void response.setHeader('content-type', 'text/html').end(LOGIN_PAGE);
    const accountId = new URLSearchParams(await text(incoming)).get('account');
    if (!accountId)
      return provider.interactionFinished(incoming, response, {
        error: 'access_denied',
        error_description: '<b>No</b>',
      });
    const grant = new provider.Grant({ accountId, clientId: CLIENT.client_id });
    grant.addOIDCScope('openid email');
    return provider.interactionFinished(incoming, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  }
  const answer = provider.callback();
  server.on('request', (incoming, response) =>
    (incoming.url.startsWith('/interaction/') ? interact : answer)(incoming, response),
  );

  return {
    settings: { issuer, ...CLIENT },
    port,
    accounts,
    /** Signs in at `url` as a browser would, and gives the query that it is sent back with. */
    async visit(url, account) {
      const open = newCookieJar();
      const page = await open(url);
      return new URL(await open(await open(page, { method: 'POST', body: `account=${account}` }))).search;
    },
    async [Symbol.asyncDispose]() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

/** Makes requests that keep their cookies. Each must succeed, and gives the address that it redirects to, if any. */
export function newCookieJar() {
  const cookies = new Map();
  return async (url, { headers = {}, ...options } = {}) => {
    const reply = await request(url, { ...options, headers: { ...headers, cookie: [...cookies.values()].join('; ') } });
    const body = await reply.body.text();
    if (reply.statusCode >= 400) throw new Error(`${url} answered ${reply.statusCode}: ${body}`);
    for (const cookie of [reply.headers['set-cookie'] ?? []].flat())
      cookies.set(cookie.split('=')[0], cookie.split(';')[0]);
    return reply.headers.location && new URL(reply.headers.location, url).href;
  };
}

/** The path to which a provider sends the browser back from `url`. */
export const callbackOf = (url) => new URL(new URL(url).searchParams.get('redirect_uri')).pathname;

/** The console's part of each flow, for the organisation of `owner`. Each gives the person, as newly logged in. */
export function signOnAt(keyloft, provider, owner) {
  const anyone = keyloft.as();
  async function finish(caller, started, account) {
    const { url, attempt } = await started;
    const query = await provider.visit(url, account);
    const login = await caller.api.sso.finish({ attempt, path: callbackOf(url), query }, { retries: 0 });
    return { ...keyloft.as(login.access_token), ...login.user, refreshToken: login.refresh_token };
  }
  return {
    connect: (account, more = {}, by = owner) =>
      finish(by, by.api.sso.connect({ ...provider.settings, ...more }, { retries: 0 }), account),
    link: (person, account) => finish(person, person.api.sso.startLink({}), account),
    accept: (invite_token, account) => finish(anyone, anyone.api.sso.start({ invite_token }), account),
    logIn: (account) => finish(anyone, anyone.api.sso.start({ org_id: owner.orgId }), account),
  };
}
