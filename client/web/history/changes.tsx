import { type ReactNode, useState } from 'react';
import type { ChangeSummary } from '../api/types.ts';
import type { Tone } from '../ui/notice.tsx';

const FIRST_SHOWN = 24;

export const KINDS = {
  created: { heading: 'Added', sign: '+', tone: 'good' },
  updated: { heading: 'Changed', sign: '±', tone: 'warn' },
  deleted: { heading: 'Deleted', sign: '−', tone: 'bad' },
} as const satisfies Record<string, { heading: string; sign: string; tone: Tone }>;

export interface KeyChange {
  kind: keyof typeof KINDS;
  text: string;
}

export function changeCount({ created, updated, deleted }: ChangeSummary): number {
  return created.length + updated.length + deleted.length;
}

export function KeyChanges({ changes }: { changes: KeyChange[] }): ReactNode {
  const [shown, setShown] = useState(FIRST_SHOWN);
  return (
    <ul className="changes">
      {changes.slice(0, shown).map(({ kind, text }) => (
        <li key={kind + text}>
          <ChangedKey kind={kind} text={text} />
        </li>
      ))}
      {changes.length > shown && (
        <li className="plain">
          <button type="button" onClick={() => setShown(Infinity)}>
            <code>and {changes.length - shown} more</code>
          </button>
        </li>
      )}
    </ul>
  );
}

export function ChangedKey({ kind, text }: KeyChange): ReactNode {
  return <code className={KINDS[kind].tone} title={KINDS[kind].heading}>{`${KINDS[kind].sign} ${text}`}</code>;
}
