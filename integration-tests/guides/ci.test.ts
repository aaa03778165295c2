import { cpSync, globSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { serveKeyloft } from '../support/keyloft.ts';
import { startHttpServer } from '../support/loopback-servers.ts';
import { newSigner, SHAPES } from '../support/workloads.ts';
import { openGuide } from './guide.ts';
import { lacksTools, newMachine } from './machine.ts';
import { movedIn, printedBy, SERVER } from './scene.ts';

const keyloft = await serveKeyloft();
const GITHUB = 'https://token.actions.githubusercontent.com';
const DEPLOY_TOKEN = 'Zk3v9Qw1r7Tx5Bn2';

/** The package that `npm pack` makes, from the present build. */
async function packCli(machine) {
  cpSync('dist/cli', join(machine.home, 'package/dist/cli'), { recursive: true });
  cpSync('client/cli/package.json', join(machine.home, 'package/package.json'));
  await machine.sh('(cd ~/package && npm pack --ignore-scripts)');
  return globSync(join(machine.home, 'package/*.tgz'))[0];
}

/** A runner with a fresh checkout. Its `./deploy` keeps the secret that it gets, and is careless enough to print it. */
function newRunner(tarball, variables) {
  const runner = newMachine({ npm_config_audit: 'false', ...variables }, { installed: false });
  mkdirSync(join(runner.folder, 'tools'));
  cpSync(tarball, join(runner.folder, 'tools/keyloft-cli.tgz'));
  writeFileSync(join(runner.folder, 'deploy'), '#!/bin/sh\nprintenv DEPLOY_TOKEN | tee got', { mode: 0o755 });
  return runner;
}

async function expectDeployed(runner, steps) {
  const log = await runner.sh(steps.join('\n'));
  expect(runner.read('got')).toBe(`${DEPLOY_TOKEN}\n`);
  expect(log).toContain('[REDACTED]');
  expect(log).not.toContain(DEPLOY_TOKEN);
}

test.skipIf(lacksTools())('both jobs get their secrets with no key, and another branch does not', async () => {
  const signer = await newSigner('RS256');
  const sign = (claims) => signer.sign({ exp: Math.floor(Date.now() / 1000) + 300, ...claims });
  let ref = 'refs/heads/main';
  // GitLab's discovery, and GitHub's token service.
  await using platform = await startHttpServer(async ({ url }, response) => {
    const { pathname, searchParams } = new URL(url, platform.origin);
    const replies = {
      '/.well-known/openid-configuration': () => ({ issuer: platform.origin, jwks_uri: `${platform.origin}/keys` }),
      '/keys': () => ({ keys: [signer.jwk] }),
      '/token': async () => ({
        value: await sign({ ...SHAPES.github, iss: GITHUB, aud: searchParams.get('audience'), ref }),
      }),
    };
    response.setHeader('content-type', 'application/json').end(JSON.stringify(await replies[pathname]()));
  });
  // The command finds this issuer by its name. Its keys are pasted, so the server never asks GitHub for them.
  await keyloft.owner.api.issuers.create({ name: GITHUB, issuer: GITHUB, jwks: { keys: [signer.jwk] } });
  const guide = openGuide('docs/guides/ci.md', {
    [SERVER]: keyloft.url,
    'https://gitlab.example.com': platform.origin,
  });
  const admin = await movedIn(keyloft, { DEPLOY_TOKEN });
  const tarball = await packCli(admin);

  const forGithub = printedBy(await admin.sh(guide.next('trusts add github')));
  const { permissions, env, steps } = parse(guide.next('runs-on', forGithub.blanks)).jobs.deploy;
  expect(parse(forGithub.lines)).toEqual({ permissions, env, steps });
  const github = newRunner(tarball, {
    ...env,
    ACTIONS_ID_TOKEN_REQUEST_URL: `${platform.origin}/token?api-version=2.0`,
    ACTIONS_ID_TOKEN_REQUEST_TOKEN: 'of-the-job',
    GITHUB_ENV: 'later-steps',
  });
  const commands = steps.flatMap(({ run }) => run ?? []);
  await expectDeployed(github, commands);
  github.write('later-steps', '');
  expect(await github.sh(parse(guide.next('--format github'))[0].run)).toContain(`::add-mask::${DEPLOY_TOKEN}`);
  expect(github.read('later-steps')).toContain(DEPLOY_TOKEN);
  ref = 'refs/heads/feature';
  expect((await github.attempt(commands.at(-1))).code).toBe(1);
  // A reader follows one of the two sections, so both use the same name.
  await admin.ok(['trusts', 'revoke', 'deploy', '--yes']);

  const forGitlab = printedBy(await admin.sh(guide.next('trusts add gitlab')));
  const { image, id_tokens, variables, script } = parse(guide.next('id_tokens', forGitlab.blanks)).deploy;
  expect(parse(forGitlab.lines)).toEqual({ image, id_tokens, variables, script });
  const claims = { ...SHAPES.gitlab, iss: platform.origin, aud: id_tokens.KEYLOFT_ID_TOKEN.aud };
  const gitlab = newRunner(tarball, { ...variables, KEYLOFT_ID_TOKEN: await sign(claims) });
  await expectDeployed(gitlab, script);
  const unprotected = await sign({ ...claims, ref_protected: 'false' });
  expect((await gitlab.attempt(`KEYLOFT_ID_TOKEN=${unprotected} ${script.at(-1)}`)).code).toBe(1);

  expect(await admin.sh(guide.next('trusts show'))).toMatch(/Last login\W+\d{4}-[^]*ref_protected does not match/);
});
