import { expect, test } from 'vitest';
import { signOnAt, startProvider } from '../support/identity-provider.ts';
import { outcomeOf, serveKeyloft } from '../support/keyloft.ts';
import { openGuide } from './guide.ts';
import { approvedBy, lacksTools, newMachine } from './machine.ts';
import { addDeveloper, DEVELOPER, movedIn, SERVER } from './scene.ts';

const keyloft = await serveKeyloft();

test.skipIf(lacksTools())('the provider becomes the only way in, suspends people, and can be set aside', async () => {
  const guide = openGuide('docs/guides/single-sign-on.md', { [SERVER]: keyloft.url });
  const owner = await movedIn(keyloft);
  const developer = await addDeveloper(keyloft);

  const [, redirectUri] = /Redirect URI\W+(http\S+)/.exec(await owner.sh(guide.next('sso show')));
  await using provider = await startProvider(keyloft, { redirect_uris: [redirectUri] });
  const browser = signOnAt(keyloft, provider, keyloft.owner);
  await browser.connect('owner');
  const show = guide.next('sso show');
  expect(await owner.sh(show)).toMatch(/Not linked\W+developer@example\.com\n/);
  await browser.link(developer, 'developer');
  expect(await owner.sh(show)).not.toContain(DEVELOPER.email);

  const required = await owner.sh(guide.next('--required'), [approvedBy(await browser.logIn('owner'))]);
  expect(required).toMatch(/Required\W+yes/);
  expect(await newMachine().attempt(guide.next('--email'), [[/Password for .*: /, DEVELOPER.password]])).toEqual({
    code: 1,
    output: expect.stringContaining('single sign-on'),
  });
  const signedOn = await browser.logIn('developer');

  const printed = await owner.sh(guide.next('scim-key'));
  const [address, token] = [/http\S+\/scim\/v2/, /kl_\S+/].map((pattern) => pattern.exec(printed)[0]);
  const setActive = (value) =>
    keyloft.as(token).rest('PATCH', `${new URL(address).pathname}/Users/${developer.id}`, {
      schemas: ['urn:ietf:params:scim:api:messages:2.0:PatchOp'],
      Operations: [{ op: 'replace', path: 'active', value }],
    });
  await setActive(false);
  expect(await outcomeOf(signedOn.api.whoami())).toBe('auth.suspended');
  await setActive(true);

  expect([await outcomeOf(keyloft.logIn()), await outcomeOf(keyloft.logIn(DEVELOPER))]).toEqual([
    'ok',
    'auth.sso_required',
  ]);
  await newMachine(keyloft.variables).sh(guide.next('disable-sso'));
  expect(await outcomeOf(keyloft.logIn(DEVELOPER))).toBe('ok');
});
