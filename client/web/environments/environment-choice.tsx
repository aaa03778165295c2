import type { ReactNode } from 'react';
import type { Environment, Project } from '../api/types.ts';
import { EnvironmentName, isProduction } from '../ui/environment.tsx';
import { Group } from '../ui/fields.tsx';

/** What a new credential starts with: the first environment outside production, if there is one. */
export const safestOf = (project: Project | undefined): Environment[] =>
  project?.environments.filter((one) => !isProduction(one)).slice(0, 1) ?? [];

export function requireEnvironments(chosen: Environment[]): string[] {
  if (chosen.length === 0) throw new Error('Choose at least one environment.');
  return chosen.map(({ name }) => name);
}

interface EnvironmentChoiceProps {
  project: Project;
  chosen: Environment[];
  onChange: (chosen: Environment[]) => void;
  onlyOne?: boolean;
}

export function EnvironmentChoice({ project, chosen, onChange, onlyOne }: EnvironmentChoiceProps): ReactNode {
  const isChosen = ({ id }: Environment): boolean => chosen.some((one) => one.id === id);
  const tick = (ticked: Environment, isOn: boolean): void =>
    onChange(project.environments.filter((one) => (one === ticked ? isOn : !onlyOne && isChosen(one))));
  return (
    <Group label={onlyOne ? 'Environment' : 'Environments'}>
      {project.environments.map((environment) => (
        <label key={environment.id} className="check">
          <input
            type={onlyOne ? 'radio' : 'checkbox'}
            name="env"
            value={environment.name}
            checked={isChosen(environment)}
            onChange={({ target }) => tick(environment, target.checked)}
          />
          <EnvironmentName environment={environment} />
        </label>
      ))}
    </Group>
  );
}
