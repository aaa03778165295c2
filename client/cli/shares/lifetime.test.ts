import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lifetime } from './lifetime.ts';

test('a lifetime is read in each unit, up to a year', () => {
  const seconds = ['1', '45s', '15m', '12h', '365d', '3w'].map(lifetime);
  expect(seconds).toEqual([1, 45, 900, 43_200, 31_536_000, 1_814_400]);
});

test.each(['', '0m', '+5', '1e3', '0x10', '2.5h', '5M', '5m\n', '1h30m', '٥', '525601m', '9'.repeat(400)])(
  'a bad lifetime is refused (%#)',
  (text) => {
    expect(() => lifetime(text)).toThrow(/A lifetime is/);
  },
);

const folder = process.env.KEYLOFT_TEST_SECRT_VECTORS;

test.skipIf(!folder)("every lifetime in secrt's public vectors is read or refused", () => {
  const { valid, invalid } = JSON.parse(readFileSync(join(folder, 'cli.vectors.json'), 'utf8'));
  expect(Math.min(valid.length, invalid.length)).toBeGreaterThan(0);
  for (const { input, ttl_seconds } of valid) expect(lifetime(input)).toBe(ttl_seconds);
  for (const { input } of invalid) expect(() => lifetime(input)).toThrow(/A lifetime is/);
});
