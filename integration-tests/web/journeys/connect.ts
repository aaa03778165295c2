import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { agentWith } from '../../agents/mcp-agent.ts';
import { plantToken, startEchoApi } from '../../agents/planted.ts';
import { BIN, newCli, script } from '../../support/cli.ts';
import { OWNER, outcomeOf } from '../../support/keyloft.ts';
import { startHttpServer } from '../../support/loopback-servers.ts';
import { callTool, connect } from '../../support/oauth.ts';
import { addIssuer, logInTo, newSigner, SHAPES } from '../../support/workloads.ts';
import { INSECURE_HOST, newTab } from '../browser.ts';

const WAITING = 'Waiting for the first call';
const CONNECTED = 'A call arrived';
const PRINT_TOKEN = script('console.log(process.env.TOKEN)');

/** The lines that the topmost dialog offers, once it has them. An API key stands above them. */
const linesIn = (tab, containing) => tab.top.locator('pre').filter({ hasText: containing }).textContent();

/** Runs pasted lines in a shell that has the CLI as `keyloft`, with `program` in place of their placeholder. */
async function runPasted(lines, [name, program], env) {
  const cli = newCli(env);
  writeFileSync(join(cli.folder, name), `#!/bin/sh\n${program}\n`, { mode: 0o755 });
  const keyloft = `keyloft() { '${process.execPath}' '${BIN}' "$@"; }`;
  return cli.startProgram('bash', ['-c', `${keyloft}\n${lines}`], { input: '' }).ended;
}

