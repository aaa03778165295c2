import { afterAll, describe, expect, test } from 'vitest';
import { cliFor, script } from '../support/cli.ts';
import { serveKeyloft } from '../support/keyloft.ts';
import { startHttpServer } from '../support/loopback-servers.ts';
import { PLANTED, startEchoApi } from './planted.ts';

const keyloft = await serveKeyloft();
const { owner } = keyloft;
const project = await keyloft.addProject({ TOKEN: PLANTED, OTHER: 'another value', PIN: '123' });
const aliasOf = (key) => `@${project}.dev.${key}`;
const refer = async (key) => (await owner.api.references.create({ alias: aliasOf(key) })).reference_token;

describe('exec', () => {
  test('resolves tokens and whole-value aliases, masks every spelling on both streams, and passes the exit code on', async () => {
    const child = script(`
      const { A, OTHER, B, PARTLY, SHORT, KEYLOFT_TOKEN } = process.env;
      const bytes = Buffer.from(A);
      console.log(A, bytes.toString('base64'), bytes.toString('hex'), encodeURIComponent(A), JSON.stringify(A));
      console.log(OTHER, A === B, PARTLY, SHORT, KEYLOFT_TOKEN);
      console.error(A);
      process.exitCode = 3;`);
    const args = ['exec', '--resolve', `A=${await refer('TOKEN')}`, '--resolve', await refer('OTHER'), '--', ...child];
    const env = { B: aliasOf('TOKEN'), PARTLY: `see ${aliasOf('TOKEN')}`, SHORT: aliasOf('PIN') };
    const running = cliFor(keyloft, project).start(args, { env, input: '' });
    expect(await running.ended).toEqual({
      code: 3,
      stdout: `[REDACTED] [REDACTED] [REDACTED] [REDACTED] "[REDACTED]"\n[REDACTED] true ${env.PARTLY} 123 undefined\n`,
      stderr: 'warning: SHORT is shorter than 4 bytes, so it is not masked.\n[REDACTED]\n',
    });
    expect((await keyloft.audit({ project }))[0].payload.pid).toBe(running.child.pid);
  });

  test('shows a prompt at once, and masks a value that is split across writes', async () => {
    const child = script(`
      process.stdout.write('Go on? ' + process.env.A.slice(0, 9));
      process.stdin.once('data', () => console.log(process.env.A.slice(9)));`);
    const running = cliFor(keyloft, project).start(['exec', '--', ...child], { env: { A: aliasOf('TOKEN') } });
    await running.printed(/^Go on\? $/);
    running.child.stdin.end('yes\n');
    expect((await running.ended).stdout).toBe('Go on? [REDACTED]\n');
  });

  test('runs nothing with a bad argument, a bad alias or a spent token, and only a run spends the token', async () => {
    const cli = cliFor(keyloft, project);
    const exec = (resolve, env = {}) =>
      cli.run(['exec', '--resolve', resolve, ...script('console.log("ran")')], { env });
    const refused = (code, says) => ({ code, stdout: '', stderr: expect.stringMatching(says) });
    const good = `A=${await refer('TOKEN')}`;
    expect(await exec('A=hunter2')).toEqual(refused(2, /^error: --resolve takes(?![^]*hunter2)/));
    expect(await exec(good, { B: aliasOf('MISSING') })).toEqual(refused(1, 'dev.MISSING'));
    expect((await exec(good)).stdout).toBe('ran\n');
    expect(await exec(good)).toEqual(refused(1, /spent[^]*Get a new token/));
  });
});

describe('targets and test', async () => {
  const api = await startEchoApi();
  afterAll(() => api.stop());
  const url = `${api.origin}/v1`;

  test('a target is bound, tested with a use key, replaced, listed and removed', async () => {
    const cli = cliFor(keyloft, project);
    const agent = cliFor(keyloft, undefined, (await keyloft.addKey({ scopes: ['use'] })).token);
    await cli.ok(['targets', 'add', 'TOKEN', url]);
    expect(await agent.ok(['test', aliasOf('TOKEN')])).toMatch(/^ok \(\d+ ms\)\n$/);

    const settings = ['--header', 'Authorization', '--prefix', 'token ', '--methods', 'get'];
    expect((await cli.json(['targets', 'add', 'TOKEN', url, ...settings])).targets).toEqual([
      { tester: 'http', url, methods: ['GET'], auth: { type: 'header', name: 'Authorization', prefix: 'token ' } },
    ]);
    const failed = await agent.run(['test', aliasOf('TOKEN'), `${url}/me`, '--json']);
    expect([failed.code, JSON.parse(failed.stdout).error]).toEqual([1, 'authentication failed']);

    const database = `postgres://app%40corp@127.0.0.1:${api.port}/billing`;
    await cli.ok(['targets', 'add', 'TOKEN', database, '--tls', 'no-verify']);
    expect((await cli.run(['test', 'TOKEN'])).stderr).toContain(`Give one of: ${url} ${database}`);
    await cli.ok(['targets', 'rm', 'TOKEN', url]);
    expect((await cli.ok(['targets', 'ls'])).split('\n')[1]).toBe(`${aliasOf('TOKEN')}  ${database}  tls no-verify`);
    expect(await cli.run(['targets', 'rm', 'TOKEN', url])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('no such target'),
    });
  });

  test("a teammate's change to the targets is kept, even one that lands after they were read", async () => {
    const secret = { project, env: 'dev', key: 'OTHER' };
    const [revoked, added, mine] = ['revoked', 'added', 'mine'].map((path) => ({
      tester: 'http',
      url: `${url}/${path}`,
    }));
    await owner.api.secrets.update({ ...secret, targets: [revoked] });
    await using proxy = await startHttpServer(async ({ method, url: path, body }, response) => {
      if (path.endsWith('secrets.update')) await owner.api.secrets.update({ ...secret, targets: [added] });
      const reply = await owner.rest(method, path, body);
      response.writeHead(reply.status).end(reply.text);
    });
    const saved = await cliFor(keyloft, project).json(['targets', 'add', 'OTHER', mine.url, '--url', proxy.origin]);
    expect(saved).toEqual({ alias: aliasOf('OTHER'), targets: [added, mine] });
  });
});

describe('redact', () => {
  const text = 'naïve redis://:hunter2@localhost\r\nticket T-42';

  test('prints standard input with only the matches changed', async () => {
    const { stdout, stderr } = await cliFor(keyloft).run(['redact', '--pattern', 'T-\\d+'], { input: text });
    expect(stdout).toBe('naïve redis://:[REDACTED]@localhost\r\nticket [REDACTED]');
    expect(stderr).toMatch(/^Redacted: 1 \w+, 1 pattern_1\.\n$/);
  });

  test('reads UTF-16, and prints nothing of what it cannot read as text', async () => {
    const cli = cliFor(keyloft);
    cli.write('marked.log', Buffer.from(`\ufeff${text}`, 'utf16le'));
    expect((await cli.json(['redact', 'marked.log'])).redacted).toBe(text.replace('hunter2', '[REDACTED]'));
    const mixed = Buffer.concat([Buffer.from('log: '), Buffer.from('redis://:hunter2@localhost', 'utf16le')]);
    for (const [input, says] of [
      [mixed, 'NUL'],
      [Buffer.from(text, 'latin1'), '--encoding'],
      ['x'.repeat(2 ** 20 + 1), '1 MiB'],
    ])
      expect(await cli.run(['redact'], { input })).toEqual({
        code: 1,
        stdout: '',
        stderr: expect.stringContaining(says),
      });
  });
});
