import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, cliFor } from '../support/cli.ts';
import { serveKeyloft } from '../support/keyloft.ts';
import { startHttpServer } from '../support/loopback-servers.ts';

const keyloft = await serveKeyloft();

async function setUp(secrets) {
  const project = await keyloft.addProject(secrets);
  const place = { project, env: 'dev' };
  const cli = cliFor(keyloft, project);
  const push = (text, ...args) => cli.run(['push', '-', ...args], { input: text });
  const shell = (line) =>
    cli.startProgram('sh', ['-c', line.replace('keyloft', '"$0" "$1"'), process.execPath, BIN], { input: '' }).ended;
  const change = (next) => keyloft.owner.api.secrets.push({ ...place, secrets: next });
  return { cli, place, push, shell, change, stored: async () => (await keyloft.owner.api.secrets.pull(place)).secrets };
}

test('a push merges with no terminal and no earlier pull, and shows keys but no values', async () => {
  const { push, stored } = await setUp({ KEPT: 'kept', OLD: 'old' });
  expect((await push('OLD=second-value\nNEW=third-value', '--dry-run')).stderr).toContain('+ NEW\n~ OLD\n');
  expect(await stored()).toEqual({ KEPT: 'kept', OLD: 'old' });
  const pushed = await push('OLD=second-value\nNEW=third-value');
  expect(pushed).toMatchObject({ code: 0, stdout: '', stderr: expect.not.stringContaining('-value') });
  expect(await stored()).toEqual({ KEPT: 'kept', OLD: 'second-value', NEW: 'third-value' });
});

test('pruning needs a yes, and a file with no keys never prunes', async () => {
  const { push, stored } = await setUp({ A: '1', B: '2' });
  expect(await push('A=9', '--prune')).toMatchObject({ code: 1, stderr: expect.stringContaining('--yes') });
  expect((await push('# nothing\n', '--prune', '--yes', '--force')).stderr).toContain('never prunes');
  expect(await stored()).toEqual({ A: '1', B: '2' });
  expect(JSON.parse((await push('A=9', '--prune', '--yes', '--json')).stdout)).toMatchObject({ deleted: ['B'] });
  expect(await stored()).toEqual({ A: '9' });
});

test("a push is refused only where it would undo a teammate's change", async () => {
  const { cli, place, push, stored } = await setUp({ MINE: '1', THEIRS: '1', GONE: '1' });
  const teammate = await keyloft.addUser('developer', { [place.project]: 'developer' });
  await cli.ok(['pull', '-o', '.env']);
  await teammate.api.secrets.push({ ...place, secrets: { THEIRS: '2', ADDED: '2' } });
  await teammate.api.secrets.delete({ ...place, key: 'GONE' });
  const refusedKeys = async (...args) => (await push(...args)).stderr.match(/(?<=^ {2})\w+(?=: \w+ by developer)/gm);

  expect(await refusedKeys('MINE=2\nTHEIRS=1\nGONE=1')).toEqual(['GONE', 'THEIRS']);
  expect(await stored()).toEqual({ MINE: '1', THEIRS: '2', ADDED: '2' });
  expect((await push('MINE=2')).code).toBe(0);
  // That push showed this checkout nothing of the other keys.
  expect(await refusedKeys('MINE=2\nTHEIRS=2', '--prune', '--yes')).toEqual(['ADDED']);

  await cli.ok(['set', 'MINE'], { input: '3' });
  expect((await push('MINE=4\nTHEIRS=2')).code).toBe(0);
  expect((await push('ADDED=5', '--force')).code).toBe(0);
  await teammate.api.secrets.push({ ...place, secrets: { THEIRS: '6' } });
  await cli.ok(['pull']);
  expect((await push('THEIRS=7')).code).toBe(0);
  expect(await stored()).toEqual({ MINE: '4', THEIRS: '7', ADDED: '5' });
});

