import { expect, test } from 'vitest';
import { createClient } from '../../client/sdk/index.ts';
import { outcomeOf, serveKeyloft } from '../support/keyloft.ts';
import { serve } from '../support/server-process.ts';

const keyloft = await serveKeyloft({ KEYLOFT_RATE_LIMITS: 'on', KEYLOFT_RATE_REDACT_CUSTOM: '2/600' });
const agent = await keyloft.addKey({ scopes: ['use'] });

test('credentials are redacted by their shape, and a stored value is not recognised', async () => {
  await keyloft.addProject({ PASSWORD: 'correct horse' });
  const { body } = await agent.rest('POST', '/v1/redact', { text: `correct horse, ${agent.token}` });
  expect(body).toEqual({
    redacted: 'correct horse, [REDACTED]',
    matches_found: 1,
    pattern_summary: [{ name: 'keyloft_token', count: 1 }],
  });
});

test('1 MiB is taken however much its JSON needs escaping, and a byte more is refused', async () => {
  const text = '\x01'.repeat(2 ** 20);
  expect((await agent.api.redact({ text })).redacted === text).toBe(true);
  await expect(agent.api.redact({ text: `${text.slice(1)}é` })).rejects.toThrow('text: The text is larger than 1 MiB');
});

test('custom patterns are checked, and have a tighter rate limit of their own', async () => {
  const redact = (regex) => agent.api.redact({ text: 'ticket T-42', custom_patterns: [{ name: 'ticket', regex }] });
  expect((await redact('T-\\d+')).redacted).toBe('ticket [REDACTED]');
  await expect(redact('(?=T)')).rejects.toThrow('custom_patterns.0.regex: The pattern is not valid RE2');
  expect(await outcomeOf(redact('T'))).toBe('rate_limited');
  expect(await outcomeOf(agent.api.redact({ text: 'plain' }))).toBe('ok');
});

test('the built server finds its redaction thread, and stops cleanly with it', async () => {
  await using built = await serve(keyloft.variables);
  const { redacted } = await createClient({ url: built.url, token: agent.token }).redact({ text: agent.token });
  expect([redacted, await built.stop()]).toEqual(['[REDACTED]', 0]);
});
