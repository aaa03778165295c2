import { describe, expect, test } from 'vitest';
import { outcomeOf, PASSWORD, serveKeyloft, tally, unique } from '../support/keyloft.ts';

const keyloft = await serveKeyloft();
const { api } = keyloft.owner;

async function directoryOf(owner) {
  const { rest } = keyloft.as((await owner.api.sso.createScimKey({})).plaintext_key);
  const headers = { accept: 'application/scim+json', 'content-type': 'application/scim+json; charset=utf-8' };
  return (method, path, body?) => rest(method, `/scim/v2/Users${path}`, body, headers);
}

const scim = await directoryOf(keyloft.owner);
const newEmail = () => `${unique('u')}@example.com`;
const patch = (...Operations) => ({ schemas: ['urn:ietf:params:scim:api:messages:2.0:PatchOp'], Operations });
const setActive = (id, value, by = scim) => by('PATCH', `/${id}`, patch({ op: 'replace', path: 'active', value }));
const find = async (filter) =>
  (await scim('GET', `?filter=${encodeURIComponent(filter)}`)).body.Resources.map(({ id }) => id);
const statusOf = async (id) => (await api.users.list()).find((user) => user.id === id).status;

const resource = (email, more = {}) => ({
  schemas: ['urn:ietf:params:scim:schemas:core:2.0:User'],
  userName: email,
  name: { givenName: 'Given', familyName: 'Family' },
  emails: [{ primary: true, value: email, type: 'work' }],
  locale: 'en-US',
  groups: [],
  active: true,
  ...more,
});

describe('a deactivation ends access with the next request', () => {
  test.each([
    ["Okta's PATCH", 'PATCH', () => patch({ op: 'replace', value: { active: false } })],
    ["Okta's PUT", 'PUT', ({ id, email }) => resource(email, { id, active: false, meta: { resourceType: 'User' } })],
    ["Entra's PATCH", 'PATCH', () => patch({ op: 'Replace', path: 'active', value: 'False' })],
    ["Entra's compliant PATCH", 'PATCH', () => patch({ op: 'replace', path: 'active', value: false })],
    [
      'a PATCH among changes that cannot be made',
      'PATCH',
      () =>
        patch(
          { op: 'Add', path: 'urn:ietf:params:scim:schemas:extension:enterprise:2.0:User:manager', value: 'x' },
          { op: 'Replace', path: 'userName', value: keyloft.owner.email },
          { op: 'Replace', path: 'active', value: 'False' },
        ),
    ],
    ['a PUT with a name that is too long', 'PUT', () => ({ userName: 'x'.repeat(300), active: false })],
    ['DELETE', 'DELETE', () => undefined],
  ])('%s', async (_, method, body) => {
    const person = await keyloft.addUser();
    const key = await keyloft.addKey({}, person);
    expect(await find(`userName eq "${person.email}"`)).toEqual([person.id]);
    const reply = await scim(method, `/${person.id}`, body(person));
    expect([reply.status, reply.body?.active]).toEqual(method === 'DELETE' ? [204, undefined] : [200, false]);
    const ways = [person.api.whoami(), key.api.whoami(), keyloft.logIn({ email: person.email, password: PASSWORD })];
    expect(tally(await Promise.all(ways.map(outcomeOf)))).toEqual({ 'auth.suspended': 3 });
  });

  test('and what is neither true nor false is refused', async () => {
    const { id } = await keyloft.addUser();
    expect((await setActive(id, 'no')).body).toMatchObject({ status: '400', scimType: 'invalidValue' });
  });
});

test('a user is made once, as a developer, and found by each name', async () => {
  const [email, userName] = [newEmail(), unique('Name')];
  const sent = resource(email, {
    userName,
    externalId: unique('Ext'),
    password: PASSWORD,
    roles: [{ value: 'owner' }],
  });
  const replies = await Promise.all([1, 2, 3].map(() => scim('POST', '', sent)));
  expect(tally(replies.map(({ status, body }) => body.scimType ?? status))).toEqual({ 201: 1, uniqueness: 2 });
  const { body, headers } = replies.find(({ status }) => status === 201);
  expect([headers.get('location'), headers.get('content-type')]).toEqual([
    body.meta.location,
    expect.stringContaining('scim+json'),
  ]);
  expect((await api.users.list()).find(({ id }) => id === body.id)).toMatchObject({
    email,
    org_role: 'developer',
    status: 'invited',
  });
  expect(await outcomeOf(keyloft.logIn({ email, password: PASSWORD }))).toBe('auth.invalid_credentials');

  for (const filter of [
    `USERNAME Eq "${userName.toUpperCase()}"`,
    `externalId eq "${sent.externalId}"`,
    `externalId eq ${sent.externalId} and id eq "${body.id}"`,
    `emails[type eq "work"].value eq "${email}"`,
  ])
    expect(await find(filter)).toEqual([body.id]);
  for (const filter of [`userName eq "' or ''='"`, `id eq "${body.id}" and manager eq "x"`])
    expect(await find(filter)).toEqual([]);
  for (const filter of ['userName co "a"', 'userName eq "a" or userName eq "b"'])
    expect((await scim('GET', `?filter=${encodeURIComponent(filter)}`)).body.scimType).toBe('invalidFilter');
});

