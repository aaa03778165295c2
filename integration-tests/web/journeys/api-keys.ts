import { expect, test } from 'vitest';
import { outcomeOf } from '../../support/keyloft.ts';
import { newTab } from '../browser.ts';

export function apiKeyJourneys(keyloft) {
  async function scene(path) {
    const owner = await keyloft.addOrganisation();
    const project = await keyloft.addProject({ TOKEN: 'a value' }, owner);
    await owner.api.issuers.create({ name: 'CI', issuer: 'http://localhost:9' });
    const tab = await newTab(keyloft, owner);
    await tab.page.goto(path);
    return { owner, project, tab, scope: (name) => tab.top.locator(`[name=scopes][value=${name}]`) };
  }

  test('ticking use on a new API key leaves neither read nor any project on', async () => {
    const { owner, project, tab, scope } = await scene('/keys');
    await tab.click('New API key');
    await tab.top.getByLabel('Custom').check();
    await scope('read').check();
    await scope('use').check();
    await tab.submit('Create API key', { Name: 'Agent' });
    expect((await owner.api.keys.list({})).keys).toMatchObject([{ scopes: ['use'], project, environments: ['dev'] }]);
  });

  test('a new API key that is only given a name reads nothing, and the form says so', async () => {
    const { project, tab } = await scene('/keys');
    await tab.click('New API key');
    await tab.sees(`use secrets at their bound targets in ${project}/dev. It will not be able to read a value.`);
    await tab.expectAccessible();
    await tab.submit('Create API key', { Name: 'Agent' });
    const { api } = keyloft.as(await tab.plaintext());
    expect((await api.secrets.list({ project })).secrets.map(({ env }) => env)).toEqual(['dev']);
    await expect(api.secrets.read({ project, env: 'dev', key: 'TOKEN' })).rejects.toMatchObject({ status: 403 });
  });

  test('a wide API key has to be chosen, and is called what it is', async () => {
    const { project, tab, scope } = await scene('/keys');
    await tab.click('New API key');
    await tab.top.getByLabel('CI or a server').check();
    await tab.field('dev').uncheck();
    await tab.fill({ Name: 'Wide' });
    await tab.click('Create API key');
    await tab.sees('Choose at least one environment.');
    await tab.field('prod').check();
    await tab.sees(`read every value in ${project}/prod.`);
    expect(await tab.top.getByText('Production', { exact: true }).count()).toBe(1);
    expect(await tab.field('Project').locator('option').allTextContents()).toEqual([project]);

    await tab.top.getByLabel('Custom').check();
    await scope('read').check();
    await scope('write').check();
    await tab.field('Project').selectOption('Any project');
    await tab.sees('read every value and add and change secrets in every project, production included.');
    await tab.expectAccessible();
    await tab.submit('Create API key');
    const { api } = keyloft.as(await tab.plaintext());
    expect((await api.whoami({})).key).toMatchObject({ scopes: ['read', 'write'], project_id: null });
    expect(await outcomeOf(api.secrets.read({ project, env: 'prod', key: 'TOKEN' }))).toBe('ok');
  });

  test("giving an agent's API key a role that reads says that it will read", async () => {
    const { owner, project, tab } = await scene('/keys');
    await owner.api.keys.create({ name: 'Agent', kind: 'service', scopes: ['use'], project });
    await owner.api.roles.create({ name: 'Reader', scopes: ['read'] });
    await tab.page.reload();
    await tab.click('Actions for Agent');
    await tab.click('Set role');
    expect(await tab.top.getByRole('status').textContent()).toContain('It will not be able to read a value.');
    await tab.field('Role').selectOption('Reader (read)');
    expect(await tab.top.getByRole('status').textContent()).toBe('This API key will be able to read every value.');
  });

  test('ticking use on a new role takes read off', async () => {
    const { owner, tab, scope } = await scene('/roles');
    await tab.click('New role');
    await scope('read').check();
    await scope('use').check();
    await tab.submit('Save', { Name: 'Agents' });
    expect((await owner.api.roles.list({})).roles).toMatchObject([{ scopes: ['use'] }]);
  });

  test('ticking use on a new trust takes read off', async () => {
    const { owner, tab, scope } = await scene('/trusts');
    await tab.click('New trust');
    await scope('use').check();
    await tab.field('dev').check();
    await tab.expectAccessible();
    await tab.submit('Create trust', { Name: 'Agents', Claims: '{"sub": "job"}' });
    expect((await owner.api.trusts.list({})).trusts).toMatchObject([{ scopes: ['use'] }]);
  });
}
