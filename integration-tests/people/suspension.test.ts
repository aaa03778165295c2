import { expect, test } from 'vitest';
import { newAuthenticator } from '../support/authenticator.ts';
import { cliFor } from '../support/cli.ts';
import { outcomeOf, PASSWORD, serveKeyloft, tally, unique } from '../support/keyloft.ts';

const keyloft = await serveKeyloft();
const { api } = keyloft.owner;
const anyone = keyloft.as().api;

test('a suspension stops every way in, and its end brings each back', async () => {
  const project = await keyloft.addProject({ A: '1' });
  const person = await keyloft.addUser('developer', { [project]: 'developer' });
  const key = await keyloft.addKey({}, person);
  const child = keyloft.as((await key.rest('POST', '/v1/auth/token/create')).body.auth.client_token);
  const authenticator = newAuthenticator(keyloft);
  await person.api.passkeys.registerFinish(authenticator.create(await person.api.passkeys.registerStart({})));
  const { user_code, device_code } = await anyone.devices.start();
  await person.api.devices.approve({ user_code });
  const { reset_token } = await api.users.createResetLink({ id: person.id });
  const ways = [
    ...[person, key, child].map((caller) => () => caller.api.secrets.pull({ project, env: 'dev' })),
    () => anyone.auth.login({ email: person.email, password: PASSWORD }),
    () => anyone.auth.refresh({ refresh_token: person.refreshToken }),
    async () => anyone.passkeys.loginFinish(authenticator.get(await anyone.passkeys.loginStart())),
    () => anyone.devices.poll({ device_code }),
    () => anyone.auth.resetPassword({ reset_token, password: PASSWORD }),
  ];
  async function outcomes() {
    const all = [];
    for (const way of ways) all.push(await outcomeOf(way()));
    return tally(all);
  }

  const cli = cliFor(keyloft, project);
  expect((await cli.json(['users', 'suspend', person.email])).status).toBe('suspended');
  expect(await outcomes()).toEqual({ 'auth.suspended': ways.length });
  expect((await keyloft.audit({ limit: 1 }))[0].payload).toEqual({ user_id: person.id, reason: 'suspended' });
  expect(await outcomeOf(anyone.auth.login({ email: person.email, password: 'wrong' }))).toBe(
    'auth.invalid_credentials',
  );
  expect((await cli.json(['users', 'resume', person.email])).status).toBe('active');
  expect(await outcomes()).toEqual({ ok: ways.length });
});

test('a Keyway device collects no key for someone who was suspended after approving it', async () => {
  const person = await keyloft.addUser();
  const { deviceCode, userCode } = (await keyloft.rest('POST', '/v1/auth/device/start', { body: {} })).body;
  await person.api.devices.approve({ user_code: userCode });
  await api.users.suspend({ id: person.id });
  const { status } = await keyloft.rest('POST', '/v1/auth/device/poll', { body: { deviceCode } });
  expect([status, await keyloft.sql('select id from keys where user_id = $1', [person.id])]).toEqual([401, []]);
});

test('a suspended admin cannot come back through an invitation or a key of their own', async () => {
  const admin = await keyloft.addUser('admin');
  const { invite_token } = await admin.api.users.invite({ email: `${unique('u')}@example.com`, org_role: 'admin' });
  const key = await keyloft.addKey({ kind: 'service', scopes: ['admin'] }, admin);
  await api.users.suspend({ id: admin.id });
  expect(await outcomeOf(anyone.users.acceptInvite({ invite_token, password: PASSWORD }))).toBe(
    'auth.invalid_credentials',
  );
  expect(await outcomeOf(key.api.users.invite({ email: admin.email }))).toBe('user.already_exists');
  await api.users.setRole({ id: admin.id, org_role: 'reader' });
  expect(await outcomeOf(key.api.users.resume({ id: admin.id }))).toBe('rbac.denied');
});

test('an organisation keeps an owner who can log in', async () => {
  const first = await keyloft.addOrganisation();
  const second = await keyloft.addUser('owner', {}, first);
  expect(await outcomeOf(first.api.users.suspend({ id: first.id }))).toBe('validation.failed');
  const both = await Promise.all(
    [first.api.users.suspend({ id: second.id }), second.api.users.suspend({ id: first.id })].map(outcomeOf),
  );
  expect(tally(both).ok).toBe(1);
  const [left, gone] = both[0] === 'ok' ? [first, second] : [second, first];
  expect(await outcomeOf(left.api.account.delete({}))).toBe('user.last_owner');
  expect(await outcomeOf(left.api.users.transferOwnership({ id: gone.id }))).toBe('validation.failed');
});