test("pages hold the organisation's own users, and no others", async () => {
  const owner = await keyloft.addOrganisation();
  const theirs = await directoryOf(owner);
  const ids = [owner.id];
  for (const email of [newEmail(), newEmail()]) ids.push((await theirs('POST', '', resource(email))).body.id);
  const pages = await Promise.all(
    [1, 3].map(async (start) => (await theirs('GET', `?startIndex=${start}&count=2`)).body),
  );
  expect(pages).toMatchObject([
    { totalResults: 3, startIndex: 1, itemsPerPage: 2 },
    { startIndex: 3, itemsPerPage: 1 },
  ]);
  expect(pages.flatMap(({ Resources }) => Resources.map(({ id }) => id))).toEqual(ids);
  for (const id of [ids[1], '010101001010101011001010101011'])
    expect((await setActive(id, false)).body.status).toBe('404');
});

test('it changes the email only of a user that it made', async () => {
  const [made, invited] = [(await scim('POST', '', resource(newEmail()))).body, await keyloft.addUser()];
  const emailAfter = async (id, value) =>
    (await scim('PATCH', `/${id}`, patch({ op: 'Replace', path: 'emails[type eq "work"].value', value }))).body
      .emails[0].value;
  const email = newEmail();
  expect([await emailAfter(invited.id, email), await emailAfter(made.id, email)]).toEqual([invited.email, email]);
});

test("it lifts its own suspensions, and never an admin's", async () => {
  const { id } = await keyloft.addUser();
  await setActive(id, false);
  await setActive(id, 'True');
  expect(await statusOf(id)).toBe('active');
  await setActive(id, false);
  await api.users.suspend({ id });
  await setActive(id, false);
  expect([(await setActive(id, true)).body.active, await statusOf(id)]).toEqual([false, 'suspended']);
});

test("a deleted user comes back as themselves, but their email's next holder gets nothing of theirs", async () => {
  const sent = resource(newEmail(), { externalId: unique('ext') });
  const { id } = (await scim('POST', '', sent)).body;
  await scim('DELETE', `/${id}`);
  expect([(await scim('GET', `/${id}`)).status, await find(`userName eq "${sent.userName}"`)]).toEqual([404, []]);
  expect((await scim('POST', '', { ...sent, externalId: 'another' })).status).toBe(409);
  expect((await scim('POST', '', sent)).body).toMatchObject({ id, active: true });
});

test("neither an address's next holder, nor a leaver with a key of their own, lifts a suspension", async () => {
  const leaver = await keyloft.addUser('owner');
  const { id, email } = leaver;
  const theirs = await directoryOf(leaver);
  await scim('PUT', `/${id}`, resource(email, { externalId: 'old', active: false }));
  const replies = [
    await setActive(id, true, theirs),
    await scim('PUT', `/${id}`, resource(email, { externalId: 'new' })),
  ];
  expect([...replies.map(({ status }) => status), await statusOf(id)]).toEqual([403, 409, 'suspended']);

  const unnamed = await keyloft.addUser();
  await scim('DELETE', `/${unnamed.id}`);
  expect((await scim('POST', '', resource(unnamed.email, { externalId: 'new' }))).status).toBe(409);
});

test('it cannot suspend the operator, or a last owner', async () => {
  const owner = await keyloft.addOrganisation();
  await keyloft.addUser('owner');
  const replies = [
    await setActive(keyloft.owner.id, false),
    await setActive(owner.id, false, await directoryOf(owner)),
  ];
  expect(replies.map(({ status }) => status)).toEqual([409, 409]);
  expect(await outcomeOf(owner.api.whoami())).toBe('ok');
});

test('its key cannot be traded for a Vault token', async () => {
  const { id, plaintext_key } = await keyloft.owner.api.sso.createScimKey({});
  const body = { role_id: id, secret_id: plaintext_key };
  expect((await keyloft.rest('POST', '/v1/auth/approle/login', { body })).status).toBe(403);
});