export function connectJourneys(keyloft) {
  async function open(project, role) {
    const person = role ? await keyloft.addUser('developer', { [project]: role }) : await keyloft.logIn();
    const tab = await newTab(keyloft, person);
    await tab.page.goto(`/projects/${project}/connect`);
    return { tab, person };
  }

  test('a lead connects GitHub Actions, is told why a login failed, and sees the first one that works', async () => {
    const project = await keyloft.addProject({ TOKEN: 'a value' });
    const issuer = await addIssuer(keyloft, { issuer: 'https://token.actions.githubusercontent.com' });
    const { tab } = await open(project, 'lead');
    await tab.click('Connect CI');
    await tab.field('prod').check();
    await tab.expectAccessible();
    await tab.submit('Connect', { 'Repository id': SHAPES.github.repository_id });
    const job = parse(await linesIn(tab, 'KEYLOFT_TRUST'));
    expect(job).toMatchObject({ permissions: { 'id-token': 'write' }, env: { KEYLOFT_URL: keyloft.url } });
    await tab.sees(WAITING);

    const elsewhere = issuer.token({ ...SHAPES.github, ref: 'refs/heads/other' });
    expect(await outcomeOf(logInTo(keyloft, job.env.KEYLOFT_TRUST, elsewhere))).toBe('auth.invalid_credentials');
    await tab.sees('refs/heads/other');
    await tab.sees(WAITING);
    await tab.expectAccessible();

    const cli = newCli({ ...job.env, KEYLOFT_ID_TOKEN: await issuer.token(SHAPES.github) });
    expect(await cli.ok(['run', '--', ...PRINT_TOKEN])).toBe('a value\n');
    await tab.sees(CONNECTED);
    expect((await keyloft.owner.api.trusts.list({})).trusts[0]).toMatchObject({
      scopes: ['read'],
      environments: ['prod'],
    });
    await tab.click('Done');
    await tab.expectAccessible();
    await tab.click('Lines to paste');
    expect(parse(await linesIn(tab, 'KEYLOFT_TRUST'))).toEqual(job);
  });

  test('an admin connects a GitLab of their own, which adds its issuer, and a refused trust leaves none behind', async () => {
    const [project, signer] = [await keyloft.addProject({ TOKEN: 'a value' }), await newSigner()];
    await using gitlab = await startHttpServer(({ url }, response) => {
      const discovery = { issuer: gitlab.origin, jwks_uri: `${gitlab.origin}/keys` };
      response.setHeader('content-type', 'application/json');
      response.end(JSON.stringify(url === '/keys' ? { keys: [signer.jwk] } : discovery));
    });
    const liveIssuers = async () =>
      (await keyloft.owner.api.issuers.list({})).issuers.filter(
        (one) => one.issuer === gitlab.origin && !one.revoked_at,
      );
    const { tab } = await open(project);
    await tab.click('Connect CI');
    await tab.top.getByRole('radio', { name: 'GitLab' }).check();
    await tab.top.getByText('I host GitLab myself').click();
    await tab.fill({ Issuer: gitlab.origin, 'Project id': SHAPES.gitlab.project_id, 'Branch (optional)': 'a*b' });
    await tab.click('Connect');
    await tab.sees('may have a * only at the end');
    await tab.expectRefusal(400);
    expect(await liveIssuers()).toEqual([]);

    await tab.submit('Connect', { 'Branch (optional)': '' });
    const { variables, id_tokens } = parse(await linesIn(tab, 'KEYLOFT_TRUST'));
    const usual = { ...SHAPES.gitlab, iss: gitlab.origin, aud: id_tokens.KEYLOFT_ID_TOKEN.aud, exp: 2 ** 32 };
    const logIn = (more) => outcomeOf(logInTo(keyloft, variables.KEYLOFT_TRUST, signer.sign({ ...usual, ...more })));
    expect([await logIn({ ref_protected: 'false' }), await logIn({})]).toEqual(['auth.invalid_credentials', 'ok']);
    await tab.sees(CONNECTED);
    expect(await liveIssuers()).toHaveLength(1);
  });

  test('a lead whose platform is no issuer yet gets a read-only API key for one environment', async () => {
    const project = await keyloft.addProject({ TOKEN: 'a value' });
    const { tab } = await open(project, 'lead');
    await tab.click('Connect CI');
    await tab.top.getByRole('radio', { name: 'GitLab' }).check();
    await tab.sees('An admin has to add GitLab as an issuer first');
    await tab.top.getByRole('radio', { name: 'Another CI' }).check();
    await tab.submit('Connect');
    const [token, lines] = [await tab.plaintext(), await linesIn(tab, 'keyloft run')];
    await tab.page.keyboard.press('Escape');
    await tab.click('Go back');
    await tab.sees(WAITING);
    await tab.expectAccessible();

    expect(await runPasted(lines, ['deploy', 'echo "$TOKEN"'], { KEYLOFT_TOKEN: token })).toMatchObject({
      code: 0,
      stdout: 'a value\n',
    });
    await tab.sees(CONNECTED);
    const [key] = (await keyloft.owner.api.keys.list({})).keys;
    expect(key).toMatchObject({
      kind: 'service',
      scopes: ['read'],
      project,
      environments: ['dev'],
      expires_at: expect.any(String),
    });
    await tab.click('Done');
    await tab.click('Lines to paste');
    await linesIn(tab, 'keyloft run');
    expect(await tab.page.content()).not.toContain(token);
  });

  test('a developer gives an agent an API key that calls an API, over MCP and the proxy, and reads nothing', async () => {
    await using api = await startEchoApi();
    const { project, place, alias } = await plantToken(keyloft, api.origin);
    const { tab } = await open(project, 'developer');
    await tab.sees('A lead of this project can connect CI.');
    await tab.click('Connect an agent');
    await tab.top.getByRole('radio', { name: 'With an API key' }).check();
    await tab.expectAccessible();
    await tab.submit('Create API key');
    const token = await tab.plaintext();
    await tab.field('Lines for').selectOption('VS Code');
    expect(JSON.parse(await linesIn(tab, 'servers')).servers.keyloft.url).toBe(`${keyloft.url}/mcp`);
    await tab.sees(WAITING);

    const request = { alias, method: 'GET', url: `${api.origin}/v1/me` };
    expect(await agentWith(keyloft, { token })('http_request', request)).toMatchObject({ status: 200 });
    await tab.sees(CONNECTED);
    await tab.expectAccessible();
    await expect(keyloft.as(token).api.secrets.read(place)).rejects.toMatchObject({ status: 403 });

    await tab.field('Lines for').selectOption('Any program, through keyloft proxy');
    const agent = `curl -s -o /dev/null -w '%{http_code}' -H "Authorization: Bearer $TOKEN" ${request.url}`;
    const proxied = await runPasted(await linesIn(tab, 'keyloft proxy'), ['agent', agent], { AGENT_KEY: token });
    expect(proxied).toMatchObject({ code: 0, stdout: '200' });
  });

  test("an agent that connects by URL is noticed at its first call, and an earlier agent's calls do not count", async () => {
    const project = await keyloft.addProject({ TOKEN: 'a value' });
    const { tab, person } = await open(project, 'developer');
    await callTool(keyloft, (await connect(keyloft, person, { project })).tokens.access_token);
    await tab.page.reload();
    await tab.row('An agent').waitFor();
    await tab.click('Connect an agent');
    expect(await linesIn(tab, '/mcp')).toBe(`${keyloft.url}/mcp`);
    await tab.expectAccessible();

    const { tokens } = await connect(keyloft, person, { project });
    await tab.row('none yet').waitFor();
    await tab.sees(WAITING);
    expect((await callTool(keyloft, tokens.access_token)).status).toBe(200);
    await tab.sees(CONNECTED);
  });

  test('the lines have the public URL, whatever address the page came from', async () => {
    const project = await keyloft.addProject();
    const tab = await newTab(keyloft);
    await tab.page.goto(`${keyloft.url.replace('localhost', INSECURE_HOST)}/projects/${project}/connect`);
    await tab.fill({ Email: OWNER.email, Password: OWNER.password });
    await tab.click('Log in');
    await tab.click('Connect an agent');
    expect(await linesIn(tab, '/mcp')).toBe(`${keyloft.url}/mcp`);
    await tab.sees('KEYLOFT_PUBLIC_URL');
  });
}
