import { expect, test } from 'vitest';
import { cliFor, newCli } from '../support/cli.ts';
import { OWNER, outcomeOf, serveKeyloft, unique } from '../support/keyloft.ts';

const keyloft = await serveKeyloft();
const { api } = keyloft.owner;

test('a project is created, renamed, deleted, restored and destroyed', async () => {
  const [first, project] = [unique('project'), unique('project')];
  const cli = cliFor(keyloft, project);
  await cli.ok(['projects', 'create', first, '--envs', 'dev,live', '--repo', 'example/billing']);
  await cli.ok(['projects', 'update', first, '--name', project]);
  expect(await cli.ok(['projects', 'ls'])).toMatch(new RegExp(`${project} +admin +dev, live +example/billing`));
  expect(await cli.json(['projects', 'rotate-key', project])).toMatchObject({ data_key_id: 2 });
  await cli.ok(['projects', 'rm', project, '--yes']);
  expect(await cli.json(['projects', 'restore', project])).toMatchObject({ repo: 'example/billing', deleted_at: null });
  await api.projects.delete({ project });
  await cli.ok(['projects', 'purge', project, '--yes']);
  expect((await api.projects.list({ deleted: true })).projects).toEqual([]);
});

test("an environment's policy changes only where an option says so", async () => {
  const cli = cliFor(keyloft, await keyloft.addProject());
  await cli.ok(['envs', 'create', 'live', '--tier', 'production', '--approval']);
  const guarded = { name: 'eu', tier: 'production', require_approval: true };
  expect(await cli.json(['envs', 'update', 'live', '--name', 'eu'])).toMatchObject(guarded);
  await cli.ok(['envs', 'update', 'eu', '--no-approval']);
  await cli.ok(['envs', 'rm', 'eu', '--yes']);
  await cli.ok(['envs', 'restore', 'eu']);
  expect(await cli.ok(['envs', 'ls'])).toMatch(/^eu +production +no /m);
});

test('people are named by email, as users and as members', async () => {
  const project = await keyloft.addProject();
  const cli = cliFor(keyloft, project);
  const user = await keyloft.addUser();
  await cli.ok(['members', 'add', user.email]);
  await cli.ok(['members', 'update', user.email.toUpperCase(), '--role', 'lead']);
  expect(await cli.ok(['members', 'ls'])).toContain(`${user.email}  lead`);
  await cli.ok(['members', 'rm', user.email]);
  await cli.ok(['users', 'update', user.email, '--role', 'reader']);
  expect(await user.api.whoami({})).toMatchObject({ org_role: 'reader', memberships: [] });
  await cli.ok(['users', 'rm', user.email, '--yes']);
  expect(await cli.ok(['users', 'ls'])).not.toContain(user.email);
});

test('an organisation is created, renamed and handed on', async () => {
  const operator = cliFor(keyloft, undefined);
  const link = await operator.ok(['orgs', 'create', 'Research', '--owner', `${unique('owner')}@example.com`]);
  const invite_token = new URL(link).hash.slice(1);
  const owner = keyloft.as((await api.users.acceptInvite({ invite_token, password: OWNER.password })).access_token);
  const cli = cliFor(keyloft, undefined, owner.token);
  await cli.ok(['orgs', 'rename', 'Laboratory']);
  expect(await cli.ok(['orgs', 'show'])).toContain('Laboratory');
  expect(await operator.ok(['orgs', 'ls'])).toContain('Laboratory');
  const heir = await keyloft.addUser('admin', {}, owner);
  await cli.ok(['users', 'transfer', heir.email, '--yes']);
  expect((await heir.api.whoami({})).org_role).toBe('owner');
});

test('a key is printed alone, keeps its limits through a rotation, takes a role and is revoked', async () => {
  const project = await keyloft.addProject();
  const cli = cliFor(keyloft, project);
  const limits = ['--service', '-p', project, '-e', 'dev', '--expires', '30d', '--rate', '100/1m'];
  const first = await cli.ok(['keys', 'create', 'ci', ...limits, '--allow-ip', '127.0.0.0/8,::1']);
  expect(first).toMatch(/^kl_live_\w{40}\n$/);
  const key = keyloft.as((await cli.ok(['keys', 'rotate', 'ci'])).trim());
  expect(await cli.json(['keys', 'show', 'ci'])).toMatchObject({
    kind: 'service',
    environments: ['dev'],
    allowed_ips: ['127.0.0.0/8', '::1'],
    rate_limit_window: '1 minute',
  });

  const write = () => outcomeOf(key.api.secrets.push({ project, env: 'dev', secrets: { A: '1' } }));
  await cli.ok(['roles', 'create', 'deployer', '--scopes', 'read']);
  await cli.ok(['roles', 'assign', 'deployer', 'ci']);
  await cli.ok(['roles', 'update', 'deployer', '--scopes', 'read,write']);
  expect(await cli.ok(['roles', 'ls'])).toMatch(/deployer +read, write +no/);
  expect(await write()).toBe('ok');
  await cli.ok(['roles', 'unassign', 'ci']);
  expect(await write()).toBe('rbac.denied');
  await cli.ok(['roles', 'rm', 'deployer']);
  await cli.ok(['keys', 'revoke', 'ci', '--yes']);
  expect((await cli.ok(['keys', 'ls'])).match(/revoked/g)).toHaveLength(2);
});

test('a request for one secret is listed with its reason, granted and revoked', async () => {
  const project = await keyloft.addProject({ KEY: 'value' });
  const user = await keyloft.addUser('developer', { [project]: 'developer' });
  const [lead, cli] = [cliFor(keyloft, project), cliFor(keyloft, project, user.token)];
  const { id } = await cli.json(['approvals', 'request', 'KEY', '-e', 'prod', '--reason', 'An incident']);
  expect(await lead.ok(['approvals', 'ls', '--status', 'pending'])).toMatch(/\.prod\.KEY .* An incident/);
  await api.approvals.grant({ id });
  await lead.ok(['approvals', 'revoke', id]);
  expect(await outcomeOf(user.api.secrets.read({ project, env: 'prod', key: 'KEY' }))).toBe('rbac.approval_required');
});

test('an export verifies with no server or login, and an edited one does not', async () => {
  const project = await keyloft.addProject();
  const cli = cliFor(keyloft, project);
  const filters = ['-p', project, '--since', '1h', '--actor', OWNER.email, '--event', 'project.created'];
  expect(await cli.ok(['audit', 'ls', ...filters])).toMatch(/^ID.*\n\d+ .* project\.created .*\n$/);
  const checkpoint = await cli.ok(['audit', 'checkpoint']);
  const checked = JSON.parse(checkpoint).id;
  expect(await cli.json(['audit', 'verify', '--checkpoint', '-'], { input: checkpoint })).toEqual({
    ok: true,
    checked,
  });
  await cli.ok(['audit', 'export', '-o', 'audit.jsonl']);

  const auditor = newCli();
  auditor.write('checkpoint.json', checkpoint);
  const verify = (input, ...args) => auditor.run(['audit', 'verify', '-', ...args], { input });
  const log = await cli.ok(['audit', 'export']);
  const pinned = await verify(log, '--checkpoint', 'checkpoint.json', '--json');
  expect(JSON.parse(pinned.stdout)).toEqual({
    ok: true,
    checked,
    checkpoint: expect.anything(),
    authenticated: true,
    unproved: [],
  });
  expect((await verify(cli.read('audit.jsonl'))).stderr).toContain('It is not proved who wrote this export');
  expect(await verify(log.replace(project, 'another'))).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/Line \d+: entry \d+ does not match/),
  });
});
