import { type ReactNode, useState } from 'react';
import { useProjects } from '../api/queries.ts';
import { api } from '../api/session.ts';
import type { ChangeRequest } from '../api/types.ts';
import type { Request } from '../approvals/requests.ts';
import { useEnvironment } from '../environments/place.tsx';
import { buttonFor } from '../history/button-for.ts';
import { DialogForm } from '../ui/dialog.tsx';
import { Field, Select } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import { toast } from '../ui/toast.tsx';
import { ProposedEdits } from './proposed-edits.tsx';

/** A proposed change's edits, and what the person can do about it. */
export function ReviewChange({ change }: { change: ChangeRequest & Request }): ReactNode {
  const { id, env, edits, isOwn, isMineToDecide } = change;
  const isPending = change.status === 'pending';
  const project = useProjects().data?.find(({ name }) => name === change.project);
  const environment = useEnvironment(change);
  const [decision, setDecision] = useState('');
  const deleted = edits.filter(({ action }) => action === 'delete').length;
  const button = buttonFor(
    'Decide',
    edits.length,
    environment && decision === 'accept' ? [{ environment, deleted }] : [],
  );
  async function decide({ optional }: Entries): Promise<void> {
    const { status } = await api.changes[decision as 'accept' | 'reject']({ id, reason: optional('reason') });
    toast(`The change was ${status}.`);
  }
  return (
    <>
      {project && <ProposedEdits project={project} change={change} />}
      {isOwn && isPending && <DialogForm action="Withdraw" danger onSubmit={() => api.changes.withdraw({ id })} />}
      {isMineToDecide && (
        <DialogForm {...button} onSubmit={decide}>
          <Select
            label="Decision"
            value={decision}
            onChange={({ target }) => setDecision(target.value)}
            options={[
              ['', 'Choose'],
              ['accept', `Apply it to ${env}`],
              ['reject', 'Reject it'],
            ]}
            required
          />
          <Field label="Note (optional)" name="reason" maxLength={500} autoComplete="off" hint="Shown to them." />
        </DialogForm>
      )}
    </>
  );
}
