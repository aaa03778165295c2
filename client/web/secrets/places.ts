import { may, writesDirectly } from '../api/rights.ts';
import type { Environment, Project, Secret } from '../api/types.ts';
import { isProduction } from '../ui/environment.tsx';

/** Where a key and an environment meet in the grid. */
export interface Cell {
  env: string;
  key: string;
  /** Undefined in a gap. */
  secret: Secret | undefined;
}

export const cellId = ({ env, key }: Pick<Cell, 'env' | 'key'>): string => `${env} ${key}`;

export const cellName = ({ env, key }: Pick<Cell, 'env' | 'key'>): string => `${key} in ${env}`;

export function environmentOf(project: Project, env: string): Environment | undefined {
  return project.environments.find(({ name }) => name === env);
}

export const inProduction = (project: Project, env: string): boolean => isProduction(environmentOf(project, env));

/** Whoever may read may also propose, so this is who can stage a change. */
export const mayChange = (project: Project): boolean => may('secret.read', project);

/** Where a form that adds secrets begins: the first environment that takes the user's changes at once, if any does. */
export function usualEnvironment(project: Project): string {
  const names = project.environments.map(({ name }) => name);
  return names.find((name) => writesDirectly(project, name)) ?? names[0] ?? '';
}

/** Why a cell takes no typed value, if it takes none. It completes the sentence "KEY ...". */
export function whyFixed({ secret }: Pick<Cell, 'secret'>): string | undefined {
  if (secret?.rotating) return "is written only by a database's rotation.";
  return secret?.linked ? 'follows other secrets. Change those, or unlink it first.' : undefined;
}
