import { describe, expect, test, vi } from 'vitest';
import {
  ApprovalRequiredError,
  claimTokenFor,
  createClient,
  KeyloftError,
  openShare,
  paginate,
  sealShare,
} from '../../client/sdk/index.ts';
import { startGateway } from '../support/gateway.ts';
import { OWNER, outcomeOf, serveKeyloft } from '../support/keyloft.ts';
import { startHttpServer, unusedPort } from '../support/loopback-servers.ts';

const keyloft = await serveKeyloft();
const { url } = keyloft;
// A key, because the tests of refreshing move the clock.
const admin = await keyloft.addKey({ scopes: ['admin'] });
const { token } = admin;
const project = await keyloft.addProject({ A: '1', B: '2', C: '3', D: '4', E: '5' });
const dev = { project, env: 'dev' };
const developer = await keyloft.addKey({}, await keyloft.addUser('developer', { [project]: 'developer' }));

const failureOf = (call) =>
  call.then(
    () => expect.unreachable(),
    (error) => error,
  );

describe('errors', () => {
  test("carry the server's code, status, request id and facts", async () => {
    const error = await failureOf(admin.api.secrets.read({ ...dev, key: 'not a key' }));
    expect(error).toBeInstanceOf(KeyloftError);
    expect(error).toMatchObject({ code: 'validation.failed', status: 400, requestId: expect.stringMatching(/\w{8}/) });
    expect(error.facts).toEqual({ details: [{ field: 'key', message: expect.any(String) }] });
  });

  test('name the approval that a read waits for', async () => {
    const read = () => developer.api.secrets.read({ project, env: 'prod', key: 'A' });
    const error = await failureOf(read());
    expect(error).toBeInstanceOf(ApprovalRequiredError);
    await admin.api.approvals.grant({ id: error.approvalId });
    expect(await read()).toMatchObject({ value: '1' });
  });

  test('say that nothing listens', async () => {
    const away = `http://127.0.0.1:${await unusedPort()}`;
    expect(await failureOf(createClient({ url: away, retries: 0 }).health())).toMatchObject({
      code: 'client.unreachable',
      message: `Cannot reach ${away} (ECONNREFUSED).`,
    });
  });

  test('say that a reply stopped half way', async () => {
    await using stalled = await startHttpServer((_, response) => response.write('{"result":'));
    expect(await outcomeOf(createClient({ url: stalled.origin, retries: 0, timeoutMs: 50 }).health())).toBe(
      'client.timeout',
    );
  });

  test.each(['<html>', 'null', '{"ok":true}', '{"error":"no"}', '{"error":{"code":7}}'])(
    "say that %s is not Keyloft's",
    async (body) => {
      await using other = await startHttpServer((_, response) => response.end(body));
      expect(await outcomeOf(createClient({ url: other.origin }).health())).toBe('client.bad_reply');
    },
  );

  test('a redirect is not followed', async () => {
    await using moved = await startHttpServer((_, response) => response.writeHead(307, { location: '/moved' }).end());
    await expect(createClient({ url: moved.origin, token }).whoami()).rejects.toThrow('redirect');
    expect(moved.requests).toHaveLength(1);
  });
});

describe('when a reply is lost', () => {
  test('a write is repeated under one key, and happens once', async () => {
    await using gateway = await startGateway(url);
    const client = createClient({ url: gateway.url, token });
    const secret = { project: await keyloft.addProject({}, admin), env: 'dev', key: 'NEW', value: 'x' };
    gateway.faults.push('lose', 502);
    expect(await client.secrets.create(secret)).toMatchObject({ version: 1 });
    expect(await outcomeOf(client.secrets.create(secret))).toBe('secret.already_exists');
    const [first, ...others] = gateway.requests.map(({ headers }) => headers['idempotency-key']);
    expect(others.map((key) => key === first)).toEqual([true, true, false]);
  });

  test("the caller's own key makes its own repeat run once", async () => {
    const create = () => admin.api.keys.create({}, { idempotencyKey: 'deploy-7' });
    expect(await create()).toEqual(await create());
  });

  test('a claim is not repeated', async () => {
    await using gateway = await startGateway(url);
    const client = createClient({ url: gateway.url, token });
    const content = { type: 'text', data: new TextEncoder().encode('once') };
    const { envelope, linkKey, claimHash } = await sealShare(content);
    const claim = await claimTokenFor(linkKey);
    const share = () => client.shares.create({ envelope, claim_hash: claimHash });
    const claimed = await client.shares.claim({ id: (await share()).id, claim });
    expect(await openShare(claimed.envelope, linkKey)).toEqual(content);

    const { id } = await share();
    gateway.faults.push('lose');
    expect(await outcomeOf(client.shares.claim({ id, claim }))).toBe('client.unreachable');
    expect(gateway.requestsTo('shares.claim')).toHaveLength(2);
  });
});

