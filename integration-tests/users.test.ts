import { expect, test } from 'vitest';
import { issueResetLink } from '../server/admin/reset-password.ts';
import { outcomeOf, PASSWORD, serveKeyloft, startKeyloft, tally, unique } from './support/keyloft.ts';

const keyloft = await serveKeyloft();
const { api, rest } = keyloft.owner;
const TO_LOSE_RANK = { setRole: { org_role: 'reader' }, remove: {} };
const newEmail = () => `${unique('user')}@example.com`;
const accept = ({ invite_token }, node = keyloft) =>
  outcomeOf(node.as().api.users.acceptInvite({ invite_token, password: PASSWORD }));

test('of 20 simultaneous accepts of one invitation, one succeeds', async () => {
  const email = newEmail();
  const { status, body } = await rest('POST', '/v1/users/invite', { email, org_role: 'developer' });
  expect([status, body.user]).toMatchObject([201, { email, status: 'invited' }]);
  expect(tally(await Promise.all(Array.from({ length: 20 }, () => accept(body))))).toEqual({
    ok: 1,
    'auth.invalid_credentials': 19,
  });
  expect((await rest('GET', '/v1/users')).body).toContainEqual({ ...body.user, status: 'active' });
  expect(await outcomeOf(api.users.invite({ email: email.toUpperCase() }))).toBe('user.already_exists');
});

test('an invitation lasts 7 days, and inviting again replaces it', async () => {
  await using node = await startKeyloft();
  const invite = (email) => node.owner.api.users.invite({ email });
  const [replaced, current, late] = [
    await invite('a@example.com'),
    await invite('a@example.com'),
    await invite('b@example.com'),
  ];
  node.clock.advance(7 * 86_400 - 60);
  expect([await accept(replaced, node), await accept(current, node)]).toEqual(['auth.invalid_credentials', 'ok']);
  node.clock.advance(61);
  expect(await accept(late, node)).toBe('auth.invalid_credentials');
});

test('an email belongs to one organisation', async () => {
  const outsider = await keyloft.addOrganisation();
  const { user } = await api.users.invite({ email: newEmail() });
  expect(await outcomeOf(outsider.api.users.invite({ email: user.email }))).toBe('user.already_exists');
  const project = await keyloft.addProject();
  expect(await outcomeOf(api.members.add({ project, user_id: outsider.id, role: 'lead' }))).toBe('user.not_found');
  expect((await outsider.api.projects.create({ name: project })).name).toBe(project);
});

test('two owners cannot demote or remove each other to none', async () => {
  for (const step of ['setRole', 'remove', 'setRole', 'remove']) {
    const first = await keyloft.addOrganisation();
    const second = await keyloft.addUser('owner', {}, first);
    const { org_id } = await first.api.whoami();
    const oust = (actor, target) => outcomeOf(actor.api.users[step]({ id: target.id, ...TO_LOSE_RANK[step] }));
    await Promise.all([oust(first, second), oust(second, first), oust(first, first), oust(second, second)]);
    expect(await keyloft.sql(`select from users where org_id = $1 and org_role = 'owner'`, [org_id])).toHaveLength(1);
  }
});

test('an owner who has only been invited does not count as another owner', async () => {
  const only = await keyloft.addOrganisation();
  await only.api.users.invite({ email: newEmail(), org_role: 'owner' });
  expect(await outcomeOf(only.api.users.remove({ id: only.id }))).toBe('user.last_owner');
});

test('the operator stays an owner until the role is handed on', async () => {
  await using node = await startKeyloft();
  const [first, second, third] = [node.owner, await node.addUser('owner'), await node.addUser('reader')];
  expect(await outcomeOf(second.api.users.remove({ id: first.id }))).toBe('user.last_owner');
  expect(await outcomeOf(first.api.users.setRole({ id: first.id, org_role: 'admin' }))).toBe('user.last_owner');

  await first.api.users.transferOperator({ id: second.id });
  await second.api.users.remove({ id: first.id });
  await second.api.users.transferOwnership({ id: third.id });
  expect(await second.api.whoami()).toMatchObject({ org_role: 'admin', is_operator: false });
  expect(await third.api.whoami()).toMatchObject({ org_role: 'owner', is_operator: true });
});

test('no admin becomes an owner through a link that they hold', async () => {
  const admin = await keyloft.addUser('admin');
  const invited = await admin.api.users.invite({ email: newEmail() });
  const member = await keyloft.addUser();
  const { reset_token } = await admin.api.users.createResetLink({ id: member.id });
  for (const { id } of [invited.user, member]) await api.users.setRole({ id, org_role: 'owner' });

  expect(await accept(invited)).toBe('auth.invalid_credentials');
  expect(await outcomeOf(keyloft.as().api.auth.resetPassword({ reset_token, password: PASSWORD }))).toBe(
    'auth.invalid_credentials',
  );
  expect(await outcomeOf(admin.api.users.invite({ email: invited.user.email, org_role: 'reader' }))).toBe(
    'rbac.denied',
  );
});

