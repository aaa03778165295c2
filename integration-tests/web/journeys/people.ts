import { expect, test } from 'vitest';
import { newCli } from '../../support/cli.ts';
import { startProvider } from '../../support/identity-provider.ts';
import { PASSWORD, unique } from '../../support/keyloft.ts';
import { addApp, codeOf, lacksOathtool } from '../../support/oathtool.ts';
import { newTab } from '../browser.ts';

async function signIn(tab, account) {
  await tab.fill({ Account: account });
  await tab.click('Sign in');
}

export function peopleJourneys(keyloft) {
  test('an owner connects a provider and requires it, and people come in by it alone', async () => {
    await using provider = await startProvider(keyloft);
    const owner = await keyloft.addOrganisation();
    const first = await newTab(keyloft, owner);
    await first.page.goto('/sign-on');
    await first.click('Connect a provider');
    const { issuer, client_id, client_secret } = provider.settings;
    await first.fill({ Issuer: issuer, 'Client id': client_id, 'Client secret': client_secret });
    await first.expectAccessible();
    await first.click('Test and save');
    await signIn(first, 'owner');
    await first.click('Settings');
    await first.top.getByRole('checkbox', { name: 'Require it' }).check();
    await first.expectAccessible();
    await first.submit('Save');
    await first.sees(/^Required$/);
    await first.expectAccessible();

    const { api } = await keyloft.logIn({ email: owner.email, password: PASSWORD });
    const { invite_url, user } = await api.users.invite({ email: `${unique('u')}@example.com` });
    const second = await newTab(keyloft);
    await second.page.goto(invite_url);
    await second.click('Continue with single sign-on');
    await signIn(second, 'invited');
    await second.sees(user.email);
    await second.click('Log out');
    await second.button("Use an owner's password").waitFor();
    await second.expectAccessible();

    const cli = newCli();
    const login = cli.start(['login', '--url', keyloft.url, '--no-browser']);
    await login.printed(/http\S+code=[\w-]+/);
    await second.page.goto(/http\S+code=[\w-]+/.exec(login.output.stderr)[0]);
    await second.click('Continue with single sign-on');
    await second.click('Approve');
    expect([(await login.ended).code, (await cli.json(['whoami'])).email]).toEqual([0, user.email]);
    expect(await second.page.evaluate(() => [sessionStorage.length, Object.values(localStorage)])).toEqual([
      0,
      [owner.orgId],
    ]);

    provider.accounts.set('impostor', { email: owner.email, email_verified: true });
    const third = await newTab(keyloft);
    await third.page.goto((await api.sso.get({})).login_url);
    await third.click('Continue with single sign-on');
    await signIn(third, 'impostor');
    await third.sees('No user is linked');
    await third.expectRefusal(401);
    await third.expectAccessible();
    expect(third.page.url()).toBe(`${keyloft.url}/sso/${owner.orgId}/callback`);
  });

  test.skipIf(lacksOathtool())('a required second factor is set up at the next login, and then asked for', async () => {
    const owner = await keyloft.addOrganisation();
    const person = await keyloft.addUser('developer', {}, owner);
    await addApp(keyloft, owner);
    await owner.api.organisations.requireSecondFactor({ required: true });
    const tab = await newTab(keyloft, person);
    await tab.page.goto('/');
    await tab.button('Set up an app').waitFor();
    await tab.expectAccessible();
    await tab.click('Set up an app');
    const secret = await tab.top.getByText(/^[A-Z2-7]{32}$/).textContent();
    await tab.expectAccessible();
    await tab.submit('Turn on', { Code: codeOf(keyloft, secret) });
    await tab.sees('No projects yet');
    expect((await tab.plaintext()).split('\n')).toHaveLength(10);
    await tab.expectAccessible();
    await tab.click('Done');

    await tab.click('Log out');
    await tab.fill({ Email: person.email, Password: PASSWORD });
    await tab.click('Log in');
    await tab.fill({ Code: codeOf(keyloft, secret, 1) });
    await tab.expectRefusal(401);
    await tab.expectAccessible();
    await tab.click('Log in');
    await tab.follow(person.email);
    await tab.sees('10 recovery codes left');
    await tab.expectAccessible();
  });

  test('the console tells what a removed person knows, and who knows a secret', async () => {
    const owner = await keyloft.addOrganisation();
    const project = await keyloft.addProject({ SEEN: '1', UNSEEN: '2' }, owner);
    const person = await keyloft.addUser('developer', { [project]: 'lead' }, owner);
    await person.api.secrets.read({ project, env: 'prod', key: 'SEEN' });
    await person.api.keys.create({ kind: 'service', name: 'deploy', project, environments: ['dev'], scopes: ['use'] });
    await owner.api.secrets.update({ project, env: 'dev', key: 'UNSEEN', expires_on: '2020-01-01' });
    await owner.api.users.remove({ id: person.id });

    const tab = await newTab(keyloft, owner);
    await tab.page.goto('/exposure');
    await tab.fill({ Person: person.email });
    await tab.click('Show what they know');
    const rowsOf = (name) => tab.page.getByRole('table', { name }).locator('tbody tr').allTextContents();
    await expect
      .poll(() => rowsOf('What they know'))
      .toEqual([expect.stringContaining('.prod.SEEN'), expect.stringMatching(/dev\.SEEN.*as .*prod\.SEEN/)]);
    await expect.poll(() => rowsOf('What they set up')).toEqual([expect.stringContaining('deploy')]);
    expect(await rowsOf('Due')).toEqual([expect.stringContaining('.dev.UNSEEN')]);
    await tab.expectAccessible();

    await tab.follow(`@${project}.prod.SEEN`);
    await tab.click('Who knows it');
    await tab.row(person.email).waitFor();
    await tab.expectAccessible();
  });
}
