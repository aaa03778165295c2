import { expect, test } from 'vitest';
import { PASSWORD } from '../../support/keyloft.ts';
import { openGrid } from './open-grid.ts';

export function gridEditingJourneys(keyloft) {
  const { api } = keyloft.owner;
  const ABC = { A: 'a', B: 'b', C: 'c' };

  test('edits in place and in bulk are reviewed, and saved as one revision for each environment', async () => {
    const { tab, page, press, edit, pull, logged } = await openGrid(keyloft, {
      dev: { ...ABC, A: 'a\r\nz' },
      prod: ABC,
    });
    await tab.button('A in dev').press('e');
    await expect.poll(() => tab.field('Value of A in dev').inputValue()).toBe('a\nz');
    await press('Control+End', 'Shift+Enter', 'x', 'Enter', 'ArrowDown', 'Shift+ArrowDown');
    await tab.sees('2 cells selected');
    await tab.expectAccessible();
    await press('Delete', 'Escape', 'u');
    await edit('A is missing in staging', 'new ');
    await tab.button('B in prod').click({ modifiers: ['Control'] });
    await tab.button('C in prod').click({ modifiers: ['Control'] });
    await tab.click('Set a value');
    await tab.submit('Stage', { Value: 'both' });
    await tab.sees('5 changes not saved');
    expect((await pull('dev')).revision).toBe(1);

    await tab.click('Review');
    await tab.sees('Will keep trailing whitespace: A in staging');
    expect(await page.content()).not.toContain('both<');
    await tab.click('Show the values of C');
    await tab.sees('both');
    expect(await tab.top.locator('pre').allTextContents()).toEqual(['c', 'both']);
    await tab.expectAccessible();
    await tab.submit('Save 5 changes');
    expect((await logged('secret.read.allowed')).length).toBe(2);
    expect(await Promise.all(['dev', 'staging', 'prod'].map(pull))).toEqual([
      { revision: 2, secrets: { A: 'a\r\nz\r\nx', C: 'c' } },
      { revision: 1, secrets: { A: 'new ' } },
      { revision: 2, secrets: { A: 'a', B: 'both', C: 'both' } },
    ]);
    await tab.seesNo('not saved');

    await page.getByLabel('Select B', { exact: true }).check();
    await tab.click('Delete');
    await tab.click('Review');
    await tab.submit('Delete 1 key from prod');
    expect((await pull('prod')).secrets).toEqual({ A: 'a', C: 'both' });
  });

  test('a value that is opened for editing and left alone goes after 30 seconds, and stages nothing', async () => {
    const { tab, page } = await openGrid(keyloft, { dev: ABC });
    await page.clock.install();
    await tab.button('A in dev').press('F2');
    await expect.poll(() => tab.field('Value of A in dev').inputValue()).toBe('a');
    await page.clock.fastForward(30_000);
    await tab.button('A in dev').and(page.locator(':focus')).waitFor();
    expect(await tab.button('Review').count()).toBe(0);
  });

  test('a save is refused if someone changed one of its keys, and spares their changes to others', async () => {
    const { project, tab, edit, values } = await openGrid(keyloft, { dev: ABC, staging: ABC });
    for (const name of ['A in dev', 'A in staging', 'B in staging']) await edit(name, 'mine');
    await tab.click('Review');
    await api.secrets.push({ project, env: 'staging', secrets: { A: 'theirs', B: 'theirs', C: 'theirs' } });
    await tab.click('Save 3 changes');
    await tab.sees('Someone changed A in staging');
    expect(await values('dev')).toEqual(ABC);
    await tab.button('Keep theirs').first().click();
    await tab.click('Keep mine');
    await tab.submit('Save 2 changes');
    expect(await values('staging')).toEqual({ A: 'theirs', B: 'mine', C: 'theirs' });
  });

  test('a change that lands between the check and the save is not overwritten', async () => {
    const { project, tab, page, edit, values } = await openGrid(keyloft, { dev: ABC, staging: ABC });
    for (const name of ['A in dev', 'A in staging']) await edit(name, 'mine');
    const interruptions = [
      { env: 'dev', secrets: { B: 'theirs' } },
      { env: 'staging', secrets: { A: 'theirs' } },
    ];
    await page.route(/secrets\.push/, async (route) => {
      if (interruptions.length > 0) await api.secrets.push({ project, ...interruptions.shift() });
      await route.continue();
    });
    await tab.click('Review');
    await tab.click('Save 2 changes');
    await tab.sees('Saved dev as revision 3. The rest is still staged');
    await tab.button('Save 1 change').waitFor();
    await tab.expectRefusal(409);
    expect([await values('dev'), (await values('staging')).A]).toEqual([{ A: 'mine', B: 'theirs', C: 'c' }, 'theirs']);
  });

  test('a developer saves what they may write, and proposes the rest without reading it', async () => {
    const { project, tab, edit, values } = await openGrid(
      keyloft,
      { dev: ABC, prod: ABC },
      {
        role: 'developer',
        prepare: (project) => api.environments.update({ project, env: 'prod', require_approval: true }),
      },
    );
    await edit('A in dev', 'saved');
    await edit('A in prod Ask for access', 'proposed');
    await tab.button('B in prod Ask for access').press('Delete');
    await tab.click('C in prod Ask for access');
    await tab.click('Propose a value');
    await tab.submit('Stage', { Value: 'too' });
    await tab.click('Review');
    await tab.submit('Save and propose 4 changes', { Reason: 'The API has moved.' });
    expect([(await values('dev')).A, await values('prod')]).toEqual(['saved', ABC]);
    const { changes } = await api.changes.list({ project });
    expect(changes).toMatchObject([{ env: 'prod', reason: 'The API has moved.' }]);
    await api.changes.accept({ id: changes[0].id });
    expect(await values('prod')).toEqual({ A: 'proposed', C: 'too' });
    expect((await api.approvals.list({ project })).approvals).toEqual([]);
  });

  test('staged changes outlast Escape, a drawer, Back and an ended login', async () => {
    const { project, person, tab, page, press, values } = await openGrid(
      keyloft,
      { dev: ABC },
      { role: 'developer', address: '/history' },
    );
    await page.getByRole('link', { name: 'Secrets', exact: true }).click();
    await tab.button('A is missing in staging').press('e');
    await page.keyboard.type('kept');
    await press('Escape', 'Escape');
    await tab.click('Review');
    await press('Escape');
    await tab.click('B in dev');
    await press('Escape');
    await page.locator('dialog[open]').waitFor({ state: 'detached' });
    await page.evaluate(() => history.go(-2));
    await tab.click('Keep editing');

    await tab.click('Review');
    const elsewhere = (await keyloft.logIn({ email: person.email, password: PASSWORD })).api;
    const { logins } = await elsewhere.account.listLogins({});
    await elsewhere.account.revokeLogin({ id: logins.find(({ current }) => !current).id });
    await tab.click('Save 1 change');
    await tab.sees('Your login has ended');
    await tab.expectRefusal(401);
    await tab.field('Password').waitFor();
    await tab.fill({ Email: person.email, Password: PASSWORD });
    await tab.click('Log in');
    await tab.seesNo('Your login has ended');
    await tab.submit('Save 1 change');
    expect([page.url(), await values('staging')]).toEqual([`${keyloft.url}/projects/${project}`, { A: 'kept' }]);
  });

  test('values are copied to and from another environment, or proposed, and none reaches the browser', async () => {
    const dev = { A: 'value-a', B: 'value-b', C: 'value-c', DEBUG: '1', BLANK: '' };
    const { project, tab, page, values, logged } = await openGrid(
      keyloft,
      { dev, staging: { A: 'old' } },
      { role: 'developer', prepare: (project) => api.secrets.markGaps({ project, env: 'staging', keys: ['DEBUG'] }) },
    );
    await tab.click('B is missing in staging');
    await tab.click('Copy from…');
    await tab.click('Review changes');
    await tab.submit('Copy 1 value');
    await tab.button('B in staging').waitFor();

    await tab.click('Copy…');
    await tab.top.getByLabel('Only fill gaps').check();
    await tab.expectAccessible();
    await tab.click('Review changes');
    await tab.sees('Will be empty: BLANK');
    await tab.submit('Copy 2 values');
    expect(await values('staging')).toEqual({ A: 'old', B: 'value-b', C: 'value-c', BLANK: '' });

    await tab.button('A in dev').press('Shift+ArrowDown');
    await tab.click('Copy to…');
    await tab.field('To').selectOption('prod');
    await tab.click('Review changes');
    await tab.submit('Propose 2 values', { Reason: 'Release' });
    await api.changes.accept({ id: (await api.changes.list({ project })).changes[0].id });
    expect(await values('prod')).toEqual({ A: 'value-a', B: 'value-b' });
    expect(await logged('secret.read.allowed')).toEqual([]);
    expect(await page.content()).not.toContain('value-a');
  });
}
