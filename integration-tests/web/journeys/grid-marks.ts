import { expect, inject, test } from 'vitest';
import { addDatabase } from '../../databases/scene.ts';
import { newTab } from '../browser.ts';
import { manyKeys, openGrid } from './open-grid.ts';

export function gridMarksJourneys(keyloft) {
  const { api } = keyloft.owner;

  test('each cell says what it is, the legend filters by that, and looking shows nobody a value', async () => {
    const { project, tab, page, said, keys, logged } = await openGrid(
      keyloft,
      { dev: { SAME: 's', OTHER: 'd', BLANK: '', ONLY: 'o' }, prod: { SAME: 's', OTHER: 'p', BLANK: 'b' } },
      {
        role: 'developer',
        async prepare(project) {
          const prod = { project, env: 'prod' };
          await api.secrets.create({ ...prod, key: 'URL', template: 'x-${SAME}' });
          await api.secrets.update({ ...prod, key: 'OTHER', expires_on: '2020-01-01' });
          await api.secrets.update({ ...prod, key: 'SAME', targets: [{ tester: 'http', url: keyloft.url }] });
        },
      },
    );
    await tab.sees('Same as prod');
    const cells = [
      'SAME in dev',
      'OTHER in dev',
      'BLANK in dev',
      'ONLY in dev',
      'URL in prod',
      'OTHER in prod',
      'SAME in prod',
    ];
    expect(await Promise.all(cells.map(said))).toEqual([
      'Same as prod',
      'Different from prod',
      'Empty, Different from prod',
      '',
      'Linked',
      'Due',
      'Bound to a target',
    ]);
    expect(await page.locator('[role=columnheader] .environment.production').allTextContents()).toEqual(['prod']);
    await tab.expectAccessible();

    const filters = {
      'Different 2': ['BLANK', 'OTHER'],
      'Empty 1': ['BLANK'],
      'Linked 1': ['URL'],
      'Due 1': ['OTHER'],
    };
    for (const [name, expected] of Object.entries(filters)) {
      await page.getByRole('radio', { name }).check();
      await expect.poll(keys).toEqual(expected);
    }
    await tab.field('Search keys').fill('oth');
    expect(page.url()).toBe(`${keyloft.url}/projects/${project}?show=due&q=oth`);
    await page.goto(`/projects/${project}?show=different&q=bl`);
    await tab.button('BLANK in dev').waitFor();
    expect(await keys()).toEqual(['BLANK']);

    expect([await logged('secret.read.allowed'), await logged('secret.pull.allowed')]).toEqual([[], []]);
    const { seen_by } = await api.exposure.ofSecret({ project, env: 'dev', key: 'SAME' });
    expect(seen_by.map(({ email }) => email)).toEqual([keyloft.owner.email]);
  });

  test('nobody is told that a value equals one that they may not read', async () => {
    const same = { A: 'same' };
    const { project, tab, page, said } = await openGrid(
      keyloft,
      { dev: same, staging: same, prod: same },
      {
        role: 'developer',
        prepare: (project) => api.environments.update({ project, env: 'prod', require_approval: true }),
      },
    );
    await tab.sees('Same as staging');
    expect([await said('A in dev'), await said('A in prod Ask for access')]).toEqual(['Same as staging', '']);
    expect(await page.content()).not.toContain('Same as prod');

    const reader = await newTab(keyloft, await keyloft.addUser('reader', { [project]: 'reader' }));
    await reader.page.goto(`/projects/${project}`, { waitUntil: 'networkidle' });
    await reader.button('A in dev').waitFor();
    expect(await reader.page.locator('main').textContent()).not.toMatch(/Same|Different/);
  });

  test("a key that a database's rotation writes is marked, and takes no edit", async () => {
    const { project, main } = await addDatabase(keyloft, { url: inject('postgresUrl') });
    await api.databases.setRotation({ ...main, user_key: 'DB_USER', password_key: 'DB_PASSWORD' });
    await api.databases.rotate(main);
    const tab = await newTab(keyloft, await keyloft.logIn());
    await tab.page.goto(`/projects/${project}?show=rotating`);
    await tab.sees('2 keys');
    await tab.button(`DB_PASSWORD in ${main.env}`).press('e');
    await tab.sees("DB_PASSWORD is written only by a database's rotation");
    expect(await tab.page.getByRole('grid').getByRole('textbox').count()).toBe(0);
    await tab.click(`DB_PASSWORD in ${main.env}`);
    await tab.follow("A database's rotation");
    await tab.button('Rotate now').waitFor();
  });

  test('a gap is marked as intended for the whole team, and can be counted again', async () => {
    const { project, tab, page } = await openGrid(keyloft, { dev: { DEBUG: '1' }, staging: { DEBUG: '1' } });
    await tab.click('DEBUG is missing in prod');
    await tab.expectAccessible();
    await tab.click('Mark as intended');
    await tab.seesNo('1 missing');
    const reader = await newTab(keyloft, await keyloft.addUser('reader', { [project]: 'reader' }));
    await reader.page.goto(`/projects/${project}`);
    await reader.button('DEBUG is not needed in prod').waitFor();

    await tab.click('DEBUG is not needed in prod');
    await tab.click('Count it as missing');
    await tab.sees('1 missing');
    await page.getByLabel('Select all of prod').check();
    await tab.click('Mark 1 gap as intended');
    await tab.button('DEBUG is not needed in prod').waitFor();
    expect((await api.secrets.listGaps({ project })).gaps).toEqual([{ env: 'prod', key: 'DEBUG' }]);
  });

  test("a secret's address opens its drawer, with who has seen it, its links and its due date", async () => {
    const { project, tab, page, said } = await openGrid(keyloft, {
      prod: { ...manyKeys(200), 'db.pass': 'p', URL: 'u' },
    });
    const developer = await keyloft.addUser('developer', { [project]: 'developer' });
    await developer.api.secrets.read({ project, env: 'prod', key: 'db.pass' });
    await page.goto(`/projects/${project}/secrets/prod/URL`);
    await tab.click('Link');
    await tab.submit('Link', { Template: 'x:${db.pass}' });
    await tab.follow(`@${project}.prod.db.pass`);
    await tab.sees(`${developer.email} read`);
    expect(page.url()).toBe(`${keyloft.url}/projects/${project}/secrets/prod/db.pass`);
    await page.reload();
    await tab.click('Due date');
    expect(await tab.top.getAttribute('class')).toContain('production');
    await tab.submit('Save', { 'Expiry date': '2020-01-01' });
    await tab.sees('needs a new value');
    await tab.expectAccessible();
    await tab.click('Close');
    expect([page.url(), await said('db.pass in prod')]).toEqual([`${keyloft.url}/projects/${project}`, 'Due']);

    await tab.field('Search keys').fill('key_7');
    await tab.click('KEY_7 in prod');
    expect(page.url()).toBe(`${keyloft.url}/projects/${project}/secrets/prod/KEY_7?q=key_7`);
    await page.goBack();
    await page.locator('dialog[open]').waitFor({ state: 'detached' });
    await page.goto(`/projects/${project}/secrets/prod/ABSENT`);
    await tab.sees('There is no such secret');
  });
}
