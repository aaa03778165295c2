import { describe, expect, test } from 'vitest';
import { outcomeOf, serveKeyloft, startKeyloft } from './support/keyloft.ts';

const keyloft = await serveKeyloft({ KEYLOFT_TRUSTED_PROXIES: '127.0.0.1' });
const { api, rest } = keyloft.owner;
const project = await keyloft.addProject({ A: '1' });
const read = (key, env = 'dev', name = project) => outcomeOf(key.api.secrets.read({ project: name, env, key: 'A' }));

test('a key is personal and read-only by default, and its token is shown once', async () => {
  const { status, body } = await rest('POST', '/v1/keys', {});
  expect([status, body]).toMatchObject([
    201,
    { kind: 'personal', scopes: ['read'], plaintext_key: expect.stringMatching(/^kl_live_[0-9A-Za-z]{40}$/) },
  ]);
  const { plaintext_key: _shown, ...record } = body;
  expect((await rest('GET', `/v1/keys/${body.id}`)).body).toEqual(record);
});

test("a personal key follows its holder's rights, and a service key outlives its maker", async () => {
  const lead = await keyloft.addUser('developer', { [project]: 'lead' });
  const [personal, service] = [
    await keyloft.addKey({}, lead),
    await keyloft.addKey({ kind: 'service', project }, lead),
  ];
  expect(await outcomeOf(lead.api.keys.create({ kind: 'service' }))).toBe('rbac.denied');
  expect(await read(personal, 'prod')).toBe('ok');
  await api.members.update({ project, user_id: lead.id, role: 'developer' });
  expect([await read(personal), await read(personal, 'prod')]).toEqual(['ok', 'rbac.approval_required']);
  await api.users.remove({ id: lead.id });
  expect([await read(personal), await read(service, 'prod')]).toEqual(['auth.invalid_credentials', 'ok']);
});

test('confinement holds ids, so a rename moves no access, and lists show only what is reached', async () => {
  const [own, other] = [await keyloft.addProject({ A: '1' }), await keyloft.addProject({ A: '1' })];
  const key = await keyloft.addKey({ project: own, environments: ['dev'] });
  expect([await read(key, 'dev', own), await read(key, 'prod', own), await read(key, 'dev', other)]).toEqual([
    'ok',
    'rbac.denied',
    'rbac.denied',
  ]);
  expect((await key.api.secrets.list({ project: own })).secrets.map(({ env }) => env)).toEqual(['dev']);
  expect((await key.api.projects.list()).projects).toMatchObject([{ name: own, environments: [{ name: 'dev' }] }]);

  await api.environments.update({ project: own, env: 'dev', name: 'old' });
  await api.environments.update({ project: own, env: 'prod', name: 'dev' });
  expect([await read(key, 'old', own), await read(key, 'dev', own)]).toEqual(['ok', 'rbac.denied']);
  await api.projects.update({ project: own, name: `${own}-old` });
  await api.projects.update({ project: other, name: own });
  expect([await read(key, 'old', `${own}-old`), await read(key, 'dev', own)]).toEqual(['ok', 'rbac.denied']);
});

test('address ranges hold for IPv4 and IPv6, and a use from elsewhere is recorded', async () => {
  const key = await keyloft.addKey({ allowed_ips: ['192.0.2.0/24', '2001:db8::/32'] });
  const from = async (address) =>
    (await key.rest('GET', '/v1/whoami', undefined, { 'x-forwarded-for': address })).status;
  const addresses = [
    '192.0.2.9',
    '::ffff:192.0.2.9',
    '2001:db8::1',
    '198.51.100.1',
    '192.0.2.9, 198.51.100.1',
    'nonsense',
  ];
  expect(await Promise.all(addresses.map(from))).toEqual([200, 200, 200, 403, 403, 403]);
  expect(await keyloft.audit({ actor: key.id, event_type: 'access.denied' })).toHaveLength(3);
});

test("a forwarded address counts with or without a port, and an unreadable one is not the proxy's own", async () => {
  const key = await keyloft.addKey({ allowed_ips: ['127.0.0.0/8', '192.0.2.0/24', '2001:db8::/32'] });
  const from = async (address) =>
    (await key.rest('GET', '/v1/whoami', undefined, { 'x-forwarded-for': address })).status;
  const addresses = ['192.0.2.9:4711', '[2001:db8::1]:4711', '198.51.100.1:4711', '[2001:db9::1]:4711', 'unknown'];
  expect(await Promise.all(addresses.map(from))).toEqual([200, 200, 403, 403, 403]);
});

