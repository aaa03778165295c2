import { expect, inject, onTestFinished, test } from 'vitest';
import { addDatabase, soon } from '../../databases/scene.ts';
import { outcomeOf, startKeyloft } from '../../support/keyloft.ts';
import { startHttpServer } from '../../support/loopback-servers.ts';
import { newTab } from '../browser.ts';

const topicsIn = ({ page }) =>
  page.locator('section.links').evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));

export function homeJourneys(keyloft) {
  test('the home page says what needs attention, to each by their role', async () => {
    await using own = await startKeyloft();
    const { api } = own.owner;
    const { project: withDatabase, main, sql, given } = await addDatabase(own, { url: inject('postgresUrl') });
    await api.databases.setRotation({ ...main, user_key: 'DB_USER', password_key: 'DB_PASSWORD' });
    await sql(`alter role ${given.user} nocreaterole`);
    await expect(api.databases.rotate(main)).rejects.toThrow('privilege');

    const project = await own.addProject({ TOKEN: 'Zk3/9Qw1+r7Tx5Bn2Hs8Yd4M/6Fj0Ap1Ue9=' });
    const at = { project, env: 'dev', key: 'TOKEN' };
    const leaky = await startHttpServer(({ headers }, response) =>
      response.writeHead(500).end(headers.authorization?.slice(7, 27)),
    );
    onTestFinished(() => leaky.stop());
    await api.secrets.update({ ...at, expires_on: '2020-01-01', targets: [{ tester: 'http', url: leaky.origin }] });
    const agent = await own.addKey({ kind: 'service', name: 'agent', scopes: ['use'], project, expires_in_days: 3 });
    await outcomeOf(agent.api.secrets.request({ ...at, method: 'GET', url: leaky.origin }));
    const idle = await own.addKey({ name: 'forgotten' });
    await own.sql(`update keys set created_at = now() - interval '100 days' where id = $1`, [idle.id]);
    await api.webhooks.create({ url: leaky.origin, format: 'slack', project });
    const developer = await own.addUser('developer', { [project]: 'developer' });
    await developer.api.approvals.request({ project, env: 'prod', key: 'TOKEN' });
    await soon(async () => (await api.webhooks.list({})).webhooks[0].last_failure).toBeTruthy();

    const expected = [
      [developer, ['Secrets that are due', 'Your requests']],
      [await own.addUser('developer', { [withDatabase]: 'lead' }), ['Failing rotations']],
      [
        own.owner,
        [
          'Waiting for you',
          'Tripped wires',
          'Failing rotations',
          'Webhooks that are not delivering',
          'Secrets that are due',
          'API keys to look at',
        ],
      ],
    ];
    let tab;
    for (const [person, topics] of expected) {
      await tab?.page.close();
      tab = await newTab(own, person);
      await tab.page.goto('/');
      await tab.sees(topics[0]);
      await tab.expectAccessible();
      expect(await topicsIn(tab)).toEqual(topics);
    }
    await tab.sees('Expires in 3 days');
    await tab.sees('Unused for 90 days');
    await tab.follow(/^TOKEN .* Was due/);
    await tab.page.waitForURL(`/projects/${project}/secrets/dev/TOKEN`);
    await tab.page.close();
  });

  test('the home page shows a new organisation its first steps, and gives no all-clear while a check fails', async () => {
    const tab = await newTab(keyloft, await keyloft.addOrganisation());
    await tab.page.route(/listDue/, (route) => route.fulfill({ status: 400, json: {} }));
    await tab.page.goto('/');
    await tab.sees('Get started');
    await tab.button('Try again').waitFor();
    await tab.expectAccessible();
    expect(await tab.page.getByText('Nothing needs your attention').count()).toBe(0);
    await tab.page.unroute(/listDue/);
    await tab.click('Try again');
    await tab.sees('Nothing needs your attention');
    await tab.expectRefusal(400);
  });
}
