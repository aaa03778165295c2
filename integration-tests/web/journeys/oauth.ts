import * as second from '@modelcontextprotocol/client';
import { UnauthorizedError } from '@modelcontextprotocol/sdk/client/auth.js';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { expect, onTestFinished, test } from 'vitest';
import { expectUnseen, plantToken, startEchoApi } from '../../agents/planted.ts';
import { signOnAt, startProvider } from '../../support/identity-provider.ts';
import { PASSWORD, startKeyloft } from '../../support/keyloft.ts';
import { startHttpServer } from '../../support/loopback-servers.ts';
import { authorizationRequest } from '../../support/oauth.ts';
import { newTab, PHONE } from '../browser.ts';

const LIBRARIES = {
  '@modelcontextprotocol/sdk': { Client, StreamableHTTPClientTransport, UnauthorizedError },
  '@modelcontextprotocol/client': second,
};

const NAME = '<b>Agent</b> & co';

/** The page that a host listens on for the browser's return. */
async function startCallback() {
  const server = await startHttpServer((_request, response) =>
    response.setHeader('content-type', 'text/html').end('<link rel="icon" href="data:,">Back in the host'),
  );
  onTestFinished(() => server.stop());
  return `http://localhost:${server.port}/callback`;
}

/** What a host gives its MCP library: a place to keep things, and a way to open the browser. */
function newHost(redirectUrl) {
  const kept = {};
  const provider = {
    redirectUrl,
    clientMetadata: { client_name: NAME, redirect_uris: [redirectUrl] },
    state: () => 'the state',
    clientInformation: () => kept.client,
    saveClientInformation: (client) => void (kept.client = client),
    tokens: () => kept.tokens,
    saveTokens: (tokens) => void (kept.tokens = tokens),
    codeVerifier: () => kept.verifier,
    saveCodeVerifier: (verifier) => void (kept.verifier = verifier),
    discoveryState: () => kept.discovery,
    saveDiscoveryState: (discovery) => void (kept.discovery = discovery),
    redirectToAuthorization: (url) => void (kept.opened = url.href),
    invalidateCredentials: () => void (kept.tokens = undefined),
  };
  return { kept, provider };
}

async function consentPath(keyloft, redirect_uri, changes = {}) {
  const { query } = await authorizationRequest(keyloft, { redirect_uri, ...changes }, [redirect_uri]);
  return `/oauth/authorize?${new URLSearchParams(query).toString()}`;
}

async function returned(tab) {
  await tab.sees('Back in the host');
  return new URL(tab.page.url()).searchParams;
}

export function oauthJourneys(keyloft) {
  test.for(Object.entries(LIBRARIES))('OAuth: %s connects, calls, refreshes and is revoked', async ([name, mcp]) => {
    await using own = await startKeyloft();
    await using api = await startEchoApi();
    const other = await own.addProject();
    const { project, alias } = await plantToken(own, api.origin);
    const person = await own.addUser('developer', { [other]: 'developer', [project]: 'developer' });
    const { kept, provider } = newHost(await startCallback());
    const transport = () => new mcp.StreamableHTTPClientTransport(new URL('/mcp', own.url), { authProvider: provider });
    const newClient = () => new mcp.Client({ name: 'test', version: '1' });
    const first = transport();
    await expect(newClient().connect(first)).rejects.toThrow(mcp.UnauthorizedError);

    const tab = await newTab(own);
    await tab.page.goto(kept.opened);
    await tab.fill({ Email: person.email, Password: PASSWORD });
    await tab.click('Log in');
    await tab.sees(NAME);
    await tab.sees(new URL(provider.redirectUrl).host);
    await tab.field('Project').selectOption(project);
    await tab.click('Allow');
    await tab.sees('Choose at least one environment.');
    expect(await tab.page.locator('.check .environment.production').textContent()).toBe('prod');
    await tab.field('dev').check();
    await tab.expectAccessible();
    await tab.click('Allow');
    const answer = await returned(tab);
    expect([answer.get('state'), answer.get('iss')]).toEqual(['the state', own.url]);
    await first.finishAuth(name.endsWith('sdk') ? answer.get('code') : answer);

    const client = newClient();
    await client.connect(transport());
    const tools = (await client.listTools()).tools.map((tool) => tool.name);
    expect(tools).toEqual(expect.arrayContaining(['who_am_i', 'list_secrets', 'http_request']));
    expect(tools).not.toContain('use_secret');
    const call = () =>
      client.callTool({ name: 'http_request', arguments: { alias, method: 'GET', url: `${api.origin}/v1` } });
    const reply = await call();
    expect(reply.structuredContent.status).toBe(200);
    expectUnseen(reply);
    expect((await own.as(kept.tokens.access_token).rest('GET', '/v1/whoami')).status).toBe(401);

    for (let round = 0; round < 2; round++) {
      const before = kept.tokens.refresh_token;
      own.clock.advance(901);
      const replies = await Promise.all(Array.from({ length: 5 }, call));
      expect(replies.map(({ structuredContent }) => structuredContent.status)).toEqual(Array(5).fill(200));
      expect(kept.tokens.refresh_token).not.toBe(before);
    }

    await tab.page.goto('/keys');
    await tab.sees('use, over MCP only');
    await tab.click(`Actions for ${NAME}`);
    await tab.click('Revoke');
    await tab.submit('Revoke');
    await expect(call()).rejects.toThrow(mcp.UnauthorizedError);
    expect([kept.tokens, api.requests.length]).toEqual([undefined, 11]);
    await client.close();
  });

  test('OAuth: consent follows single sign-on, and then offers 30 days at most', async () => {
    await using provider = await startProvider(keyloft);
    const founder = await keyloft.addOrganisation();
    const owner = await signOnAt(keyloft, provider, founder).connect('owner');
    await owner.api.sso.update({ required: true });
    await keyloft.addProject({}, owner);
    const tab = await newTab(keyloft);
    await tab.page.goto(await consentPath(keyloft, await startCallback(), { org: founder.orgId }));
    await tab.click('Continue with single sign-on');
    await tab.fill({ Account: 'owner' });
    await tab.click('Sign in');
    await tab.field('dev').check();
    expect(await tab.field('Expires after').locator('option').allTextContents()).toEqual([
      '1 day',
      '7 days',
      '30 days',
    ]);
    await tab.click('Allow');
    expect((await returned(tab)).get('code')).toMatch(/^kl_code_/);
  });

  test('OAuth: a bad request goes nowhere, and a denial goes back with no key made', async () => {
    const owner = await keyloft.addOrganisation();
    await keyloft.addProject({}, owner);
    const callback = await startCallback();
    const tab = await newTab(keyloft, owner, PHONE);
    await tab.page.goto(await consentPath(keyloft, callback, { code_challenge_method: 'plain' }));
    await tab.sees('This agent cannot connect');
    await tab.expectRefusal(400);
    await tab.expectAccessible();
    expect(new URL(tab.page.url()).origin).toBe(keyloft.url);

    await tab.page.goto(await consentPath(keyloft, callback));
    await tab.click('Deny');
    expect(Object.fromEntries(await returned(tab))).toEqual({
      error: 'access_denied',
      state: 'a state & more',
      iss: keyloft.url,
    });
    expect((await owner.api.keys.list({})).keys).toEqual([]);
  });
}