test('only a pull into a file brings that file up to date', async () => {
  const { cli, shell, change, stored } = await setUp({ KEY: 'old' });
  await shell('keyloft pull > app.env');
  await change({ KEY: 'theirs' });
  await cli.ok(['pull']);
  await cli.ok(['pull', '-o', 'other.env']);
  for (const result of await Promise.all([cli.run(['push', 'app.env']), shell('keyloft push - < app.env')])) {
    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining('KEY: updated by') });
  }
  expect(await stored()).toEqual({ KEY: 'theirs' });

  await shell('keyloft pull > app.env');
  cli.write('app.env', 'KEY=mine');
  expect(await cli.run(['push', 'app.env'])).toMatchObject({ code: 0, stderr: expect.not.stringContaining('warning') });
});

test("this checkout's push from another file is no conflict, and excuses only the keys that it changed", async () => {
  const { cli, change, stored } = await setUp({ MINE: '1', THEIRS: '1' });
  await cli.ok(['pull', '-o', '.env']);
  await change({ THEIRS: '2' });
  cli.write('other.env', 'MINE=2\nTHEIRS=2');
  await cli.ok(['push', 'other.env']);
  expect((await cli.run(['push'])).stderr.match(/(?<=^ {2})\w+(?=: updated by)/gm)).toEqual(['THEIRS']);
  await cli.ok(['push', '-'], { input: 'MINE=3' });
  expect(await stored()).toEqual({ MINE: '3', THEIRS: '2' });
});

test('a push warns of each value that it replaces unseen, also after a push of other keys', async () => {
  const { cli } = await setUp({ A: 'theirs', B: 'theirs' });
  const warnedOf = async (text) => {
    cli.write('.env', text);
    return /^warning: .*may be newer: (.*)\./m.exec((await cli.run(['push'])).stderr)?.[1];
  };
  expect(await warnedOf('A=1\nNEW=1')).toBe('A');
  await cli.ok(['pull']);
  expect(await warnedOf('A=2\nNEW=2\nB=2')).toBe('B');
});

test.each([
  ['{"version":2}', 'newer Keyloft'],
  ['{"version":1,"files":[null]}', 'is damaged'],
])("a checkout's record of %s stops a push, and is not overwritten", async (text, message) => {
  const { cli, push, stored } = await setUp({ KEY: 'old' });
  await cli.ok(['pull']);
  const record = join(cli.config, 'checkouts', readdirSync(join(cli.config, 'checkouts'))[0]);
  writeFileSync(record, text);
  const stderr = expect.stringContaining(message);
  expect(await Promise.all([push('KEY=new'), cli.run(['pull'])])).toMatchObject([
    { code: 1, stderr },
    { code: 0, stdout: 'KEY=old\n', stderr },
  ]);
  expect([await stored(), readFileSync(record, 'utf8')]).toEqual([{ KEY: 'old' }, text]);
});

test('a write that succeeded is reported so, even if it cannot be noted for later pushes', async () => {
  const { place, stored } = await setUp({ KEY: 'old' });
  const { token } = await keyloft.addKey({ scopes: ['write'], rate_limit_max: 1, rate_limit_window: '1 hour' });
  const rotated = await cliFor(keyloft, place.project, token).run(['rotate', 'KEY'], { input: 'new' });
  expect(await stored()).toEqual({ KEY: 'new' });
  expect(rotated).toMatchObject({ code: 0, stderr: expect.stringMatching(/^warning: .*\n.*at version 2/) });
});

test('a change that lands between the preview and the push is not overwritten', async () => {
  const { cli, place, stored } = await setUp({ KEY: 'old' });
  await using proxy = await startHttpServer(async ({ method, url, body }, response) => {
    if (body.includes('base_revision')) await keyloft.owner.api.secrets.push({ ...place, secrets: { KEY: 'theirs' } });
    const reply = await keyloft.owner.rest(method, url, body);
    response.writeHead(reply.status).end(reply.text);
  });
  await cli.ok(['pull']);
  const { stderr } = await cli.run(['push', '-', '--url', proxy.origin], { input: 'KEY=mine' });
  expect(stderr).toContain('KEY: updated by');
  expect(await stored()).toEqual({ KEY: 'theirs' });
});

