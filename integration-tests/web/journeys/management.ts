import { expect, test } from 'vitest';
import { verifyAuditExport } from '../../../client/sdk/index.ts';
import { OWNER, outcomeOf, unique } from '../../support/keyloft.ts';
import { logInTo, newSigner } from '../../support/workloads.ts';
import { INSECURE_HOST, newTab } from '../browser.ts';

export function managementJourneys(keyloft) {
  const whoami = (token) => keyloft.as(token).api.whoami({});

  test('an issuer and a trust are added, a failed login is explained, and the trust is revoked', async () => {
    const owner = await keyloft.addOrganisation();
    await keyloft.addProject({}, owner);
    const [tab, signer, iss] = [await newTab(keyloft, owner), await newSigner(), 'https://ci.example.com'];
    await tab.page.goto('/trusts');
    await tab.click('New issuer');
    await tab.submit('Add issuer', {
      Name: 'CI',
      Issuer: iss,
      'Public keys (optional)': JSON.stringify({ keys: [signer.jwk] }),
    });
    await tab.click('New trust');
    await tab.field('dev').check();
    await tab.submit('Create trust', { Name: 'Deploy', Claims: '{"sub": "job"}' });
    const [{ id }] = (await owner.api.trusts.list({})).trusts;
    await tab.sees(`KEYLOFT_TRUST=${id}`);
    const logIn = (sub) => outcomeOf(logInTo(keyloft, id, signer.sign({ iss, sub, aud: keyloft.url, exp: 2 ** 32 })));
    expect([await logIn('job'), await logIn('<b>other')]).toEqual(['ok', 'auth.invalid_credentials']);

    await tab.page.reload();
    await tab.click('Actions for Deploy');
    await tab.click('Claims and failed logins');
    await tab.sees('"<b>other"');
    await tab.click('Close');
    await tab.click('Actions for Deploy');
    await tab.click('Revoke');
    await tab.submit('Revoke');
    expect(await logIn('job')).toBe('auth.invalid_credentials');
  });

  test('a key is shown once, flagged when dormant, given a role, rotated and revoked', async () => {
    const project = await keyloft.addProject();
    const tab = await newTab(keyloft, await keyloft.logIn());
    async function choose(action) {
      await tab.click('Actions for Deploy');
      await tab.click(action);
    }
    await tab.page.goto('/roles');
    await tab.click('New role');
    await tab.top.getByLabel('write').check();
    await tab.submit('Save', { Name: 'Writer' });
    const { roles } = keyloft.owner.api;
    const role = { id: (await roles.list({})).roles.find(({ name }) => name === 'Writer').id };
    await roles.update({ ...role, description: 'two\nlines', scopes: ['read', 'write', 'delete'] });
    await tab.page.reload();
    await tab.click('Actions for Writer');
    await tab.click('Edit');
    await roles.update({ ...role, scopes: ['read', 'write'] });
    await tab.submit('Save', { Name: 'Editor' });
    expect(await roles.get(role)).toMatchObject({
      name: 'Editor',
      description: 'two\nlines',
      scopes: ['read', 'write'],
    });

    await tab.page.goto('/keys');
    await tab.click('New API key');
    await tab.top.getByLabel('CI or a server').check();
    await tab.top.getByLabel('Service').check();
    await tab.field('Project').selectOption(project);
    await tab.field('dev').check();
    await tab.expectAccessible();
    await tab.submit('Create API key', { Name: 'Deploy' });
    const first = await tab.plaintext();
    await tab.click('Done');
    expect(await tab.page.content()).not.toContain(first);
    const { id } = (await whoami(first)).key;
    expect(await keyloft.owner.api.keys.get({ id })).toMatchObject({ kind: 'service', project, environments: ['dev'] });

    await keyloft.sql(`update keys set created_at = '2020-01-01', last_used_at = '2020-01-02' where id = $1`, [id]);
    await choose('Set role');
    await tab.field('Role').selectOption('Editor (read, write)');
    await tab.submit('Save');
    await tab.sees('dormant');
    await choose('Rotate');
    await tab.submit('Rotate');
    const second = await tab.plaintext();
    await tab.click('Done');
    await tab.seesNo('dormant');
    expect((await whoami(second)).key.scopes).toEqual(['read', 'write']);
    await choose('Revoke');
    await tab.submit('Revoke');
    expect([await outcomeOf(whoami(first)), await outcomeOf(whoami(second))]).toEqual([
      'auth.invalid_credentials',
      'auth.invalid_credentials',
    ]);
  });

  test('over plain HTTP too, an admin logs in, adds an environment, and renames, deletes and restores a project', async () => {
    const [project, renamed] = [await keyloft.addProject(), unique('renamed')];
    const tab = await newTab(keyloft);
    await tab.page.goto(`${keyloft.url.replace('localhost', INSECURE_HOST)}/projects/${project}/environments`);
    await tab.fill({ Email: OWNER.email, Password: OWNER.password });
    await tab.click('Log in');
    await tab.click('New environment');
    await tab.top.getByLabel('Require approval').check();
    await tab.submit('Save', { Name: 'preview' });
    await tab.click('New environment');
    await tab.submit('Save', { Name: 'production' });
    await tab.row('production').getByText('leads only').waitFor();
    await tab.click('Actions for dev');
    await tab.click('Edit');
    await keyloft.owner.api.environments.update({ project, env: 'dev', tier: 'production', require_approval: true });
    await tab.submit('Save', { Name: 'live' });
    await tab.follow('Settings');
    await tab.fill({ Name: renamed });
    await keyloft.owner.api.projects.update({ project, repo: `example/${project}` });
    await tab.click('Save');
    await tab.page.getByRole('heading', { name: renamed }).waitFor();
    await tab.click('Delete project');
    await tab.submit('Delete');
    await tab.row(renamed).getByRole('button', { name: 'Restore' }).click();
    await tab.submit('Restore');
    const { environments, repo } = await keyloft.owner.api.projects.get({ project: renamed });
    expect(repo).toBe(`example/${project}`);
    expect(environments).toMatchObject([
      { name: 'live', require_approval: true, tier: 'production' },
      { name: 'prod' },
      { name: 'preview', require_approval: true, tier: 'non-production' },
      { name: 'production', require_approval: false, tier: 'production' },
    ]);
  });

  test('the audit log is filtered, verified and exported', async () => {
    const project = await keyloft.addProject({ KEY: 'value' });
    const key = await keyloft.owner.api.keys.create({ name: 'Laptop', scopes: ['read'] });
    await keyloft.as(key.plaintext_key).api.secrets.read({ project, env: 'dev', key: 'KEY' });
    const tab = await newTab(keyloft, await keyloft.logIn());
    await tab.page.goto('/audit');
    await tab.field('Project').selectOption(project);
    await tab.field('Event').fill('secret read*');
    await tab.field('Event').press('Enter');
    await tab.sees('Not applied');
    await tab.field('Event').fill('secret.read.allowed');
    await tab.field('Event').press('Enter');
    await tab.sees(/^1 entry$/);
    await tab.field('Event').fill('');
    await tab.seesNo(/^1 entry$/);
    await tab.field('Actor').selectOption(key.id);
    await tab.sees(/^1 entry$/);
    await tab.sees(`@${project}.dev.KEY`);
    await tab.fill({ To: '2020-01-01' });
    await tab.sees(`keyloft audit ls --project ${project}`);

    await tab.click('Verify');
    await tab.sees('The chain is intact');
    await tab.click('Close');
    await tab.click('Export');
    const { content } = await tab.download('Download');
    const [newest] = await keyloft.audit();
    expect(await verifyAuditExport([content])).toMatchObject({ entries: newest.id });
  });

  test('Swagger UI makes an authorised call', async () => {
    const { page } = await newTab(keyloft);
    await page.goto('/docs');
    // By class, since finding a role among this many elements is slow.
    await page.locator('.auth-wrapper .authorize').click();
    const bearer = page.locator('.auth-container', { hasText: 'Bearer' }).first();
    await bearer.locator('input').fill(keyloft.owner.token);
    await bearer.locator('.authorize').click();
    await bearer.locator('.btn-done').click();
    for (const control of ['[data-path="/v1/whoami"]', '.try-out__btn', '.execute'])
      await page.locator(control).click();
    expect(await page.locator('.live-responses-table').textContent()).toContain(keyloft.owner.id);
  });
}
