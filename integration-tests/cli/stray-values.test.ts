import { expect, test } from 'vitest';
import { isPlainlyRandom } from '../../client/sdk/env-file/stray-values.ts';
import { parseEnv } from '../../client/sdk/index.ts';
import { cliFor } from '../support/cli.ts';
import { serveKeyloft } from '../support/keyloft.ts';

const keyloft = await serveKeyloft();
const BASE64 = 'q7Zk1mPx9Tb2Lw8Rv4Nc6Yd0Hs3Jf5GuAe1Ki7Oo2Qs=';

test('push warns of a lone base64 value without printing it, and --strict stops there', async () => {
  const project = await keyloft.addProject();
  const cli = cliFor(keyloft, project);
  expect((await cli.run(['push', '-', '--strict'], { input: BASE64 })).code).not.toBe(0);
  expect((await keyloft.owner.api.secrets.list({ project })).secrets).toEqual([]);
  const { stdout, stderr } = await cli.run(['push', '-', '--dry-run'], { input: BASE64 });
  expect(stderr).toContain('Line 1: q7Zk… looks like a base64 value');
  expect(stdout + stderr).not.toContain(BASE64.slice(0, 8));
});

test.each([
  ['alone', BASE64, [], []],
  ['among keys', `A=1\n${BASE64}`, [], ['A']],
  ['in a proposal', `A=1\n${BASE64}`, ['--propose'], []],
])('a script that pushes a base64 value %s goes on, and it reaches no output or log', async (_, input, more, keys) => {
  const project = await keyloft.addProject();
  const { code, stdout, stderr } = await cliFor(keyloft, project).run(['push', '-', '--json', ...more], { input });
  expect([code, stderr]).toEqual([0, expect.stringContaining('Left out')]);
  expect(stdout + stderr + JSON.stringify(await keyloft.audit({ project }))).not.toContain(BASE64.slice(0, 8));
  expect((await keyloft.owner.api.secrets.list({ project })).secrets.map(({ key }) => key)).toEqual(keys);
});

test('a lone base64 value prunes nothing, and such a key that exists already stays', async () => {
  const project = await keyloft.addProject();
  const [cli, place] = [cliFor(keyloft, project), { project, env: 'dev' }];
  await keyloft.owner.api.secrets.push({ ...place, secrets: { A: '1' } });
  expect((await cli.run(['push', '-', '--prune', '--yes'], { input: BASE64 })).code).toBe(1);
  await keyloft.owner.api.secrets.push({ ...place, secrets: { [BASE64.slice(0, -1)]: '' } });
  await cli.ok(['push', '-', '--prune', '--yes'], { input: `A=1\n${BASE64}` });
  expect((await keyloft.owner.api.secrets.list({ project })).secrets).toHaveLength(2);
});

test.each([
  ['push', '-', '--json', '--dry-run'],
  ['push', '-', '--json', '--propose', '--dry-run'],
  ['push', '-', '--json', '--propose'],
  ['push', '-', '--json'],
  ['diff', '-'],
  ['diff', '-', '--json', '--keys-only'],
])('%s %s %s %s abridges a key that may be a value', async (...args) => {
  const { stdout, stderr } = await cliFor(keyloft, await keyloft.addProject()).run(args, { input: 'YWJjZGVmZw==' });
  expect(stdout).toContain('YWJj…');
  expect(stdout + stderr).not.toContain('YWJjZ');
});

test.each([
  [BASE64.slice(0, -1), true],
  ['whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSwx', true],
  ['JBSWY3DPEHPK3PXPJBSWY3DPEH', false],
  ['Auth0ManagementClientSecret', false],
  ['AWSS3BucketNameForEUWest1DR', false],
  ['AWS_S3_Bucket_EU_WEST_1_URL', false],
])('%s is too random to be a name: %s', (key, isRandom) => {
  expect(isPlainlyRandom(key)).toBe(isRandom);
});

test.each([
  ['YWJjZA==', true],
  ['whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSwx=', true],
  ['JBSWY3DPEHPK3PXPJBSWY3DPEH======', true],
  [`A=1\n${BASE64}`, true],
  ['DATABASE_URL=', false],
  ['clientSecret=', false],
  ['A=1\napiKey=\nOAuth2__ClientSecret123=\nSEPARATOR==', false],
  [`TOKEN=${BASE64}`, false],
])('%j is suspected of holding a stray value: %s', (text, isSuspected) => {
  expect(parseEnv(text).warnings.some((warning) => warning.includes('base64'))).toBe(isSuspected);
});
