import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createCertificate, lacksOpenssl } from '../support/certificate.ts';
import { newCli } from '../support/cli.ts';
import { startGateway } from '../support/gateway.ts';
import { OWNER, PASSWORD, serveKeyloft, startKeyloft, unique } from '../support/keyloft.ts';
import { startHttpServer } from '../support/loopback-servers.ts';

const keyloft = await serveKeyloft();
const credentialsOf = (cli) => JSON.parse(readFileSync(join(cli.config, 'credentials.json'), 'utf8'));
const onThisServer = (link) => keyloft.url + new URL(link).pathname + new URL(link).hash;

test('a password login is stored privately, and logout ends it on the server', async () => {
  const cli = newCli();
  await cli.logIn(keyloft.url, OWNER);
  expect(statSync(cli.config).mode & 0o777).toBe(0o700);
  expect(statSync(join(cli.config, 'credentials.json')).mode & 0o777).toBe(0o600);
  expect(await cli.json(['whoami'])).toMatchObject({ url: keyloft.url, email: OWNER.email });

  const { access_token } = credentialsOf(cli).servers[keyloft.url];
  await cli.ok(['logout']);
  expect(credentialsOf(cli)).toMatchObject({ version: 1, servers: {} });
  await expect(keyloft.as(access_token).api.whoami({})).rejects.toMatchObject({ status: 401 });
  expect((await cli.run(['whoami'])).stderr).toContain(`keyloft login --url ${keyloft.url}`);
});

test('a browser login finishes when its code is approved', async () => {
  const cli = newCli();
  const login = cli.start(['login', '--url', keyloft.url]);
  await login.printed(/code \w{4}-\w{4}/);
  await keyloft.owner.api.devices.approve({ user_code: /authorize\?code=(\S+)/.exec(login.output.stderr)[1] });
  expect(await login.ended).toMatchObject({ code: 0, stdout: '', stderr: expect.stringContaining(OWNER.email) });
  expect(await cli.json(['logins', 'ls'])).toContainEqual(expect.objectContaining({ method: 'device', current: true }));
});

test('a key is checked before it is stored, and KEYLOFT_TOKEN wins over it', async () => {
  const cli = newCli();
  const logIn = (input) => cli.run(['login', '--url', keyloft.url, '--with-token'], { input });
  expect(await logIn('kl_live_wrong')).toMatchObject({ code: 1, stderr: expect.not.stringContaining('kl_live_wrong') });
  expect((await logIn(`${(await keyloft.addKey({ name: 'stored' })).token}\r\n`)).code).toBe(0);
  expect((await cli.json(['whoami'])).key.name).toBe('stored');
  expect((await cli.json(['whoami'], { env: { KEYLOFT_TOKEN: keyloft.owner.token } })).key).toBeNull();
});

test("a repository's file leads no login, token or password to its server", async () => {
  await using other = await startHttpServer((_, response) => response.end('{}'));
  const cli = newCli();
  await cli.logIn(keyloft.url, OWNER);
  cli.write('.keyloft.json', JSON.stringify({ url: other.origin, project: 'billing' }));

  expect((await cli.run(['pull'])).stderr).toContain(`not logged in to ${other.origin}`);
  const env = { KEYLOFT_TOKEN: keyloft.owner.token };
  expect((await cli.run(['pull'], { env })).stderr).toContain('KEYLOFT_TOKEN is not sent');
  await cli.ok(['whoami'], { env: { ...env, KEYLOFT_URL: keyloft.url } });
  const login = await cli.json(['login', '--email', OWNER.email, '--password-stdin'], { input: OWNER.password });
  expect(login).toEqual({ url: keyloft.url, email: OWNER.email });
  expect(other.requests).toEqual([]);
});

test.skipIf(lacksOpenssl())(
  'over HTTPS a token goes only to a trusted certificate, and follows no redirect',
  async () => {
    const certificate = createCertificate();
    await using other = await startHttpServer((_, response) => response.end('{}'));
    await using server = await startHttpServer(
      (_, reply) => reply.writeHead(307, { location: other.origin }).end(),
      certificate,
    );
    const cli = newCli({ KEYLOFT_URL: server.origin, KEYLOFT_TOKEN: 'token' });
    expect((await cli.run(['whoami'])).stderr).toContain('NODE_EXTRA_CA_CERTS');
    expect(server.requests).toEqual([]);
    cli.write('ca.pem', certificate.cert);
    expect((await cli.run(['whoami'], { env: { NODE_EXTRA_CA_CERTS: 'ca.pem' } })).stderr).toContain('redirect');
    expect(other.requests).toEqual([]);
  },
);

