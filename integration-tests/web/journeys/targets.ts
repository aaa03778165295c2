import { expect, inject, test } from 'vitest';
import { plantToken, startEchoApi } from '../../agents/planted.ts';
import { cliFor } from '../../support/cli.ts';
import { outcomeOf } from '../../support/keyloft.ts';
import { startHttpServer } from '../../support/loopback-servers.ts';
import { newTab } from '../browser.ts';

export function targetsJourneys(keyloft) {
  const VALUE = 'Zk39Qw1r7Tx5Bn2Hs8Yd4M6Fj0Ap1Ue9G';
  const { api } = keyloft.owner;

  /** The Targets tab of a project whose `TOKEN` is bound to `targets` in `dev`. */
  async function scene(targets, value = VALUE) {
    const project = await keyloft.addProject({ TOKEN: value });
    const place = { project, env: 'dev', key: 'TOKEN' };
    await api.secrets.update({ ...place, targets });
    const tab = await newTab(keyloft, await keyloft.logIn());
    await tab.page.goto(`/projects/${project}/targets`);
    const bound = async (env = 'dev') => (await api.secrets.list({ project, env })).secrets[0].targets;
    return { project, place, tab, bound };
  }

  test('Test tells whether a target accepts the secret, and can try a path below it', async () => {
    await using service = await startHttpServer(({ url, headers }, response) =>
      response.writeHead(url !== '/v1/me' ? 404 : headers['x-key'] === VALUE ? 200 : 401).end(),
    );
    const url = `${service.origin}/v1`;
    const { place, tab } = await scene([
      { tester: 'http', url, auth: { type: 'header', name: 'X-Key' } },
      { tester: 'http', url: `${service.origin}/hooks`, methods: ['POST'] },
    ]);
    await tab.click(`Test ${url}`);
    await tab.sees('unexpected response');
    await tab.expectAccessible();
    expect(await tab.page.getByRole('button', { name: /^Test / }).count()).toBe(1);
    await tab.click('Try a path');
    await tab.submit('Test', { Path: '/me' });
    await tab.sees('accepted in');

    await api.secrets.rotate({ ...place, new_value: 'no longer right' });
    await tab.page.reload();
    await tab.click('Open');
    await tab.click(`Test ${url}`);
    await tab.click('Try a path');
    await tab.submit('Test', { Path: 'me' });
    await tab.sees('authentication failed');
    await tab.expectAccessible();
  });

  test('Test signs in to PostgreSQL, and asks for the user if the target names none', async () => {
    const { hostname: host, port, username, password } = new URL(inject('postgresUrl'));
    const { tab } = await scene(
      [{ tester: 'postgres', host, port: Number(port), database: 'postgres' }],
      decodeURIComponent(password),
    );
    await tab.click(`Test ${host}:${port}/postgres`);
    await tab.submit('Test', { 'Sign in as': username });
    await tab.sees('accepted in');
    const [entry] = await keyloft.audit({ event: 'secret.test' });
    expect(entry.payload).toMatchObject({ tester: 'postgres', port: Number(port) });
  });

  test('Test sends nothing for a developer who needs approval, and offers to ask', async () => {
    await using service = await startEchoApi();
    const { project } = await plantToken(keyloft, service.origin);
    const tab = await newTab(keyloft, await keyloft.addUser('developer', { [project]: 'developer' }));
    await tab.page.goto(`/projects/${project}/targets`);
    await tab.row('prod').getByRole('button', { name: 'Test' }).click();
    await tab.page
      .getByRole('dialog')
      .getByLabel(/reason|why/i)
      .waitFor();
    expect(service.requests).toEqual([]);
  });

  test('the form binds every setting that a target can have', async () => {
    const first = { tester: 'http', url: `${keyloft.url}/first` };
    const { tab, bound } = await scene([first]);
    const url = `${keyloft.url}/a%2Fb`;
    await tab.click('Open');
    await tab.click('Bind a target');
    await tab.field('Send the secret as').selectOption('query');
    await tab.top.getByText('Headers, paths and replies').click();
    for (const label of ['GET', 'POST']) await tab.field(label).check();
    for (const label of ['Allow %2F', 'Allow binary']) await tab.top.getByLabel(label).check();
    await tab.fill({
      'URL prefix': url,
      Parameter: 'api_key',
      'Headers to send (optional)': 'no colon',
      'Further headers that the caller may set (optional)': 'X-One, X-Two',
    });
    await tab.click('Bind');
    await tab.sees('Write each header to send as');
    await tab.expectAccessible();
    await tab.submit('Bind', { 'Headers to send (optional)': 'Api-Version: 2\n\nX-When: 12:30\n' });

    await tab.sees(url);
    await tab.click('Bind a target');
    await tab.field('Send the secret as').selectOption('header');
    await tab.submit('Bind', {
      'URL prefix': `${keyloft.url}/third`,
      Header: 'Authorization',
      'Prefix (optional)': 'token ',
    });

    await tab.sees('/third');
    await tab.click('Bind a target');
    await tab.field('Kind').selectOption('postgres');
    await tab.top.getByLabel('Allow read-only queries').check();
    await tab.submit('Bind', { Host: '127.0.0.1', 'User (optional)': 'app', 'Database (optional)': 'billing' });

    expect(await bound()).toEqual([
      first,
      {
        tester: 'http',
        url,
        auth: { type: 'query', name: 'api_key' },
        methods: ['GET', 'POST'],
        headers: [
          { name: 'Api-Version', value: '2' },
          { name: 'X-When', value: '12:30' },
        ],
        allowed_headers: ['X-One', 'X-Two'],
        encoded_slashes: true,
        binary: true,
      },
      {
        tester: 'http',
        url: `${keyloft.url}/third`,
        auth: { type: 'header', name: 'Authorization', prefix: 'token ' },
      },
      { tester: 'postgres', host: '127.0.0.1', port: 5432, user: 'app', database: 'billing', queries: true },
    ]);
  });

  test('a preset binds what the CLI binds, and takes back what an earlier one let write', async () => {
    const { project, tab, bound } = await scene([]);
    const cli = cliFor(keyloft, project);
    const preset = ['targets', 'preset', 'TOKEN', 'github', '--repo', 'example/billing', '--origin', keyloft.url];
    await cli.ok([...preset, '--write']);
    await cli.ok([...preset, '--env', 'prod']);
    await tab.page.reload();
    await tab.row('git-receive-pack').getByRole('button', { name: 'Open' }).click();
    await tab.click('Bind a target');
    await tab.field('Kind').selectOption('Preset: GitHub');
    await tab.top.getByText('It runs on a server of my own').click();
    await tab.fill({ Repository: 'example/..', 'Origin (optional)': `${keyloft.url}/` });
    await tab.click('Bind');
    await tab.sees('Name the repository');
    await tab.expectAccessible();
    await tab.submit('Bind', { Repository: 'example/billing' });
    expect(await bound()).toEqual(await bound('prod'));
  });

  test('a lead sees who tripped a wire, and clears it', async () => {
    await using service = await startHttpServer(({ url }, response) =>
      response.end(url === '/leak' ? VALUE.slice(3, 24) : 'fine'),
    );
    const { project, place, tab } = await scene([{ tester: 'http', url: service.origin }]);
    const agent = await keyloft.addKey({ name: 'Curious agent', kind: 'service', scopes: ['use'], project });
    const call = (path) =>
      outcomeOf(agent.api.secrets.request({ ...place, method: 'GET', url: service.origin + path }));
    await call('/leak');
    expect(await call('/fine')).not.toBe('ok');

    await tab.page.reload();
    await tab.row('Curious agent').waitFor();
    await tab.expectAccessible();
    await tab.click('Clear');
    await tab.submit('Clear');
    await tab.seesNo('Tripped wires');
    expect(await call('/fine')).toBe('ok');
  });
}
