import { type ReactNode, useRef, useState } from 'react';
import { refreshOnly } from '../api/cache.ts';
import { writesDirectly } from '../api/rights.ts';
import { refreshSecretList } from '../api/secret-list.ts';
import { api } from '../api/session.ts';
import type { Project } from '../api/types.ts';
import { EnvironmentChoice, requireEnvironments } from '../environments/environment-choice.tsx';
import { isProduction } from '../ui/environment.tsx';
import { Field, VERBATIM } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import { messageOf } from '../ui/notice.tsx';
import { toast } from '../ui/toast.tsx';
import { ReasonField } from './reason-field.tsx';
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
  const [chosen, setChosen] = useState(project.environments.filter((one) => one.name === env));
  // Each environment is a write of its own, so a second try must skip those that worked.
  const added = useRef(new Set<string>());

  const isDirect = (target: string): boolean => writesDirectly(project, target);
  const proposed = chosen.filter((one) => !isDirect(one.name)).length;

  async function add(entries: Entries): Promise<void> {
    const { text, optional } = entries;
    const key = name ?? text('key');
    const targets = requireEnvironments(chosen);
    empty.check(entries);
    const report = (done: string[]): string => {
      const [written, asked] = [done.filter(isDirect).join(', '), done.filter((one) => !isDirect(one)).join(', ')];
      const proposal = asked && `Proposed ${written ? 'it' : key} for ${asked}.`;
      return `${written && `Added ${key} to ${written}.`} ${proposal}`.trim();
    };
    for (const [position, target] of targets.entries()) {
      const write = JSON.stringify([target, key, value]);
      if (added.current.has(write)) continue;
      const secret = { env: target, key, value };
      try {
        if (!isDirect(target)) await proposeNew(project, secret, text('reason'));
        else await api.secrets.create({ project: project.id, ...secret, description: optional('description') });
      } catch (error) {
        if (position === 0) throw error;
        throw new Error(`${report(targets.slice(0, position))} It failed in ${target}: ${messageOf(error)}`, {
          cause: error,
        });
      }
      added.current.add(write);
    }
    toast(report(targets));
  }

  return (
    <SecretForm
      title={name ? `Add ${name} to ${env}` : 'Add a secret'}
      action={proposed === 0 ? 'Add' : proposed === chosen.length ? 'Propose' : 'Add and propose'}
      production={chosen.some(isProduction)}
      onSubmit={add}
    >
      {!name && <Field label="Key" name="key" className="mono" placeholder="DATABASE_URL" required {...VERBATIM} />}
      <ValueInput label="Value" value={value} onChange={setValue} />
      {empty.field}
      {(proposed === 0 || proposed < chosen.length) && <DescriptionField />}
      {children}
      {!name && <EnvironmentChoice project={project} chosen={chosen} onChange={setChosen} />}
      {proposed > 0 && <ReasonField />}
    </SecretForm>
  );
}

/** A request would replace a value that is there already, which adding must never do. */
async function proposeNew(
  project: Project,
  { env, key, value }: Record<'env' | 'key' | 'value', string>,
  reason: string,
): Promise<void> {
  const { environments, secrets } = await refreshSecretList(project);
  if (secrets.some((one) => one.env === env && one.key === key)) throw new Error(`${env} already has ${key}.`);
  const base_revision = environments.find(({ name }) => name === env)?.revision ?? 0;
  await api.changes.propose({ project: project.id, env, secrets: { [key]: value }, base_revision, reason });
  refreshOnly(['changes']);
}
