import { Webhook } from 'standardwebhooks';
import { expect, test } from 'vitest';
import { startHttpServer } from '../../support/loopback-servers.ts';
import { newTab } from '../browser.ts';

export function notificationsJourneys(keyloft) {
  test('a webhook is added, tested, paused, resumed and removed', async () => {
    const owner = await keyloft.addOrganisation();
    const project = await keyloft.addProject({}, owner);
    let status = 200;
    await using receiver = await startHttpServer((_request, response) => response.writeHead(status).end());
    const tab = await newTab(keyloft, owner);
    async function choose(action) {
      await tab.click(`Actions for ${receiver.origin}`);
      await tab.click(action);
    }
    await tab.page.goto('/notifications');
    await tab.click('New webhook');
    await tab.field('Send to').selectOption('webhook');
    await tab.field('Events of').selectOption(project);
    await tab.expectAccessible();
    await tab.submit('Add webhook', {
      Address: `${receiver.origin}/secret-path`,
      'Events (optional)': 'secret.created, approval.*',
    });
    const signing = new Webhook(await tab.plaintext());
    const received = () => receiver.requests.map(({ body, headers }) => signing.verify(body, headers).type);
    await tab.click('Done');
    await choose('Send a test message');
    await tab.sees('The test message was accepted.');
    expect(received()).toEqual(['webhook.test']);
    expect(await tab.page.content()).not.toContain('secret-path');

    await choose('Pause');
    await tab.sees('paused');
    await owner.api.secrets.create({ project, env: 'dev', key: 'TOKEN', value: 'a value' });
    status = 500;
    await tab.page.reload();
    await tab.sees('1 entry waits');
    await choose('Send a test message');
    await tab.sees('The test message was not accepted');
    await tab.expectAccessible();
    status = 200;
    await choose('Resume');
    await expect.poll(received, { timeout: 20_000 }).toContain('secret.created');

    await choose('Remove');
    await tab.submit('Remove');
    await tab.sees('No webhooks');
  });
}
