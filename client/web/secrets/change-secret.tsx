import { Dices } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { writesDirectly } from '../api/rights.ts';
import { api } from '../api/session.ts';
import { Button } from '../ui/button.tsx';
import { confirmThen } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Field, Select, VERBATIM } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import { DAY_S, HOUR_S, MINUTE_S } from '../ui/time.tsx';
import { toast, toastError } from '../ui/toast.tsx';
import { DescriptionField } from './add-secret.tsx';
import { inProduction, whyFixed } from './places.ts';
import { placeOf, type SecretProps } from './read-value.ts';
import { SecretForm } from './secret-form.tsx';
import { updateSecret } from './update-secret.ts';
import { useEmptyGuard, ValueInput } from './value-input.tsx';

const RANDOM_BYTES = 32;
const GRACES = [
  ['', 'No time at all'],
  [10 * MINUTE_S, '10 minutes'],
  [HOUR_S, '1 hour'],
  [DAY_S, '1 day'],
] as const;

/** Editing a value begins with an audited read of it. */
export function editSecret(at: SecretProps, readable: boolean): void {
  const current = readable ? api.secrets.read(placeOf(at)) : Promise.resolve(undefined);
  current.then((read) => openDialog(<EditSecret {...at} read={read} />), toastError);
}

interface EditProps extends SecretProps {
  read: { value: string; version: number } | undefined;
}

function EditSecret({ read, ...at }: EditProps): ReactNode {
  const { key, env, description } = at.secret;
  const [value, setValue] = useState(read?.value);
  const empty = useEmptyGuard(value === read?.value ? undefined : value);
  async function save(entries: Entries): Promise<void> {
    empty.check(entries);
    const newValue = read && value !== read.value && { value, base_version: read.version };
    await updateSecret(
      at,
      { ...newValue, description: entries.edited('description', description) },
      `Someone changed ${key} after you opened it, so nothing was saved. Copy what you need, cancel, and edit it again.`,
    );
    toast(`Saved ${key} in ${env}.`);
  }
  return (
    <SecretForm
      title={`Edit ${key} in ${env}`}
      action="Save"
      production={inProduction(at.project, env)}
      onSubmit={save}
    >
      {value === undefined ? (
        <Notice>{whyOnlyDescription(at)}</Notice>
      ) : (
        <ValueInput label="Value" value={value} onChange={setValue} />
      )}
      {empty.field}
      <DescriptionField description={description} />
    </SecretForm>
  );
}

function whyOnlyDescription(at: SecretProps): string {
  const { key, env } = at.secret;
  if (whyFixed(at)) return `${key} ${whyFixed(at)}`;
  return writesDirectly(at.project, env)
    ? 'You need approval to see this value. Rotate replaces it unseen.'
    : `A new value in ${env} takes a second person, so propose it.`;
}

function randomValue(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(RANDOM_BYTES));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export function RotateSecret(at: SecretProps): ReactNode {
  const { key, env } = at.secret;
  const [value, setValue] = useState('');
  async function rotate({ number }: Entries): Promise<void> {
    if (value === '') throw new Error('Enter the new value. To make a secret empty, edit it.');
    await api.secrets.rotate({ ...placeOf(at), new_value: value, rotation_grace_s: number('grace') });
    toast(`Rotated ${key} in ${env}.`);
  }
  return (
    <SecretForm
      title={`Rotate ${key} in ${env}`}
      action="Rotate"
      production={inProduction(at.project, env)}
      onSubmit={rotate}
    >
      <ValueInput label="New value" value={value} onChange={setValue} />
      <div>
        <Button icon={Dices} onClick={() => setValue(randomValue())}>
          Generate
        </Button>
      </div>
      <Select
        label="Keep the old value readable for"
        name="grace"
        options={GRACES}
        hint="After that, only leads can read it."
      />
    </SecretForm>
  );
}

export function RenameSecret({ onRenamed, ...at }: SecretProps & { onRenamed: () => void }): ReactNode {
  const { key, env } = at.secret;
  async function rename({ text }: Entries): Promise<void> {
    await api.secrets.update({ ...placeOf(at), new_key: text('key') });
    onRenamed();
    toast(`Renamed ${key} to ${text('key')} in ${env}.`);
  }
  return (
    <SecretForm
      title={`Rename ${key} in ${env}`}
      action="Rename"
      production={inProduction(at.project, env)}
      onSubmit={rename}
    >
      <Field
        label="New key"
        name="key"
        className="mono"
        defaultValue={key}
        hint="Its versions, grants and targets follow it."
        required
        {...VERBATIM}
      />
    </SecretForm>
  );
}

export function deleteSecret(at: SecretProps, onDeleted: () => void): void {
  const { key, env } = at.secret;
  const production = inProduction(at.project, env);
  const action = production ? `Delete ${key} from ${env}` : 'Delete';
  confirmThen(
    `Delete ${key} from ${env}?`,
    'It moves to the trash, where it can be restored.',
    action,
    async () => {
      await api.secrets.delete(placeOf(at));
      onDeleted();
      toast(`Moved ${key} to the trash.`);
    },
    { production },
  );
}
