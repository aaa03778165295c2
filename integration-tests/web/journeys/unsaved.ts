import { expect, test } from 'vitest';
import { signOnAt, startProvider } from '../../support/identity-provider.ts';
import { PASSWORD, unique } from '../../support/keyloft.ts';
import { newTab } from '../browser.ts';

export function unsavedJourneys(keyloft) {
  /** An invitation form with an email in it, on a page that Back would leave. */
  async function beginInviting() {
    const owner = await keyloft.addOrganisation();
    const tab = await newTab(keyloft, owner);
    await tab.page.goto('/shares');
    await tab.sees('No shares are waiting');
    await tab.page.evaluate(() => history.pushState(null, '', '/users'));
    await tab.click('Invite');
    const typed = `${unique('invited')}@example.com`;
    await tab.fill({ Email: typed });
    return { owner, tab, typed };
  }

  async function endLogins({ email }) {
    const { api } = await keyloft.logIn({ email, password: PASSWORD });
    for (const { id, current } of (await api.account.listLogins({})).logins)
      if (!current) await api.account.revokeLogin({ id });
  }

  async function logIn(tab, { email }) {
    await tab.field('Password').waitFor();
    await tab.fill({ Email: email, Password: PASSWORD });
    await tab.click('Log in');
    await tab.button('Log in').waitFor({ state: 'detached' });
  }

  test('Escape asks before it drops an edit, however often it is pressed', async () => {
    const { tab, typed } = await beginInviting();
    for (let presses = 0; presses < 20; presses++) await tab.page.keyboard.press('Escape');
    expect(await tab.field('Email').inputValue()).toBe(typed);
    await tab.click('Close');
    await tab.expectAccessible();
    await tab.click('Discard');
    await tab.click('Invite');
    await tab.page.keyboard.press('Escape');
    await expect.poll(() => tab.page.locator('dialog').count()).toBe(0);
  });

  test('Back and a reload ask before they drop an edit', async () => {
    const { tab, typed } = await beginInviting();
    await tab.page.goBack();
    await tab.click('Keep editing');
    expect([tab.page.url(), await tab.field('Email').inputValue()]).toEqual([`${keyloft.url}/users`, typed]);

    const [question] = await Promise.all([
      tab.page.waitForEvent('dialog'),
      tab.page.evaluate(() => void setTimeout(() => location.reload())),
    ]);
    expect(question.type()).toBe('beforeunload');
    await question.dismiss();
    await tab.page.goBack();
    await tab.click('Discard');
    await tab.sees('No shares are waiting');
  });

  test('a link and logging out ask before they drop an edit on a page', async () => {
    const tab = await newTab(keyloft, await keyloft.addOrganisation());
    await tab.page.goto('/organisation');
    await tab.fill({ Name: 'Platform' });
    for (const leave of [() => tab.follow('Shares'), () => tab.click('Log out')]) {
      await leave();
      await tab.click('Keep editing');
      expect(await tab.field('Name').inputValue()).toBe('Platform');
    }
    await tab.click('Save');
    await tab.sees('Saved the name.');
    await tab.follow('Shares');
    await tab.sees('No shares are waiting');
  });

  test('what is shown only once outlasts Escape and Back', async () => {
    const { tab } = await beginInviting();
    await tab.submit('Create invitation');
    const link = await tab.plaintext();
    for (const leave of [() => tab.page.keyboard.press('Escape'), () => tab.page.goBack()]) {
      await leave();
      await tab.click('Go back');
      expect(await tab.plaintext()).toBe(link);
    }
    await tab.click('Done');
    await tab.seesNo(link);
  });

  test('after an ended login, the same person finds their edit and what was shown only once', async () => {
    const { owner, tab, typed } = await beginInviting();
    await endLogins(owner);
    await tab.click('Create invitation');
    await tab.sees('Your login has ended');
    await tab.expectAccessible();
    await logIn(tab, owner);
    expect([await tab.field('Email').inputValue(), await tab.top.getByRole('alert').count()]).toEqual([typed, 0]);
    await tab.submit('Create invitation');
    const link = await tab.plaintext();

    const other = await tab.another();
    await other.page.goto('/shares');
    await other.click('Log out');
    await tab.sees('Your login has ended');
    expect(await tab.page.content()).not.toContain(link);
    await logIn(other, owner);
    await tab.seesNo('Your login has ended');
    expect(await tab.plaintext()).toBe(link);
    await tab.expectRefusal(401);
  });

  test('a link that arrives after the login has ended waits behind the login form', async () => {
    const { owner, tab } = await beginInviting();
    const [made, released] = [Promise.withResolvers(), Promise.withResolvers()];
    await tab.page.route(/users\.invite/, async (route) => {
      const response = await route.fetch();
      made.resolve();
      await released.promise;
      await route.fulfill({ response });
    });
    await tab.click('Create invitation');
    await made.promise;
    const other = await tab.another();
    await other.page.goto('/shares');
    await other.click('Log out');
    await tab.sees('Your login has ended');
    released.resolve();
    await tab.page.locator('.concealed dialog', { hasText: 'Invitation link' }).waitFor({ state: 'attached' });
    await logIn(tab, owner);
    expect(await tab.plaintext()).toContain('/invite#');
    await tab.expectRefusal(401);
  });

  test('after an ended login, another person sees nothing of the work, and it is gone for good', async () => {
    const { owner, tab } = await beginInviting();
    const colleague = await keyloft.addUser('admin', {}, owner);
    await endLogins(owner);
    await tab.click('Create invitation');
    await tab.sees('Your login has ended');
    for (const key of ['Escape', 'Escape', 'Control+k']) await tab.page.keyboard.press(key);
    expect(await tab.page.locator('body').innerText()).not.toMatch(new RegExp(`Invite|Go to|${owner.email}`));
    expect(await tab.page.locator('input:visible').evaluateAll((all) => all.map(({ value }) => value))).toEqual([
      '',
      '',
    ]);

    await logIn(tab, colleague);
    await tab.row(colleague.email).filter({ hasText: 'you' }).waitFor();
    expect(await tab.page.locator('dialog').count()).toBe(0);
    await tab.click('Log out');
    await logIn(tab, owner);
    await tab.sees(owner.email);
    expect(await tab.page.locator('dialog').count()).toBe(0);
    await tab.expectRefusal(401);
  });

  test('after an ended login, single sign-on happens in another tab, and the edit stays in this one', async () => {
    await using provider = await startProvider(keyloft);
    const owner = await keyloft.addOrganisation();
    await signOnAt(keyloft, provider, owner).connect('owner');
    const again = await keyloft.logIn({ email: owner.email, password: PASSWORD });
    const tab = await newTab(keyloft, again);
    await tab.page.goto('/users');
    await tab.click('Invite');
    await tab.fill({ Email: 'kept@example.com' });
    await endLogins(owner);
    await tab.click('Create invitation');
    const opened = tab.page.context().waitForEvent('page');
    await tab.click('Continue with single sign-on');
    const other = await opened;
    await other.getByRole('button', { name: 'Continue with single sign-on' }).click();
    await other.getByLabel('Account').fill('owner');
    await other.getByRole('button', { name: 'Sign in' }).click();
    await tab.seesNo('Your login has ended');
    expect(await tab.field('Email').inputValue()).toBe('kept@example.com');
    await tab.submit('Create invitation');
    await tab.expectRefusal(401);
  });
}
