import { type ReactNode, useState } from 'react';
import { api } from '../api/session.ts';
import type { Database, Project } from '../api/types.ts';
import { EnvironmentChoice, requireEnvironments, safestOf } from '../environments/environment-choice.tsx';
import { Dialog, FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { isProduction } from '../ui/environment.tsx';
import { Field, Select, TextArea, VERBATIM } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import { Warnings } from '../ui/notice.tsx';
import { DAY_S, HOUR_S } from '../ui/time.tsx';
import type { PlacedDatabase } from './placed-database.ts';

type Connection = Record<'host' | 'database' | 'role' | 'user' | 'password', string> & {
  port: number;
  tls: 'verify' | 'no-verify' | 'off' | undefined;
  ca: string | undefined;
};

function ConnectionFields({ database }: { database?: Database }): ReactNode {
  return (
    <>
      <div className="columns">
        <Field label="Host" name="host" defaultValue={database?.host} required {...VERBATIM} />
        <Field
          label="Port"
          name="port"
          type="number"
          min={1}
          max={65_535}
          defaultValue={database?.port ?? 5432}
          required
        />
        <Field label="Database" name="database" defaultValue={database?.database} required {...VERBATIM} />
        <Field
          label="Role"
          name="role"
          defaultValue={database?.role}
          hint="Each user gets its rights."
          required
          {...VERBATIM}
        />
        <Field label="Admin user" name="user" hint="One that can make users." required {...VERBATIM} />
        <Field
          label="Admin password"
          name="password"
          type="password"
          hint="Nobody can read it back."
          required
          {...VERBATIM}
        />
      </div>
      <details className="more">
        <summary>TLS and certificates</summary>
        <div className="stack">
          <Select
            label="TLS"
            name="tls"
            options={[
              ['', database ? 'As it is' : 'Default'],
              ['verify', 'Verify the certificate'],
              ['no-verify', 'Accept any certificate'],
              ['off', 'None'],
            ]}
          />
          <TextArea
            label="Certificates to trust (optional)"
            name="ca"
            rows={2}
            placeholder="-----BEGIN CERTIFICATE-----"
          />
        </div>
      </details>
    </>
  );
}

const connectionIn = ({ text, optional }: Entries): Connection => ({
  host: text('host').trim(),
  port: Number(text('port')),
  database: text('database'),
  role: text('role'),
  user: text('user'),
  password: text('password'),
  tls: optional('tls') as Connection['tls'],
  ca: optional('ca'),
});

function showWarnings({ name, warnings }: { name: string; warnings: string[] }): void {
  if (warnings.length === 0) return;
  openDialog(
    <Dialog title={`Saved ${name}, with warnings`}>
      <Warnings warnings={warnings} />
    </Dialog>,
  );
}

export function AddDatabase({ project }: { project: Project }): ReactNode {
  const [chosen, setChosen] = useState(safestOf(project));
  async function add(entries: Entries): Promise<void> {
    const [env = ''] = requireEnvironments(chosen);
    const at = { project: project.id, env, name: entries.text('name') };
    showWarnings(await api.databases.create({ ...at, engine: 'postgres', ...connectionIn(entries) }));
  }
  return (
    <FormDialog
      title="Add a PostgreSQL database"
      action="Add database"
      production={chosen.some(isProduction)}
      onSubmit={add}
    >
      <Field label="Name" name="name" defaultValue="main" required {...VERBATIM} />
      <EnvironmentChoice project={project} chosen={chosen} onChange={setChosen} onlyOne />
      <ConnectionFields />
      <p className="muted small">Keyloft tries the login first, and names any grants that it lacks.</p>
    </FormDialog>
  );
}

export function ChangeConnection(database: PlacedDatabase): ReactNode {
  const save = async (entries: Entries): Promise<void> =>
    showWarnings(await api.databases.update({ ...database.at, ...connectionIn(entries) }));
  return (
    <FormDialog
      title={`Address and login of ${database.name}`}
      action="Save"
      production={isProduction(database.environment)}
      onSubmit={save}
    >
      <ConnectionFields database={database} />
    </FormDialog>
  );
}

const LENGTHS = new Map([
  [HOUR_S, '1 hour'],
  [DAY_S, '1 day'],
  [7 * DAY_S, '7 days'],
  [30 * DAY_S, '30 days'],
]);

/** The usual lengths of time, and the present one if the CLI set another. */
const lengthsWith = (present: number): [number, string][] =>
  LENGTHS.has(present) ? [...LENGTHS] : [[present, `${present} seconds`], ...LENGTHS];

export function LimitLeases({ at, environment, max_ttl_s }: PlacedDatabase): ReactNode {
  return (
    <FormDialog
      title={`Longest lease of ${at.name}`}
      action="Save"
      production={isProduction(environment)}
      onSubmit={({ number }) => api.databases.update({ ...at, max_ttl_s: number('longest') })}
    >
      <Select
        label="With its renewals, a lease lasts at most"
        name="longest"
        options={lengthsWith(max_ttl_s)}
        defaultValue={max_ttl_s}
      />
    </FormDialog>
  );
}

export function ScheduleRotation({ at, environment, rotation }: PlacedDatabase): ReactNode {
  const every = rotation ? rotation.every_s : 7 * DAY_S;
  const save = ({ text, number }: Entries): Promise<unknown> =>
    api.databases.setRotation({
      ...at,
      user_key: text('user_key'),
      password_key: text('password_key'),
      every_s: number('every') ?? null,
    });
  return (
    <FormDialog title={`Rotation of ${at.name}`} action="Save" production={isProduction(environment)} onSubmit={save}>
      <p>
        Keyloft makes two users that take turns, and keeps the present one in these two secrets. It replaces any values
        that they have.
      </p>
      <div className="columns">
        <Field
          label="User goes in"
          name="user_key"
          defaultValue={rotation?.user_key ?? 'DB_USER'}
          required
          {...VERBATIM}
        />
        <Field
          label="Password goes in"
          name="password_key"
          defaultValue={rotation?.password_key ?? 'DB_PASSWORD'}
          required
          {...VERBATIM}
        />
      </div>
      <Select
        label="Every"
        name="every"
        options={[...lengthsWith(every ?? DAY_S), ['', 'Only on demand']]}
        defaultValue={every ?? ''}
        hint="A program must pull at least this often. On a new schedule, the first turn is at once."
      />
    </FormDialog>
  );
}
