import { expect, test } from 'vitest';
import { cliFor, script } from '../../support/cli.ts';
import { newTab } from '../browser.ts';

export function firstRunJourneys(keyloft) {
  test('the first-run checklist ticks itself off, and then goes', async () => {
    const owner = await keyloft.addOrganisation();
    const tab = await newTab(keyloft, owner);
    const done = () =>
      tab.page
        .getByRole('listitem')
        .filter({ has: tab.page.getByLabel('Done', { exact: true }) })
        .allTextContents();
    await tab.page.goto('/');
    await tab.sees('0 of 5 done');

    const project = await keyloft.addProject({ TOKEN: 'a value' }, owner);
    await keyloft.addUser('developer', {}, owner);
    const key = await keyloft.addKey({ project }, owner);
    await tab.page.reload();
    await tab.sees(`keyloft run -p ${project} -e dev`);
    expect(await done()).toEqual(['Create a project', 'Add its secrets', 'Invite a teammate']);
    await tab.expectAccessible();

    await cliFor(keyloft, project, owner.token).ok(['run', '--', ...script('')]);
    await tab.sees('4 of 5 done');
    expect(await done()).toContain('Run a program with them');
    await key.api.whoami({});
    await tab.seesNo('Get started');
  });

  test('the checklist does not stay with a team that has left steps out for two weeks', async () => {
    const owner = await keyloft.addOrganisation();
    const project = await keyloft.addProject({}, owner);
    const tab = await newTab(keyloft, owner);
    await tab.page.goto('/');
    await tab.sees('1 of 5 done');
    await keyloft.sql(`update projects set created_at = now() - interval '15 days' where name = $1`, [project]);
    await tab.page.reload({ waitUntil: 'networkidle' });
    await tab.sees(project);
    expect(await tab.page.getByText('Get started').count()).toBe(0);
  });
}
