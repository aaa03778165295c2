import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { may, writesDirectly } from '../api/rights.ts';
import { count } from '../ui/amounts.ts';
import { Button } from '../ui/button.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Field } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import { Badge } from '../ui/notice.tsx';
import { Facts } from '../ui/page.tsx';
import { Time } from '../ui/time.tsx';
import { RotateSecret } from './change-secret.tsx';
import { isDue } from './marks.ts';
import { environmentOf, inProduction, whyFixed } from './places.ts';
import type { SecretProps } from './read-value.ts';
import { SecretForm } from './secret-form.tsx';
import { updateSecret } from './update-secret.ts';

/** When a secret last got a new value, when it needs the next, and who gives it that. */
export function Rotation(at: SecretProps): ReactNode {
  const { project, secret } = at;
  const { due_at, max_age_days, env } = secret;
  return (
    <section className="stack tight">
      <div className="row spread">
        <h3>Rotation</h3>
        <div className="row">
          {may('secret.write', project, environmentOf(project, env)) && (
            <Button onClick={() => openDialog(<DueDate {...at} />)}>Due date</Button>
          )}
          {writesDirectly(project, env) && !whyFixed(at) && (
            <Button onClick={() => openDialog(<RotateSecret {...at} />)}>Rotate</Button>
          )}
        </div>
      </div>
      <Facts
        facts={{
          Rotated: <Time at={secret.rotated_at} />,
          Due: due_at && (
            <>
              <Time at={due_at} /> {isDue(secret) && <Badge tone="bad">needs a new value</Badge>}
            </>
          ),
          'Maximum age': max_age_days && count(max_age_days, 'day'),
          'Written by': secret.rotating ? (
            <Link href={`/projects/${project.name}/databases`}>A database's rotation</Link>
          ) : null,
        }}
      />
    </section>
  );
}

function DueDate(at: SecretProps): ReactNode {
  const { key, env, max_age_days, expires_on } = at.secret;
  function save({ edited }: Entries): Promise<void> {
    // Sending what was left alone would undo a teammate's change.
    const [days, day] = [edited('days', String(max_age_days ?? '')), edited('day', expires_on)];
    return updateSecret(at, {
      max_age_days: days === undefined ? undefined : Number(days) || null,
      expires_on: day === '' ? null : day,
    });
  }
  return (
    <SecretForm title={`When ${key} is due`} action="Save" production={inProduction(at.project, env)} onSubmit={save}>
      <Field
        label="Maximum age in days"
        name="days"
        type="number"
        min={1}
        max={3650}
        defaultValue={max_age_days ?? ''}
        hint="Counted from each new value."
      />
      <Field
        label="Expiry date"
        name="day"
        type="date"
        defaultValue={expires_on ?? ''}
        hint="It stays until you change it. The secret can still be read."
      />
    </SecretForm>
  );
}
