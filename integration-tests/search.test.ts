import { expect, test } from 'vitest';
import { paginate } from '../client/sdk/index.ts';
import { newCli } from './support/cli.ts';
import { outcomeOf, serveKeyloft } from './support/keyloft.ts';

const keyloft = await serveKeyloft();

const keysFound = async ({ api }, input) =>
  (await Array.fromAsync(paginate(api.secrets.search, input))).map(({ key }) => key);

test('a search finds parts of live keys, the closest first, and never looks at a value', async () => {
  const owner = await keyloft.addOrganisation();
  const secrets = { A_DB_URL: '1', DB_URL_2: '2', db_url: '3', DBXURL: '4', OTHER: 'db_url', OLD_DB_URL: '5' };
  const project = await keyloft.addProject(secrets, owner);
  for (const env of ['dev', 'prod']) await owner.api.secrets.delete({ project, env, key: 'OLD_DB_URL' });

  for (const limit of [1, 100])
    expect(await keysFound(owner, { text: 'Db_Url', limit })).toEqual(['db_url', 'DB_URL_2', 'A_DB_URL']);
  expect(await keysFound(owner, { text: '%' })).toEqual([]);
  for (const text of ['', '\0', 'x'.repeat(257)])
    expect(await outcomeOf(owner.api.secrets.search({ text }))).toMatch(/^validation\./);
});

test('a search covers only the projects and environments that the caller can see', async () => {
  const owner = await keyloft.addOrganisation();
  const [project, hidden] = [
    await keyloft.addProject({ KEY: '1' }, owner),
    await keyloft.addProject({ KEY: '2' }, owner),
  ];
  await keyloft.addProject({ KEY: 'of another organisation' });
  const reader = await keyloft.addUser('reader', { [project]: 'reader' }, owner);
  const key = await keyloft.addKey({ project, environments: ['dev'] }, owner);
  const found = async ({ api }, more = {}) => (await api.secrets.search({ text: 'KEY', ...more })).keys;

  expect(await found(owner)).toHaveLength(2);
  expect(await found(owner, { project: hidden })).toMatchObject([{ project: hidden }]);
  expect(await found(reader)).toEqual([{ project, key: 'KEY', environments: ['dev', 'prod'] }]);
  expect(await found(key)).toEqual([{ project, key: 'KEY', environments: ['dev'] }]);
  expect(await outcomeOf(found(reader, { project: hidden }))).toBe('rbac.denied');

  const cli = newCli({ KEYLOFT_URL: keyloft.url, KEYLOFT_TOKEN: reader.token });
  expect(await cli.ok(['find', 'ke'])).toMatch(new RegExp(`KEY +${project} +dev, prod`));
});
