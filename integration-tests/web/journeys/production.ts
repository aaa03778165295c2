import { expect, test } from 'vitest';
import { openGrid } from './open-grid.ts';

export function productionJourneys(keyloft) {
  test('the dialogs that reach production say so, and others do not', async () => {
    const { project, tab, page } = await openGrid(keyloft, { dev: { A: '1' }, prod: { A: '2' } });
    const service = { kind: 'service', project, scopes: ['read'] };
    const lead = await keyloft.addUser('developer', { [project]: 'lead' });
    const live = await keyloft.addKey({ ...service, name: 'live', environments: ['prod'] }, lead);
    await keyloft.addKey({ ...service, name: 'trial', environments: ['dev'] }, lead);
    await live.api.secrets.read({ project, env: 'prod', key: 'A' });

    await keyloft.owner.api.secrets.create({ project, env: 'prod', key: 'OLD', value: '3' });
    await keyloft.owner.api.secrets.delete({ project, env: 'prod', key: 'OLD' });

    const offboarding = `/offboarding?user=${lead.email}`;
    const revoke = (name) => () =>
      page.locator('.tasks > li', { hasText: name }).getByRole('button', { name: 'Revoke' }).click();
    const steps = [
      ['Who knows A in prod', `/projects/${project}/secrets/prod/A`, () => tab.click('Who knows it')],
      ['Who knows A in dev', `/projects/${project}/secrets/dev/A`, () => tab.click('Who knows it')],
      ['Restore OLD', `/projects/${project}/trash`, () => tab.click('Restore')],
      ['Rotate the data key?', `/projects/${project}/settings`, () => tab.click('Rotate data key')],
      ['Revoke: API key live?', offboarding, revoke('live')],
      ['Revoke: API key trial?', offboarding, revoke('trial')],
    ];
    const marked = [];
    for (const [name, address, open] of steps) {
      await page.goto(address, { waitUntil: 'networkidle' });
      await open();
      const dialog = page.getByRole('dialog', { name, exact: true });
      if ((await dialog.getAttribute('class')).includes('production')) marked.push(name);
    }
    expect(marked).toEqual(['Who knows A in prod', 'Restore OLD', 'Rotate the data key?', 'Revoke: API key live?']);
  });

  test('the list of environments says which needs a second person', async () => {
    const prepare = (project) =>
      keyloft.owner.api.environments.update({ project, env: 'prod', require_second_person: true });
    const { tab } = await openGrid(keyloft, {}, { prepare, address: '/environments' });
    expect(await tab.row('prod').textContent()).toContain('needs a second person');
  });

  test("a secret's drawer calls an API key that has seen it an API key", async () => {
    const { project, tab, page } = await openGrid(keyloft, { dev: { A: '1' } });
    const { api } = await keyloft.addKey({ kind: 'service', name: 'deploy', project, scopes: ['read'] });
    await api.secrets.read({ project, env: 'dev', key: 'A' });
    await tab.click('A in dev');
    const entry = page.getByRole('list', { name: 'Who has seen it' }).getByText('deploy');
    expect(await entry.textContent()).toMatch(/^API key deploy read/);
  });
}
