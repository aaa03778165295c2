// If a right guess could end without a trip, or long before one, the caller would learn a value character by character.
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, expect, test } from 'vitest';
import { createGuard, maskText } from '../../server/features/redaction/reply-guard.ts';
import { serveKeyloft } from '../support/keyloft.ts';
import { startHttpServer } from '../support/loopback-servers.ts';

const VALUE = 'Zk3/9Qw1+r7Tx5Bn2Hs8Yd4M=6Fj0Ap1Ue9G';
const GUESS = VALUE.slice(0, 16);
const guard = createGuard({ values: [VALUE], wires: [VALUE] });

const keyloft = await serveKeyloft();
const echo = await startHttpServer(({ body }, response) =>
  response.writeHead(200, { 'content-type': 'text/event-stream' }).end(body),
);
afterAll(() => echo.stop());

/** The search pauses after each fixed amount of work. */
function pausesBeforeTrip(text) {
  let pauses = 0;
  expect(() => {
    for (const _ of guard.pass(Buffer.from(text), 0, text.length)) pauses++;
  }).toThrow('a part of the secret');
  return pauses;
}

test.for([
  ['once', (size) => GUESS + '\n'.repeat(size)],
  ['again and again', (size) => (GUESS + '\n'.repeat(984)).repeat(size / 1000)],
])('a right guess that is made %s trips as soon, however much follows it', ([, textOf]) => {
  expect(pausesBeforeTrip(textOf(100_000))).toBe(pausesBeforeTrip(textOf(50_000)));
});

async function setUp() {
  const project = await keyloft.addProject({ TOKEN: VALUE });
  const at = { project, env: 'dev', key: 'TOKEN' };
  await keyloft.owner.api.secrets.update({ ...at, targets: [{ tester: 'http', url: echo.origin }] });
  const agent = await keyloft.addKey({ kind: 'service', name: 'agent', scopes: ['use'], project });
  return { at, agent, trips: () => keyloft.audit({ project, event_type: 'secret.tripwire.tripped' }) };
}

/** Backslashes are slow to search. */
const slowGuess = (size) => `${GUESS}"${'\\'.repeat(size)}\n`;

test('a right guess trips the wire even if the search runs out of time', async () => {
  const { at, agent, trips } = await setUp();
  const asking = agent.api.secrets.request({ ...at, method: 'POST', url: echo.origin, body: slowGuess(1_000_000) });
  await expect(asking).rejects.toThrow('held a part');
  expect(await trips()).toHaveLength(1);
});

test('it trips even if the caller of a relay leaves during the search', async () => {
  const { at, agent, trips } = await setUp();
  const upload = slowGuess(30_000);
  const reply = await fetch(`${keyloft.url}/v1/projects/${at.project}/secrets/dev/TOKEN/relay`, {
    method: 'POST',
    headers: { authorization: `Bearer ${agent.token}`, 'content-type': 'application/octet-stream' },
    body: `${JSON.stringify({ method: 'POST', url: echo.origin, length: upload.length })}\n${upload}`,
  });
  expect(reply.status).toBe(200);
  await reply.body.cancel();
  await expect.poll(trips, { timeout: 15_000 }).toHaveLength(1);
});

test('a long row of whole values is masked, and a guess after it still trips', () => {
  const row = `${encodeURIComponent(VALUE)}%20`.repeat(2000);
  expect(maskText(row, guard) === '[REDACTED]%20'.repeat(2000)).toBe(true);
  expect(() => maskText(row + GUESS, guard)).toThrow('a part of the secret');
});

test('hex that ends in 0 is masked before an x', () => {
  const short = createGuard({ values: ['hunter2p'], wires: [] });
  expect(maskText(`${Buffer.from('hunter2p').toString('hex')}x`, short)).toBe('[REDACTED]x');
});

test('a named entity does not stand for characters that the caller has yet to guess', () => {
  const wide = createGuard({ values: ['пароль'], wires: [] });
  const guess = `п${'&nbsp;'.repeat(5)}`;
  expect(maskText(guess, wide)).toBe(guess);
  expect(maskText('п&acy;&rcy;&ocy;&lcy;&softcy;', wide)).toBe('[REDACTED]');
});

test('while one stream may be about to trip, the others of that secret are told nothing', async () => {
  const { at, agent } = await setUp();
  const streams = [];
  await using open = await startHttpServer((_, response) => {
    streams.push(response.writeHead(200, { 'content-type': 'text/event-stream' }));
    response.flushHeaders();
  });
  await keyloft.owner.api.secrets.update({ ...at, targets: [{ tester: 'http', url: open.origin }] });
  const listen = () =>
    fetch(`${keyloft.url}/v1/projects/${at.project}/secrets/dev/TOKEN/relay`, {
      method: 'POST',
      headers: { authorization: `Bearer ${agent.token}`, 'content-type': 'application/octet-stream' },
      body: `${JSON.stringify({ method: 'GET', url: open.origin })}\n`,
    });
  const replies = [await listen(), await listen()];
  streams[0].write(slowGuess(60_000));
  await sleep(20);
  streams[1].write('a wrong guess\n');
  const [, second] = await Promise.all(replies.map((reply, index) => streams[index].end() && reply.text()));
  expect(second).toContain('held a part');
  expect(second).not.toContain('a wrong guess');
});
