import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useProjects } from '../api/queries.ts';
import type { Environment } from '../api/types.ts';
import { useAddressState } from '../ui/address-state.ts';
import { placeOfAlias, secretAddress } from '../ui/addresses.ts';
import { EnvironmentName } from '../ui/environment.tsx';
import { Select } from '../ui/fields.tsx';

interface Named {
  project: string;
  env: string;
}

/** For what names an environment without giving its tier. Undefined until the projects have come. */
export function useEnvironment({ project, env }: Named): Environment | undefined {
  return useProjects()
    .data?.find(({ name }) => name === project)
    ?.environments.find(({ name }) => name === env);
}

export function Place({ project, env }: Named): ReactNode {
  const environment = useEnvironment({ project, env });
  return (
    <span className="wraps">
      {project} / {environment ? <EnvironmentName environment={environment} /> : env}
    </span>
  );
}

export function SecretLink({ alias }: { alias: string }): ReactNode {
  return (
    <Link href={secretAddress(placeOfAlias(alias))} className="mono wraps">
      {alias}
    </Link>
  );
}

/** Sets `?project=`. A project that the address names is offered even if it is not among `names`. */
export function ProjectFilter({ names }: { names: string[] }): ReactNode {
  const [project, setProject] = useAddressState('project');
  const offered = project && !names.includes(project) ? [project, ...names] : names;
  return (
    <div className="filter">
      <Select
        label="Project"
        options={[['', 'All projects'], ...offered]}
        value={project}
        onChange={({ target }) => setProject(target.value)}
      />
    </div>
  );
}
