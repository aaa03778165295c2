import { appendFileSync, globSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createClient } from '../../client/sdk/index.ts';
import { createCertificate } from '../support/certificate.ts';
import { lacksClusters } from '../support/clusters.ts';
import { OWNER, outcomeOf, PASSWORD } from '../support/keyloft.ts';
import { startHttpServer, unusedPort } from '../support/loopback-servers.ts';
import { SERVERS } from '../support/managed-databases.ts';
import { openGuide } from './guide.ts';
import { lacksTools, newMachine, newPassword, PATIENCE } from './machine.ts';
import { DEVELOPER, PRODUCTION, SERVER, startUnit } from './scene.ts';

const isSkipped = lacksClusters() || lacksTools('psql', 'curl', 'openssl');

test.skipIf(isSkipped)('a server starts on an external database, is backed up, and guards production', async () => {
  const [certificate, port] = [createCertificate(), await unusedPort()];
  await using postgres = await SERVERS["Debian's"](certificate);
  await using chat = await startHttpServer((_, response) => response.end());
  const [host, url] = [newMachine(), `http://localhost:${port}`];
  host.write('ca.pem', certificate.cert);
  host.env.NODE_EXTRA_CA_CERTS = join(host.folder, 'ca.pem');
  mkdirSync(join(host.home, 'var/backups'), { recursive: true });
  const addresses = { [SERVER]: url, 'db.example.com': `127.0.0.1:${postgres.port}` };
  const guide = openGuide('docs/guides/production.md', addresses, host.home);

  await host.psql(postgres.url, guide.next('CREATE DATABASE'), newPassword('of the $erver'));
  const [writeSettings, file] = [guide.next('KEYLOFT_MASTER_KEY'), join(host.home, 'etc/keyloft/env')];
  await host.sh(writeSettings);
  appendFileSync(file, "PGPASSWORD='of the $erver'\n");
  const settings = readFileSync(file, 'utf8');
  expect((await host.attempt(writeSettings)).code, 'a second run must not replace the master key').toBe(1);
  expect([readFileSync(file, 'utf8'), statSync(file).mode & 0o777]).toEqual([settings, 0o600]);

  const server = startUnit(host, guide.next('ExecStart'), { KEYLOFT_PORT: String(port) });
  await server.printed(/\/setup#\S+\n/);
  expect(await host.sh(guide.next('/readyz'))).toBe('{"status":"ok"}');
  const owner = newMachine();
  const [link] = /http\S+\/setup#[\w-]+/.exec(server.output.stdout);
  await owner.ok(['accept', link, '--email', OWNER.email, '--password-stdin'], { input: OWNER.password });
  const api = createClient({ url, login: await createClient({ url }).auth.login(OWNER) });
  await api.projects.create({ name: 'billing' });
  await api.secrets.push({ ...PRODUCTION, secrets: { A: 'guarded' } });

  await host.sh(guide.next('admin backup'));
  expect(globSync(join(host.home, 'var/backups/keyloft-*.backup'))).toHaveLength(1);

  await owner.sh(guide.next('--approval'), [[/[Aa]ddress.*: /, `${chat.origin}/hook`]]);
  const { invite_token, user } = await api.users.invite({ email: DEVELOPER.email, org_role: 'developer' });
  await api.members.add({ project: 'billing', user_id: user.id, role: 'developer' });
  const login = await createClient({ url }).users.acceptInvite({ invite_token, password: PASSWORD });
  expect(await outcomeOf(createClient({ url, login }).secrets.pull(PRODUCTION))).toMatch(/approval/);
  await api.secrets.push({ ...PRODUCTION, secrets: { A: 'changed' } });
  await expect
    .poll(() => chat.requests.map(({ body }) => body), PATIENCE)
    .toEqual(
      expect.arrayContaining([
        expect.stringMatching(/developer@example\.com.*production/),
        expect.stringMatching(/owner@example\.com.*production/),
      ]),
    );
  await owner.sh('keyloft audit verify --checkpoint checkpoint.json');
  const metrics = `. ${file}; curl --silent -H "Authorization: Bearer $KEYLOFT_METRICS_TOKEN" ${url}/metrics`;
  expect(await host.sh(metrics)).toMatch(/^keyloft_ready 1$/m);
});
