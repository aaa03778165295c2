import { expect, test } from 'vitest';
import { PASSWORD, serveKeyloft } from '../support/keyloft.ts';
import { openGuide } from './guide.ts';
import { approvedBy, lacksTools, newMachine } from './machine.ts';
import { PRODUCTION, SERVER } from './scene.ts';

const keyloft = await serveKeyloft();

const valueFrom = (product) => `${product}: 9f$x "Q7" #b41c\nsecond line`;
const EXPORTS = {
  vault: [
    'kv get -format=json secret/billing',
    JSON.stringify({ lease_duration: 0, data: { data: { VAULT: valueFrom('vault') }, metadata: { version: 1 } } }),
  ],
  doppler: [
    'secrets --json --project billing --config prd',
    JSON.stringify({ DOPPLER: { computed: valueFrom('doppler'), note: '' } }),
  ],
  infisical: [
    'export --env=prod --format=json',
    JSON.stringify([{ key: 'INFISICAL', value: valueFrom('infisical'), type: 'shared' }]),
  ],
  sops: ['--decrypt secrets.enc.yaml', `SOPS: |-\n    ${valueFrom('sops').replace('\n', '\n    ')}\n`],
};
const COMMIT = 'git -c user.name=Test -c user.email=test@example.com commit --quiet -m Change';

test.skipIf(lacksTools('git'))('a project moves in from each source, and runs with no file', async () => {
  const guide = openGuide('docs/guides/move-in.md', { [SERVER]: keyloft.url });
  const machine = newMachine();
  machine.write('.env', 'DB_HOST=db.internal\nDATABASE_URL="postgres://app:x7Rq2Lm9Zt@${DB_HOST}/billing"\n');
  machine.write('package.json', JSON.stringify({ scripts: { start: 'printenv DATABASE_URL' } }));
  for (const [product, [args, text]] of Object.entries(EXPORTS)) {
    machine.write(`../${product}`, text);
    machine.standIn(product, { [args]: `cat ~/${product}` });
  }
  await machine.sh(`git init --quiet; git add package.json; ${COMMIT}`);

  await machine.sh(guide.next('keyloft init'), [approvedBy(keyloft.owner)]);
  await machine.sh(guide.next('--dry-run'));
  await machine.sh(guide.next('vault kv get'));
  const secrets = Object.fromEntries(Object.keys(EXPORTS).map((name) => [name.toUpperCase(), valueFrom(name)]));
  expect((await keyloft.owner.api.secrets.pull(PRODUCTION)).secrets).toEqual(secrets);

  expect(await machine.sh(guide.next('keyloft diff'))).toMatch(/DOPPLER[^]*INFISICAL[^]*SOPS[^]*VAULT/);
  const url = 'postgres://app:x7Rq2Lm9Zt@db.internal/billing';
  expect(await machine.sh(guide.next('rm .env'))).toContain(url);

  const scan = guide.next('scan');
  await machine.sh(scan);
  machine.write('old.txt', url);
  await machine.sh(`git add old.txt; ${COMMIT}; git rm --quiet old.txt; ${COMMIT}`);
  expect(await machine.attempt(scan)).toEqual({ code: 3, output: expect.stringMatching(/old\.txt.*DATABASE_URL/) });

  const [link] = /http\S+#kl_invite_\S+/.exec(await machine.sh(guide.next('invite')));
  const colleague = newMachine();
  colleague.write('.keyloft.json', machine.read('.keyloft.json'));
  await colleague.ok(['accept', link, '--password-stdin'], { input: PASSWORD });
  expect(await colleague.ok(['run', '--', 'printenv', 'DATABASE_URL'])).toBe(`${url}\n`);
});
