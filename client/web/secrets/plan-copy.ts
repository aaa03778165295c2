import type { Client } from '../../sdk/index.ts';
import { shownSecrets } from '../api/queries.ts';
import { refreshSecretList } from '../api/secret-list.ts';
import { api } from '../api/session.ts';
import type { Environment, Project } from '../api/types.ts';
import { isProduction } from '../ui/environment.tsx';
import { emptyKeys } from './comparison.ts';
import { cellId, inProduction, whyFixed } from './places.ts';

interface Copying {
  from: string;
  to: string;
  /** Without them, every key. */
  keys: string[] | undefined;
  onlyGaps: boolean;
}

export interface CopyPlan extends Pick<Copying, 'from' | 'to'> {
  changes: Awaited<ReturnType<Client['secrets']['promote']>>;
  warnings: string[];
}

/** What a copy would change, and what the person should know first. An intended gap is filled only if it alone is named. */
export async function planCopy(project: Project, { from, to, keys, onlyGaps }: Copying): Promise<CopyPlan> {
  const { secrets, gaps } = await refreshSecretList(project);
  const there = new Map(secrets.filter(({ env }) => env === to).map((secret) => [secret.key, secret]));
  const unwanted = new Set(keys?.length === 1 ? [] : gaps.filter(({ env }) => env === to).map(({ key }) => key));
  const named = keys && new Set(keys);
  const offered = secrets
    .filter(({ env, key }) => env === from && (named?.has(key) ?? true) && !(onlyGaps && there.has(key)))
    .map(({ key }) => key);
  const {
    fixed = [],
    intended = [],
    free = [],
  } = Object.groupBy(offered, (key) => {
    if (unwanted.has(key)) return 'intended';
    return whyFixed({ secret: there.get(key) }) ? 'fixed' : 'free';
  });
  if (free.length === 0) throw new Error(`${from} has nothing here that ${to} can take.`);

  const changes = await api.secrets.promote({ project: project.id, env: to, from, keys: free, dry_run: true });
  const empty = emptyKeys(project, from);
  const emptied = [...changes.created, ...changes.updated].filter((key) => empty.has(key));
  const leavesProduction = inProduction(project, from) && !inProduction(project, to);
  const warnings = [
    leavesProduction && `Whoever may read ${to} can then read these production values.`,
    emptied.length > 0 && `Will be empty: ${emptied.join(', ')}.`,
    fixed.length > 0 && `Left as they are, since they are linked or rotated in ${to}: ${fixed.join(', ')}.`,
    intended.length > 0 && `Left out, since ${to} does not need them: ${intended.join(', ')}.`,
  ];
  return { from, to, changes, warnings: warnings.filter((warning) => warning !== false) };
}

/** The first environment that has something to give, and production only if no other has. */
export function likelySource(project: Project, keys: string[] | undefined, to: string | undefined): string {
  const held = new Set(shownSecrets(project)?.map(cellId));
  const rank = (one: Environment): number =>
    Number(isProduction(one)) + (keys?.some((key) => held.has(cellId({ env: one.name, key }))) === false ? 2 : 0);
  return project.environments.filter(({ name }) => name !== to).sort((a, b) => rank(a) - rank(b))[0]?.name ?? '';
}
