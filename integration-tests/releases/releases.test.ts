// Each folder here is a store that a release made. Every later release must open all of them whole.
// teams.test.ts and outside.test.ts go on with the kinds of data that the first release did not have.
import { createPrivateKey } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { verifyAuditExport } from '../../client/sdk/index.ts';
import { claimTokenFor, openShare } from '../../client/sdk/share/index.ts';
import { openServices } from '../../server/app/open-services.ts';
import { loadConfig } from '../../server/platform/config.ts';
import { migrations } from '../../server/platform/database/migrations/index.ts';
import { VERSION } from '../../server/platform/version.ts';
import { newAuthenticator } from '../support/authenticator.ts';
import { outcomeOf, PASSWORD, sqlOn } from '../support/keyloft.ts';
import { startHttpServer } from '../support/loopback-servers.ts';
import { cliHome, SERVERS } from './cli-home.ts';
import { contentsOf, inEachForm, load, open, pathIn, releases, releasesWith, textOf } from './open-release.ts';
import { publicNames } from './public-names.ts';

/** The tables, and the columns as `table.column`, that a fixture may leave empty, each with its reason. */
const TRANSIENT = {
  'jobs.lease': 'It names the node that is running the job, for 30 seconds.',
  'webhooks.holder': 'It names the node that is sending, for one attempt.',
};

test('this release has a fixture, which `npm run fixture` makes', () => {
  expect(releases).toContain(VERSION);
});

test("this release's fixture has a value in every table and column that is not transient", async () => {
  const { KEYLOFT_DATABASE_URL: url } = await load(VERSION, 'database');
  const counts = await sqlOn(
    url,
    `select format('select %L as name, count(%I) from %I', table_name || '.' || column_name, column_name, table_name) as sql
     from information_schema.columns where table_schema = 'public'
     union select format('select %L, count(*) from %I', tablename, tablename) from pg_tables where schemaname = 'public'`,
  );
  const all = counts.map(({ sql }) => sql).join(' union all ');
  const empty = (await sqlOn(url, `select name from (${all}) c(name, n) where n = 0`)).map(({ name }) => name);
  const unfilled = empty.filter((name) => !empty.includes(name.split('.')[0]) || !name.includes('.'));
  expect(new Set(unfilled), 'Fill it in fill-store.ts, or list it in TRANSIENT').toEqual(
    new Set(Object.keys(TRANSIENT)),
  );
});

test("this release's fixture has every migration", () => {
  const sql = textOf(VERSION, 'database.sql');
  expect(migrations.map(({ name }) => name).filter((name) => !sql.includes(`('${name}')`))).toEqual([]);
});

