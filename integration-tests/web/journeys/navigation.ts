import { expect, test } from 'vitest';
import { newTab } from '../browser.ts';

export function navigationJourneys(keyloft) {
  test('a mistyped address is a page, logged in or not', async () => {
    for (const person of [undefined, await keyloft.logIn()]) {
      const tab = await newTab(keyloft, person);
      const reply = await tab.page.goto('/porjects');
      expect([reply.status(), reply.headers()['content-type']]).toEqual([404, 'text/html; charset=utf-8']);
      await tab.sees('There is nothing at this address');
      await tab.expectAccessible();
      await tab.expectRefusal(404);
      await tab.follow(/go to/i);
      await tab.sees(person ? 'Needs attention' : 'Password');
    }
  });

  test('Ctrl+K leads to pages, projects and keys, and offers only what the person may see', async () => {
    const owner = await keyloft.addOrganisation();
    const project = await keyloft.addProject({ STRIPE_KEY: '1' }, owner);
    const hidden = await keyloft.addProject({ STRIPE_SECRET: '2' }, owner);
    const tab = await newTab(keyloft, await keyloft.addUser('developer', { [project]: 'developer' }, owner));
    const { page } = tab;
    const offered = () => page.getByRole('option').allTextContents();
    await page.goto('/');
    await tab.sees('Needs attention');

    await page.keyboard.press('Control+k');
    await expect.poll(offered).toContainEqual(expect.stringContaining(project));
    expect((await offered()).join()).not.toMatch(new RegExp(`${hidden}|Users|Audit`));
    await page.keyboard.type('stripe');
    await expect.poll(offered).toEqual([`STRIPE_KEY ${project} / dev, prod`]);
    await tab.expectAccessible();
    await page.keyboard.press('Escape');

    await page.keyboard.press('Meta+k');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await page.waitForURL('/approvals');

    await page.keyboard.press('Control+k');
    await page.keyboard.type('stripe key\n');
    await page.waitForURL(`/projects/${project}/secrets/dev/STRIPE_KEY`);
    expect((await page.reload()).status()).toBe(200);
    await tab.sees('STRIPE_KEY');
  });

  test('among many projects, a search for a key is one request, and the switcher and the filter find one', async () => {
    const owner = await keyloft.addOrganisation();
    for (let number = 10; number < 70; number++) await owner.api.projects.create({ name: `service-${number}` });
    await owner.api.secrets.create({ project: 'service-69', env: 'staging', key: 'NEEDLE', value: '1' });
    const tab = await newTab(keyloft, owner);
    const { page } = tab;
    const cards = () => page.locator('.projects h2').allTextContents();
    await page.goto('/projects');
    await tab.fill({ 'Filter projects': 'ICE-42' });
    await page.waitForURL('/projects?q=ICE-42');
    await page.reload();
    await expect.poll(cards).toEqual(['service-42']);

    const asked = [];
    page.on('request', (request) => /secrets|search/.test(request.url()) && asked.push(request.url()));
    await tab.click('Go to');
    await page.getByRole('combobox').fill('needle');
    await page.getByRole('option', { name: 'NEEDLE service-69 / staging' }).waitFor();
    expect(asked).toEqual([expect.not.stringMatching(/needle/i)]);
    await page.keyboard.press('Escape');

    await tab.follow('service-42');
    await tab.follow('Members');
    await tab.click('Switch project');
    await page.keyboard.type('57\n');
    await page.waitForURL('/projects/service-57/members');
  });

  test('the sidebar has seven entries, and every earlier address still leads to its page', async () => {
    const owner = await keyloft.addOrganisation();
    const project = await keyloft.addProject({}, owner);
    const tab = await newTab(keyloft, owner);
    const current = () => tab.page.locator('nav a[aria-current]').allTextContents();
    const trails = {
      '/approvals': ['Inbox'],
      '/keys': ['Access', 'API keys'],
      '/trusts': ['Access', 'Trusts'],
      '/roles': ['Access', 'Roles'],
      '/audit': ['Audit', 'Audit log'],
      '/exposure': ['Audit', 'Exposure'],
      '/users': ['Organisation', 'Users'],
      '/organisation': ['Organisation', 'General'],
      [`/projects/${project}/trash`]: ['Projects', 'History', 'Trash'],
      [`/projects/${project}/targets`]: ['Projects', 'Connect', 'Targets'],
      [`/projects/${project}/databases`]: ['Projects', 'Connect', 'Databases'],
      [`/projects/${project}/environments`]: ['Projects', 'Settings', 'Environments'],
    };
    await tab.page.goto('/');
    await tab.sees('Needs attention');
    for (const [path, trail] of Object.entries(trails)) {
      await tab.page.evaluate((to) => history.pushState(null, '', to), path);
      await expect.poll(current, { timeout: 10_000 }).toEqual(trail);
    }
    expect(await tab.page.locator('.sidebar a:has(~ hr)').count()).toBe(7);
  });
}
