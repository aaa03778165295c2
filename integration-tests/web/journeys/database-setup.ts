import { expect, inject, test } from 'vitest';
import { soon } from '../../databases/scene.ts';
import { prepareDatabase, tryLogin } from '../../support/managed-databases.ts';
import { newTab } from '../browser.ts';

export function databaseSetupJourneys(keyloft) {
  test('a database is added, leased, rotated, changed and removed', async () => {
    const project = await keyloft.addProject();
    const { given } = await prepareDatabase({ url: inject('postgresUrl') });
    const [{ api }, place] = [keyloft.owner, { project, env: 'prod' }];
    const shown = async () => (await api.databases.list(place)).databases[0];
    const tab = await newTab(keyloft, await keyloft.logIn());
    async function choose(action) {
      await tab.click('Actions for main in prod');
      await tab.click(action);
    }
    const login = { 'Admin user': given.user, 'Admin password': given.password };
    await tab.page.goto(`/projects/${project}/databases`);
    await tab.click('New database');
    await tab.field('prod').check();
    await tab.fill({
      Host: given.host,
      Port: String(given.port),
      Database: given.database,
      Role: given.role,
      ...login,
      'Admin password': 'wrong',
    });
    await tab.click('Add database');
    await tab.sees('authentication failed');
    await tab.expectRefusal(400);
    await tab.expectAccessible();
    await tab.submit('Add database', login);

    await tab.click('Leases');
    await tab.click('Take a lease');
    await tab.sees('Your database login');
    const url = await tab.plaintext();
    expect(await tryLogin(url)).toBe('ok');
    await tab.click('Done');
    await tab.click('Renew');
    await soon(async () => (await keyloft.audit({ project, event: 'lease.renewed' })).length).toBe(1);
    await tab.expectAccessible();
    await tab.click('Revoke');
    await tab.sees('None. A lease is');
    expect(await tryLogin(url)).not.toBe('ok');
    await tab.click('Close');

    await choose('Set up rotation');
    await tab.field('Every').selectOption('Only on demand');
    await tab.expectAccessible();
    await tab.submit('Save');
    await tab.click('Rotate now');
    await tab.submit('Rotate');
    expect((await shown()).rotation).toMatchObject({ status: 'ok', password_key: 'DB_PASSWORD', every_s: null });
    await tab.expectAccessible();

    await choose('Limit leases');
    await tab.top.getByRole('combobox').selectOption('1 hour');
    await tab.submit('Save');
    await choose('Change address or login');
    await tab.submit('Save', login);
    expect([(await shown()).max_ttl_s, (await keyloft.audit({ project, event: 'database.updated' })).length]).toEqual([
      3600, 2,
    ]);

    await choose('Stop rotating');
    await tab.submit('Stop rotating');
    await choose('Remove');
    await tab.submit('Remove');
    expect(await shown()).toBeUndefined();
  });
}