describe.for(inEachForm(releases))('the %s of release %s', ([form, release]) => {
  const held = contentsOf(release);
  const { project } = held;
  const logIn = ({ email, password }) => keyloft.logIn({ email, password });
  let keyloft, api, stranger;

  beforeAll(async () => {
    keyloft = await open(release, form);
    [api, stranger] = [keyloft.as(held.owner.access_token).api, keyloft.as().api];
  });
  afterAll(() => keyloft?.[Symbol.asyncDispose]());

  test('has the schema that this release expects', async () => {
    expect(await keyloft.services.db.orm.schema.getUpdateSchemaSQL({ wrap: false })).toBe('');
  });

  test('keeps every row and column. A migration that reshapes some must account for them here', async () => {
    const [original, upgraded] = [await load(release, 'database'), await load(release, form)];
    await using resources = new AsyncDisposableStack();
    await openServices(loadConfig(upgraded), resources, { tell: () => {} });
    // A restore appends to the audit log, and notes its own time on what it pauses.
    const tables = await sqlOn(
      original.KEYLOFT_DATABASE_URL,
      `select format('select row(%s)::text from %I', string_agg(quote_ident(column_name), ', '), table_name) as rows
         from information_schema.columns
         where table_schema = 'public' and table_name not in ('migrations', 'audit_heads', 'audit_lanes')
           and column_name <> 'restored_at' group by table_name`,
    );
    const everything = tables.map(({ rows }) => rows).join(' union all ');
    const kept = new Set((await sqlOn(upgraded.KEYLOFT_DATABASE_URL, everything)).map(({ row }) => row));
    expect((await sqlOn(original.KEYLOFT_DATABASE_URL, everything)).filter(({ row }) => !kept.has(row))).toEqual([]);
  });

  // This comes before any test that changes the store.
  test('lists everything as it did', async () => {
    const { rest } = keyloft.as(held.owner.access_token);
    for (const [path, listing] of Object.entries(held.listings))
      expect({ [path]: (await rest('GET', path)).body }).toMatchObject({ [path]: listing });
  });

  test('knows who has had which value', async () => {
    const { secrets } = await api.exposure.list({ user: held.owner.email });
    const live = [];
    for (const { name } of (await api.projects.list()).projects)
      live.push(...(await api.secrets.list({ project: name })).secrets);
    // The owner wrote them all, and the developer was only approved to read one.
    expect(new Set(secrets.map(({ alias }) => alias))).toEqual(new Set(live.map(({ alias }) => alias)));
    expect(secrets.find(({ alias }) => alias === '@laptop.dev.OURS')).toMatchObject({ how: 'written', version: 2 });
    expect((await api.exposure.list({ user: held.developer.email })).secrets).toEqual([]);
    expect((await api.exposure.ofSecret({ project: 'laptop', env: 'dev', key: 'OURS' })).stale_keys).toMatchObject([
      { version: 1 },
    ]);
    expect((await api.exposure.leftovers({ user: held.owner.email })).targets).toMatchObject([{ key: 'API_TOKEN' }]);
  });

  test('gives every value, version and past revision', async () => {
    for (const { env, key, values } of held.versions) {
      expect((await api.secrets.pull({ project, env })).secrets[key]).toBe(values.at(-1));
      for (const [index, value] of values.entries())
        expect((await api.secrets.read({ project, env, key, version: index + 1 })).value).toBe(value);
    }
    const { secrets, ...past } = held.past_revision;
    expect((await api.secrets.pull({ project, ...past })).secrets).toEqual(secrets);
    const listed = await api.secrets.list({ project, env: held.described.env });
    expect(listed.secrets.find(({ key }) => key === held.described.key)).toMatchObject(held.described);
    const { reference_token, value } = held.reference;
    expect((await api.references.resolve({ reference_token })).value).toBe(value);
  });

  test('gives back what was deleted', async () => {
    const { trashed, deleted_environment: environment, deleted_project: retired } = held;
    const [{ id }] = (await api.trash.list({ project, env: trashed.env })).secrets;
    await api.trash.restore({ project, secret_id: id });
    expect((await api.secrets.read({ project, env: trashed.env, key: trashed.key })).value).toBe(trashed.value);
    await api.environments.restore({ project, env: environment.env });
    expect((await api.secrets.pull({ project, env: environment.env })).secrets).toEqual(environment.secrets);
    await api.projects.restore({ project: retired.id });
    expect((await api.secrets.pull({ project: retired.id, env: retired.env })).secrets).toEqual(retired.secrets);
  });

  test('lets everyone in, with the rights that they had', async () => {
    const [developer, neighbour] = [await logIn(held.developer), await logIn(held.neighbour)];
    expect(await developer.api.secrets.read({ project, ...held.developer.approved })).toHaveProperty('value');
    expect(await outcomeOf(neighbour.api.projects.get({ project }))).toBe('project.not_found');

    expect(await outcomeOf(keyloft.as(held.ended_login).api.whoami())).toBe('auth.token_revoked');
    const session = await keyloft.as(held.guest_session).rest('GET', '/api/v1/auth/session');
    expect(session.body).toMatchObject({ authenticated: true, display_name: 'Visitor' });

    const { jwk, id, handle, challenge } = held.passkey;
    const passkey = {
      privateKey: createPrivateKey({ key: jwk, format: 'jwk' }),
      rawId: Buffer.from(id, 'base64url'),
    };
    const answer = newAuthenticator({ url: keyloft.publicUrl }, passkey).get(challenge, { handle });
    const logins = [
      await stranger.passkeys.loginFinish(answer),
      await stranger.auth.refresh({ refresh_token: held.owner.refresh_token }),
      await stranger.devices.poll({ device_code: held.device_code }),
      await stranger.auth.resetPassword({ reset_token: held.reset_token, password: PASSWORD }),
      await stranger.users.acceptInvite({ invite_token: held.invite_token, password: PASSWORD }),
    ];
    const emails = [held.owner.email, held.owner.email, held.owner.email, developer.email, 'invited@example.com'];
    expect(logins.map(({ user }) => user.email)).toEqual(emails);
  });

  test('honours every key, its confinement and its revocation', async () => {
    const pull = (token, env = 'dev') => outcomeOf(keyloft.as(token).api.secrets.pull({ project, env }));
    for (const key of held.reading_keys) expect(await pull(key)).toBe('ok');
    for (const key of held.confined_keys) expect(await pull(key, 'prod')).toBe('rbac.denied');
    expect(await pull(held.revoked_key)).toBe('auth.invalid_credentials');
    expect((await keyloft.as(held.share_key).api.shares.list({})).shares).toHaveLength(1);
    const { path, body, headers, id } = held.replay;
    expect((await keyloft.as(held.owner.access_token).rest('POST', path, body, headers)).body.id).toBe(id);
  });

  test('hands over every share', async () => {
    for (const { id, link_key, passphrase, text } of held.shares) {
      const { envelope } = await stranger.shares.claim({ id, claim: await claimTokenFor(link_key) });
      expect(Buffer.from((await openShare(envelope, link_key, { passphrase })).data).toString()).toBe(text);
    }
  });

  test('has audit chains that verify, and that go on from their checkpoints', async () => {
    for (const [chain, checkpoint] of Object.entries(held.checkpoints)) {
      const { checked, anchor } = await api.audit.verify({ chain, checkpoint });
      expect(checked + (anchor?.id ?? 0)).toBeGreaterThanOrEqual(checkpoint.id);
    }
    expect((await (await logIn(held.neighbour)).api.audit.verify({})).checked).toBeGreaterThan(1);

    const entries = textOf(release, 'audit.jsonl').trimEnd().split('\n').slice(0, -1);
    const { text } = await keyloft.as(held.owner.access_token).rest('GET', '/v1/audit/export');
    expect(text.split('\n').slice(0, entries.length)).toEqual(entries);
  });
});

