// What a report must not miss, and what it must not give away.
import { expect, test } from 'vitest';
import { serveKeyloft, unique } from '../support/keyloft.ts';

const keyloft = await serveKeyloft();
const { api } = keyloft.owner;

const known = async (about, by = api) => (await by.exposure.list(about)).secrets.map(({ alias }) => alias);

test('a report confirms no guess at a past value that the caller may not read', async () => {
  const [own, other] = [await keyloft.addProject(), await keyloft.addProject()];
  const values = { LIVE: unique('live'), REPLACED: unique('replaced'), TRASHED: unique('trashed') };
  const [there, inDeleted] = [{ project: other, env: 'dev' }, unique('deleted')];
  await api.secrets.push({ ...there, secrets: values });
  await api.secrets.push({ ...there, secrets: { REPLACED: unique('new') }, delete: ['TRASHED'] });
  await api.secrets.update({ ...there, key: 'LIVE', new_key: 'RENAMED' });
  await api.environments.create({ project: other, name: 'old' });
  await api.secrets.push({ project: other, env: 'old', secrets: { GONE: inDeleted } });
  await api.environments.delete({ project: other, env: 'old' });

  const guesser = await keyloft.addUser('developer', { [own]: 'lead', [other]: 'developer' });
  const [here, guesses] = [
    { project: own, env: 'dev' },
    { ...values, GONE: inDeleted },
  ];
  await guesser.api.secrets.push({ ...here, secrets: guesses });
  const about = { user: keyloft.owner.id, project: own };
  expect(await known(about, guesser.api)).toEqual([`@${own}.dev.LIVE`]);
  const confirmed = [];
  for (const key of Object.keys(guesses)) {
    const { seen_by } = await guesser.api.exposure.ofSecret({ ...here, key });
    if (seen_by.some(({ user_id }) => user_id === about.user)) confirmed.push(key);
  }
  expect(confirmed).toEqual(['LIVE']);
  expect(await known(about)).toHaveLength(4);
});

test("whoever proposed or saw a template knows its text once it is applied, but not its sources' values", async () => {
  const project = await keyloft.addProject();
  const prod = { project, env: 'prod' };
  await api.secrets.push({ ...prod, secrets: { HOST: unique('host') } });
  const author = await keyloft.addUser('developer', { [project]: 'lead' });
  const viewer = await keyloft.addUser('developer', { [project]: 'lead' });
  const templates = { URL: `postgres://app:${unique('password')}@\${HOST}/app`, BARE: '${HOST}' };
  const { id } = await author.api.changes.propose({ ...prod, templates, reason: 'A new database.' });
  await viewer.api.changes.read({ id });
  await api.changes.accept({ id });

  for (const { id: user } of [author, viewer]) expect(await known({ user })).toEqual([`@${project}.prod.URL`]);
  const seers = async (key) => (await api.exposure.ofSecret({ ...prod, key })).seen_by.map(({ user_id }) => user_id);
  expect(await seers('URL')).toEqual(expect.arrayContaining([author.id, viewer.id]));
  expect(await seers('HOST')).toEqual([keyloft.owner.id]);
});

test('reading a key at a past revision counts, though the secret has been renamed, and takes a lead of that place', async () => {
  const project = await keyloft.addProject();
  const dev = { project, env: 'dev' };
  await api.secrets.push({ ...dev, secrets: { OLD: unique('a'), OTHER: unique('b') } });
  await api.secrets.update({ ...dev, key: 'OLD', new_key: 'NEW' });
  const [developer, lead] = await Promise.all(
    ['developer', 'lead'].map((role) => keyloft.addUser('developer', { [project]: role })),
  );
  const past = { ...dev, key: 'OLD', revision: 1 };
  await expect(developer.api.secrets.read(past)).rejects.toMatchObject({ code: 'rbac.denied' });
  await lead.api.secrets.read(past);
  expect([await known({ user: developer.id }), await known({ user: lead.id })]).toEqual([[], [`@${project}.dev.NEW`]]);
});
