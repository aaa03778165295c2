import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { serveKeyloft } from '../support/keyloft.ts';
import { startSwitch } from '../support/loopback-servers.ts';
import { newSigner, SHAPES } from '../support/workloads.ts';
import { openGuide } from './guide.ts';
import { lacksTools, newMachine } from './machine.ts';
import { movedIn, PRODUCTION, printedBy, SERVER, startUnit } from './scene.ts';

const keyloft = await serveKeyloft();
const SERVICE = `console.log('started with', process.env.DATABASE_URL, process.env.KEYLOFT_TOKEN ?? 'and no key');
  setInterval(() => {}, 1000);`;

function place(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** Does the kubelet's part: projects the account's token, and starts the container's command. */
async function startPod({ serviceAccountName, containers: [container], volumes: [volume] }, signer) {
  const { path, audience, expirationSeconds } = volume.projected.sources[0].serviceAccountToken;
  const token = await signer.sign({
    ...SHAPES.kubernetes,
    sub: `system:serviceaccount:billing:${serviceAccountName}`,
    iss: 'https://kubernetes.default.svc.cluster.local',
    aud: [audience],
    exp: Math.floor(Date.now() / 1000) + expirationSeconds,
  });
  place(join(container.volumeMounts.find(({ name }) => name === volume.name).mountPath, path), token);
  const pod = newMachine(Object.fromEntries(container.env.map(({ name, value }) => [name, value])));
  pod.write('server.js', SERVICE);
  return pod.startProgram(container.command[0], container.command.slice(1));
}

test.skipIf(lacksTools())('a pod, a Compose service and a unit start with the secrets, and follow them', async () => {
  const [admin, root] = [await movedIn(keyloft, { DATABASE_URL: 'first' }), newMachine().home];
  const guide = openGuide('docs/guides/deploy.md', { [SERVER]: keyloft.url }, root);
  const signer = await newSigner('RS256');
  admin.standIn('kubectl', {
    'get --raw /openid/v1/jwks': `echo '${JSON.stringify({ keys: [signer.jwk] })}'`,
    'apply --server-side -n billing -f -': 'cat > applied',
  });

  const { lines, blanks } = printedBy(await admin.sh(guide.next('trusts add kubernetes')));
  const spec = guide.next('serviceAccountName', blanks);
  const filledIn = lines.replace('<your image>', 'registry.example.com/billing:1.0');
  expect(parse(filledIn)).toEqual(parse(spec.replaceAll(root, '')));
  const pod = await startPod(parse(spec), signer);
  await pod.printed('started with first');
  await admin.sh(guide.next('kubectl apply'));
  expect(parse(admin.read('applied'))).toMatchObject({
    kind: 'Secret',
    metadata: { name: 'billing-production' },
    data: { DATABASE_URL: btoa('first') },
  });

  const [key] = /kl_live_\S+/.exec(await admin.sh(guide.next('keys create')));
  const host = newMachine();
  expect(parse(guide.next('services:')).services.app.environment).toEqual({ DATABASE_URL: '${DATABASE_URL:?}' });
  host.standIn('docker', { 'compose up --detach': 'echo "Compose has ${DATABASE_URL:?}"' });
  expect(await host.sh(guide.next('docker compose'), [[/Key for .*: /, key]])).toContain('Compose has first');

  // The unit reaches the server through a line that can be cut.
  const line = await startSwitch(Number(new URL(keyloft.url).port));
  const settings = guide.next('KEYLOFT_TOKEN', { '<the key>': key, [SERVER]: `http://127.0.0.1:${line.port}` });
  place(join(root, 'etc/billing/keyloft.env'), settings);
  place(join(root, 'srv/billing/server.js'), SERVICE);
  const unit = guide.next('ExecStart');
  const service = startUnit(newMachine(), unit);
  await service.printed('started with first and no key');

  await keyloft.owner.api.secrets.push({ ...PRODUCTION, secrets: { DATABASE_URL: 'second' } });
  await Promise.all([pod, service].map(({ printed }) => printed('started with second')));
  await line.stop();
  service.child.kill('SIGTERM');
  expect(unit).toContain(`SuccessExitStatus=${(await service.ended).code}`);
  await startUnit(newMachine(), unit).printed('started with second');

  const report = await admin.sh(guide.next('exposure'));
  for (const name of ['kubernetes billing production', 'billing-host']) expect(report).toContain(name);
});
