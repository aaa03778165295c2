import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newCli } from '../support/cli.ts';
import { OWNER, serveKeyloft } from '../support/keyloft.ts';
import { startHttpServer } from '../support/loopback-servers.ts';

const keyloft = await serveKeyloft();
const SECRET = 'the planted value';
const CACHED = ['run', '--cache', '1h', '--', 'printenv', 'KEY'];
const copiesOf = (cli) =>
  readdirSync(cli.home, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.parentPath.includes('offline'))
    .map((entry) => join(entry.parentPath, entry.name));

/** The server, behind a proxy that can be cut off. */
async function behindProxy(token) {
  const link = { up: true };
  const proxy = await startHttpServer(async ({ method, url, headers, body }, response) => {
    if (!link.up) return response.destroy();
    const reply = await keyloft.rest(method, url, { token: headers.authorization?.slice(7), body: body || undefined });
    return response.writeHead(reply.status).end(reply.text);
  });
  const project = await keyloft.addProject({ KEY: SECRET });
  const variables = { KEYLOFT_URL: proxy.origin, KEYLOFT_PROJECT: project, KEYLOFT_ENV: 'dev' };
  return Object.assign(link, proxy, { project, cli: newCli({ ...variables, KEYLOFT_TOKEN: await token?.(project) }) });
}

test('the cache is opt-in and encrypted, and opens only for the same credential, unchanged and young enough', async () => {
  await using link = await behindProxy(() => keyloft.owner.token);
  const { cli } = link;
  await cli.ok(['run', '--', 'true']);
  expect(copiesOf(cli)).toEqual([]);
  await cli.ok(CACHED);
  const [path] = copiesOf(cli);
  const text = readFileSync(path, 'utf8');
  const sealed = Buffer.from(JSON.parse(text).sealed, 'base64');
  expect(text + sealed.toString()).not.toContain(SECRET);

  link.up = false;
  const unusable = { code: 1, stdout: '', stderr: expect.stringContaining('no offline copy') };
  expect(await cli.run(CACHED)).toEqual({ code: 0, stdout: `${SECRET}\n`, stderr: expect.stringContaining('offline') });
  expect(await cli.run(CACHED, { env: { KEYLOFT_TOKEN: 'another' } })).toEqual(unusable);
  sealed[20] ^= 1;
  writeFileSync(path, JSON.stringify({ version: 1, sealed: sealed.toString('base64') }));
  expect(await cli.run(CACHED)).toEqual(unusable);
  writeFileSync(path, '{"version":2}');
  expect((await cli.run(CACHED)).stderr).toContain('newer Keyloft');

  writeFileSync(path, text);
  const NODE_OPTIONS = '--import=data:text/javascript,Date.now=()=>+new%20Date+3601e3';
  expect((await cli.run(CACHED, { env: { NODE_OPTIONS } })).stderr).toContain('older than --cache allows');
  expect(copiesOf(cli)).toEqual([]);
});

const { api } = keyloft.owner;
const demote = (project, user_id) => api.members.update({ project, user_id, role: 'reader' });
const guard = (project) => api.environments.update({ project, env: 'dev', require_approval: true });
test.each([
  ['401, met by any command', ['ls'], (_, id) => api.users.remove({ id })],
  ['403, met by any command', ['share', '@PROJECT.dev.KEY'], demote],
  ['403', CACHED, demote],
  ['need for approval, met by any command', ['share', '@PROJECT.dev.KEY'], guard],
  ['need for approval', CACHED, guard],
  ['loss of the project', CACHED, (project, user_id) => api.members.remove({ project, user_id })],
])('the cache is wiped by a %s', async (_, args, withdraw) => {
  let user;
  await using link = await behindProxy(async (project) => {
    user = await keyloft.addUser('developer', { [project]: 'developer' });
    return user.token;
  });
  await link.cli.ok(CACHED);
  expect(copiesOf(link.cli)).toHaveLength(1);
  await withdraw(link.project, user.id);
  expect(await link.cli.run(args.map((arg) => arg.replace('PROJECT', link.project)))).toMatchObject({
    code: 1,
    stdout: '',
  });
  expect(copiesOf(link.cli)).toEqual([]);
});

test('the cache serves a stored login, and is wiped by logout even while the server is away', async () => {
  await using link = await behindProxy();
  await link.cli.logIn(link.origin, OWNER);
  await link.cli.ok(CACHED);
  link.up = false;
  expect(await link.cli.ok(CACHED)).toBe(`${SECRET}\n`);
  expect((await link.cli.run(['logout'])).stderr).toContain('not ended');
  expect(copiesOf(link.cli)).toEqual([]);
});