test('a file in a code page is refused with its line, until its encoding is named', async () => {
  const { cli, stored } = await setUp({});
  cli.write('.env', Buffer.from('A=1\r\nB=caf\xe9\r\n', 'latin1'));
  expect((await cli.run(['push'])).stderr).toMatch(/\.env: Line 2: .*--encoding/);
  await cli.ok(['push', '--encoding', 'windows-1252']);
  expect(await stored()).toEqual({ A: '1', B: 'café' });
  expect((await cli.run(['push', 'missing.env'])).stderr).toContain('Cannot read missing.env');
});

test('pull -o writes a private file, and warns until git ignores it', async () => {
  const { cli } = await setUp({ A: "it's\ntwo lines" });
  execFileSync('git', ['init', '--quiet'], { cwd: cli.folder });
  cli.write('.env', 'OLD=1');
  expect((await cli.run(['pull', '-o', '.env'])).stderr).toContain('git does not ignore .env');
  expect(statSync(join(cli.folder, '.env')).mode & 0o777).toBe(0o600);
  cli.write('.gitignore', '.env');
  expect((await cli.run(['pull', '-o', '.env', '--format', 'shell'])).stderr).not.toContain('warning');
  expect(execFileSync('sh', ['-c', '. ./.env; printf %s "$A"'], { cwd: cli.folder }).toString()).toBe(
    "it's\ntwo lines",
  );

  const before = cli.read('.env');
  expect((await cli.run(['pull', '-o', '.env', '--format', 'docker'])).stderr).toMatch(/"A".*line break/);
  expect(cli.read('.env')).toBe(before);
  expect(readdirSync(cli.folder).sort()).toEqual(['.env', '.git', '.gitignore']);
});

test("nothing is written through a repository's link, to a file, a folder or a stream", async () => {
  const { cli, shell } = await setUp({ KEY: 'value' });
  const outside = join(cli.home, 'outside');
  mkdirSync(outside);
  writeFileSync(join(outside, 'file'), 'mine');
  const links = { '.env': '../outside/file', folder: '../outside', stream: '/dev/stdout' };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(cli.folder, name));
  const attempts = [
    ['pull', '-o', join(cli.folder, '.env')],
    ['pull', '-o', 'folder//new'],
    ['pull', '-o', 'stream'],
    ['audit', 'export', '-o', '.env'],
  ];
  for (const result of await Promise.all(attempts.map((args) => cli.run(args)))) {
    expect(result).toEqual({ code: 1, stdout: '', stderr: expect.stringContaining('symbolic link') });
  }
  expect([readdirSync(outside), readFileSync(join(outside, 'file'), 'utf8')]).toEqual([['file'], 'mine']);
  expect((await shell('keyloft pull -o /dev/stdout | cat')).stdout).toBe('KEY=value\n');
});

test('a reader that stops early is no error', async () => {
  const { cli } = await setUp(Object.fromEntries(Array.from({ length: 20 }, (_, n) => [`K${n}`, 'x'.repeat(60_000)])));
  const pull = cli.start(['pull']);
  pull.child.stdout.destroy();
  expect(await pull.ended).toMatchObject({ code: 0, stderr: '' });
});

test('diff hides values unless asked, for a file and for two environments', async () => {
  const { cli, place } = await setUp({ SAME: 'same', OLD: 'old-value', GONE: 'gone-value' });
  cli.write('.env', 'SAME=same\nOLD=new-value\nconstructor=added-value');
  expect(await cli.run(['diff', '--exit-code'])).toMatchObject({ code: 3, stdout: '+ constructor\n~ OLD\n- GONE\n' });
  expect(await cli.ok(['diff', '--show-values'])).toBe(
    '+ constructor  "added-value"\n~ OLD  "old-value" -> "new-value"\n- GONE  "gone-value"\n',
  );
  await keyloft.owner.api.secrets.push({ ...place, env: 'prod', secrets: { OLD: 'other' } });
  const [from, to] = [`${place.project}/dev`, `${place.project}/prod`];
  expect(await cli.json(['diff', 'dev', 'prod'])).toEqual({ from, to, created: [], updated: ['OLD'], deleted: [] });
});