test('rotation keeps every limit, and the old key works until its grace ends', async () => {
  await using node = await startKeyloft();
  const { keys, roles } = node.owner.api;
  const limits = {
    scopes: ['use'],
    project: await node.addProject(),
    environments: ['dev'],
    allowed_ips: ['127.0.0.0/8'],
    rate_limit_max: 50,
    rate_limit_window: '1 hour',
  };
  const old = await keys.create({ ...limits, name: 'ci', expires_in_days: 2 });
  const role = await roles.create({ name: 'Reader', scopes: ['read'] });
  await roles.assign({ key_id: old.id, role_id: role.id });
  const next = await keys.rotate({ id: old.id, grace_s: 60 });
  expect(next).toMatchObject({ ...limits, name: 'ci', role_id: role.id, expires_at: old.expires_at });
  expect(await outcomeOf(keys.rotate({ id: old.id }))).toBe('key.not_found');

  const working = () =>
    Promise.all([old, next].map(async (key) => (await node.as(key.plaintext_key).rest('GET', '/v1/whoami')).status));
  expect(await working()).toEqual([200, 200]);
  node.clock.advance(61);
  expect(await working()).toEqual([401, 200]);
  node.clock.advance(2 * 86_400);
  expect(await working()).toEqual([401, 401]);
});

test('revoking a rotated key cuts its grace short', async () => {
  const key = await keyloft.addKey();
  await api.keys.rotate({ id: key.id, grace_s: 3600 });
  await api.keys.revoke({ id: key.id });
  expect(await read(key)).toBe('auth.invalid_credentials');
});

test('a key in its grace expires when the grace does, so nothing that it makes outlasts it', async () => {
  const old = await keyloft.addKey({ scopes: ['admin'] });
  const next = await api.keys.rotate({ id: old.id, grace_s: 600 });
  const { grace_until } = await api.keys.get({ id: old.id });
  expect({
    own: (await old.api.whoami()).expires_at,
    child: (await old.api.keys.create({})).expires_at,
    successor: await outcomeOf(old.api.keys.rotate({ id: next.id })),
    invitation: await outcomeOf(old.api.users.invite({ email: 'outlasting@example.com' })),
  }).toEqual({ own: grace_until, child: grace_until, successor: 'rbac.denied', invitation: 'rbac.denied' });
});

test('last use is recorded, but not by a write per request', async () => {
  const key = await keyloft.addKey();
  const row = async () => (await keyloft.sql('select xmin::text, last_used_at from keys where id = $1', [key.id]))[0];
  await read(key);
  const first = await row();
  await Promise.all(Array.from({ length: 20 }, () => read(key)));
  expect([first.last_used_at === null, await row()]).toEqual([false, first]);
  keyloft.clock.advance(61);
  await read(key);
  expect((await row()).last_used_at).not.toEqual(first.last_used_at);
});

test("a CLI token has its holder's rights until it is revoked", async () => {
  const { status, body } = await rest('POST', '/v1/cli-tokens', { name: 'laptop' });
  expect([status, body]).toEqual([
    201,
    { id: expect.any(String), name: 'laptop', token: expect.any(String), expires_at: null },
  ]);
  const cli = keyloft.as(body.token);
  expect((await cli.rest('GET', '/v1/users')).status).toBe(200);
  expect((await rest('GET', '/v1/cli-tokens')).body.tokens).toMatchObject([{ id: body.id }]);
  expect((await rest('DELETE', `/v1/cli-tokens/${body.id}`)).status).toBe(204);
  expect(await read(cli)).toBe('auth.invalid_credentials');
  expect((await rest('POST', '/v1/cli-tokens', { name: 'past', expires_at: '2020-01-01T00:00:00Z' })).status).toBe(400);
});

test.for([{ scopes: ['read'] }, { expires_in_days: 1 }])(
  'a CLI token is refused, not made without the limit, for %j',
  async (limit) => {
    const { status, body } = await rest('POST', '/v1/cli-tokens', { name: 'limited', ...limit });
    expect([status, body.error?.details]).toMatchObject([400, [{ field: Object.keys(limit)[0] }]]);
  },
);