describe.for(releases)('from release %s', (release) => {
  const { now, checkpoints } = contentsOf(release);

  test('every route, procedure, tool, command, export, error code and variable is still there', async () => {
    const current = new Set(await publicNames());
    const released = textOf(release, 'public-names.txt').trimEnd().split('\n');
    expect(released.filter((name) => !current.has(name))).toEqual([]);
  });

  test('an audit export verifies', async () => {
    const pins = { publicKey: checkpoints.organisation.public_key };
    expect((await verifyAuditExport(textOf(release, 'audit.jsonl'), pins)).authenticated).toBe(true);
  });

  const archive = pathIn(release, 'audit-archive.jsonl.gz');
  test.runIf(existsSync(archive))('an audit archive verifies, and joins on to the export', async () => {
    const pins = { checkpoint: checkpoints.organisation, archives: [gunzipSync(readFileSync(archive)).toString()] };
    const text = textOf(release, 'audit.jsonl');
    const { entries, checkpoint } = await verifyAuditExport(text, pins);
    expect(entries).toBe(checkpoint.id);
    expect((await verifyAuditExport(text)).entries).toBeLessThan(entries);
  });

  test.runIf(releasesWith('team').includes(release))(
    "the CLI's offline copy masks a link's part, and dropped lines stay",
    async () => {
      await using home = await cliHome({ now, ...JSON.parse(textOf(release, 'cli.json')) });
      await using away = await startHttpServer((_request, response) => response.destroy());
      const run = ['run', '--cache', '1h', '--only', 'LINKED', '--mask', '--', 'echo', 'a part of a link'];
      expect((await home.run(away.port, run)).stdout).toBe('[REDACTED]\n');
      const dropped = Object.entries(home.read()).filter(([name]) => name.includes('/dropped/'));
      expect(dropped.map(([, text]) => text)).toEqual(['UNSAVED=dropped\n']);
    },
  );

  test("the CLI's credentials, project file, offline copies and checkout record still work", async () => {
    await using home = await cliHome({ now, ...JSON.parse(textOf(release, 'cli.json')) });
    await using away = await startHttpServer((_request, response) => response.destroy());
    await using keyloft = await open(release, 'database');
    const { port } = new URL(keyloft.url);
    const printOurs = ['--', 'printenv', 'OURS'];
    const [push, ...runs] = await Promise.all([
      home.run(port, ['push']),
      home.run(port, ['run', '--url', SERVERS.token, ...printOurs]),
      ...Object.values(SERVERS).map((url) => home.run(away.port, ['run', '--url', url, '--cache', '1h', ...printOurs])),
    ]);
    expect(runs.map(({ stdout }) => stdout)).toEqual(['changed here\n', 'pulled\n', 'pulled\n']);
    // Of the two changes since the pull, only the one made elsewhere is a conflict.
    expect([push.code, push.stderr]).toEqual([1, expect.stringMatching(/your last pull or push:\n {2}THEIRS: /)]);
  });
});
