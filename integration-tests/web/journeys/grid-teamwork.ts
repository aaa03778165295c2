// The grid in a busy team: many environments, a slow network, and other people's changes.
import { expect, test } from 'vitest';
import { openGrid } from './open-grid.ts';

export function gridTeamworkJourneys(keyloft) {
  const { api } = keyloft.owner;

  test("a teammate's description, date, target, gap and renaming show within 15 seconds", async () => {
    const { project, tab, page, said } = await openGrid(keyloft, { dev: { A: '1', B: '2' }, prod: { A: '1' } });
    await page.clock.install();
    await page.reload();
    await tab.button('B is missing in prod').waitFor();
    const targets = [{ tester: 'http', url: keyloft.url }];
    await api.secrets.update({
      project,
      env: 'prod',
      key: 'A',
      description: 'News',
      expires_on: '2020-01-01',
      targets,
    });
    await api.secrets.markGaps({ project, env: 'prod', keys: ['B'] });
    await api.secrets.create({ project, env: 'dev', key: 'C', value: '3' });
    await page.clock.fastForward(15_000);
    await page.clock.pauseAt((await page.evaluate(() => Date.now())) + 1000);
    await expect
      .poll(() => page.clock.runFor(10).then(() => tab.button('B is not needed in prod').count()), { timeout: 10_000 })
      .toBe(1);
    expect([await said('A in prod'), await tab.button('C in dev').count()]).toEqual(['Due, Bound to a target', 1]);
    await tab.sees('News');

    await api.environments.update({ project, env: 'dev', name: 'local' });
    await page.clock.resume();
    await page.clock.fastForward(15_000);
    await tab.button('C in local').waitFor();
  });

  test("an open drawer shows a teammate's new version, and setting a date spares their maximum age", async () => {
    const { project, tab, page } = await openGrid(keyloft, { dev: { A: '1' } });
    const secret = { project, env: 'dev', key: 'A' };
    await page.clock.install();
    await page.goto(`/projects/${project}/secrets/dev/A`, { waitUntil: 'networkidle' });
    await tab.sees('v1');
    await api.secrets.update({ ...secret, value: '2' });
    await page.clock.fastForward(15_000);
    await tab.top.locator('li', { hasText: 'v2' }).getByText('current').waitFor();

    await tab.click('Due date');
    await tab.submit('Save');
    await tab.click('Due date');
    await api.secrets.update({ ...secret, max_age_days: 90 });
    await tab.submit('Save', { 'Expiry date': '2040-01-01' });
    expect((await api.secrets.list({ project })).secrets).toMatchObject([
      { max_age_days: 90, expires_on: '2040-01-01' },
    ]);
  });

  test('what is typed while the present value is still on its way is kept whole', async () => {
    const { tab, page, press, values } = await openGrid(keyloft, { dev: { A: 'old' } });
    const released = Promise.withResolvers();
    await page.route(/secrets\.read/, (route) => released.promise.then(() => route.continue()));
    await tab.button('A in dev').press('e');
    await page.keyboard.type('first ');
    released.resolve();
    await page.getByPlaceholder('Reading…').waitFor({ state: 'detached' });
    await page.keyboard.type('second');
    await press('Enter');
    await tab.click('Review');
    await tab.submit('Save 1 change');
    expect(await values('dev')).toEqual({ A: 'first second' });
  });

  test('environments that do not fit are counted, and a click, an arrow key or an address brings one into view', async () => {
    const more = ['qa', 'preview', 'sandbox', 'demo'];
    async function prepare(project) {
      for (const name of more) await api.environments.create({ project, name });
      for (const env of ['dev', 'staging', 'prod', ...more])
        await api.secrets.push({ project, env, secrets: { A: '1' } });
    }
    const { project, tab, page, cell, press } = await openGrid(keyloft, {}, { prepare });
    const names = (await api.projects.get({ project })).environments.map(({ name }) => name);
    const isInView = async (env) => {
      const [grid, box] = [await page.getByRole('grid').boundingBox(), await cell(`A in ${env}`).boundingBox()];
      return box.x + box.width <= grid.x + grid.width + 1;
    };
    await tab.button('A in dev').focus();
    for (const env of names.slice(1)) {
      await press('ArrowRight');
      expect([env, await isInView(env)]).toEqual([env, true]);
    }

    const last = names.at(-1);
    await page.reload();
    await tab.button('A in dev').waitFor();
    expect(await isInView(last)).toBe(false);
    await tab.expectAccessible();
    await page.getByRole('button', { name: /^3 more environments/ }).click();
    await expect.poll(() => isInView(last)).toBe(true);
    await page.locator('.hidden-columns .right').waitFor({ state: 'detached' });
    await page.getByRole('button', { name: /^3 more environments/ }).click();
    await expect.poll(() => isInView(last)).toBe(false);

    await page.goto(`/projects/${project}/secrets/${last}/A`);
    await tab.click('Close');
    expect(await isInView(last)).toBe(true);
  });
}
