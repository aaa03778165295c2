import type { SecretList } from '../api/secret-list.ts';
import type { Environment, Secret } from '../api/types.ts';
import { isProduction } from '../ui/environment.tsx';
import { type Comparison, stampOf } from './comparison.ts';
import { isDue, type Mark } from './marks.ts';
import { type Cell, cellId } from './places.ts';

export interface GridCell extends Cell {
  marks: Mark[];
}

export interface GridRow {
  key: string;
  description: string | undefined;
  /** One for each environment, in their order. */
  cells: GridCell[];
  /** What a search looks through, in lower case. */
  words: string;
}

const alphabet = new Intl.Collator('en', { numeric: true });

/** What the others are compared with: production, or where the user may not read that, the last that they may. */
export function referenceOf(environments: Environment[], comparison: Comparison | undefined): string | undefined {
  const compared = environments.filter(({ name }) => comparison?.compared.includes(name));
  return compared.length > 1 ? (compared.find(isProduction) ?? compared.at(-1))?.name : undefined;
}

export function gridRows(
  environments: Environment[],
  { secrets, gaps }: Pick<SecretList, 'secrets' | 'gaps'>,
  comparison: Comparison | undefined,
): GridRow[] {
  const intended = new Set(gaps.map(cellId));
  const reference = referenceOf(environments, comparison);
  const rows = Array.from(
    Map.groupBy(secrets, ({ key }) => key),
    ([key, all]) => {
      const descriptions = all.flatMap(({ description }) => description ?? []);
      const compared = comparison?.keys.get(key);
      const likeness = compared?.stamp === stampOf(all) ? compared : undefined;
      const cells = environments.map(({ name: env }): GridCell => {
        const secret = all.find((one) => one.env === env);
        if (secret) return { env, key, secret, marks: [...valueMarks(likeness, env, reference), ...flags(secret)] };
        return { env, key, secret, marks: [intended.has(cellId({ env, key })) ? 'intended' : 'missing'] };
      });
      return { key, description: descriptions[0], cells, words: [key, ...descriptions].join(' ').toLowerCase() };
    },
  );
  return rows.sort((a, b) => alphabet.compare(a.key, b.key));
}

function valueMarks(
  likeness: { groups: string[][]; empty: string[] } | undefined,
  env: string,
  reference: string | undefined,
): Mark[] {
  if (!likeness) return [];
  const { groups, empty } = likeness;
  const [own, theirs] = [env, reference].map((name) => [...groups, empty].find((some) => name && some.includes(name)));
  const marks: Mark[] = own === empty ? ['empty'] : [];
  return own && theirs && env !== reference ? [...marks, own === theirs ? 'same' : 'different'] : marks;
}

function flags(secret: Secret): Mark[] {
  const { linked, rotating, targets } = secret;
  const marks: (Mark | false)[] = [
    isDue(secret) && 'due',
    linked && 'linked',
    rotating && 'rotating',
    targets.length > 0 && 'bound',
  ];
  return marks.filter((mark) => mark !== false);
}

export const hasMark = ({ cells }: GridRow, mark: Mark): boolean => cells.some(({ marks }) => marks.includes(mark));

export function searchRows(rows: GridRow[], search: string): GridRow[] {
  const terms = search.toLowerCase().split(/\s+/);
  return rows.filter(({ words }) => terms.every((term) => words.includes(term)));
}
