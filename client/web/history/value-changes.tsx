import { Eye, EyeOff } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button, IconButton } from '../ui/button.tsx';
import { Plaintext } from '../ui/copy.tsx';
import { toastError } from '../ui/toast.tsx';
import { ChangedKey, type KeyChange } from './changes.tsx';
import { useGlimpse } from './glimpse.ts';

const FIRST_SHOWN = 8;
const MORE_SHOWN = 200;

/** Fetches a value when it is asked for. One from the server is an audited read. */
export type Reader = () => Promise<string>;

export interface ValueChange {
  kind: KeyChange['kind'];
  key: string;
  previousKey?: string | null;
  /** Either is undefined if there is no such value, or the user may not read it. */
  before: Reader | undefined;
  after: Reader | undefined;
  action?: ReactNode;
}

/** A line for each changed key. Its old and new values are read only when the person asks for that line's. */
export function ValueChanges({
  changes,
  atFirst = FIRST_SHOWN,
}: {
  changes: ValueChange[];
  atFirst?: number;
}): ReactNode {
  const [shown, setShown] = useState(atFirst);
  return (
    <ul className="value-changes">
      {changes.slice(0, shown).map(({ key, ...change }) => (
        <Line key={change.kind + key} name={key} {...change} />
      ))}
      {changes.length > shown && (
        <li>
          <Button onClick={() => setShown(shown + MORE_SHOWN)}>
            and {(changes.length - shown).toLocaleString('en')} more
          </Button>
        </li>
      )}
    </ul>
  );
}

function Line({
  kind,
  name,
  previousKey,
  before,
  after,
  action,
}: Omit<ValueChange, 'key'> & { name: string }): ReactNode {
  const { shown, toggle } = useGlimpse(() => Promise.all([before?.(), after?.()]), toastError);
  return (
    <li>
      <div className="line">
        <ChangedKey kind={kind} text={previousKey ? `${previousKey} → ${name}` : name} />
        {(before ?? after) && (
          <IconButton
            label={`${shown ? 'Hide' : 'Show'} the values of ${name}`}
            icon={shown ? EyeOff : Eye}
            onClick={toggle}
          />
        )}
        {action}
      </div>
      {shown && (
        <dl className="facts">
          {kind !== 'created' && <Side name="Old" value={shown[0]} />}
          {kind !== 'deleted' && <Side name="New" value={shown[1]} />}
        </dl>
      )}
    </li>
  );
}

function Side({ name, value }: { name: string; value: string | undefined }): ReactNode {
  return (
    <>
      <dt>{name}</dt>
      <dd>
        {value === undefined ? <span className="muted">Reading it needs approval.</span> : <Plaintext text={value} />}
      </dd>
    </>
  );
}
