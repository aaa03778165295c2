import type { ReactNode } from 'react';
import { api } from '../api/session.ts';
import type { Approval } from '../api/types.ts';
import { Place, useEnvironment } from '../environments/place.tsx';
import { Button } from '../ui/button.tsx';
import { FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { isProduction } from '../ui/environment.tsx';
import { Field, Select } from '../ui/fields.tsx';
import { DAY_S, HOUR_S, MINUTE_S } from '../ui/time.tsx';

const LENGTHS = [
  [15 * MINUTE_S, '15 minutes'],
  [HOUR_S, '1 hour'],
  [8 * HOUR_S, '8 hours'],
  [DAY_S, '1 day'],
  [7 * DAY_S, '7 days'],
] as const;

/** The buttons for someone else's request. */
export function Decide({ approval }: { approval: Approval }): ReactNode {
  const { id, status, requester_email: who, project, env, key } = approval;
  const production = isProduction(useEnvironment(approval));
  const what = (
    <>
      {key ? <code>{key}</code> : <strong>every value</strong>} in <Place project={project} env={env} />
    </>
  );
  const note = <Field label="Note (optional)" name="reason" maxLength={500} autoComplete="off" hint="Shown to them." />;

  const grant = (): void =>
    openDialog(
      <FormDialog
        title="Grant access"
        action="Grant"
        production={production}
        onSubmit={({ number, optional }) =>
          api.approvals.grant({ id, ttl_s: number('length'), reason: optional('reason') })
        }
      >
        <p>
          {who} will be able to read {what}.
        </p>
        {approval.sources.length > 0 && <p className="wraps">It also shows {approval.sources.join(', ')}.</p>}
        <Select label="For" name="length" options={LENGTHS} defaultValue={HOUR_S} />
        {note}
      </FormDialog>,
    );
  const deny = (): void =>
    openDialog(
      <FormDialog
        title="Deny the request"
        action="Deny"
        production={production}
        danger
        onSubmit={({ optional }) => api.approvals.deny({ id, reason: optional('reason') })}
      >
        <p>
          {who} asked for {what}.
        </p>
        {note}
      </FormDialog>,
    );
  const revoke = (): void =>
    openDialog(
      <FormDialog
        title="End this grant?"
        action="Revoke"
        production={production}
        danger
        onSubmit={() => api.approvals.revoke({ id })}
      >
        <p>
          {who} can no longer read {what}.
        </p>
      </FormDialog>,
    );

  if (status === 'granted')
    return (
      <Button kind="danger" onClick={revoke}>
        Revoke
      </Button>
    );
  if (status !== 'pending') return null;
  return (
    <>
      <Button onClick={deny}>Deny</Button>
      <Button kind="primary" onClick={grant}>
        Grant
      </Button>
    </>
  );
}
