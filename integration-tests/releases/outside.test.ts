// What a release's store does to other services: nothing when it is opened, and all that it owes once it is resumed.
import { Webhook } from 'standardwebhooks';
import { describe, expect, test, vi } from 'vitest';
import { sqlOn } from '../support/postgres.ts';
import { contentsOf, inEachForm, open, releasesWith } from './open-release.ts';
import { DATABASE, DATABASE_ADMIN, PORTS, runWatches, standInForDatabase, standInForHttp } from './stand-ins.ts';

const soon = (check) => vi.waitFor(check, { timeout: 30_000, interval: 100 });

describe.for(inEachForm(releasesWith('team')))('the %s of release %s', ([form, release]) => {
  const { access_token, project, database, webhooks } = contentsOf(release).team;
  const { main, live, ending, published } = database;

  test('contacts nothing until it is resumed, and then takes up its webhooks, rotation and leases', async () => {
    await using resources = new AsyncDisposableStack();
    const keyloft = resources.use(await open(release, form));
    const { api } = keyloft.as(access_token);
    // Past the pause after the last failure of the rotation and of the lease's end.
    keyloft.clock.advance(60);
    await keyloft.runJobs();
    await runWatches(keyloft.services);
    expect(keyloft.diversion.asked).toEqual([]);

    const receiver = resources.use(await standInForHttp(keyloft.diversion, PORTS.receiver));
    resources.use(await standInForDatabase(keyloft.diversion, [live, ending, published]));
    expect(await api.restore.resume({})).toMatchObject({ webhooks: 2, rotations: 1 });

    const sentTo = (path) => receiver.requests.filter(({ url }) => url === path);
    await soon(() => expect([sentTo('/hook').length, sentTo('/stream').length]).not.toContain(0));
    const [{ headers, body }] = sentTo('/hook');
    const sentAt = new Date(headers['webhook-timestamp'] * 1000);
    expect(body).toContain('UNDELIVERED');
    expect(headers['webhook-signature']).toBe(new Webhook(webhooks.secret).sign(headers['webhook-id'], sentAt, body));
    const [first] = sentTo('/stream');
    expect(first.headers.authorization).toBe(`Bearer ${webhooks.token}`);
    expect(JSON.parse(first.body.split('\n')[0])).toHaveProperty('signature');

    await soon(async () =>
      expect((await api.databases.list({ project, env: main.env })).databases[0].rotation.status).toBe('ok'),
    );
    const { DB_USER: user, DB_PASSWORD: password } = (await api.secrets.pull({ project, env: main.env })).secrets;
    expect(user).not.toBe(published.user);
    expect(await sqlOn({ ...DATABASE, user, password }, 'select session_user')).toEqual([{ session_user: user }]);

    // A lease's password expires by the real time, so only its user is looked for.
    const users = async () =>
      (await sqlOn({ ...DATABASE, ...DATABASE_ADMIN }, 'select rolname from pg_roles')).map(({ rolname }) => rolname);
    await soon(async () => expect(await users()).not.toContain(ending.user));
    await api.leases.renew({ id: live.id });
    const { username } = await api.leases.create(main);
    expect(await users()).toEqual(expect.arrayContaining([live.user, username]));
    await api.leases.revoke({ id: live.id });
    await soon(async () => expect(await users()).not.toContain(live.user));
  });
});
