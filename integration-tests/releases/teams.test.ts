// The kinds of data that came with release 0.2.0, each put to use in every fixture that has them.
import { createPublicKey, verify } from 'node:crypto';
import canonicalize from 'canonicalize';
import { TOTP } from 'otpauth';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { REUSE_GRACE_S } from '../../server/features/identity/logins/refresh.ts';
import { signOnAt } from '../support/identity-provider.ts';
import { outcomeOf } from '../support/keyloft.ts';
import { callTool, postForm } from '../support/oauth.ts';
import { contentsOf, inEachForm, open, releasesWith } from './open-release.ts';
import { API, PORTS, standInForHttp, standInForProvider } from './stand-ins.ts';

describe.for(inEachForm(releasesWith('team')))('the %s of release %s', ([form, release]) => {
  const { team, second_factor, sign_on, checkpoints } = contentsOf(release);
  const { project } = team;
  const [dev, prod] = ['dev', 'prod'].map((env) => ({ project, env }));
  let keyloft, api, stranger;

  beforeAll(async () => {
    keyloft = await open(release, form);
    [api, stranger] = [keyloft.as(team.access_token).api, keyloft.as().api];
  });
  afterAll(() => keyloft?.[Symbol.asyncDispose]());

  // These two come before any test that changes the store.
  test('takes the audit entry that was waiting into its chain', async () => {
    const [last] = (await api.audit.list({ project, order: 'desc', limit: 1 })).entries;
    expect(last).toMatchObject({
      event_type: 'secret.read.allowed',
      payload: { alias: `@${project}.dev.UNDELIVERED` },
    });
    expect((await api.audit.verify({})).checked).toBeGreaterThanOrEqual(last.id);
  });

  test('lists everything as it did', async () => {
    const { rest } = keyloft.as(team.access_token);
    for (const [path, listing] of Object.entries(team.listings))
      expect({ [path]: (await rest('GET', path)).body }).toMatchObject({ [path]: listing });
  });

  test('has links that follow their source, now and in the past', async () => {
    const valueOf = async (more = {}) => (await api.secrets.read({ ...dev, key: 'URL', ...more })).value;
    expect([await valueOf({ version: 1 }), await valueOf()]).toEqual(['https://first.test/', 'https://second.test/']);
    await api.secrets.rotate({ ...dev, key: 'HOST', new_value: 'third.test' });
    expect(await valueOf()).toBe('https://third.test/');
  });

  test('knows what is due, does not say so twice, and knows which gap is intended', async () => {
    await keyloft.runJobs();
    expect((await api.secrets.listDue({ within_days: 60 })).secrets.map(({ key }) => key)).toEqual([
      'ONLY_DEV',
      'HOST',
    ]);
    expect((await api.audit.list({ event_type: 'secret.due' })).entries).toHaveLength(1);
    expect((await api.secrets.compare({ project, keys: 'ONLY_DEV' })).keys).toMatchObject([{ intended: ['prod'] }]);
  });

  test('still wants a second person, and applies the change request that was pending', async () => {
    const { id, ...edits } = team.pending_change;
    expect(await outcomeOf(api.secrets.push({ ...prod, secrets: { ALONE: 'x' } }))).toBe('rbac.denied');
    expect(await api.changes.read({ id })).toEqual(edits);
    await api.changes.accept({ id });
    expect((await api.secrets.pull(prod)).secrets).toEqual({
      COPIED: 'from dev',
      PROPOSED: 'waiting',
      JOINED: 'waiting!',
    });
  });

  test("keeps to a target's settings, and to a tripped wire until it is cleared", async () => {
    await using service = await standInForHttp(keyloft.diversion, PORTS.api);
    const { place, value } = team.bound;
    const request = { ...place, method: 'GET', url: `${API}/v1/a%2Fb`, headers: { 'X-Trace': 'on' } };
    const send = (more = {}) => keyloft.as(team.tripped.key).api.secrets.request({ ...request, ...more });
    await expect(send()).rejects.toThrow('until a lead clears');
    await api.secrets.clearTripwire({ ...place, holder_id: team.tripped.id });
    await expect(send({ method: 'DELETE' })).rejects.toThrow('allows only GET');
    await send();
    expect(service.requests).toMatchObject([
      { url: '/v1/a%2Fb', headers: { authorization: `Bearer ${value}`, 'x-version': '2', 'x-trace': 'on' } },
    ]);
  });

  test('honours trusts and short tokens, their confinement and their revocation', async () => {
    const logIn = (trust) => stranger.auth.workload({ trust, jwt: team.jwt });
    const pull = (token, place) => outcomeOf(keyloft.as(token).api.secrets.pull(place));
    for (const token of [...team.short_tokens, (await logIn(team.trust)).access_token])
      expect([await pull(token, dev), await pull(token, prod)]).toEqual(['ok', 'rbac.denied']);
    expect(await pull(team.revoked_token, dev)).toBe('auth.token_revoked');
    expect(await outcomeOf(logIn(team.revoked_trust))).toBe('auth.invalid_credentials');
  });

  test('keeps a suspended person out, knows what they know, and stands by their receipt', async () => {
    const { id, account, receipt } = team.leaver;
    const { signature, ...statement } = receipt;
    const x = checkpoints.organisation.public_key;
    const key = createPublicKey({ key: { kty: 'OKP', crv: 'Ed25519', x }, format: 'jwk' });
    expect(verify(null, Buffer.from(canonicalize(statement)), key, Buffer.from(signature, 'base64url'))).toBe(true);
    expect(await outcomeOf(api.exposure.createReceipt({ user: id }))).toBe('exposure.remains');
    expect(await api.exposure.createReceipt({ user: id, except: receipt.except })).toMatchObject({
      public_key: x,
      except: receipt.except,
    });

    expect(await outcomeOf(stranger.auth.login(account))).toBe('auth.suspended');
    await api.users.resume({ id });
    expect(await outcomeOf(stranger.auth.login(account))).toBe('ok');
  });

  test("asks for a second factor, and takes an app's code or a recovery code once", async () => {
    const { email, password, secret, spent_codes, recovery_code } = second_factor;
    const logIn = (code?) => stranger.auth.login({ email, password, code });
    expect(await outcomeOf(logIn())).toBe('auth.code_required');
    for (const code of spent_codes) expect(await outcomeOf(logIn(code))).toBe('auth.invalid_credentials');
    await logIn(new TOTP({ secret }).generate({ timestamp: keyloft.clock().getTime() + 30_000 }));
    const owner = keyloft.as((await logIn(recovery_code)).access_token);
    expect((await owner.rest('GET', '/v1/organisation')).body.second_factor_required).toBe(true);
  });

  test('signs people on through the provider, and goes on with SCIM', async () => {
    await using provider = await standInForProvider(keyloft.diversion);
    for (const [name, claims] of Object.entries(sign_on.accounts)) provider.accounts.set(name, claims);
    const { logIn } = signOnAt(keyloft, provider, { orgId: sign_on.org_id });
    expect((await logIn('founder')).email).toBe('federated@example.com');
    expect((await logIn('joiner')).email).toBe('joiner@example.com');
    expect((await stranger.devices.poll({ device_code: sign_on.device_code })).user.email).toBe(
      'federated@example.com',
    );
    expect((await keyloft.as(sign_on.access_token).api.sso.get({})).connection).toMatchObject({
      required: true,
      login_ttl_s: 7200,
      required_claim: { name: 'groups', value: 'staff' },
    });

    const { Resources } = (await keyloft.as(sign_on.scim_key).rest('GET', '/scim/v2/Users')).body;
    expect(
      Object.fromEntries(Resources.map(({ userName, externalId, active }) => [userName, [externalId, active]])),
    ).toEqual({
      'federated@example.com': [undefined, true],
      'joiner@example.com': ['joiner-id', true],
      'absent@example.com': ['absent-id', false],
    });
  });

  // This comes last, since it moves the clock.
  test("honours MCP clients' tokens and codes", async () => {
    const { client_id, access_token, refresh_token, spent_token, form: withCode } = team.oauth;
    const refresh = (token) => postForm(keyloft, { grant_type: 'refresh_token', client_id, refresh_token: token });
    const traded = [await refresh(refresh_token), await postForm(keyloft, withCode)];
    for (const token of [access_token, ...traded.map(({ body }) => body.access_token)])
      expect((await callTool(keyloft, token)).body.result.structuredContent.email).toBe('lead@example.com');
    keyloft.clock.advance(REUSE_GRACE_S + 1);
    expect((await refresh(spent_token)).body.error).toBe('invalid_grant');
  });
});
