import { expect, test } from 'vitest';
import { newTab, PHONE } from '../browser.ts';

export function everyPageJourneys(keyloft) {
  /** An organisation with something on most pages, and a name that is too long for its place. */
  async function furnish() {
    const owner = await keyloft.addOrganisation();
    const long = 'A_VERY_LONG_KEY_'.repeat(16);
    const project = await keyloft.addProject({ KEY: 'value', OLD: 'value', [long]: '' }, owner);
    await owner.api.secrets.delete({ project, env: 'dev', key: 'OLD' });
    await owner.api.secrets.delete({ project, env: 'dev', key: long });
    await owner.api.keys.create({ name: long.slice(0, 100), project });
    await owner.api.roles.create({ name: 'Editor', scopes: ['admin'] });
    const { id: issuer_id } = await owner.api.issuers.create({ name: 'CI', issuer: `https://ci.example.com/${long}` });
    const limits = { scopes: ['read'], project, environments: ['dev'] };
    await owner.api.trusts.create({ name: long.slice(0, 100), issuer_id, claims: { sub: 'job' }, ...limits });
    const developer = await keyloft.addUser('developer', { [project]: 'developer' }, owner);
    await developer.api.approvals.request({ project, env: 'prod', key: long, reason: long });
    return { owner, project };
  }

  test.each([
    ['wide and light', {}],
    ['on a phone and dark', { ...PHONE, colorScheme: 'dark' }],
  ])('every page, %s, is served, fits and is accessible', async (_, options) => {
    const { owner, project } = await furnish();
    const tab = await newTab(keyloft, owner, options);
    const { page } = tab;
    await page.goto(`/projects/${project}`);
    await page.getByRole('grid').waitFor();
    await page.keyboard.press('Tab');
    expect((await tab.button('Skip to content').and(page.locator(':focus')).boundingBox()).y).toBeGreaterThan(0);

    // Each page's links add the tabs that only it shows.
    const paths = new Set([`/projects/${project}`]);
    for (const path of paths) {
      await page.evaluate((to) => history.pushState(null, '', to), path);
      await page.locator(`a[aria-current][href="${path}"]`).first().waitFor({ state: 'attached' });
      await tab.expectAccessible();
      expect({
        path,
        status: (await keyloft.rest('GET', path)).status,
        alerts: await page.getByRole('alert').count(),
        overflow: await page.locator('main').evaluate((main) => main.scrollWidth - main.clientWidth),
      }).toEqual({ path, status: 200, alerts: 0, overflow: 0 });
      const linked = await page
        .locator('nav a:not([target])')
        .evaluateAll((links) => links.map((link) => link.pathname));
      for (const other of linked) paths.add(other);
    }
    expect(paths.size).toBe(24);
  });
}
