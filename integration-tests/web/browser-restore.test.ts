import { afterAll, describe, expect, inject, test } from 'vitest';
import { addDatabase, soon } from '../databases/scene.ts';
import { restoredFrom } from '../operations/stores.ts';
import { startKeyloft } from '../support/keyloft.ts';
import { startHttpServer } from '../support/loopback-servers.ts';
import { lacks } from '../support/system-tools.ts';
import { CHROMIUM, closeBrowser, newTab } from './browser.ts';

describe.skipIf(lacks('Chromium', CHROMIUM))('in Chromium', () => {
  afterAll(closeBrowser);

  test('an admin of a restored server is told what is paused and overdue, and resumes it', async () => {
    await using receiver = await startHttpServer((_, response) => response.end());
    await using source = await startKeyloft();
    const { project, place, main, lease } = await addDatabase(source, { url: inject('postgresUrl') });
    const { username } = await lease();
    await source.owner.api.databases.setRotation({ ...main, user_key: 'DB_USER', password_key: 'DB_PASSWORD' });
    await source.owner.api.webhooks.create({ url: receiver.origin, events: ['secret.created'] });
    await using copy = await startKeyloft((await restoredFrom(source)).store);
    await copy.owner.api.secrets.create({ ...place, key: 'SINCE', value: 'x' });

    const tab = await newTab(copy, copy.owner);
    await tab.page.goto(`/projects/${project}`);
    await tab.sees('are paused, with 1 overdue');
    await tab.expectAccessible();
    await tab.click('Review and resume');
    expect(await tab.row(receiver.origin).textContent()).toContain('overdue');
    expect(await tab.row(username).textContent()).not.toContain('overdue');
    await tab.expectAccessible();
    expect(receiver.requests).toEqual([]);

    await tab.submit('Resume');
    await tab.seesNo('restored from a backup');
    await soon(() => receiver.requests).toHaveLength(1);
  });

  test('offboarding says why a paused lease cannot be revoked, and keeps it on the list', async () => {
    await using source = await startKeyloft();
    const { project, lease } = await addDatabase(source, { url: inject('postgresUrl') });
    const leaver = await source.addUser('developer', { [project]: 'developer' });
    await lease(leaver);
    await using copy = await startKeyloft((await restoredFrom(source)).store);
    await copy.owner.api.users.suspend({ id: leaver.id });

    const tab = await newTab(copy, copy.owner);
    await tab.page.goto(`/offboarding?user=${leaver.id}`);
    await tab.click('Revoke');
    await tab.page.getByRole('dialog').getByRole('button', { name: 'Revoke' }).click();
    await tab.sees('an admin must run: keyloft restore resume');
    await tab.expectRefusal(409);
    expect(await tab.page.locator('.steps h2 .small').allTextContents()).toEqual(['Done', '1 left', 'Done', 'Last']);
  });

  test('a dialog whose code cannot be fetched says so, and spares the work below it', async () => {
    await using source = await startKeyloft();
    const project = await source.addProject({ KEY: 'old' });
    await source.owner.api.webhooks.create({ url: source.url, events: ['secret.deleted'] });
    await using copy = await startKeyloft((await restoredFrom(source)).store);
    const tab = await newTab(copy, copy.owner);
    await tab.page.goto(`/projects/${project}`);
    await tab.button('KEY in dev').press('Delete');
    await tab.page.route(/\.js$/, (route) => route.fulfill({ status: 404 }));
    await tab.click('Review and resume');
    await tab.sees('That could not be shown');
    await tab.expectRefusal(404);
    await tab.expectError('Failed to fetch dynamically imported module');
    await tab.click('Review');
    await tab.submit('Save 1 change');
    expect((await copy.owner.api.secrets.pull({ project, env: 'dev' })).secrets).toEqual({});
  });
});
