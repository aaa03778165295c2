import { expect, inject, test } from 'vitest';
import { addDatabase } from '../../databases/scene.ts';
import { outcomeOf } from '../../support/keyloft.ts';
import { startHttpServer } from '../../support/loopback-servers.ts';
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

  test('each kind of thing that someone set up is settled from the checklist', async () => {
    await using receiver = await startHttpServer((_, response) => response.end());
    const { api } = keyloft.owner;
    const { project, place, main } = await addDatabase(keyloft, { url: inject('postgresUrl') });
    const source = await keyloft.addProject({ S: 'shared' });
    const leaver = await keyloft.addUser('admin');
    const key = await keyloft.addKey({ kind: 'service', name: 'deploy', project, scopes: ['read'] }, leaver);
    await key.api.leases.create(main);
    const addIssuer = (name) => leaver.api.issuers.create({ name, issuer: `${receiver.origin}/${name}` });
    const [kept] = [await addIssuer('kept'), await addIssuer('dropped')];
    const limits = { project, environments: [place.env], scopes: ['read'], claims: { sub: 'job' } };
    await leaver.api.trusts.create({ name: 'nightly', issuer_id: kept.id, ...limits });
    await leaver.api.webhooks.create({ url: receiver.origin, events: ['secret.deleted'] });
    for (const name of ['STAYS', 'PARTS'])
      await leaver.api.secrets.create({ ...place, key: name, template: `\${@${source}.dev.S}` });

    const tab = await newTab(keyloft, await keyloft.logIn());
    await tab.page.goto(`/offboarding?user=${leaver.email}`);
    const remedies = [
      ['Lease ', 'Revoke'],
      ['API key deploy', 'Revoke'],
      ['Trust nightly', 'Revoke'],
      ['Issuer kept', 'Adopt'],
      ['Issuer dropped', 'Revoke'],
      ['Link STAYS', 'Adopt'],
      ['Link PARTS', 'Unlink'],
      ['Webhook to', 'Remove'],
    ];
    for (const [what, action] of remedies) {
      await task(tab, what).getByRole('button', { name: action }).click();
      await tab.submit(action);
      await task(tab, what).getByRole('img', { name: 'Done' }).waitFor();
    }
    expect((await stepsIn(tab))[1]).toBe('Done');
    expect(await outcomeOf(key.api.whoami({}))).not.toBe('ok');
    await api.secrets.rotate({ project: source, env: 'dev', key: 'S', new_value: 'later' });
    expect((await api.secrets.pull(place)).secrets).toMatchObject({ STAYS: 'later', PARTS: 'shared' });
  });
}
