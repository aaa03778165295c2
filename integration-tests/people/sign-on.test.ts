import { afterAll, describe, expect, test } from 'vitest';
import { disableSso } from '../../server/admin/disable-sso.ts';
import { newAuthenticator } from '../support/authenticator.ts';
import { cliFor } from '../support/cli.ts';
import { CLIENT, callbackOf, signOnAt, startProvider } from '../support/identity-provider.ts';
import { outcomeOf, PASSWORD, serveKeyloft, startKeyloft, tally, unique } from '../support/keyloft.ts';
import { unusedPort } from '../support/loopback-servers.ts';

const keyloft = await serveKeyloft();
const provider = await startProvider(keyloft);
afterAll(() => provider[Symbol.asyncDispose]());
const anyone = keyloft.as().api;
const [REFUSED, DAY_S] = ['sso.refused', 86_400];

/** A new account at the provider. */
function account(claims = {}) {
  const name = unique('account');
  provider.accounts.set(name, { groups: ['staff'], ...claims });
  return name;
}

const newEmail = () => `${unique('u')}@example.com`;
const verified = (email, more = {}) => account({ email, email_verified: true, ...more });
const STAFF = { required_claim: { name: 'groups', value: 'staff' } };

/** A connected organisation. `owner` has logged in by password, and `signedOn` is the same person by the provider. */
async function organisation(settings = {}) {
  const owner = await keyloft.addOrganisation();
  const sso = signOnAt(keyloft, provider, owner);
  return { owner, sso, signedOn: await sso.connect(account(), settings) };
}

const newest = async (owner, event_type) =>
  (await owner.api.audit.list({ event_type, order: 'desc', limit: 1 })).entries[0];

describe('connecting', () => {
  test('saves nothing until the test login works, and seals the secret', async () => {
    const owner = await keyloft.addOrganisation();
    const sso = signOnAt(keyloft, provider, owner);
    const failures = [
      await outcomeOf(sso.connect(account(), { client_secret: 'wrong' })),
      await outcomeOf(sso.connect(account({ groups: [] }), STAFF)),
      await outcomeOf(sso.connect('')),
      await outcomeOf(sso.connect(account(), { issuer: `http://localhost:${await unusedPort()}` })),
      await outcomeOf(sso.connect(account(), { issuer: `${provider.settings.issuer}/` })),
    ];
    expect(failures).toEqual([REFUSED, REFUSED, REFUSED, 'upstream_failed', 'upstream_failed']);
    expect((await owner.api.sso.get({})).connection).toBeNull();

    const name = account();
    expect([(await sso.connect(name)).id, (await sso.logIn(name)).id]).toEqual([owner.id, owner.id]);
    const seen = JSON.stringify([await owner.api.sso.get({}), await keyloft.dump(), keyloft.logs]);
    for (const encoding of ['utf8', 'hex'])
      expect(seen).not.toContain(Buffer.from(CLIENT.client_secret).toString(encoding));
  });

  test.each([
    { issuer: 'https://accounts.google.com' },
    { issuer: 'https://login.microsoftonline.com/common/v2.0' },
    { issuer: 'http://id.example.com' },
    { issuer: 'https://id.example.com/.well-known/openid-configuration' },
    { external_id_claim: 'email' },
  ])('refuses %j before it asks anyone', async (settings) => {
    expect(await outcomeOf(keyloft.owner.api.sso.connect({ ...provider.settings, ...settings }))).toBe(
      'validation.failed',
    );
  });

  test('works with a client that sends its secret in the body', async () => {
    await using other = await startProvider(keyloft, { token_endpoint_auth_method: 'client_secret_post' });
    const owner = await keyloft.addOrganisation();
    expect((await signOnAt(keyloft, other, owner).connect('one', { client_auth: 'post' })).id).toBe(owner.id);
  });

  test("another issuer's subjects are other people", async () => {
    const { owner, sso } = await organisation();
    const [person, name] = [await keyloft.addUser('admin', {}, owner), account()];
    const linked = await sso.link(person, name);
    await using other = await startProvider(keyloft);
    const moved = signOnAt(keyloft, other, owner);
    await moved.connect('owner');
    expect([await outcomeOf(moved.logIn(name)), await outcomeOf(linked.api.whoami())]).toEqual([
      REFUSED,
      'auth.token_revoked',
    ]);
  });
});

