import type { ReactNode } from 'react';
import { api } from '../api/session.ts';
import type { ChangeRequest, Project } from '../api/types.ts';
import { ChangedKey } from '../history/changes.tsx';
import { useGlimpse } from '../history/glimpse.ts';
import { type ValueChange, ValueChanges } from '../history/value-changes.tsx';
import { useReader } from '../secrets/read-value.ts';
import { Button } from '../ui/button.tsx';
import { Plaintext } from '../ui/copy.tsx';
import { Badge } from '../ui/notice.tsx';
import { Section } from '../ui/page.tsx';
import { toastError } from '../ui/toast.tsx';

type Edit = ChangeRequest['edits'][number];

function kindOf({ action, base_version }: Edit): ValueChange['kind'] {
  if (action === 'delete') return 'deleted';
  return base_version === null ? 'created' : 'updated';
}

/** What a request would do. While it is pending, it shows one key's old and new value, or all the new ones, on demand. */
export function ProposedEdits({ project, change }: { project: Project; change: ChangeRequest }): ReactNode {
  const { id, env, edits } = change;
  const isPending = change.status === 'pending';
  const readerOf = useReader(project);
  async function readAll(): Promise<Map<string, string>> {
    const { secrets, templates } = await api.changes.read({ id });
    return new Map(Object.entries({ ...secrets, ...templates }));
  }
  const { shown, toggle } = useGlimpse(readAll, toastError);

  const noteOn = ({ action }: Edit): ReactNode => (action === 'link' || action === 'unlink') && <Badge>{action}</Badge>;
  function lineOf(edit: Edit): ValueChange {
    const { key, action } = edit;
    const kind = kindOf(edit);
    const hasValues = isPending && action !== 'unlink';
    return {
      kind,
      key,
      before: hasValues && kind !== 'created' ? readerOf(env, key) : undefined,
      after: hasValues && kind !== 'deleted' ? async () => (await readAll()).get(key) ?? '' : undefined,
      action: noteOn(edit),
    };
  }
  return (
    <Section
      title="Edits"
      actions={isPending && <Button onClick={toggle}>{shown ? 'Hide' : 'Show'} the values</Button>}
    >
      {isPending && shown ? (
        <ul className="value-changes">
          {edits.map((edit) => (
            <li key={edit.key}>
              <div className="line">
                <ChangedKey kind={kindOf(edit)} text={edit.key} />
                {noteOn(edit)}
              </div>
              {shown.has(edit.key) && <Plaintext text={shown.get(edit.key) ?? ''} />}
            </li>
          ))}
        </ul>
      ) : (
        <ValueChanges changes={edits.map(lineOf)} atFirst={edits.length} />
      )}
    </Section>
  );
}
