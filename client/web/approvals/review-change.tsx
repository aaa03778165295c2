import { type ReactNode, useState } from 'react';
import { api } from '../api/session.ts';
import type { ChangeRequest } from '../api/types.ts';
import { Button } from '../ui/button.tsx';
import { Plaintext } from '../ui/copy.tsx';
import { DialogForm } from '../ui/dialog.tsx';
import { Field, Select } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import { Badge } from '../ui/notice.tsx';
import { Section } from '../ui/page.tsx';
import { toast, toastError } from '../ui/toast.tsx';
import type { Request } from './requests.ts';

/** A proposed change's edits, their values on demand, and what the person can do about it. */
export function ReviewChange({ change }: { change: ChangeRequest & Request }): ReactNode {
  const { id, env, edits, isOwn, isMineToDecide } = change;
  const isPending = change.status === 'pending';
  const [values, setValues] = useState<Map<string, string>>();
  async function reveal(): Promise<void> {
    const { secrets, templates } = await api.changes.read({ id });
    setValues(new Map(Object.entries({ ...secrets, ...templates })));
  }
  async function decide({ text, optional }: Entries): Promise<void> {
    const { status } = await api.changes[text('decision') as 'accept' | 'reject']({ id, reason: optional('reason') });
    toast(`The change was ${status}.`);
  }
  return (
    <>
      <Section
        title="Edits"
        actions={
          isPending && (
            <Button onClick={() => (values ? setValues(undefined) : void reveal().catch(toastError))}>
              {values ? 'Hide the values' : 'Show the values'}
            </Button>
          )
        }
      >
        {edits.map(({ key, action, base_version }) => (
          <div key={key} className="stack tight">
            <span>
              <code>{key}</code>{' '}
              <Badge tone={action === 'delete' ? 'bad' : 'plain'}>
                {base_version === null ? `${action}, new` : action}
              </Badge>
            </span>
            {isPending && values?.has(key) && <Plaintext text={values.get(key) ?? ''} />}
          </div>
        ))}
      </Section>
      {isOwn && isPending && <DialogForm action="Withdraw" danger onSubmit={() => api.changes.withdraw({ id })} />}
      {isMineToDecide && (
        <DialogForm action="Decide" onSubmit={decide}>
          <Select
            label="Decision"
            name="decision"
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
