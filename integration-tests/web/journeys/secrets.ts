import { expect, test } from 'vitest';
import { OWNER, startKeyloft } from '../../support/keyloft.ts';
import { newTab } from '../browser.ts';

export function secretsJourneys(keyloft) {
  const { api } = keyloft.owner;
  const pull = async (project) => (await api.secrets.pull({ project, env: 'dev' })).secrets;

  async function openProject(secrets, options = {}) {
    const project = await keyloft.addProject(secrets);
    const tab = await newTab(keyloft, await keyloft.logIn(), options);
    await tab.page.goto(`/projects/${project}`);
    await tab.button('Import').waitFor();
    return { project, tab };
  }

  test('the first owner sets up, imports, reveals, edits and rolls back', async () => {
    await using fresh = await startKeyloft({ KEYLOFT_OWNER_EMAIL: undefined, KEYLOFT_OWNER_PASSWORD: undefined });
    const tab = await newTab(fresh);
    await tab.page.goto('/');
    await tab.sees('This server needs an owner');
    await tab.page.goto(fresh.setupUrl);
    await tab.fill({ Email: OWNER.email, 'New password': OWNER.password, 'Repeat it': OWNER.password });
    expect(tab.page.url()).toBe(`${fresh.url}/setup`);
    await tab.expectAccessible();
    await tab.click('Create owner');
    await tab.follow('Projects');
    await tab.click('New project');
    await tab.submit('Create project', { Name: 'billing' });
    await tab.sees('keyloft push .env -p billing -e development');

    await tab.click('Import');
    await tab.fill({ 'Paste its content': 'DATABASE_URL=postgres://first\nPORT=80' });
    await tab.click('Review changes');
    await tab.sees('+ DATABASE_URL');
    await tab.expectAccessible();
    const owner = (await fresh.logIn()).api;
    const stored = async () => (await owner.secrets.pull({ project: 'billing', env: 'development' })).secrets;
    expect(await stored()).toEqual({});
    await tab.submit('Apply 2 changes');

    await tab.button('DATABASE_URL in development').hover();
    expect(await tab.page.content()).not.toContain('postgres://first');
    await tab.click('Reveal DATABASE_URL in development');
    await tab.sees('postgres://first');
    const reads = (await owner.audit.list({ event_type: 'secret.read.allowed' })).entries;
    expect(reads.map(({ payload }) => payload.alias)).toEqual(['@billing.development.DATABASE_URL']);
    await tab.click('Hide DATABASE_URL in development');
    await tab.seesNo('postgres://first');

    await tab.click('DATABASE_URL in development');
    await tab.click('Edit');
    await tab.submit('Save', { Value: 'two\nlines' });
    expect(await stored()).toEqual({ DATABASE_URL: 'two\nlines', PORT: '80' });
    await tab.click('Reveal version 1');
    expect(await tab.plaintext()).toBe('postgres://first');
    await tab.expectAccessible();
    await tab.click('Close');

    expect(await tab.page.locator(':focus').textContent()).toContain('DATABASE_URL in development');
    await tab.click('PORT is missing in staging');
    await tab.submit('Add', { Value: '8080' });
    await tab.button('PORT in staging').and(tab.page.locator(':focus')).waitFor();

    await tab.follow('History');
    await tab.click('Roll back to revision 1');
    await tab.submit('Roll back');
    await tab.sees('Revision 3');
    expect(await stored()).toEqual({ DATABASE_URL: 'postgres://first', PORT: '80' });
    expect(await tab.page.content()).not.toContain('postgres://first');
    expect(await tab.page.evaluate(() => [localStorage.length, sessionStorage.length, document.cookie])).toEqual([
      0,
      0,
      '',
    ]);
    await tab.page.close();
  });

  test('editing, pasting and copying keep line endings and whitespace, and a save spares a newer value', async () => {
    const { project, tab } = await openProject(
      { PEM: ' a\r\nb\nc \r\n' },
      { permissions: ['clipboard-read', 'clipboard-write'] },
    );
    await tab.click('PEM in dev');
    await tab.click('Copy value');
    await tab.sees('Copied PEM');
    expect(await tab.page.evaluate(() => navigator.clipboard.readText())).toBe(' a\r\nb\nc \r\n');
    await tab.click('Edit');
    await tab.field('Value').press('Control+End');
    await tab.page.keyboard.type('d');
    await tab.page.keyboard.press('Control+V');
    await tab.page.keyboard.type('e');
    await tab.submit('Save');
    expect(await pull(project)).toEqual({ PEM: ' a\r\nb\nc \r\nd a\r\nb\nc \r\ne' });

    await tab.click('Edit');
    await tab.fill({ Value: 'mine' });
    await api.secrets.rotate({ project, env: 'dev', key: 'PEM', new_value: 'theirs' });
    await tab.click('Save');
    await tab.sees('Someone changed PEM after you opened it');
    await tab.expectRefusal(409);
    expect([await tab.field('Value').inputValue(), await pull(project)]).toEqual(['mine', { PEM: 'theirs' }]);
  });

  test('a secret is added, rotated, renamed, deleted and restored, and its texts stay text', async () => {
    const markup = '<img src=x onerror=alert(1)>';
    const { project, tab } = await openProject({ TAKEN: 'x' });
    await tab.click('Add secret');
    await tab.fill({ Key: 'TAKEN', Value: markup, 'Description (optional)': markup });
    await tab.click('Add');
    await tab.page.getByRole('alert').waitFor();
    await tab.expectRefusal(409);
    await tab.submit('Add', { Key: 'TOKEN' });
    await tab.button('TOKEN is missing in prod').waitFor();
    await tab.sees(markup);

    await tab.click('TOKEN in dev');
    await tab.click('Reveal');
    expect(await tab.plaintext()).toBe(markup);
    await tab.click('Rotate');
    await tab.click('Generate');
    await tab.submit('Rotate');
    await tab.sees('v2');
    await tab.click('Bind a target');
    const [mine, theirs, later] = ['mine', 'theirs', 'later'].map((path) => `${keyloft.url}/${path}`);
    const teammateBinds = (...urls) =>
      api.secrets.update({ project, env: 'dev', key: 'TOKEN', targets: urls.map((url) => ({ tester: 'http', url })) });
    const bound = async () =>
      (await api.secrets.list({ project })).secrets.flatMap(({ targets }) => targets.map(({ url }) => url));
    async function isOvertaken(action, byUrl) {
      await tab.click(action);
      await tab.sees('Someone changed the targets of TOKEN');
      await tab.expectRefusal(409);
      await tab.sees(byUrl);
    }
    await teammateBinds(theirs);
    await tab.fill({ 'URL prefix': mine });
    await isOvertaken('Bind', theirs);
    await tab.submit('Bind');
    expect(await bound()).toEqual([theirs, mine]);
    await tab.click(`Unbind ${mine}`);
    await teammateBinds(mine, later);
    await isOvertaken('Unbind', later);
    await tab.submit('Unbind');
    expect(await bound()).toEqual([later]);
    await tab.click('Rename');
    await tab.submit('Rename', { 'New key': 'API_TOKEN' });
    await tab.click('API_TOKEN in dev');
    await tab.click('Delete');
    await tab.submit('Delete');
    expect(await pull(project)).toEqual({ TAKEN: 'x' });

    await tab.follow('History');
    await tab.follow('Trash');
    await tab.click('Restore');
    await tab.submit('Restore');
    expect(await pull(project)).toEqual({ TAKEN: 'x', API_TOKEN: expect.stringMatching(/^[\da-f]{64}$/) });
  });

  test("a dropped file is reviewed first, never overwrites a teammate's change, and downloads again", async () => {
    const { project, tab } = await openProject({ KEPT: '1', OLD: '2' });
    const dataTransfer = await tab.page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(['KEPT=1\r\nNEW="a ', new Uint8Array([0xe9]), '"\r\n'], '.env'));
      return transfer;
    });
    await tab.page.dispatchEvent('main', 'drop', { dataTransfer });
    await tab.top.getByLabel('Delete keys that are not in the file').check();
    await tab.click('Review changes');
    await tab.sees('Line 2: the bytes are not valid UTF-8');
    await tab.fill({ 'Encoding (optional)': 'windows-1252' });
    await tab.click('Review changes');
    await tab.sees('− OLD');
    await api.secrets.create({ project, env: 'dev', key: 'THEIRS', value: '3' });
    await tab.click('Apply 2 changes');
    await tab.sees('Changed since: THEIRS');
    await tab.expectRefusal(409);
    await tab.click('Back');
    await tab.top.getByLabel('Delete keys that are not in the file').uncheck();
    await tab.click('Review changes');
    await tab.submit('Apply 1 change');

    await tab.click('Import');
    await tab.fill({ 'Paste its content': 'KEPT=0\nKEPT=1' });
    await tab.click('Review changes');
    await tab.sees('Nothing would change');
    expect(await tab.top.locator('.notice.warn').textContent()).toContain('KEPT');
    await tab.click('Close');

    await tab.click('Download');
    await tab.field('Format').selectOption('JSON');
    const { name, content } = await tab.download('Download');
    expect([name, JSON.parse(content)]).toEqual([
      `${project}.dev.json`,
      { KEPT: '1', NEW: 'a é', OLD: '2', THEIRS: '3' },
    ]);
  });
}
