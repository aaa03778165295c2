import { expect, test } from 'vitest';
import { cliFor } from './support/cli.ts';
import { serveKeyloft } from './support/keyloft.ts';

const keyloft = await serveKeyloft();
const project = await keyloft.addProject({ TOKEN: 'a value' });
const developer = await keyloft.addUser('developer', { [project]: 'reader' });
await keyloft.owner.api.members.update({ project, user_id: developer.id, role: 'developer' });
const key = await keyloft.addKey({ name: 'Laptop', project, environments: ['dev'] }, developer);
await developer.api.secrets.read({ project, env: 'dev', key: 'TOKEN' });
for (const env of ['dev', 'prod'])
  await key.rest('GET', `/v1/projects/${project}/secrets/${env}/TOKEN`, undefined, { 'x-keyloft-agent': 'cursor/2' });

const READS = ['secret.read.denied', 'secret.read.allowed', 'secret.read.allowed'];

test.each([
  [{ event: 'secret.read' }, READS],
  [{ event: 'read' }, READS],
  [{ event: 'Denied' }, ['secret.read.denied']],
  [{ event: 'secret.read.denied' }, ['secret.read.denied']],
  [{ event: 'role_changed' }, ['member.role_changed']],
  // Some types start like this, so those that only contain it are left out.
  [{ event: 'role' }, []],
  [{ event: 'secret_read' }, []],
  [{ event_type: 'secret.read' }, []],
])('the filter %j finds %j', async (filter, types) => {
  expect((await keyloft.audit({ project, ...filter })).map(({ event_type }) => event_type)).toEqual(types);
});

test('a page names the personal API keys that acted in it, revoked ones too, and no others', async () => {
  const lead = await keyloft.addUser('developer', { [project]: 'lead' });
  await developer.api.keys.revoke({ id: key.id });
  expect((await lead.api.audit.list({ project })).key_names).toEqual({ [key.id]: 'Laptop' });
  expect((await lead.api.audit.list({ project, event: 'member' })).key_names).toEqual({});
});

test('the CLI finds an event by a word, and shows the API key and the agent beside the person', async () => {
  const list = async (event) => (await cliFor(keyloft, project).ok(['audit', 'ls', '--event', event])).split('\n');
  const [byAgent, byPerson] = (await list('secret.read.allowed')).filter((line) => line.includes(developer.email));
  expect(byAgent).toMatch(/@example.com \(API key Laptop\) +cursor\/2 /);
  expect(byPerson).not.toContain('API key');
  expect((await list('denied')).filter((line) => line.includes('secret.read.denied'))).toHaveLength(1);
});
