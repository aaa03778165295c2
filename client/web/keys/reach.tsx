import type { ReactNode } from 'react';
import type { Project } from '../api/types.ts';
import { EnvironmentName, isProduction } from '../ui/environment.tsx';

interface Confined {
  /** Undefined for a credential that reaches any project. */
  project: Project | undefined;
  /** Null for every environment. */
  names: string[] | null;
}

export function reachesProduction({ project, names }: Confined): boolean {
  return project?.environments.some((one) => isProduction(one) && (names?.includes(one.name) ?? true)) ?? !names;
}

/** The environments that a credential is confined to. */
export function EnvironmentNames({ project, names }: Confined): ReactNode {
  if (!names) return <span className="muted">all environments</span>;
  return (
    <span className="row">
      {names.map((name) => (
        <EnvironmentName
          key={name}
          environment={project?.environments.find((one) => one.name === name) ?? { name, tier: 'non-production' }}
        />
      ))}
    </span>
  );
}
