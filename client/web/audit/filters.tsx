import type { ReactNode } from 'react';
import { useMembers, useSecrets, useUsers } from '../api/queries.ts';
import { isAdmin, useMe } from '../api/rights.ts';
import type { AuditListing, Project } from '../api/types.ts';
import { Field, type Option, Select } from '../ui/fields.tsx';
import { type Filter, SERVER_LOG } from './address-filter.ts';
import { keyNameOf } from './entries.tsx';
import { EventField } from './event-field.tsx';

interface FiltersProps {
  filter: Filter;
  onChange: (filter: Filter) => void;
  projects: Project[];
  /** Recent entries, whose actors and events are offered. */
  seen: AuditListing | undefined;
}

/** An address may name what is no longer on offer, such as a deleted secret. The control must still show it. */
function including(value: string, options: Option[]): Option[] {
  const isOffered = options.some((option) => (typeof option === 'string' ? option : option[0]) === value);
  return isOffered ? options : [...options, value];
}

export function Filters({ filter, onChange, projects, seen }: FiltersProps): ReactNode {
  const me = useMe();
  const admin = isAdmin(me);
  const project = projects.find(({ name }) => name === filter.project);
  const users = useUsers(admin).data ?? [];
  const members = useMembers(project?.id ?? '', !admin && Boolean(project)).data ?? [];
  const actors = new Map([
    ['', 'Anyone'],
    ...users.map(({ id, email }) => [id, email ?? id] as const),
    ...members.map(({ user_id, email }) => [user_id, email] as const),
  ]);
  for (const entry of seen?.entries ?? []) {
    const { actor_user_id: user, actor_key_id: key, actor_name: name } = entry;
    if (user && !actors.has(user)) actors.set(user, name ?? user);
    if (key) actors.set(key, user ? `${name}, API key ${keyNameOf(entry, seen?.key_names)}` : (name ?? key));
  }
  const events = [...new Set(seen?.entries.map(({ event_type }) => event_type))].sort();

  const bound = (name: keyof Filter, cleared: Partial<Filter> = {}): Control => ({
    value: filter[name],
    onChange: ({ target }) => onChange({ ...filter, ...cleared, [name]: target.value }),
  });

  return (
    <search className="columns audit-filters">
      <Select
        label="Project"
        options={including(filter.project, [
          ...(admin ? [['', 'Any project'] as const] : []),
          ...projects.map(({ name }) => name),
          ...(me.is_operator ? [[SERVER_LOG, "The server's own log"] as const] : []),
        ])}
        {...bound('project', { env: '', key: '' })}
      />
      {project && (
        <Select
          label="Environment"
          options={including(filter.env, [['', 'Any environment'], ...project.environments.map(({ name }) => name)])}
          {...bound('env', { key: '' })}
        />
      )}
      {project && filter.env && <SecretFilter project={project} env={filter.env} {...bound('key')} />}
      <Select label="Actor" options={including(filter.actor, [...actors])} {...bound('actor')} />
      <EventField value={filter.event} onChange={(event) => onChange({ ...filter, event })} offered={events} />
      <Field label="From" type="date" {...bound('from')} />
      <Field label="To" type="date" {...bound('to')} />
    </search>
  );
}

interface Control {
  value: string;
  onChange: (event: { target: { value: string } }) => void;
}

function SecretFilter({ project, env, ...control }: Control & { project: Project; env: string }): ReactNode {
  const keys = (useSecrets(project).data ?? []).filter((secret) => secret.env === env).map(({ key }) => key);
  return <Select label="Secret" options={including(control.value, [['', 'Any secret'], ...keys])} {...control} />;
}