describe('no key makes a wider one', async () => {
  const limits = { project, environments: ['dev'], allowed_ips: ['127.0.0.0/24'] };
  const parent = await keyloft.addKey({ ...limits, scopes: ['keys', 'read'], expires_in_days: 10 });

  test('what the request leaves out is inherited', async () => {
    const { expires_at } = await api.keys.get({ id: parent.id });
    expect(await parent.api.keys.create({ kind: 'service', scopes: ['use'] })).toMatchObject({ ...limits, expires_at });
  });

  test.for([
    { scopes: ['write'] },
    { scopes: ['admin'] },
    { project: await keyloft.addProject() },
    { environments: ['dev', 'prod'] },
    { allowed_ips: ['127.0.0.0/8'] },
    { expires_in_days: 11 },
  ])('by asking for %j', async (request) => {
    expect(await outcomeOf(parent.api.keys.create(request))).toBe('rbac.denied');
  });

  test('by rotating one', async () => {
    const [wider, unconfined] = [
      await keyloft.addKey({ ...limits, scopes: ['write'], expires_in_days: 1 }),
      await keyloft.addKey(),
    ];
    const narrow = await parent.api.keys.create({});
    const rotate = ({ id }) => outcomeOf(parent.api.keys.rotate({ id }));
    expect([await rotate(wider), await rotate(unconfined)]).toEqual(['rbac.denied', 'key.not_found']);
    await api.roles.assign({
      key_id: narrow.id,
      role_id: (await api.roles.create({ name: 'All', scopes: ['admin'] })).id,
    });
    expect(await rotate(narrow)).toBe('rbac.denied');
  });

  test('by making or rotating any key, if it has a rate limit, since each key counts for itself', async () => {
    const rate = { rate_limit_max: 100, rate_limit_window: '1 hour' };
    const [limited, slower] = [
      await keyloft.addKey({ ...rate, scopes: ['admin'] }),
      await keyloft.addKey({ ...rate, rate_limit_max: 1 }),
    ];
    const { keys } = limited.api;
    const attempts = [
      keys.create({}),
      keys.create({ ...rate, rate_limit_max: 1 }),
      keys.rotate({ id: limited.id }),
      keys.rotate({ id: slower.id }),
    ];
    expect(await Promise.all(attempts.map(outcomeOf))).toEqual(attempts.map(() => 'rbac.denied'));
    expect(await outcomeOf(keys.revoke({ id: slower.id }))).toBe('ok');
  });

  test('by a role or an invitation, which would shed its expiry', async () => {
    const expiring = await keyloft.addKey({ scopes: ['admin'], expires_in_days: 1 });
    const [lasting, roled] = [await keyloft.addKey(), await keyloft.addKey()];
    const role = await expiring.api.roles.create({ name: 'Some', scopes: ['read'] });
    await api.roles.assign({ key_id: roled.id, role_id: role.id });
    expect(await outcomeOf(expiring.api.roles.assign({ key_id: lasting.id, role_id: role.id }))).toBe('rbac.denied');
    expect(await outcomeOf(expiring.api.roles.update({ id: role.id, scopes: ['admin'] }))).toBe('rbac.denied');
    expect(await outcomeOf(expiring.api.users.invite({ email: 'puppet@example.com' }))).toBe('rbac.denied');
  });
});

test("a role never gives a key its holder's powers as owner or operator", async () => {
  const admin = await keyloft.addUser('admin');
  const operators = await keyloft.addKey();
  const role = await admin.api.roles.create({ name: 'Growing', scopes: ['read'] });
  expect(await outcomeOf(admin.api.roles.assign({ key_id: operators.id, role_id: role.id }))).toBe('rbac.denied');
  await api.roles.assign({ key_id: operators.id, role_id: role.id });
  await admin.api.roles.update({ id: role.id, scopes: ['admin'] });
  expect(await outcomeOf(operators.api.users.setRole({ id: admin.id, org_role: 'owner' }))).toBe('rbac.denied');
  expect(await outcomeOf(operators.api.organisations.list())).toBe('rbac.denied');
  expect(await outcomeOf(operators.api.keys.create({ scopes: ['admin'] }))).toBe('rbac.denied');
  expect(await outcomeOf(operators.api.roles.unassign({ key_id: operators.id }))).toBe('rbac.denied');
});

test('keys are listed page by page, newest first', async () => {
  const user = await keyloft.addUser();
  const made = await Promise.all(Array.from({ length: 5 }, () => user.api.keys.create({})));
  const seen = [];
  for (
    let page = await user.api.keys.list({ limit: 2 });
    ;
    page = await user.api.keys.list({ limit: 2, cursor: page.next_cursor })
  ) {
    seen.push(...page.keys);
    if (!page.next_cursor) break;
  }
  const order = (key) => key.created_at + key.id;
  expect(seen.map(order)).toEqual(made.map(order).sort((a, b) => (a < b ? 1 : -1)));
});
