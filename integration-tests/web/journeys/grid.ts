import { expect, test } from 'vitest';
import { unique } from '../../support/keyloft.ts';
import { newTab } from '../browser.ts';

export function gridJourneys(keyloft) {
  test('a grid of 1,000 keys by 4 environments renders only what is in view, and works by keyboard', async () => {
    const { api } = keyloft.owner;
    const project = unique('large');
    const environments = ['one', 'two', 'three', 'four'];
    await api.projects.create({ name: project, environments: environments.map((name) => ({ name })) });
    for (const env of environments) {
      const secrets = Object.fromEntries(Array.from({ length: 1000 }, (_, n) => [`KEY_${n}`, `${env} ${n}`]));
      await api.secrets.push({ project, env, secrets });
    }
    await api.secrets.delete({ project, env: 'three', key: 'KEY_500' });

    const tab = await newTab(keyloft, await keyloft.logIn());
    const { page } = tab;
    const keys = () => page.getByRole('rowheader').allTextContents();
    await page.clock.install();
    await page.goto(`/projects/${project}`);
    await tab.sees('1,000 keys');
    await tab.sees('1 missing');

    await tab.button('KEY_0 in one').focus();
    for (const key of ['End', 'ArrowUp', 'ArrowRight', 'r']) await page.keyboard.press(key);
    await tab.sees('two 998');
    await tab.sees('KEY_990');
    expect((await keys()).length).toBeLessThan(40);
    expect(await page.locator('*').count()).toBeLessThan(3000);
    await page.clock.fastForward(30_000);
    await tab.seesNo('two 998');

    await page.keyboard.press('/');
    await page.keyboard.type('y_77');
    await tab.sees('11 keys');
    expect((await keys()).slice(0, 2)).toEqual(['KEY_77', 'KEY_770']);
    await tab.field('Search keys').clear();
    await page.getByRole('radio', { name: 'Missing 1' }).check();
    await expect.poll(keys).toEqual(['KEY_500']);
    await tab.click('KEY_500 is missing in three');
    await tab.submit('Add', { Value: 'filled' });
    await tab.sees('Nothing is missing');
  });
}
