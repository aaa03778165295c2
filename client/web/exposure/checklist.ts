import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { type Client, paginate } from '../../sdk/index.ts';
import { cache, collect } from '../api/cache.ts';
import { api } from '../api/session.ts';
import { type Leftover, listLeftovers } from './leftovers.ts';

export interface Leaver {
  /** An email or an id. */
  user: string;
  /** Set if they leave only this project. */
  project: string | undefined;
}

export type Ticked<Item> = Item & { isDone: boolean };
export type KnownValue = Awaited<ReturnType<Client['exposure']['list']>>['secrets'][number] & { id: string };

export interface Checklist {
  hasAccess: boolean;
  leftovers: Ticked<Leftover>[];
  values: Ticked<KnownValue>[];
}

/** A report first waits for the server to read the audit log, and a receipt for it to verify all of it. */
export const PATIENT = { timeoutMs: 3_600_000 };

const REMEMBERED_MS = 3_600_000;

/** The server lists only what is left. What it listed before, and no longer does, keeps its place with a tick. */
function tick<Item extends { id: string }>(left: Item[], before: Item[] = []): Ticked<Item>[] {
  const all = new Map(before.map((item) => [item.id, { ...item, isDone: true }]));
  for (const item of left) all.set(item.id, { ...item, isDone: false });
  return [...all.values()];
}

export function useChecklist(leaver: Leaver): UseQueryResult<Checklist> {
  const queryKey = ['offboarding', leaver];
  async function load(): Promise<Checklist> {
    const found = await api.exposure.leftovers(leaver, PATIENT);
    const known = await collect(paginate(api.exposure.list, leaver, PATIENT));
    const before = cache.getQueryData<Checklist>(queryKey);
    return {
      hasAccess: found.has_access,
      leftovers: tick(listLeftovers(found), before?.leftovers),
      values: tick(
        known.map((value) => ({ ...value, id: value.secret_id })),
        before?.values,
      ),
    };
  }
  return useQuery({ queryKey, queryFn: load, staleTime: 0, gcTime: REMEMBERED_MS });
}