test('a login outlives ten processes that share one refresh, and a lost reply, and its offline copy ends with it', async () => {
  await using server = await startKeyloft();
  await using gateway = await startGateway(server.url);
  const project = await server.addProject({ KEY: 'value' });
  const cli = newCli();
  await cli.logIn(gateway.url, OWNER);
  server.clock.advance(901);
  const values = await Promise.all(Array.from({ length: 10 }, () => cli.ok(['get', `@${project}.dev.KEY`])));
  expect(values).toEqual(Array(10).fill('value'));
  expect(await cli.json(['audit', 'ls', '--event', 'auth.refreshed'])).toHaveLength(1);
  expect(readdirSync(cli.config)).toEqual(['credentials.json']);

  await cli.ok(['run', '-p', project, '-e', 'dev', '--cache', '1h', 'true']);
  for (const faults of [[undefined, 'lose'], []]) {
    server.clock.advance(901);
    gateway.faults.push(...faults);
    await cli.ok(['whoami']);
  }
  expect(gateway.requestsTo('auth.refresh')).toHaveLength(4);
  const offline = () => readdirSync(join(cli.config, 'offline'));
  expect(offline()).toHaveLength(1);
  server.clock.advance(8 * 86_400);
  expect(await cli.run(['whoami'])).toMatchObject({ code: 1, stderr: expect.stringContaining('keyloft login') });
  expect(offline()).toEqual([]);
});

test('invitation and reset links log in once, and a short password does not spend them', async () => {
  const admin = newCli({ KEYLOFT_URL: keyloft.url, KEYLOFT_TOKEN: keyloft.owner.token });
  const cli = newCli();
  const email = `${unique('developer')}@example.com`;
  const accept = (link, input) => cli.run(['accept', onThisServer(link.trim()), '--password-stdin'], { input });

  const invitation = await admin.ok(['users', 'invite', email]);
  expect(await accept(invitation, 'short')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('12 characters'),
  });
  expect((await accept(invitation, PASSWORD)).code).toBe(0);
  expect(await accept(invitation, PASSWORD)).toMatchObject({ code: 1, stderr: expect.stringContaining('new link') });

  expect((await accept(await admin.ok(['users', 'reset-link', email]), ' spaces count too ')).code).toBe(0);
  await cli.ok(['password', '--password-stdin'], { input: ' spaces count too \nthe third password\n' });
  expect((await keyloft.logIn({ email, password: 'the third password' })).email).toBe(email);
});

test.each([
  ['{"version":1,"servers":{"a":{"kind":"login","access_token":"kept-secret"', 'is damaged'],
  ['{"version":2,"kept-secret":1}', 'newer Keyloft'],
])('unreadable credentials are reported, not quoted and not overwritten: %#', async (text, message) => {
  const cli = newCli();
  mkdirSync(cli.config);
  writeFileSync(join(cli.config, 'credentials.json'), text);
  const { stderr } = await cli.run(['logout']);
  expect(stderr).toContain(message);
  expect(stderr).not.toContain('kept-secret');
  expect(readFileSync(join(cli.config, 'credentials.json'), 'utf8')).toBe(text);
});

test('init creates a project only for an admin who agrees, and its file holds for the folders below', async () => {
  const project = unique('project');
  const cli = newCli({ KEYLOFT_URL: keyloft.url, KEYLOFT_TOKEN: keyloft.owner.token });
  const env = { KEYLOFT_TOKEN: (await keyloft.addUser()).token };
  expect((await cli.run(['init', '-p', project, '--yes'], { env })).stderr).toContain('ask an admin');
  expect((await cli.run(['init', '-p', project])).stderr).toContain('--yes');
  await cli.ok(['init', '-p', project, '-e', 'staging', '--yes']);
  expect(JSON.parse(cli.read('.keyloft.json'))).toEqual({ version: 1, url: keyloft.url, project, env: 'staging' });

  mkdirSync(join(cli.folder, 'below'));
  await cli.ok(['set', 'KEY'], { input: 'value', cwd: join(cli.folder, 'below') });
  expect((await keyloft.owner.api.secrets.pull({ project, env: 'staging' })).secrets).toEqual({ KEY: 'value' });
});

test.each([
  ['{"version":2,"projects":[]}', 'newer Keyloft'],
  ['{"version":"one"}', '"version" in'],
  ['{"project":"billing","env":""}', 'is empty'],
  ['{"project":"billing","environment":"production"}', '"environment" in'],
])('a project file of %s is refused', async (text, message) => {
  const cli = newCli({ KEYLOFT_URL: keyloft.url, KEYLOFT_TOKEN: keyloft.owner.token });
  cli.write('.keyloft.json', text);
  expect(await cli.run(['ls'])).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
});

test("init does not write through a repository's link to another file", async () => {
  const cli = newCli();
  await cli.logIn(keyloft.url, OWNER);
  const before = credentialsOf(cli);
  symlinkSync(join(cli.config, 'credentials.json'), join(cli.folder, '.keyloft.json'));
  const result = await cli.run(['init', '-p', unique('project'), '--yes']);
  expect(credentialsOf(cli)).toEqual(before);
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining('symbolic link') });
});
