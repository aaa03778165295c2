import { expect, test } from 'vitest';
import { barsOf } from './activity.ts';

const at = (ts, event_type) => ({ ts: `2030-01-${ts}Z`, event_type });

test('the oldest and newest entries are counted, by kind, in the first and last bars', () => {
  const bars = barsOf([
    at('09T00:00:00', 'secret.read.allowed'),
    at('09T00:00:00', 'secret.reference.resolved'),
    at('09T00:00:00', 'secret.read.denied'),
    at('01T00:00:00', 'secret.created'),
  ]);
  expect(bars[0]).toMatchObject({ read: 0, refusal: 0, other: 1 });
  expect(bars.at(-1)).toMatchObject({ read: 2, refusal: 1, other: 0 });
});

test('one entry makes one bar', () => {
  const bars = barsOf([at('01T00:00:00', 'secret.pull.allowed')]);
  expect(bars.filter(({ read }) => read > 0)).toEqual([bars.at(-1)]);
});