test('links that would cross a change of operator end with it', async () => {
  await using node = await startKeyloft();
  const [other, successor] = [await node.addUser('owner'), await node.addUser('owner')];
  const direct = await outcomeOf(other.api.users.createResetLink({ id: node.owner.id }));
  const { reset_token } = await other.api.users.createResetLink({ id: successor.id });
  const founding = await node.owner.api.organisations.create({ name: 'New', owner_email: newEmail() });
  await node.owner.api.users.transferOperator({ id: successor.id });
  const held = await outcomeOf(node.as().api.auth.resetPassword({ reset_token, password: PASSWORD }));
  expect([direct, held]).toEqual(['rbac.denied', 'auth.invalid_credentials']);
  expect(await accept(founding, node)).toBe('auth.invalid_credentials');
});

test("a new organisation's owner who lost the invitation gets in by the master key's reset link", async () => {
  const { user, organisation } = await api.organisations.create({ name: 'New', owner_email: newEmail() });
  expect(await outcomeOf(api.users.createResetLink({ id: user.id }))).toBe('user.not_found');
  const reset_token = new URL(await issueResetLink(keyloft.services, user.email)).hash.slice(1);
  const { access_token } = await keyloft.as().api.auth.resetPassword({ reset_token, password: PASSWORD });
  expect(await keyloft.as(access_token).api.whoami()).toMatchObject({ org_id: organisation.id, org_role: 'owner' });
});

test("an admin's open links end when the admin is demoted or removed", async () => {
  for (const step of ['setRole', 'remove']) {
    const admin = await keyloft.addUser('admin');
    const invited = await admin.api.users.invite({ email: newEmail(), org_role: 'admin' });
    await api.users[step]({ id: admin.id, ...TO_LOSE_RANK[step] });
    expect(await accept(invited)).toBe('auth.invalid_credentials');
  }
});

test("a key's open invitations end when it could no longer issue them", async () => {
  const admin = await keyloft.addUser('admin');
  const newRole = async (scopes) => (await api.roles.create({ name: 'Role', scopes })).id;
  const changes = {
    'an admin role': async ({ id }) => api.roles.assign({ key_id: id, role_id: await newRole(['admin']) }),
    'a lesser role': async ({ id }) => api.roles.assign({ key_id: id, role_id: await newRole(['read']) }),
    revocation: ({ id }) => api.keys.revoke({ id }),
    rotation: ({ id }) => admin.api.keys.rotate({ id, grace_s: 600 }),
  };
  for (const kind of ['personal', 'service']) {
    const accepted = [];
    for (const [name, change] of Object.entries(changes)) {
      const key = await keyloft.addKey({ kind, scopes: ['admin'] }, admin);
      const invited = await key.api.users.invite({ email: newEmail() });
      await change(key);
      if ((await accept(invited)) === 'ok') accepted.push(name);
    }
    expect([kind, accepted]).toEqual([kind, ['an admin role']]);
  }
});

test("a key that accepts its own invitation cannot reach an admin's login, which could reset others", async () => {
  const key = await keyloft.addKey({ kind: 'service', scopes: ['admin'] });
  const puppet = await keyloft.addUser('developer', {}, key);
  const attempts = [
    key.api.users.invite({ email: newEmail(), org_role: 'admin' }),
    key.api.users.setRole({ id: puppet.id, org_role: 'admin' }),
    puppet.api.users.createResetLink({ id: puppet.id }),
  ];
  expect(await Promise.all(attempts.map(outcomeOf))).toEqual(attempts.map(() => 'rbac.denied'));
});

test('members are added, listed, changed and removed, and see only their projects', async () => {
  const [project, user] = [await keyloft.addProject(), await keyloft.addUser()];
  await keyloft.addProject();
  const members = `/v1/projects/${project}/members`;
  expect((await rest('POST', members, { user_id: user.id, role: 'reader' })).status).toBe(201);
  expect((await rest('POST', members, { email: user.email, role: 'lead' })).body.error.code).toBe(
    'member.already_exists',
  );
  expect((await rest('PATCH', `${members}/${user.id}`, { role: 'lead' })).status).toBe(200);
  expect((await rest('GET', members)).body.members).toMatchObject([
    { user_id: user.id, email: user.email, role: 'lead' },
  ]);
  expect((await user.api.whoami()).memberships).toMatchObject([{ project, role: 'lead' }]);
  expect((await user.api.projects.list()).projects).toMatchObject([{ name: project, your_role: 'lead' }]);

  expect((await rest('DELETE', `${members}/${user.id}`)).status).toBe(204);
  expect((await rest('DELETE', `${members}/${user.id}`)).status).toBe(404);
  expect((await user.api.projects.list()).projects).toEqual([]);
});
