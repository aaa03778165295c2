import { expect, test } from 'vitest';
import { newTab } from '../browser.ts';

export function inboxJourneys(keyloft) {
  /** A developer who has asked to read `KEY` in production. */
  async function asked() {
    const owner = await keyloft.addOrganisation();
    const project = await keyloft.addProject({ KEY: 'value', OTHER: 'value' }, owner);
    const developer = await keyloft.addUser('developer', { [project]: 'developer' }, owner);
    const request = await developer.api.approvals.request({ project, env: 'prod', key: 'KEY', reason: 'An outage' });
    return { owner, project, developer, request };
  }

  test('a denied request says so in the inbox, in its cell and in its drawer, and can be made again', async () => {
    const { owner, project, developer, request } = await asked();
    await owner.api.approvals.deny({ id: request.id, reason: 'Use staging' });
    const tab = await newTab(keyloft, developer);
    await tab.page.goto('/approvals');
    expect(await tab.row('An outage').textContent()).toContain(`denied ${owner.email}: Use staging`);

    await tab.page.goto(`/projects/${project}`);
    await tab.page.getByRole('button', { name: /^OTHER in prod.*Ask for access/ }).waitFor();
    await tab.page.getByRole('button', { name: /^KEY in prod.*Denied/ }).click();
    await tab.sees(/denied your request .*: Use staging/);
    await tab.click('Ask again');
    await tab.expectAccessible();
    await tab.submit('Send request', { Reason: 'Staging does not show it' });
    await tab.sees('Your request is waiting');
  });

  test("one inbox holds both kinds of request, and the tab's title counts those to decide", async () => {
    const { owner, project, developer } = await asked();
    await developer.api.changes.propose({ project, env: 'prod', secrets: { NEW: '1' }, reason: 'A new API' });
    const theirs = await newTab(keyloft, developer);
    await theirs.page.goto('/approvals');
    await theirs.row('A new API').waitFor();
    expect(await theirs.page.title()).toBe('Inbox · Keyloft');

    const tab = await newTab(keyloft, owner);
    const titleIs = (title) => expect.poll(() => tab.page.title(), { timeout: 10_000 }).toBe(title);
    await tab.page.goto('/shares');
    await titleIs('(2) Shares · Keyloft');
    await tab.follow('Inbox 2');
    const waiting = tab.page.getByRole('table', { name: 'Waiting' }).getByRole('link');
    await waiting.first().waitFor();
    expect(await waiting.allTextContents()).toEqual(['Change NEW', 'Read KEY']);
    await tab.click('Deny');
    expect(await tab.top.getAttribute('class')).toContain('production');
    await tab.submit('Deny');
    await titleIs('(1) Inbox · Keyloft');
    await tab.click('Review');
    await tab.field('Decision').selectOption('reject');
    await tab.submit('Decide');
    await titleIs('Inbox · Keyloft');
    await expect.poll(() => tab.page.getByRole('table', { name: 'Settled' }).getByRole('link').count()).toBe(2);
  });

  test('each request and each filter of the inbox has an address', async () => {
    const { owner, project, developer, request } = await asked();
    const quiet = await keyloft.addProject({}, owner);
    const change = await developer.api.changes.propose({ project, env: 'prod', secrets: { NEW: '1' }, reason: 'Why' });
    const tab = await newTab(keyloft, owner);
    await tab.page.goto(request.url);
    await tab.page.getByRole('dialog', { name: 'Read KEY' }).getByText('Production', { exact: true }).waitFor();
    await tab.expectAccessible();
    await tab.click('Grant');
    await tab.submit('Grant');
    await tab.top.getByText('granted').waitFor();
    await tab.page.keyboard.press('Escape');
    await tab.page.waitForURL('/approvals');

    await tab.page.goto(`/changes/${change.id}`);
    await tab.fill({ 'Note (optional)': 'Half a thought' });
    await tab.page.keyboard.press('Escape');
    await tab.click('Discard');
    await tab.click('Active grants');
    await tab.field('Project').selectOption(quiet);
    await tab.page.waitForURL(`/approvals?view=granted&project=${quiet}`);
    await tab.page.reload();
    await tab.sees('No active grants');
    await tab.page.goto(`/approvals?view=all&project=${project}`);
    await expect.poll(() => tab.row(/Read KEY|Change NEW/).count(), { timeout: 10_000 }).toBe(2);

    const stranger = await newTab(keyloft, await keyloft.addOrganisation());
    await stranger.page.goto(request.url);
    await stranger.top.getByRole('alert').waitFor();
    expect(await stranger.page.content()).not.toContain('An outage');
    await stranger.expectRefusal(404);
  });

  test('Show more reaches the oldest request, and keeps the two kinds in order', async () => {
    const { owner, project, developer } = await asked();
    const reasons = Array.from({ length: 105 }, (_, n) => `Idea ${n}.`);
    for (const reason of reasons) {
      const { id } = await developer.api.changes.propose({ project, env: 'prod', secrets: { NEW: '1' }, reason });
      await developer.api.changes.withdraw({ id });
    }
    const tab = await newTab(keyloft, owner);
    await tab.page.goto('/approvals?view=all');
    await tab.sees('Idea 104.');
    expect(await tab.row('An outage').count()).toBe(0);
    await tab.click('Show more');
    await tab.button('Show more').waitFor({ state: 'detached' });
    const shown = (await tab.page.getByRole('table').textContent()).match(/Idea \d+\.|An outage/g);
    expect(shown).toEqual([...reasons.toReversed(), 'An outage']);
  });
}
