import { expect, test } from 'vitest';
import { outcomeOf } from '../../support/keyloft.ts';
import { newTab } from '../browser.ts';

const stepsIn = ({ page }) => page.locator('.steps h2 .small').allTextContents();
const expectSteps = (tab, states) => expect.poll(() => stepsIn(tab), { timeout: 20_000 }).toEqual(states);
const task = ({ page }, text) => page.locator('.tasks > li').filter({ hasText: text });

export function offboardingJourneys(keyloft) {
  test('the checklist for someone who leaves ticks itself off, and ends in a receipt', async () => {
    const owner = await keyloft.addOrganisation();
    const project = await keyloft.addProject({ UNSEEN: '0' }, owner);
    const prod = { project, env: 'prod' };
    const leaver = await keyloft.addUser('developer', { [project]: 'lead' }, owner);
    await leaver.api.secrets.push({ ...prod, secrets: { TOKEN: 'known to them', PORT: '8080' } });
    await leaver.api.secrets.update({
      ...prod,
      key: 'TOKEN',
      targets: [{ tester: 'http', url: 'https://api.example.com' }],
    });
    const key = await keyloft.addKey({ kind: 'service', name: 'deploy', project, scopes: ['use'] }, leaver);

    const tab = await newTab(keyloft, owner);
    await tab.page.goto('/users');
    await tab.click(`Actions for ${leaver.email}`);
    await tab.click('Offboard');
    await expectSteps(tab, ['To do', '2 left', '2 left', 'Last']);
    await tab.expectAccessible();
    await tab.click('Suspend them');
    await tab.submit('Suspend');
    await tab.click('Rotate');
    await tab.submit('Rotate');
    const replacement = keyloft.as(await tab.plaintext());
    await tab.click('Done');
    await tab.click('Unbind');
    await tab.submit('Unbind');
    await task(tab, 'PORT').getByRole('checkbox').check();
    await expectSteps(tab, ['Done', 'Done', '1 left', 'Last']);
    const outcomes = await Promise.all([leaver, key, replacement].map(({ api }) => outcomeOf(api.whoami({}))));
    expect(outcomes.map((outcome) => outcome === 'ok')).toEqual([false, false, true]);
    expect(await tab.button('Download the receipt').count()).toBe(0);

    await tab.follow(/^TOKEN$/);
    await tab.page.waitForURL(`/projects/${project}/secrets/prod/TOKEN`);
    await owner.api.secrets.rotate({ ...prod, key: 'TOKEN', new_value: 'unknown to them' });
    await tab.page.goBack();
    await expectSteps(tab, ['Done', 'Done', 'Done', 'Ready']);
    expect(await tab.page.locator('.tasks').getByRole('img', { name: 'Done' }).count()).toBe(4);
    await tab.expectAccessible();
    expect(JSON.parse((await tab.download('Download the receipt')).content)).toMatchObject({
      type: 'keyloft.offboarding.receipt.v1',
      email: leaver.email,
      except: [`@${project}.prod.PORT`],
    });
  });

  test('a lead offboards someone from one project, and leaves their account alone', async () => {
    const owner = await keyloft.addOrganisation();
    const project = await keyloft.addProject({}, owner);
    const lead = await keyloft.addUser('developer', { [project]: 'lead' }, owner);
    const leaver = await keyloft.addUser('developer', { [project]: 'developer' }, owner);
    const tab = await newTab(keyloft, lead);
    await tab.page.goto('/offboarding');
    await tab.field('In').selectOption(project);
    await tab.fill({ Person: leaver.email });
    await tab.click('Show the checklist');
    await tab.click('Remove them');
    await tab.submit('Remove');
    await expectSteps(tab, ['Done', 'Done', 'Done', 'Ready']);
    expect(await tab.button('Download the receipt').count()).toBe(0);
    expect((await leaver.api.whoami({})).memberships).toEqual([]);
  });
}