test('the agent is named in the audit log', async () => {
  await createClient({ url, token, agent: 'déployer\n1' }).secrets.read({ ...dev, key: 'A' });
  const { entries } = await admin.api.audit.list({ order: 'desc', limit: 1 });
  expect(entries).toMatchObject([{ actor_agent: 'd?ployer?1' }]);
});

test('paginate gives every item, and fetches no page before it is needed', async () => {
  await using gateway = await startGateway(url);
  const { secrets } = createClient({ url: gateway.url, token });
  const keys = [];
  for await (const { key } of paginate(secrets.list, { ...dev, limit: 2 })) keys.push(key + gateway.requests.length);
  expect(keys).toEqual(['A1', 'B1', 'C2', 'D2', 'E3']);
});

describe('an expired login', () => {
  const expire = () => keyloft.clock.advance(16 * 60);
  async function expiredLogin() {
    const login = await keyloft.as().api.auth.login(OWNER);
    expire();
    return login;
  }
  const tenCalls = (client) => Promise.all(Array.from({ length: 10 }, () => outcomeOf(client.whoami())));

  test('is refreshed once for many calls, and each new pair is reported', async () => {
    await using gateway = await startGateway(url);
    const onRefresh = vi.fn();
    const client = createClient({ url: gateway.url, login: await expiredLogin(), onRefresh });
    expect(await tenCalls(client)).toEqual(Array(10).fill('ok'));
    expire();
    expect(await tenCalls(client)).toEqual(Array(10).fill('ok'));
    expect([gateway.requestsTo('auth.refresh').length, onRefresh.mock.calls.length]).toEqual([2, 2]);
    expire();
    expect(await outcomeOf(createClient({ url, login: onRefresh.mock.lastCall[0] }).whoami())).toBe('ok');
  });

  test('outlives a failure to store the new pair', async () => {
    const onRefresh = vi.fn().mockRejectedValueOnce(new Error('disk full'));
    const client = createClient({ url, login: await expiredLogin(), onRefresh });
    await expect(client.whoami()).rejects.toThrow('disk full');
    expire();
    expect(await outcomeOf(client.whoami())).toBe('ok');
  });

  test('is not refreshed twice for one call when the reply is lost, and the next call within the grace works', async () => {
    await using gateway = await startGateway(url);
    gateway.faults.push(undefined, 'lose');
    const client = createClient({ url: gateway.url, login: await expiredLogin() });
    expect(await outcomeOf(client.whoami())).toBe('client.unreachable');
    expect(gateway.requestsTo('auth.refresh')).toHaveLength(1);
    expect(await outcomeOf(client.whoami())).toBe('ok');
  });

  test('is refused once its refresh token has expired too', async () => {
    const login = await expiredLogin();
    keyloft.clock.advance(8 * 86_400);
    await expect(createClient({ url, login }).whoami()).rejects.toThrow('Log in again');
  });

  test('can be refreshed by the caller, through the same client', async () => {
    const { access_token, refresh_token } = await expiredLogin();
    const refresh = vi.fn(async () => (await client.auth.refresh({ refresh_token })).access_token);
    const client = createClient({ url, token: access_token, refresh });
    expect(await tenCalls(client)).toEqual(Array(10).fill('ok'));
    expect(refresh.mock.calls).toEqual([[access_token]]);
  });

  test("the caller's refresh supplies a first token, may decline, and is not asked about a wrong one", async () => {
    const refresh = vi.fn().mockResolvedValueOnce(undefined).mockResolvedValue(token);
    const client = createClient({ url, refresh });
    expect(await outcomeOf(client.whoami())).toBe('auth.missing_token');
    expect(await outcomeOf(client.whoami())).toBe('ok');
    expect(await outcomeOf(createClient({ url, token: 'wrong', refresh }).whoami())).toBe('auth.invalid_credentials');
    expect(refresh).toHaveBeenCalledTimes(2);
  });
});
