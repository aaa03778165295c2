import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { runCli } from './main.ts';

const config = mkdtempSync(join(tmpdir(), 'keyloft-usage-'));
afterAll(() => rmSync(config, { recursive: true }));

vi.mock('./connection/node-fetch.ts', () => ({ nodeFetch: () => expect.unreachable('A request was made.') }));
vi.mock('./terminal/output.ts', async (original) => ({ ...(await original()), watchOutput() {} }));

test.each([
  ['run --poll 1s -- true', '--poll needs --watch'],
  ['run --watch --poll 25h -- true', 'at most 24h'],
  ['pull --json --format shell', '--format shell'],
  ['login --email owner@example.com --no-browser', 'cannot be used with'],
  ['login --with-token --no-browser', 'cannot be used with'],
  ['login --password-stdin', 'needs --email'],
  ['accept http://127.0.0.1/invite#token --email owner@example.com', 'for a set-up link'],
  ['accept http://127.0.0.1/reset#token --org Research', 'for a set-up link'],
  ['logout --all --url http://127.0.0.1', 'cannot be used with'],
  ['ls --all --env staging', 'cannot be used with'],
  ['diff staging production --env development', 'for comparing a file'],
  ['diff staging production --encoding latin1', 'for comparing a file'],
  ['get @billing.staging.KEY --env production', 'another environment than --env'],
  ['rm KEY @billing.staging.KEY --project other', 'another project than --project'],
  ['history --limit 0', 'above 0'],
  ['approvals ls --limit 0', 'above 0'],
  ['audit ls --limit 0', 'above 0'],
  ['audit verify audit.jsonl --chain server', 'with no server'],
  ['audit verify audit.jsonl --url http://127.0.0.1', 'with no server'],
  ['audit verify --public-key=', 'Name its file'],
  ['share file --passphrase --passphrase-file other', 'cannot be used with'],
  ['share --passphrase-file -', 'cannot be both'],
  ['share --ttl 2y', 'A lifetime is'],
  ['share --ttl 1h ls', 'for making a share'],
  ['share --passphrase burn id', 'for making a share'],
  ['targets add KEY http://example.com --tls verify', 'uses no TLS'],
  ['targets add KEY http://example.com --ca ca.pem', 'uses no TLS'],
  ['targets add KEY https://example.com --ca ca.pem --tls no-verify', '--ca needs'],
  ['targets add KEY postgres://example.com --ca ca.pem --tls off', '--ca needs'],
  ['targets add KEY https://example.com --prefix token', '--prefix needs --header'],
  ['targets add KEY ssh://example.com', 'needs --host-key'],
  ['targets rm KEY example.com', 'not the address'],
])('keyloft %s is wrong usage, and nothing is sent', async (line, message) => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  vi.stubEnv('KEYLOFT_CONFIG_DIR', config).stubEnv('KEYLOFT_URL', 'http://127.0.0.1').stubEnv('KEYLOFT_TOKEN', 'token');
  onTestFinished(() => void vi.unstubAllEnvs().restoreAllMocks());
  const code = await runCli(line.split(' '));
  expect([code, write.mock.calls.join('')]).toEqual([2, expect.stringContaining(message)]);
});
