import { Webhook } from 'standardwebhooks';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createCertificate, lacksOpenssl } from './support/certificate.ts';
import { cliFor, newCli } from './support/cli.ts';
import { outcomeOf, serveKeyloft, unique } from './support/keyloft.ts';
import { startHttpServer } from './support/loopback-servers.ts';

const keyloft = await serveKeyloft();
const soon = (read) => expect.poll(read, { timeout: 20_000 });

/** An organisation of its own, with a project. `subscribe` adds a receiver, whose `status` a test can change. */
async function setUp() {
  const owner = await keyloft.addOrganisation();
  const project = await keyloft.addProject({ A: unique('value') }, owner);
  async function subscribe(settings, answer?, certificate?) {
    const state = { status: 200 };
    const server = await startHttpServer(
      answer ?? ((_, response) => response.writeHead(state.status).end('the body')),
      certificate,
    );
    onTestFinished(() => server.stop());
    const { id, secret } = await owner.api.webhooks.create({ url: `${server.origin}/T0/hidden?k=v`, ...settings });
    const shown = async () => (await owner.api.webhooks.list({})).webhooks.find((one) => one.id === id);
    return Object.assign(state, server, {
      id,
      secret,
      shown,
      bodies: () => server.requests.map(({ body }) => JSON.parse(body)),
    });
  }
  const write = (key, env = 'dev') => owner.api.secrets.create({ project, env, key, value: 'a secret value' });
  return { ...owner, project, subscribe, write };
}

/** Lets a webhook that has failed go on as if it had waited, and had failed so often. */
const hurry = (id, failures = 1) =>
  soon(() =>
    keyloft.sql(
      'update webhooks set due_at = now(), failures = $2 where id = $1 and holder is null and failures > 0 returning 1',
      [id, failures],
    ),
  ).toHaveLength(1);

describe('a webhook', () => {
  test('is verified by standardwebhooks, in order, and a repeat has the same id', async () => {
    const { api, project, subscribe, write } = await setUp();
    const hook = await subscribe({ format: 'webhook', events: ['secret.created'], project });
    await keyloft
      .addProject({ ELSEWHERE: '' }, { api })
      .then((other) => api.secrets.create({ project: other, env: 'dev', key: 'X', value: '' }));
    hook.status = 302;
    for (const key of ['ONE', 'TWO']) await write(key);
    await soon(hook.shown).toMatchObject({ last_failure: 'status 302', lag: 2 });
    hook.status = 204;
    await api.webhooks.resume({ id: hook.id });
    await soon(hook.shown).toMatchObject({ lag: 0 });

    const verified = hook.requests.map(({ body, headers }) => ({
      id: headers['webhook-id'],
      ...new Webhook(hook.secret).verify(body, headers),
    }));
    const entries = (await api.audit.list({ project, event_type: 'secret.created', order: 'asc' })).entries;
    expect([...new Map(verified.map(({ id, ...rest }) => [id, rest])).values()]).toEqual(
      entries.map((data) => ({ type: data.event_type, timestamp: data.ts, data })),
    );
    expect([verified.length > 2, hook.requests[0].url]).toEqual([true, '/T0/hidden?k=v']);
    const seen = JSON.stringify([await hook.shown(), await keyloft.dump(), keyloft.logs]);
    for (const hidden of ['hidden', hook.secret, 'the body']) expect(seen).not.toContain(hidden);
  });

  test('gives an entry up after its retries, and is paused by 410', async () => {
    const { subscribe, write } = await setUp();
    const hook = await subscribe({ events: ['secret.created'] });
    hook.status = 500;
    await write('LOST');
    await hurry(hook.id, 9);
    await soon(hook.shown).toMatchObject({ skipped: 1, lag: 0, paused: false });
    hook.status = 410;
    await write('KEPT');
    await soon(hook.shown).toMatchObject({ skipped: 1, lag: 1, paused: true, last_failure: 'status 410' });
    expect(hook.bodies().at(-1).data.payload.alias).toContain('KEPT');
  });

  test('holds its entries while it is paused, and is not delayed by a silent or an endless receiver', async () => {
    const { api, subscribe, write } = await setUp();
    const settings = { events: ['secret.*'] };
    const silent = await subscribe(settings, () => {});
    const endless = await subscribe(settings, (_, response) => response.write('x'.repeat(100_000)));
    const paused = await subscribe(settings);
    await api.webhooks.pause({ id: paused.id });
    for (const key of ['ONE', 'TWO']) await write(key);
    await soon(endless.shown).toMatchObject({ lag: 0, last_failure: null });
    expect([silent.open.size, endless.requests.length, paused.requests.length]).toEqual([1, 2, 0]);
    await api.webhooks.resume({ id: paused.id });
    await soon(() => paused.requests.length).toBe(2);
  });

  test.skipIf(lacksOpenssl())('checks a certificate, and can be tested from the CLI', async () => {
    const { project, token, subscribe } = await setUp();
    const certificate = createCertificate();
    const untrusted = await subscribe({}, undefined, certificate);
    const cli = cliFor(keyloft, project, token);
    expect(await cli.run(['webhooks', 'test', untrusted.id])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('tls failed'),
    });
    cli.write('ca.pem', certificate.cert);
    const { id, secret } = await cli.json(['webhooks', 'add', '--ca', 'ca.pem'], { input: `${untrusted.origin}\n` });
    await cli.ok(['webhooks', 'test', id]);
    const [{ body, headers }] = untrusted.requests;
    expect(new Webhook(secret).verify(body, headers).type).toBe('webhook.test');
    await cli.ok(['webhooks', 'rm', id, '--yes']);
    expect((await cli.json(['webhooks', 'ls'])).map((one) => one.id)).toEqual([untrusted.id]);
  });

  test("takes an admin for a private address, knows its events, and is among a leaver's things", async () => {
    const owner = await setUp();
    const { project, api } = owner;
    const [lead, admin] = [
      await keyloft.addUser('developer', { [project]: 'lead' }, owner),
      await keyloft.addUser('admin', {}, owner),
    ];
    const hook = await owner.subscribe({ events: ['secret.due'] });
    const url = hook.origin;
    const attempts = [
      lead.api.webhooks.create({ url, project }),
      api.webhooks.create({ url, events: ['secret.craeted'] }),
      api.webhooks.create({ url: 'file:///x' }),
    ];
    expect(await Promise.all(attempts.map(outcomeOf))).toEqual([
      'rbac.denied',
      'validation.failed',
      'validation.failed',
    ]);
    const { id } = await admin.api.webhooks.create({ url, project, events: ['secret.due'] });
    expect((await lead.api.webhooks.list({})).webhooks.map((one) => one.id)).toEqual([id]);
    expect((await api.exposure.leftovers({ user: admin.id })).webhooks).toMatchObject([{ id }]);
  });
});

