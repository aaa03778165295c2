import { type ReactNode, useRef, useState } from 'react';
import { environmentsWhere } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Project } from '../api/types.ts';
import { Check, Field, Group, VERBATIM } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import { messageOf } from '../ui/notice.tsx';
import { toast } from '../ui/toast.tsx';
import { inProduction } from './places.ts';
import { SecretForm } from './secret-form.tsx';
import { useEmptyGuard, ValueInput } from './value-input.tsx';

export function DescriptionField({ description }: { description?: string | null }): ReactNode {
  return (
    <Field
      label="Description (optional)"
      name="description"
      defaultValue={description ?? ''}
      maxLength={1000}
      autoComplete="off"
      hint="Not encrypted. Readers and agents see it."
    />
  );
}

interface AddSecretProps {
  project: Project;
  env: string;
  /** With it, the dialog fills a gap in the grid. */
  name?: string;
  children?: ReactNode;
}

export function AddSecret({ project, env, name, children }: AddSecretProps): ReactNode {
  const [value, setValue] = useState('');
  const empty = useEmptyGuard(value);
  const [chosen, setChosen] = useState([env]);
  // Each environment is a write of its own, so a second try must skip those that worked.
  const added = useRef(new Set<string>());

  async function add(entries: Entries): Promise<void> {
    const { text, optional } = entries;
    const key = name ?? text('key');
    if (chosen.length === 0) throw new Error('Choose at least one environment.');
    empty.check(entries);
    for (const target of chosen) {
      const write = JSON.stringify([target, key, value]);
      if (added.current.has(write)) continue;
      await api.secrets
        .create({ project: project.id, env: target, key, value, description: optional('description') })
        .catch((error: unknown) => {
          const before = chosen.slice(0, chosen.indexOf(target));
          throw before.length > 0
            ? new Error(`Added to ${before.join(', ')}, but not to ${target}: ${messageOf(error)}`)
            : error;
        });
      added.current.add(write);
    }
    toast(`Added ${key} to ${chosen.join(', ')}.`);
  }

  return (
    <SecretForm
      title={name ? `Add ${name} to ${env}` : 'Add a secret'}
      action="Add"
      production={chosen.some((one) => inProduction(project, one))}
      onSubmit={add}
    >
      {!name && <Field label="Key" name="key" className="mono" placeholder="DATABASE_URL" required {...VERBATIM} />}
      <ValueInput label="Value" value={value} onChange={setValue} />
      {empty.field}
      <DescriptionField />
      {children}
      {!name && (
        <Group label="Environments">
          {environmentsWhere('secret.write', project).map((one) => (
            <Check
              key={one.id}
              label={one.name}
              checked={chosen.includes(one.name)}
              onChange={({ target }) =>
                setChosen(target.checked ? [...chosen, one.name] : chosen.filter((other) => other !== one.name))
              }
            />
          ))}
        </Group>
      )}
    </SecretForm>
  );
}
