import { afterAll, describe, expect, test } from 'vitest';
import { cliFor, script } from '../support/cli.ts';
import { ENCODERS } from '../support/encoders.ts';
import { outcomeOf, serveKeyloft } from '../support/keyloft.ts';
import { startHttpServer } from '../support/loopback-servers.ts';
import { addIssuer, logInTo } from '../support/workloads.ts';

const VALUE = 'Zk3/9Qw1+r7Tx5Bn2Hs8Yd4M/6Fj0Ap1Ue9=';
const keyloft = await serveKeyloft();
const { api } = keyloft.owner;

/** Hands the credential back, cut and encoded as the query says, or else the request's body. */
const echo = await startHttpServer(({ url, headers, body }, response) => {
  const query = new URL(url, 'http://localhost').searchParams;
  const seen = (headers.authorization ?? '').slice('Bearer '.length).slice(0, query.get('cut') ?? undefined);
  const shown = query.getAll('by').reduce((text, name) => ENCODERS[name](text), seen);
  response.writeHead(302, { location: `/login?next=${body ? '' : shown}` }).end(body || `<p>${shown}</p>`);
});
afterAll(() => echo.stop());

async function setUp(value = VALUE, settings = {}) {
  const project = await keyloft.addProject({ TOKEN: value });
  const at = { project, env: 'dev', key: 'TOKEN' };
  await api.secrets.update({ ...at, targets: [{ tester: 'http', url: echo.origin, ...settings }] });
  const ask = (caller, query = [], body?) =>
    caller.api.secrets.request({
      ...at,
      method: 'POST',
      url: `${echo.origin}/?${new URLSearchParams(query).toString()}`,
      body,
    });
  return {
    project,
    at,
    ask,
    agent: await keyloft.addKey({ kind: 'service', name: 'agent', scopes: ['use'], project }),
  };
}

const names = Object.keys(ENCODERS);
const chains = [...names.map((name) => [name]), ['querystring', 'querystring'], ['Handlebars', 'JSON', 'querystring']];

test.for(chains.map((chain) => [chain]))('a value that went through %j is masked by the broker', async ([chain]) => {
  const { ask, agent } = await setUp();
  expect(
    await ask(
      agent,
      chain.map((name) => ['by', name]),
    ),
  ).toMatchObject({ headers: { location: '/login?next=[REDACTED]' }, body: '<p>[REDACTED]</p>' });
});

test('exec, run --mask and scan find those too, and a line that is cut short', async () => {
  const { project } = await setUp();
  const cli = cliFor(keyloft, project);
  const lines = [
    ...chains.map((chain) => chain.reduce((text, name) => ENCODERS[name](text), VALUE)),
    VALUE.slice(0, -1),
  ];
  cli.write('log', lines.map((line) => `<${line}>\n`).join(''));
  const print = script('process.stdout.write(fs.readFileSync("log"))');
  const masked = '<[REDACTED]>\n'.repeat(lines.length);
  expect(await cli.ok(['run', '--mask', '--', ...print])).toBe(masked);
  expect(await cli.ok(['exec', '--', ...print], { env: { A: `@${project}.dev.TOKEN` } })).toBe(masked);
  expect(
    JSON.parse((await cli.run(['scan', 'log', '--json'])).stdout).finds.filter(({ alias }) => alias.includes('.dev.')),
  ).toHaveLength(lines.length);
});

test("a basic login's user name is not masked, unless it is the key", async () => {
  const shown = async (value, text) => {
    const { ask, agent } = await setUp(value, { auth: { type: 'basic' } });
    return (await ask(agent, [], text)).body;
  };
  expect(await shown('admin:hunter2', 'administrator hunter2')).toBe('administrator [REDACTED]');
  expect(await shown('admin:abc', 'administrator')).toBe('administrator');
  expect(await shown('service-account-billing:hunter2', 'service-account-billing')).toBe('service-account-billing');
  expect(await shown(`${VALUE}:x-oauth-basic`, `<${VALUE}>`)).toBe('<[REDACTED]>');
});

