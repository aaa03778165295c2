// A restored copy can reach the same databases and receivers as the server that it was taken from.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, expect, test } from 'vitest';
import { addDatabase, soon } from '../databases/scene.ts';
import { cliFor, newCli } from '../support/cli.ts';
import { newStore, outcomeOf, startKeyloft } from '../support/keyloft.ts';
import { startHttpServer } from '../support/loopback-servers.ts';
import { SERVERS, tryLogin } from '../support/managed-databases.ts';
import { restoredFrom } from './stores.ts';

const postgres = await SERVERS.embedded();
afterAll(() => postgres[Symbol.asyncDispose]());

const KEYLOFT_METRICS_TOKEN = 'm'.repeat(32);
const KEYS = { user_key: 'DB_USER', password_key: 'DB_PASSWORD' };
const NOTHING = { paused_since: null, paused: [] };

/** Long enough for every watch to have looked twice. */
const aWhile = () => sleep(2500);

const pausedMetrics = async (keyloft) =>
  (await keyloft.as(KEYLOFT_METRICS_TOKEN).rest('GET', '/metrics')).text.match(/(?<=^keyloft_restore_paused).*/gm);

const keysSentTo = ({ requests }) => requests.flatMap(({ body }) => body.match(/SINCE_\w+/)?.[0] ?? []);

test('a restored copy leaves the outside alone, on every node, until an admin resumes it', async () => {
  await using receiver = await startHttpServer((_, response) => response.end());
  const source = await startKeyloft();
  const { project, place, main, given, lease, users, shown } = await addDatabase(source, postgres);
  await source.owner.api.databases.setRotation({ ...main, ...KEYS, every_s: 120 });
  await soon(shown).toMatchObject({ rotation: { status: 'ok' } });
  const { secrets } = await source.owner.api.secrets.pull(place);
  const [short, long] = [await lease(source.owner, 60), await lease(source.owner, 600)];
  const hook = await source.owner.api.webhooks.create({ url: receiver.origin, events: ['secret.created'] });
  await source[Symbol.asyncDispose]();
  const before = await users();

  const { store, said } = await restoredFrom(source);
  await using copy = await startKeyloft({ ...store, KEYLOFT_METRICS_TOKEN });
  await using second = await startKeyloft(copy.variables, copy.clock);
  const { api } = copy.owner;
  await api.secrets.create({ ...place, key: 'SINCE_RESTORE', value: 'x' });
  const fresh = await api.leases.create({ ...main, ttl_s: 60 });
  copy.clock.advance(130);
  await soon(async () => (await users()).includes(fresh.username)).toBe(false);
  await aWhile();
  expect({ users: await users(), sent: keysSentTo(receiver) }).toEqual({ users: before, sent: [] });
  expect((await api.secrets.pull(place)).secrets).toMatchObject(secrets);

  for (const byHand of [
    () => api.databases.rotate(main),
    () => api.leases.revoke({ id: long.id }),
    () => api.webhooks.resume({ id: hook.id }),
  ])
    expect(await outcomeOf(byHand())).toBe('restore.paused');
  expect(await outcomeOf(api.leases.renew({ id: long.id }))).toBe('ok');
  await api.leases.revoke({ id: (await api.leases.create(main)).id });
  expect([await users(), await tryLogin(long.url)]).toEqual([before, 'ok']);

  expect(said).toMatch(/PAUSED.*1 webhook, 1 rotation, 2 leases.*keyloft restore resume/s);
  for (const { logs } of [copy, second]) expect(logs.join()).toMatch(/"warn".*paused since a restore/);
  expect(await pausedMetrics(second)).toEqual(['{kind="webhook"} 1', '{kind="rotation"} 1', '{kind="lease"} 2']);
  expect((await second.owner.api.restore.status({})).paused).toMatchObject([
    { kind: 'webhook', id: hook.id, name: receiver.origin, project: null, env: null, overdue: true },
    { kind: 'lease', id: short.id, name: short.username, ...place, due_at: short.expires_at, overdue: true },
    { kind: 'rotation', name: 'main', ...place, overdue: true },
    { kind: 'lease', id: long.id, overdue: false },
  ]);

  const cli = cliFor(second, project);
  expect(await cli.ok(['restore', 'status'])).toMatch(new RegExp(`lease +${short.username} +${project}/dev .* yes`));
  expect(await cli.run(['restore', 'resume'])).toMatchObject({ code: 1, stderr: expect.stringContaining('--yes') });
  expect(await cli.json(['restore', 'resume', '--yes'])).toEqual({ webhooks: 1, rotations: 1, leases: 2 });
  await soon(() => keysSentTo(receiver)).toEqual(['SINCE_RESTORE']);
  await soon(async () => (await users()).includes(short.username)).toBe(false);
  await soon(async () => (await api.secrets.pull(place)).secrets.DB_USER === secrets.DB_USER).toBe(false);
  const rotated = (await api.secrets.pull(place)).secrets;
  expect(await tryLogin({ ...given, user: rotated.DB_USER, password: rotated.DB_PASSWORD })).toBe('ok');
  expect(await tryLogin(long.url)).toBe('ok');

  expect(await api.restore.status({})).toEqual(NOTHING);
  expect(await pausedMetrics(copy)).toEqual(['{kind="webhook"} 0', '{kind="rotation"} 0', '{kind="lease"} 0']);
  expect(await api.restore.resume({})).toEqual({ webhooks: 0, rotations: 0, leases: 0 });
  expect(await copy.audit({ event_type: 'restore.resumed' })).toMatchObject([
    { actor_user_id: copy.owner.id, payload: { webhooks: 1, rotations: 1, leases: 2 } },
  ]);
}, 120_000);

