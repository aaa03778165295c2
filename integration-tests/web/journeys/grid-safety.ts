import { expect, test } from 'vitest';
import { manyKeys, openGrid } from './open-grid.ts';

const BASE64 = 'q7Zk1mPx9Tb2Lw8Rv4Nc6Yd0Hs3Jf5GuAe1Ki7Oo2Qs=';

export function gridSafetyJourneys(keyloft) {
  test("a long revealed value stays in its own column, and each Copy copies its column's", async () => {
    const long = (env) => ({ URL: `${env}-${'x'.repeat(200)}` });
    const { tab, page, cell } = await openGrid(keyloft, {
      dev: long('dev'),
      staging: long('staging'),
      prod: long('prod'),
    });
    for (const env of ['dev', 'prod']) {
      await tab.button(`URL in ${env}`).press('r');
      await tab.sees(`${env}-xxx`);
      const heading = await page.getByRole('columnheader').filter({ hasText: env }).boundingBox();
      const { x, width } = await cell(`URL in ${env}`).boundingBox();
      expect([x, width]).toEqual([heading.x, heading.width]);
    }
    await tab.button('URL in staging').hover();
    await tab.click('Copy URL in staging');
    await tab.sees('Copied URL from staging');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(long('staging').URL);
  });

  test('a paste on a cell fills that cell', async () => {
    const { tab, page, press, values } = await openGrid(keyloft, { dev: { TOKEN: BASE64 } });
    await tab.button('TOKEN in dev').press('c');
    await tab.sees('Copied TOKEN');
    await press('ArrowRight', 'Control+V');
    await page.locator('dialog[open], .staged-bar').waitFor();
    expect(await page.locator('dialog[open]').count()).toBe(0);
    expect(await page.content()).not.toContain(BASE64);
    await tab.click('Review');
    await tab.submit('Save 1 change');
    expect([await values('dev'), await values('staging')]).toEqual([{ TOKEN: BASE64 }, { TOKEN: BASE64 }]);
  });

  test('a lone base64 value is not imported as a key name, or even sent, unless that is confirmed', async () => {
    const { tab, page, values } = await openGrid(keyloft, { dev: { A: '1' } });
    const sent = [];
    page.on('request', (request) => sent.push(request.postData() ?? ''));
    await tab.click('Import');
    await tab.fill({ 'Paste its content': BASE64 });
    await tab.click('Review changes');
    await tab.top.locator('[role=alert], .changes').waitFor();
    expect(sent.join()).not.toContain(BASE64.slice(0, -1));
    await tab.sees('q7Zk… looks like a base64 value');
    await tab.top.getByLabel('It really is the name of a key').check();
    await tab.click('Review changes');
    await tab.submit('Apply 1 change');
    expect(await values('dev')).toEqual({ A: '1', [BASE64.slice(0, -1)]: '' });
  });

  test('a gap is filled with an empty value only if that is confirmed', async () => {
    const { tab, page, values } = await openGrid(keyloft, { dev: { A: '1' } });
    await tab.click('A is missing in staging');
    await tab.click('Add');
    await page.getByText(/The value is empty|Added A/).waitFor();
    expect(await values('staging')).toEqual({});
    await tab.top.getByLabel('Save an empty value').check();
    await tab.submit('Add');
    expect(await values('staging')).toEqual({ A: '' });
  });

  test('an import or a rollback that deletes production keys says so on a danger button', async () => {
    const { tab, values } = await openGrid(
      keyloft,
      { prod: { KEPT: '1' } },
      {
        prepare: (project) => keyloft.owner.api.secrets.push({ project, env: 'prod', secrets: manyKeys(33) }),
      },
    );
    const expectDanger = async () => {
      await tab.sees('− KEY_0');
      const button = tab.top.locator('[type=submit]:visible');
      expect([await button.textContent(), await button.getAttribute('class')]).toEqual([
        'Delete 33 keys from prod',
        expect.stringContaining('danger'),
      ]);
      expect(await tab.top.getAttribute('class')).toContain('production');
    };
    await tab.click('Import');
    await tab.field('Environment').selectOption('prod');
    await tab.fill({ 'Paste its content': 'KEPT=1' });
    await tab.top.getByLabel('Delete keys that are not in the file').check();
    await tab.click('Review changes');
    await expectDanger();
    await tab.submit('Delete 33 keys from prod');
    expect(await values('prod')).toEqual({ KEPT: '1' });

    await tab.follow('History');
    await tab.field('Environment').selectOption('prod');
    await tab.click('Roll back to revision 2');
    await tab.submit('Roll back');
    await tab.sees('Revision 4');
    await tab.click('Roll back to revision 1');
    await expectDanger();
  });

  test('at 3,000 keys a saved edit transfers under 20 kB, from the drawer or in place', async () => {
    const secrets = manyKeys(3000);
    const { tab, page, cell, edit } = await openGrid(keyloft, { dev: secrets, prod: secrets });
    await tab.sees('3,000 keys');
    // A hidden tab does not poll, so only what the edit causes is counted.
    await page.evaluate(() => Object.defineProperty(document, 'visibilityState', { value: 'hidden' }));
    await page.waitForLoadState('networkidle');
    const [started, ended] = [[], []];
    page.on('request', (request) => started.push(request));
    page.on('requestfinished', (request) => ended.push(request));
    async function bytesSoFar() {
      await expect.poll(() => started.length - ended.length, { timeout: 30_000 }).toBe(0);
      started.length = 0;
      const all = await Promise.all(ended.splice(0).map(async (request) => request.sizes()));
      return all.flatMap(Object.values).reduce((sum, bytes) => sum + bytes);
    }

    await tab.click('KEY_1 in dev');
    await tab.click('Edit');
    await tab.field('Value').waitFor();
    await bytesSoFar();
    await tab.submit('Save', { Value: 'new' });
    await tab.top.locator('li', { hasText: 'v2' }).getByText('current').waitFor();
    expect(await bytesSoFar()).toBeLessThan(20_000);
    await tab.click('Close');
    await cell('KEY_1 in dev').getByText('Different', { exact: true }).waitFor();

    await edit('KEY_2 in dev', 'new');
    await tab.click('Review');
    await bytesSoFar();
    await tab.submit('Save 1 change');
    await cell('KEY_2 in dev').getByText('Different', { exact: true }).waitFor();
    expect(await bytesSoFar()).toBeLessThan(20_000);
  }, 180_000);
}