describe('who gets in', () => {
  test("an account with someone else's email gets nothing, here or in another organisation", async () => {
    const { owner, sso } = await organisation(STAFF);
    await owner.api.sso.update({ sign_up: true });
    const invited = (await owner.api.users.invite({ email: newEmail() })).user;
    const victims = [owner, await keyloft.addUser('developer', {}, owner), invited, keyloft.owner];
    const outcomes = await Promise.all(victims.map(({ email }) => outcomeOf(sso.logIn(verified(email)))));
    expect(tally(outcomes)).toEqual({ [REFUSED]: 4 });
    expect((await newest(owner, 'auth.sso_denied')).payload.reason).toBe('unknown');
  });

  test('a login links one account, and an account one user', async () => {
    const { owner, sso } = await organisation();
    const [one, two] = [await keyloft.addUser('reader', {}, owner), await keyloft.addUser('reader', {}, owner)];
    const name = account();
    await sso.link(one, name);
    expect([await outcomeOf(sso.link(two, name)), await outcomeOf(sso.link(one, account()))]).toEqual([
      REFUSED,
      REFUSED,
    ]);
    expect((await sso.logIn(name)).id).toBe(one.id);
    expect((await owner.api.sso.get({})).unlinked).toEqual([two.email]);
    await owner.api.users.suspend({ id: one.id });
    expect(await outcomeOf(sso.logIn(name))).toBe('auth.suspended');
  });

  test('an invitation links whoever accepts it, once, and a refusal does not spend it', async () => {
    const { owner, sso } = await organisation(STAFF);
    const { invite_token, user } = await owner.api.users.invite({ email: newEmail() });
    expect(await outcomeOf(sso.accept(invite_token, account({ groups: ['others'] })))).toBe(REFUSED);
    expect(await sso.accept(invite_token, account())).toMatchObject({ id: user.id, status: 'active' });
    expect(await outcomeOf(anyone.users.acceptInvite({ invite_token, password: PASSWORD }))).toBe(
      'auth.invalid_credentials',
    );
    expect(await outcomeOf(owner.api.users.invite({ email: user.email }))).toBe('user.already_exists');
  });

  test('sign-up is a choice, needs the claim and a verified email, and gives the least role', async () => {
    expect(await outcomeOf((await organisation()).owner.api.sso.update({ sign_up: true }))).toBe('validation.failed');
    const { owner, sso } = await organisation(STAFF);
    const email = newEmail();
    expect(await outcomeOf(sso.logIn(verified(email)))).toBe(REFUSED);
    await owner.api.sso.update({ sign_up: true });
    for (const name of [
      account({ email }),
      account({ email, email_verified: 'false' }),
      verified(email, { groups: 'staffers' }),
    ])
      expect(await outcomeOf(sso.logIn(name))).toBe(REFUSED);
    expect(await sso.logIn(verified(email.toUpperCase()))).toMatchObject({
      email,
      org_role: 'reader',
      org_id: owner.orgId,
    });
  });

  test('a user whom SCIM made is found by the immutable claim, or by a verified email, the first time only', async () => {
    const { owner, sso } = await organisation({ external_id_claim: 'oid' });
    const scim = keyloft.as((await owner.api.sso.createScimKey({})).plaintext_key);
    const make = async (more = {}) =>
      (await scim.rest('POST', '/scim/v2/Users', { userName: newEmail(), ...more })).body;
    const [byClaim, byEmail, promoted] = [await make({ externalId: 'oid-1' }), await make(), await make()];
    await owner.api.users.setRole({ id: promoted.id, org_role: 'admin' });
    for (const name of [
      verified(byClaim.userName, { oid: 'oid-2' }),
      account({ email: byEmail.userName }),
      verified(promoted.userName),
    ])
      expect(await outcomeOf(sso.logIn(name))).toBe(REFUSED);

    for (const [{ id }, claims] of [
      [byClaim, { oid: 'oid-1' }],
      [byEmail, { email: byEmail.userName, email_verified: true }],
    ]) {
      const name = account(claims);
      expect((await Promise.all([1, 2, 3].map(() => sso.logIn(name)))).map((user) => user.id)).toEqual([id, id, id]);
      expect(await outcomeOf(sso.logIn(account(claims)))).toBe(REFUSED);
      await owner.api.users.reinvite({ id });
      expect(await outcomeOf(sso.logIn(name))).toBe(REFUSED);
    }
  });

  test("an answer serves only its own attempt, once, on any node, and the provider's words are not passed on", async () => {
    const { owner, sso } = await organisation();
    const [person, name] = [await keyloft.addUser('reader', {}, owner), account()];
    const linking = await person.api.sso.startLink({});
    const path = callbackOf(linking.url);
    const forLinking = { attempt: linking.attempt, path, query: await provider.visit(linking.url, name) };
    for (const api of [anyone, owner.api]) expect(await outcomeOf(api.sso.finish(forLinking))).toBe(REFUSED);
    await sso.link(person, name);

    const [mine, theirs] = await Promise.all([1, 2].map(() => anyone.sso.start({ org_id: owner.orgId })));
    const query = await provider.visit(mine.url, name);
    await using second = await startKeyloft({ ...keyloft.variables, KEYLOFT_PUBLIC_URL: keyloft.url });
    const finish = ({ attempt }) => outcomeOf(second.as().api.sso.finish({ attempt, path, query }));
    expect([await finish(theirs), await finish(mine), await finish(mine)]).toEqual([REFUSED, 'ok', REFUSED]);
    await expect(sso.logIn('')).rejects.toThrow(/^The identity provider refused: access_denied\.$/);
  });
});

