import { expect, test } from 'vitest';
import { newCli } from '../../support/cli.ts';
import { OWNER, outcomeOf, PASSWORD, startKeyloft } from '../../support/keyloft.ts';
import { newTab } from '../browser.ts';

export function loginJourneys(keyloft) {
  test('a CLI login is approved in the browser, after logging in there', async () => {
    const cli = newCli();
    const login = cli.start(['login', '--url', keyloft.url, '--no-browser']);
    const address = /http\S+code=([\w-]+)/;
    await login.printed(address);
    const [link, code] = address.exec(login.output.stdout + login.output.stderr);

    const tab = await newTab(keyloft);
    await tab.page.goto(link);
    await tab.fill({ Email: OWNER.email, Password: 'not the password' });
    await tab.click('Log in');
    await tab.sees('Invalid email or password');
    await tab.expectRefusal(401);
    await tab.expectAccessible();
    await tab.fill({ Password: OWNER.password });
    await tab.click('Log in');
    await tab.sees(code);
    await tab.sees('A login with all of your rights');
    await tab.expectAccessible();
    await tab.click('Approve');
    await tab.sees('Device approved');
    expect(await login.ended).toMatchObject({ code: 0 });
    const project = await keyloft.addProject({ KEY: 'value' });
    expect(await cli.ok(['pull', '-p', project, '-e', 'dev'])).toBe('KEY=value\n');
  });

  test('a device whose code is typed in can be denied', async () => {
    const { devices } = keyloft.as().api;
    const { user_code, device_code } = await devices.start({ device_name: 'an unknown laptop' });
    const tab = await newTab(keyloft, await keyloft.logIn());
    await tab.page.goto('/device');
    await tab.fill({ Code: user_code });
    await tab.click('Continue');
    await tab.sees('an unknown laptop');
    await tab.click('Deny');
    await tab.sees('Device denied');
    expect(await outcomeOf(devices.poll({ device_code }))).toBe('device.denied');
  });

  test('a passkey is registered, and then logs in', async () => {
    const person = await keyloft.addUser();
    const tab = await newTab(keyloft, person);
    const devtools = await tab.page.context().newCDPSession(tab.page);
    await devtools.send('WebAuthn.enable');
    await devtools.send('WebAuthn.addVirtualAuthenticator', {
      options: {
        protocol: 'ctap2',
        transport: 'internal',
        hasResidentKey: true,
        hasUserVerification: true,
        isUserVerified: true,
      },
    });
    await tab.page.goto('/account');
    await tab.click('Add a passkey');
    await tab.submit('Continue', { 'Name (optional)': 'Work laptop' });
    await tab.row('Work laptop').waitFor();
    await tab.click('Log out');
    await tab.click('Log in with a passkey');
    await tab.follow(person.email);
    expect(await tab.row('this browser').textContent()).toContain('passkey');
  });

  test('a reset link sets a password, which can then be changed', async () => {
    const { id, email } = await keyloft.addUser();
    const tab = await newTab(keyloft);
    await tab.page.goto((await keyloft.owner.api.users.createResetLink({ id })).reset_url);
    await tab.fill({ 'New password': 'a password from the link', 'Repeat it': 'a password from the link' });
    await tab.click('Set password');
    await tab.follow(email);
    await tab.click('Change password');
    const password = `${PASSWORD}, changed`;
    await tab.submit('Change password', {
      'Current password': 'a password from the link',
      'New password': password,
      'Repeat it': password,
    });
    expect((await keyloft.logIn({ email, password })).id).toBe(id);
  });

  test('several tabs outlive their access tokens on one login, and log out together', async () => {
    await using own = await startKeyloft();
    const first = await newTab(own, own.owner);
    const tabs = [first, await first.another(), await first.another()];
    const inEach = (step) => Promise.all(tabs.map(step));
    await inEach((tab) => tab.page.goto('/shares').then(() => tab.sees('No shares are waiting')));
    own.clock.advance(20 * 60);
    await inEach((tab) => tab.follow('Projects').then(() => tab.sees('No projects yet')));
    await first.expectRefusal(401);
    own.clock.advance(60);
    await inEach((tab) => tab.page.reload().then(() => tab.sees('No projects yet')));
    await first.click('Log out');
    await inEach((tab) => tab.field('Password').waitFor());
    expect(await own.dump()).not.toContain('auth.refresh_reused');
    await inEach((tab) => tab.page.close());
  });

  test.each([
    { what: 'that nobody touches lets its login run out', isTouched: false },
    { what: 'that is used again keeps its login', isTouched: true },
  ])('a tab $what', async ({ isTouched }) => {
    await using own = await startKeyloft({ KEYLOFT_REFRESH_TOKEN_TTL_S: '3600' });
    const tab = await newTab(own, own.owner);
    await tab.page.goto('/shares');
    await tab.sees('No shares are waiting');
    async function refreshedBy(action) {
      const [reply] = await Promise.all([tab.page.waitForResponse('**/session/refresh'), action()]);
      return reply.status();
    }
    // It makes the console fetch by itself, as a poll does.
    const poll = () => tab.page.evaluate(() => window.dispatchEvent(new Event('visibilitychange')));
    own.clock.advance(40 * 60);
    await tab.page.clock.setSystemTime(own.clock());
    expect(await refreshedBy(poll)).toBe(200);
    await tab.page.waitForLoadState('networkidle');
    if (isTouched) await refreshedBy(() => tab.page.keyboard.press('Shift'));
    own.clock.advance(40 * 60);
    await tab.page.clock.setSystemTime(own.clock());
    expect(await refreshedBy(poll)).toBe(isTouched ? 200 : 204);
    await tab.page.close();
    await tab.expectRefusal(401);
  });

  test('a login that is ended elsewhere returns to the login form', async () => {
    const person = await keyloft.addUser();
    const tab = await newTab(keyloft, person);
    await tab.page.goto('/shares');
    await tab.sees('No shares are waiting');
    await keyloft.owner.api.users.remove({ id: person.id });
    await tab.follow('Projects');
    await tab.field('Password').waitFor();
    await tab.expectRefusal(401);
    expect(await tab.page.context().cookies()).toEqual([]);
  });
}
