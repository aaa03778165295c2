// Changes that wait for review. They hold values, so they live in this tab's memory and nowhere else.
import { useSyncExternalStore } from 'react';
import type { Secret } from '../api/types.ts';
import { createStore } from '../ui/store.ts';
import { type Cell, cellId } from './places.ts';

export type Base = Pick<Secret, 'id' | 'version'>;

export interface StagedChange {
  env: string;
  key: string;
  /** Null deletes the key. */
  value: string | null;
  /** What the cell held when the change began. Undefined in a gap. */
  base: Base | undefined;
}

/** By `cellId`. */
export type Staged = ReadonlyMap<string, StagedChange>;

export interface Staging {
  get: () => Staged;
  subscribe: (listener: () => void) => () => void;
  /** A cell that is already staged keeps its base, so that staging again hides no teammate's change. */
  stage: (cells: (Omit<Cell, 'secret'> & { secret: Base | undefined })[], value: string | null) => void;
  unstage: (cells: Pick<Cell, 'env' | 'key'>[]) => void;
}

export function createStaging(): Staging {
  const { get, set, subscribe } = createStore<Staged>(new Map());
  return {
    get,
    subscribe,
    stage(cells, value) {
      const next = new Map(get());
      for (const { env, key, secret } of cells) {
        const id = cellId({ env, key });
        const { base } = next.get(id) ?? { base: secret && { id: secret.id, version: secret.version } };
        if (value === null && !base) next.delete(id);
        else next.set(id, { env, key, value, base });
      }
      set(next);
    },
    unstage(cells) {
      const next = new Map(get());
      for (const cell of cells) next.delete(cellId(cell));
      set(next);
    },
  };
}

export const useStaged = (staging: Staging): Staged => useSyncExternalStore(staging.subscribe, staging.get);

export function kindOf({ value, base }: StagedChange): 'created' | 'updated' | 'deleted' {
  if (value === null) return 'deleted';
  return base ? 'updated' : 'created';
}

/** The changes whose keys someone else has changed, each with what its cell holds now. */
export function overtakenIn(secrets: Secret[], changes: StagedChange[]): (StagedChange & Cell)[] {
  const keys = new Set(changes.map(({ key }) => key));
  const current = new Map(secrets.filter(({ key }) => keys.has(key)).map((secret) => [cellId(secret), secret]));
  return changes
    .map((change) => ({ ...change, secret: current.get(cellId(change)) }))
    .filter(({ base, secret }) => base?.id !== secret?.id || base?.version !== secret?.version);
}
