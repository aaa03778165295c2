import { expect, test } from 'vitest';
import { PASSWORD, unique } from '../../support/keyloft.ts';
import { newTab } from '../browser.ts';

export function accessJourneys(keyloft) {
  test('a newcomer is invited, asks for a guarded value, is granted it and reads it', async () => {
    const project = await keyloft.addProject({ DB_PASSWORD: 'the guarded value' });
    const email = `${unique('newcomer')}@example.com`;
    const owner = await newTab(keyloft, await keyloft.logIn());
    await owner.page.goto('/users');
    await owner.click('Invite');
    await owner.submit('Create invitation', { Email: email });
    const link = await owner.plaintext();
    await owner.page.goto(`/projects/${project}/members`);
    await owner.click('Add member');
    await owner.submit('Add', { Email: email });

    const newcomer = await newTab(keyloft);
    await newcomer.page.goto(link);
    await newcomer.fill({ 'New password': PASSWORD, 'Repeat it': 'something else entirely' });
    expect(newcomer.page.url()).toBe(`${keyloft.url}/invite`);
    await newcomer.click('Accept invitation');
    await newcomer.sees('The two passwords differ');
    await newcomer.fill({ 'Repeat it': PASSWORD });
    await newcomer.click('Accept invitation');
    await newcomer.follow(project);
    await newcomer.click('DB_PASSWORD in prod Ask for access');
    await newcomer.click('Ask for access');
    await newcomer.submit('Send request', { Reason: 'A failed invoice run' });
    await newcomer.sees('Your request is waiting');
    expect(await newcomer.top.getByRole('button', { name: /Edit|Reveal|Delete|Bind/ }).count()).toBe(0);

    await owner.page.reload();
    await owner.follow('Inbox 1');
    await owner.row('A failed invoice run').getByRole('button', { name: 'Grant' }).click();
    await owner.expectAccessible();
    await owner.submit('Grant');
    await owner.sees('Nobody is waiting');

    await newcomer.page.reload();
    await newcomer.click('Reveal');
    expect(await newcomer.plaintext()).toBe('the guarded value');

    await keyloft.owner.api.environments.update({ project, env: 'prod', tier: 'non-production' });
    await newcomer.page.reload();
    await newcomer.button('Reveal').waitFor();
    expect([await newcomer.button('Rotate').count(), await newcomer.button('Rename').count()]).toEqual([1, 0]);

    await newcomer.page.route(/approvals/, (route) => route.fulfill({ status: 400, json: {} }));
    await newcomer.page.reload();
    await newcomer.button('Try again').waitFor();
    await newcomer.page.unroute(/approvals/);
    await newcomer.seesNo('Ask for access');
    await newcomer.click('Try again');
    await newcomer.seesNo('Try again');
    await newcomer.expectRefusal(400);
  });

  test('a reader is offered no value, no change and no management', async () => {
    const project = await keyloft.addProject({ KEY: 'value' });
    const tab = await newTab(keyloft, await keyloft.addUser('reader', { [project]: 'reader' }));
    await tab.page.goto(`/projects/${project}`);
    await tab.button('KEY in dev').hover();
    expect(await tab.page.locator('main > .page > :not(header)').getByRole('button').allTextContents()).toEqual([
      'KEY in dev••••••',
      'KEY in prod••••••',
    ]);
    expect(await tab.page.getByRole('link', { name: /Audit|Organisation|Access|Settings/ }).count()).toBe(0);
    await tab.page.goto('/users');
    await tab.sees('Your role does not include this page');
    await tab.page.goto('/projects/not-theirs');
    await tab.button('Try again').waitFor();
    await tab.expectRefusal(404);
  });

  test("a lead's audit log is their project's", async () => {
    const project = await keyloft.addProject({ KEY: 'value' });
    const tab = await newTab(keyloft, await keyloft.addUser('developer', { [project]: 'lead' }));
    await tab.page.goto('/audit');
    await tab.row('member.added').waitFor();
    expect(await tab.field('Project').locator('option').allTextContents()).toEqual([project]);
    expect(await tab.button('Verify').count()).toBe(0);
  });
}
