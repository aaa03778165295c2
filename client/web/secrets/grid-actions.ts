// What can be done to cells, whether by key, by button or from the drawer.
import { write } from '../api/cache.ts';
import { touchKeys } from '../api/secret-list.ts';
import { api } from '../api/session.ts';
import type { Project } from '../api/types.ts';
import { toastError } from '../ui/toast.tsx';
import { type Cell, mayChange, whyFixed } from './places.ts';
import type { Staging } from './staging.ts';

export interface Workbench {
  project: Project;
  staging: Staging;
}

/** Whether the cells take a typed value. If not, it says why. */
export function takeValues(project: Project, cells: Cell[]): boolean {
  const fixed = cells.find(whyFixed);
  if (!mayChange(project)) toastError(new Error('As a reader you cannot change values.'));
  else if (fixed) toastError(new Error(`${fixed.key} ${whyFixed(fixed)}`));
  return mayChange(project) && !fixed;
}

export function stageDeletion({ project, staging }: Workbench, cells: Cell[]): void {
  const rotating = cells.filter(({ secret }) => secret?.rotating);
  if (takeValues(project, rotating)) staging.stage(cells, null);
}

/** It takes effect at once, for the whole team. */
export async function markGaps(project: Project, gaps: Pick<Cell, 'env' | 'key'>[], intended: boolean): Promise<void> {
  for (const [env, some] of Map.groupBy(gaps, (gap) => gap.env)) {
    const keys = some.map(({ key }) => key);
    await api.secrets.markGaps({ project: project.id, env, keys, intended }).finally(() => touchKeys(project, keys));
  }
}

export const setIntended = (project: Project, gaps: Pick<Cell, 'env' | 'key'>[], intended: boolean): void =>
  write(() => markGaps(project, gaps, intended));