test('offboarding goes on past a paused lease, says that its login still works, and signs nothing', async () => {
  await using receiver = await startHttpServer((_, response) => response.end());
  await using source = await startKeyloft();
  const { project, place, lease } = await addDatabase(source, postgres);
  const leaver = await source.addUser('admin');
  await leaver.api.secrets.create({ ...place, key: 'KNOWN', value: 'known to the leaver' });
  const own = await lease(leaver);
  await leaver.api.webhooks.create({ project, url: receiver.origin, events: ['secret.due'] });

  await using copy = await startKeyloft((await restoredFrom(source)).store);
  const offboard = () => cliFor(copy, project).run(['offboard', leaver.email, '--revoke', '--yes', '--json']);
  const { stdout, stderr } = await offboard();
  expect(stderr).toMatch(new RegExp(`lease ${own.username} stays, and its login still works.*restore resume`));
  expect(JSON.parse(stdout)).toMatchObject({
    leases: [{ id: own.id }],
    webhooks: [],
    secrets: [{ alias: `@${project}.dev.KNOWN` }],
    receipt: null,
  });
  expect(await tryLogin(own.url)).toBe('ok');

  await copy.owner.api.restore.resume({});
  expect(JSON.parse((await offboard()).stdout).leases).toEqual([]);
}, 60_000);

test("an admin sees and resumes only their own organisation's, and what is made since is not paused", async () => {
  await using receiver = await startHttpServer((_, response) => response.end());
  await using source = await startKeyloft();
  const owners = { OURS: source.owner, THEIRS: await source.addOrganisation() };
  const subscribe = ({ api }) => api.webhooks.create({ url: receiver.origin, events: ['secret.created'] });
  const projects = { OURS: await source.addProject(), THEIRS: await source.addProject({}, owners.THEIRS) };
  const hooks = { OURS: await subscribe(owners.OURS), THEIRS: await subscribe(owners.THEIRS) };
  const pausedByHand = await subscribe(owners.OURS);
  await source.owner.api.webhooks.pause({ id: pausedByHand.id });

  await using copy = await startKeyloft((await restoredFrom(source)).store);
  const as = (whose) => copy.as(owners[whose].token).api;
  for (const [whose, project] of Object.entries(projects))
    await as(whose).secrets.create({ project, env: 'dev', key: `SINCE_${whose}`, value: 'x' });
  expect(await as('OURS').restore.resume({})).toEqual({ webhooks: 2, rotations: 0, leases: 0 });
  await soon(() => keysSentTo(receiver)).toEqual(['SINCE_OURS']);
  await aWhile();
  expect(keysSentTo(receiver)).toEqual(['SINCE_OURS']);
  expect(await as('OURS').restore.status({})).toEqual(NOTHING);
  expect((await as('THEIRS').restore.status({})).paused).toMatchObject([{ id: hooks.THEIRS.id, overdue: true }]);

  await subscribe({ api: as('THEIRS') });
  await as('THEIRS').secrets.create({ project: projects.THEIRS, env: 'dev', key: 'SINCE_NEW_HOOK', value: 'x' });
  await soon(() => keysSentTo(receiver)).toEqual(['SINCE_OURS', 'SINCE_NEW_HOOK']);
});

test('nothing is paused or said for a copy that has nothing to pause, such as one of 0.1.0', async () => {
  const release = join(import.meta.dirname, '../releases/0.1.0');
  const key = { KEYLOFT_MASTER_KEY: '', KEYLOFT_MASTER_KEY_FILE: join(release, 'master.key') };
  const env = { ...(await newStore()), ...key };
  const { code, stderr } = await newCli().run(['admin', 'restore', join(release, 'keyloft.backup')], { env });
  await using copy = await startKeyloft(env);
  expect([code, await copy.owner.api.restore.status({})]).toEqual([0, NOTHING]);
  expect(stderr + copy.logs.join()).not.toMatch(/paused/i);
});
