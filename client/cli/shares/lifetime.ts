import { InvalidArgumentError } from 'commander';

const UNIT_SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };
const YEAR_SECONDS = 365 * 86_400;

/** Parses a share's lifetime into seconds, by secrt's rule, which also takes weeks and bare seconds. */
export function lifetime(text: string): number {
  const [, count, unit = 's'] = /^(\d+)([smhdw])?$/.exec(text) ?? [];
  const seconds = Number(count) * Number(UNIT_SECONDS[unit]);
  if (seconds >= 1 && seconds <= YEAR_SECONDS) return seconds;
  throw new InvalidArgumentError(
    'A lifetime is from 1s to 365d, such as 15m, 12h, 7d or 2w. A bare whole number counts seconds.',
  );
}