describe('while it is required', () => {
  test('it took a login by the provider, and no other way lets anyone in but an owner', async () => {
    const { owner, sso, signedOn } = await organisation();
    const [person, name] = [await keyloft.addUser('admin', {}, owner), account()];
    const linked = await sso.link(person, name);
    const authenticator = newAuthenticator(keyloft);
    await person.api.passkeys.registerFinish(authenticator.create(await person.api.passkeys.registerStart({})));
    const { user_code, device_code } = await anyone.devices.start();
    await person.api.devices.approve({ user_code });
    expect(await outcomeOf(owner.api.sso.update({ required: true }))).toBe('rbac.denied');
    await cliFor(keyloft, 'none', signedOn.token).ok(['sso', 'update', '--required']);

    const { reset_token } = await signedOn.api.users.createResetLink({ id: person.id });
    const { invite_token } = await signedOn.api.users.invite({ email: newEmail() });
    expect({
      login: await outcomeOf(person.api.whoami()),
      refresh: await outcomeOf(anyone.auth.refresh({ refresh_token: person.refreshToken })),
      device: await outcomeOf(anyone.devices.poll({ device_code })),
      password: await outcomeOf(keyloft.logIn({ email: person.email, password: PASSWORD })),
      reset: await outcomeOf(anyone.auth.resetPassword({ reset_token, password: PASSWORD })),
      invitation: await outcomeOf(anyone.users.acceptInvite({ invite_token, password: PASSWORD })),
      passkey: await outcomeOf(anyone.passkeys.loginFinish(authenticator.get(await anyone.passkeys.loginStart()))),
    }).toEqual({
      login: 'auth.token_revoked',
      refresh: 'auth.token_revoked',
      device: 'device.expired',
      ...Object.fromEntries(['password', 'reset', 'invitation', 'passkey'].map((way) => [way, 'auth.sso_required'])),
    });
    for (const way of [linked.api.whoami(), sso.logIn(name), sso.accept(invite_token, account())].map(outcomeOf))
      expect(await way).toBe('ok');

    const back = await keyloft.logIn({ email: owner.email, password: PASSWORD });
    expect(await newest(back, 'auth.sso_bypassed')).toMatchObject({
      actor_user_id: owner.id,
      payload: { method: 'password' },
    });
    await signedOn.api.users.setRole({ id: person.id, org_role: 'owner' });
    await linked.api.users.setRole({ id: owner.id, org_role: 'admin' });
    for (const way of [back.api.whoami(), anyone.auth.refresh({ refresh_token: back.refreshToken })].map(outcomeOf))
      expect(await way).toBe('auth.sso_required');
  });

  test('someone who never linked is invited afresh, and keeps their place', async () => {
    const { owner, sso, signedOn } = await organisation();
    const person = await keyloft.addUser('admin', {}, owner);
    await signedOn.api.sso.update({ required: true });
    const cli = cliFor(keyloft, 'none', signedOn.token);
    const { invite_token } = await cli.json(['users', 'reinvite', person.email, '--yes']);
    const key = await keyloft.addKey({ kind: 'service', scopes: ['admin'] }, signedOn);
    expect(await outcomeOf(key.api.users.invite({ email: person.email }))).toBe('user.already_exists');
    expect(await sso.accept(invite_token, account())).toMatchObject({ id: person.id, org_role: 'admin' });
  });

  test('the holder of the master key can lift the rule', async () => {
    const { owner, signedOn } = await organisation();
    const { email } = await keyloft.addUser('reader', {}, owner);
    await signedOn.api.sso.update({ required: true });
    await disableSso(keyloft.services, email);
    expect(await outcomeOf(keyloft.logIn({ email, password: PASSWORD }))).toBe('ok');
    expect((await newest(signedOn, 'sso.updated')).payload).toEqual({ required: false });
  });

  test('logins, their devices and personal keys all end, so that a leaver must meet the provider', async () => {
    await using own = await startKeyloft();
    await using ownProvider = await startProvider(own);
    const sso = signOnAt(own, ownProvider, own.owner);
    const { api, refreshToken } = await sso.connect('owner');
    const [old, service] = [await own.addKey(), await own.addKey({ kind: 'service' })];
    await api.sso.update({ required: true });
    const { devices, auth } = own.as().api;
    const { user_code, device_code } = await devices.start();
    await api.devices.approve({ user_code });
    const device = await devices.poll({ device_code });
    const cli = await api.cliTokens.create({ name: 'laptop' });
    expect(Date.parse(cli.expires_at) - own.clock()).toBeCloseTo(30 * DAY_S * 1000, -5);

    own.clock.advance(DAY_S - 120);
    const last = await Promise.all(
      [refreshToken, device.refresh_token].map((refresh_token) => auth.refresh({ refresh_token })),
    );
    own.clock.advance(121);
    for (const { access_token, refresh_token } of last) {
      expect(await outcomeOf(own.as(access_token).api.whoami())).toBe('auth.token_expired');
      expect(await outcomeOf(auth.refresh({ refresh_token }))).toMatch(/^auth\./);
    }
    const keys = () => Promise.all([old, own.as(cli.token), service].map((key) => outcomeOf(key.api.whoami())));
    expect(await keys()).toEqual(['ok', 'ok', 'ok']);
    own.clock.advance(29 * DAY_S);
    expect(await keys()).toEqual(['auth.invalid_credentials', 'auth.invalid_credentials', 'ok']);
    await disableSso(own.services, undefined);
    expect(await keys()).toEqual(['auth.invalid_credentials', 'auth.invalid_credentials', 'ok']);
  });
});

