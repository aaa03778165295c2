import type { Environment } from '../api/types.ts';
import { count } from '../ui/amounts.ts';
import { isProduction } from '../ui/environment.tsx';

const MANY = 5;

const list = new Intl.ListFormat('en');

/**
 * The button that applies `total` changes. It says `usual`, unless they delete a production key or many others:
 * then it is a danger button that says so.
 */
export function buttonFor(
  usual: string,
  total: number,
  deletions: { environment: Environment; deleted: number }[],
): { action: string; danger: boolean } {
  const losing = deletions.filter(({ deleted }) => deleted > 0);
  const deleted = losing.reduce((sum, one) => sum + one.deleted, 0);
  if (deleted < MANY && !losing.some(({ environment }) => isProduction(environment)))
    return { action: usual, danger: false };
  const where = list.format(losing.map(({ environment }) => environment.name));
  const others = total > deleted ? `, and make ${count(total - deleted, 'other change')}` : '';
  return { action: `Delete ${count(deleted, 'key')} from ${where}${others}`, danger: true };
}