test("a chat hears what a team wants to, in sentences where users' text stays text", async () => {
  const owner = await setUp();
  const { api, project, subscribe, write } = owner;
  const prod = { project, env: 'prod' };
  const developer = await keyloft.addUser('developer', { [project]: 'developer' }, owner);
  const key = await keyloft.addKey({ kind: 'service', name: '<!here>' }, owner);
  const chat = await subscribe({ format: 'slack' });

  await write('QUIET');
  await api.secrets.pull(prod);
  await api.secrets.push({ ...prod, secrets: {} });
  const { id } = await developer.api.approvals.request({
    ...prod,
    key: 'A',
    reason: '<!channel> `x`\n<https://example.com|R&D>',
  });
  await api.approvals.deny({ id });
  const change = await developer.api.changes.propose({ ...prod, secrets: { B: 'a secret value' }, reason: 'Needed' });
  await api.changes.accept({ id: change.id });
  await write('LOUD', 'prod');
  await api.keys.revoke({ id: key.id });
  await outcomeOf(key.api.whoami());
  await api.secrets.update({ ...prod, key: 'A', expires_on: '2020-01-01' });
  for (const _ of [1, 2]) await keyloft.runJobs();

  await soon(chat.shown).toMatchObject({ lag: 0 });
  const [me, they, where] = [owner.email, developer.email, `${project}/prod`].map((text) => `\`${text}\``);
  const link = (page) => `. <${keyloft.url}/${page}|Open Keyloft>`;
  expect(chat.bodies()).toEqual(
    [
      `${they} asks to read \`A\` in ${where}, saying \`&lt;!channel&gt; 'x' &lt;https://example.com|R&amp;D&gt;\`${link(`approvals/${id}`)}`,
      `${me} denied the request to read \`A\` in ${where}${link(`approvals/${id}`)}`,
      `${they} proposes to change \`B\` in ${where}, saying \`Needed\`${link(`changes/${change.id}`)}`,
      `${me} applied the change of ${they} to \`B\` in ${where}${link(`changes/${change.id}`)}`,
      `${me} created \`LOUD\` in ${where}${link(`projects/${project}`)}`,
      `Something still uses the revoked key \`&lt;!here&gt;\`${link('keys')}`,
      `A new value is due for \`A\` in ${where}${link('exposure')}`,
    ].map((text) => ({ text })),
  );
});

test.for([
  ['jsonl', true, 'Bearer its-token'],
  ['splunk', false, 'Splunk its-token'],
])(
  'a %s stream skips nothing, holds an archive back, and verifies as a chain',
  async ([format, history, authorization]) => {
    const { api, subscribe, write } = await setUp();
    const stream = await subscribe({ format, history, token: 'its-token' });
    await soon(stream.shown).toMatchObject({ lag: 0 });
    stream.status = 503;
    await write('ONE');
    await hurry(stream.id, 100);
    await soon(() => keyloft.sql('select from webhooks where id = $1 and failures > 100', [stream.id])).toHaveLength(1);
    const { id: head, public_key } = await api.audit.checkpoint();
    expect(await keyloft.sql('select last_id::int from audit_followers where name like $1', [`%${stream.id}`])).toEqual(
      [{ last_id: head - 1 }],
    );
    stream.status = 200;
    await api.webhooks.test({ id: stream.id });
    await api.webhooks.resume({ id: stream.id });
    await soon(stream.shown).toMatchObject({ lag: 0, skipped: 0 });

    const cli = newCli();
    const received = stream.requests.map(({ body }) => body).join('');
    const verify = (text) =>
      cli.run(['audit', 'verify', '-', '--stream', `--public-key=${public_key}`, '--json'], { input: text });
    expect(JSON.parse((await verify(received)).stdout)).toMatchObject({
      checked: history ? head + 1 : 3,
      checkpoint: { id: head + 1 },
    });
    for (const altered of [received.replace('.ONE', '.TWO'), received.replaceAll(/.*secret\.created.*\n/g, '')])
      expect((await verify(altered)).code).toBe(1);
    expect(stream.requests[0].headers.authorization).toBe(authorization);
  },
);

test('a change to the policy of production is a change to production, even one that takes it out of that tier', async () => {
  const { api, project, subscribe } = await setUp();
  const hook = await subscribe({ events: ['production'] });
  await api.environments.update({ project, env: 'dev', require_approval: true });
  await api.environments.update({ project, env: 'prod', tier: 'non-production' });
  await soon(() => hook.requests.length).toBeGreaterThan(0);
  expect(hook.bodies().map(({ data }) => data.payload.previous_tier)).toEqual(['production']);
});
