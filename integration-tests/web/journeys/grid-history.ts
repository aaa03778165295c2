import { expect, test } from 'vitest';
import { openGrid } from './open-grid.ts';

export function gridHistoryJourneys(keyloft) {
  const { api } = keyloft.owner;
  const FIRST = { A: 'first-a', B: 'first-b', C: 'first-c' };
  async function prepare(project) {
    await api.secrets.push({ project, env: 'staging', secrets: { A: 'second-a' }, delete: ['B'] });
    await api.secrets.push({ project, env: 'staging', secrets: { C: 'third-c' } });
  }
  const openHistory = (options = {}) =>
    openGrid(keyloft, { staging: FIRST }, { prepare, address: '/history?env=staging', ...options });
  const expectShown = (tab, values) =>
    expect.poll(() => tab.top.locator('pre').allTextContents(), { timeout: 10_000 }).toEqual(values);

  test('history shows old and new values on demand, each as one read, and for 30 seconds', async () => {
    const { tab, page, logged } = await openHistory();
    await page.clock.install();
    const second = page.locator('.timeline > li', { hasText: 'Revision 2' });
    await second.waitFor();
    expect(await logged('secret.read.allowed')).toEqual([]);
    await second.getByRole('button', { name: 'Show the values of A' }).click();
    await second.getByRole('button', { name: 'Show the values of B' }).click();
    await expectShown(tab, ['first-b', 'first-a', 'second-a']);
    expect((await logged('secret.read.allowed')).length).toBe(3);
    await page.clock.fastForward(30_000);
    await expectShown(tab, []);
  });

  test('a developer is offered no past value and no undo', async () => {
    const { tab, page } = await openHistory({ role: 'developer' });
    await tab.sees('Revision 3');
    expect(await page.locator('.timeline').getByRole('button').count()).toBe(0);
  });

  test('one change is undone and later ones stay, and a rollback shows its values first', async () => {
    const { tab, values } = await openHistory();
    await tab.click('Roll back to revision 1');
    await tab.top.getByText('Every later change').waitFor();
    await tab.click('Show the values of C');
    await expectShown(tab, ['third-c', 'first-c']);
    await tab.click('Cancel');

    await tab.click('Undo this change, revision 2');
    await tab.top.getByText('Later changes stay').waitFor();
    await tab.click('Show the values of A');
    await expectShown(tab, ['second-a', 'first-a']);
    await tab.expectAccessible();
    await tab.submit('Undo');
    expect(await values('staging')).toEqual({ ...FIRST, C: 'third-c' });
    await tab.sees('Revision 4');
    await tab.click('Undo this change, revision 1');
    await tab.sees('Changed again since revision 1: C');
    await tab.expectRefusal(409);
    await tab.expectAccessible();
  });

  test('an import shows old and new values on demand', async () => {
    const { tab, logged } = await openGrid(keyloft, { dev: FIRST });
    await tab.click('Import');
    await tab.fill({ 'Paste its content': 'A=imported\nB=other' });
    await tab.click('Review changes');
    await tab.click('Show the values of A');
    await expectShown(tab, ['first-a', 'imported']);
    expect((await logged('secret.read.allowed')).length).toBe(1);
  });
}
