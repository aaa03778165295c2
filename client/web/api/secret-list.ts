// A large project's list runs to megabytes. So it is loaded once, and from then on only the keys that changed are.
import { queryOptions, type UseQueryOptions } from '@tanstack/react-query';
import { paginate } from '../../sdk/index.ts';
import { cache, collect, SECRET_LISTS } from './cache.ts';
import { api } from './session.ts';
import type { Environment, Project, Secret } from './types.ts';

/** A teammate's change of a description, a date, a target or a gap makes no revision. Out of view, only a whole load finds it. */
const RELOAD_AFTER_MS = 5 * 60_000;
const MAX_REVISIONS_BEHIND = 50;
/** What the server takes as `keys`. */
const MAX_KEYS_LENGTH = 4000;

export interface SecretList {
  /** As they were just before the secrets were listed, so the list is never older than their revisions. */
  environments: Environment[];
  secrets: Secret[];
  /** The gaps that are intended. */
  gaps: { env: string; key: string }[];
  /** When it was last loaded whole. */
  loadedAt: number;
}

type ListQuery = UseQueryOptions<SecretList, Error, SecretList, string[]>;

const touched = new Set<{ project: string; key: string }>();

/** Has the next refresh fetch these keys again. Call it after a write that makes no revision. */
export function touchKeys(project: Project, keys: string[]): void {
  for (const key of keys) touched.add({ project: project.id, key });
}

export function secretListQuery(project: Project): ListQuery {
  const queryKey = [SECRET_LISTS, project.id, project.name];
  return queryOptions({
    queryKey,
    structuralSharing: false,
    async queryFn({ signal }) {
      const { data, isInvalidated } = cache.getQueryState<SecretList>(queryKey) ?? {};
      const isUsable = data && (isInvalidated || Date.now() - data.loadedAt < RELOAD_AFTER_MS);
      const own = [...touched].filter((one) => one.project === project.id);
      const list = await load(
        project.id,
        isUsable ? data : undefined,
        own.map(({ key }) => key),
      );
      if (!signal.aborted) for (const one of own) touched.delete(one);
      return list;
    },
  });
}

/** The list as the server has it now. */
export async function refreshSecretList(project: Project): Promise<SecretList> {
  const query = secretListQuery(project);
  await cache.cancelQueries({ queryKey: query.queryKey });
  await cache.invalidateQueries({ queryKey: query.queryKey, refetchType: 'none' });
  return cache.fetchQuery(query);
}

/** The input that narrows a list to some keys. Undefined if they are too many to name. */
export function narrowedTo(keys: Iterable<string>): { keys: string } | undefined {
  const joined = [...keys].join(',');
  return joined.length <= MAX_KEYS_LENGTH ? { keys: joined } : undefined;
}

async function load(project: string, before: SecretList | undefined, touchedKeys: string[]): Promise<SecretList> {
  const { environments } = await api.projects.get({ project });
  const revised = before && (await keysRevised(project, before.environments, environments));
  const changed = new Set([...(revised ?? []), ...touchedKeys]);
  const only = revised && narrowedTo(changed);
  if (before && only && changed.size === 0) return { ...before, environments };

  const [secrets, gaps] = await Promise.all([
    collect(paginate(api.secrets.list, { project, ...only })),
    collect(paginate(api.secrets.listGaps, { project, ...only })),
  ]);
  if (!before || !only) return { environments, secrets, gaps, loadedAt: Date.now() };
  const isKept = ({ key }: { key: string }): boolean => !changed.has(key);
  return {
    environments,
    secrets: before.secrets.filter(isKept).concat(secrets),
    gaps: before.gaps.filter(isKept).concat(gaps),
    loadedAt: before.loadedAt,
  };
}

/** The keys that revisions changed in between. Undefined if it is better to start afresh. */
async function keysRevised(project: string, then: Environment[], now: Environment[]): Promise<string[] | undefined> {
  const steps = now.map(({ id, name, revision }) => {
    const since = then.find((one) => one.id === id && one.name === name)?.revision ?? -Infinity;
    return { env: name, since, behind: revision - since };
  });
  if (then.length !== now.length || steps.some(({ behind }) => behind < 0 || behind > MAX_REVISIONS_BEHIND))
    return undefined;
  const found = await Promise.all(
    steps
      .filter(({ behind }) => behind > 0)
      .map(async ({ env, since, behind }) => {
        const keys: string[] = [];
        // Newer revisions may have come meanwhile, and pushed the wanted ones to the next page.
        for await (const { revision, changes } of paginate(api.revisions.list, { project, env, limit: behind })) {
          for (const { key, previous_key } of changes) keys.push(key, previous_key ?? key);
          if (revision <= since + 1) break;
        }
        return keys;
      }),
  );
  return found.flat();
}
