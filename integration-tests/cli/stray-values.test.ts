import { expect, test } from 'vitest';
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