describe('a part of a value in a reply', () => {
  const CUT = [['cut', '35']];

  test('is withheld and recorded, and stops its caller until a lead clears it', async () => {
    const { project, at, ask, agent } = await setUp();
    const other = await keyloft.addKey({ kind: 'service', scopes: ['use'], project });
    expect((await ask(agent, [['cut', '15']])).body).toBe(`<p>${VALUE.slice(0, 15)}</p>`);
    await expect(ask(agent, CUT)).rejects.toMatchObject({
      status: 403,
      message: expect.stringContaining('targets tripped'),
    });
    const sent = echo.requests.length;
    expect([
      await outcomeOf(ask(agent)),
      await outcomeOf(agent.api.secrets.test({ ...at, tester: 'http' })),
      echo.requests.length,
    ]).toEqual(['rbac.denied', 'rbac.denied', sent]);
    expect(await outcomeOf(ask(other))).toBe('ok');
    expect(await keyloft.audit({ project, event_type: 'secret.tripwire.tripped' })).toMatchObject([
      { payload: { holder_id: agent.id } },
    ]);

    const cli = cliFor(keyloft, project);
    expect(await cli.ok(['targets', 'tripped'])).toMatch(/TOKEN +agent /);
    await cli.ok(['targets', 'clear', 'TOKEN', 'agent']);
    expect(await outcomeOf(ask(agent))).toBe('ok');
  });

  const KEY = 'Zk3v9Qw1Lr7Tx5Bn2Hs8Yd4M';
  test.for([
    ['pluses that became spaces', 'Zk3v9Qw1+r7Tx5Bn2Hs8+Yd4M6Fj0', {}, 'Zk3v9Qw1 r7Tx5Bn2Hs8 Yd4M6Fj0'],
    ["a key in the place of a URL's user", `https://${KEY}@example.com/1`, {}, `https://${KEY}@exa`],
    ["a URL's password after a user with an @", `postgres://me@db:${KEY}@example.com/a`, {}, KEY.slice(1)],
    ['a basic header, encoded and cut', `me:${KEY}`, { auth: { type: 'basic' } }, btoa(btoa(`me:${KEY}`)).slice(0, -4)],
  ])('trips the wire as %s', async ([, value, settings, text]) => {
    const { ask, agent } = await setUp(value, settings);
    expect(await outcomeOf(ask(agent, [], text))).toBe('rbac.denied');
  });

  const child = async ({ rest }) =>
    keyloft.as((await rest('POST', '/v1/auth/token/create', {})).body.auth.client_token);
  const minter = (maker, request) => () => keyloft.addKey({ ...request, scopes: ['use'] }, maker);

  test.for([
    ["a person's keys", async (project) => minter(await keyloft.addUser('developer', { [project]: 'developer' }), {})],
    ["a key's children", async (_, agent) => () => child(agent)],
    [
      "a key's own keys",
      async (project) =>
        minter(await keyloft.addKey({ kind: 'service', scopes: ['use', 'keys'], project }), {
          kind: 'service',
          project,
        }),
    ],
    [
      "a trust's tokens",
      async (project) => {
        const issuer = await addIssuer(keyloft);
        const trust = await issuer.trust(project, { scopes: ['use'] });
        return () => logInTo(keyloft, trust, issuer.token());
      },
    ],
  ])('stops all of %s', async ([, become]) => {
    const { project, ask, agent } = await setUp();
    const fresh = await become(project, agent);
    const outcomes = [];
    for (const query of [[], CUT, []]) outcomes.push(await outcomeOf(ask(await fresh(), query)));
    expect(outcomes).toEqual(['ok', 'rbac.denied', 'rbac.denied']);
  });

  test.for([
    ['eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJhIn0.Zk3v9Qw1Lr7Tx5Bn2Hs8', 'eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJiIn0.other'],
    ['sk-ant-api03-Zk3v9Qw1Lr7Tx5Bn2Hs8', 'invalid key sk-ant-api03-Zk3v…'],
  ])('trips nothing if it is no secret, as in %s', async ([value, text]) => {
    const { ask, agent } = await setUp(value);
    expect((await ask(agent, [], text)).body).toBe(text);
  });
});