test('where it is the second factor, a password does not get round it', async () => {
  const { owner, sso, signedOn } = await organisation();
  const person = await keyloft.addUser('admin', {}, owner);
  await sso.link(person, account());
  await signedOn.api.organisations.requireSecondFactor({ required: true });
  const logIn = ({ email }) => keyloft.logIn({ email, password: PASSWORD });
  const ways = [
    logIn(person),
    person.api.totp.start({}),
    person.api.account.changePassword({ current_password: PASSWORD, new_password: `${PASSWORD}!` }),
    person.api.account.delete({}),
    logIn(owner),
  ];
  expect(await Promise.all(ways.map(outcomeOf))).toEqual([
    'auth.sso_required',
    'auth.sso_required',
    'rbac.denied',
    'rbac.denied',
    'ok',
  ]);
});

test('removing it ends its logins, and never locks its owner out', async () => {
  const { owner, sso, signedOn } = await organisation();
  const { invite_token } = await owner.api.users.invite({ email: newEmail(), org_role: 'owner' });
  expect(await outcomeOf((await sso.accept(invite_token, account())).api.sso.remove({}))).toBe('rbac.denied');
  await owner.api.sso.remove({});
  expect([await outcomeOf(signedOn.api.whoami()), await outcomeOf(sso.logIn(account()))]).toEqual([
    'auth.token_revoked',
    'sso.not_found',
  ]);
});
