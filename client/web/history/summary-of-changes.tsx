import type { ReactNode } from 'react';
import type { ChangeSummary } from '../api/types.ts';
import { KINDS } from './changes.tsx';
import { type Reader, ValueChanges } from './value-changes.tsx';

interface SummaryProps {
  changes: ChangeSummary;
  before: (key: string) => Reader | undefined;
  after: (key: string) => Reader | undefined;
}

/** What a push, a copy or a rollback would do, by key. Deletions come first, where they cannot be overlooked. */
export function SummaryOfChanges({ changes, before, after }: SummaryProps): ReactNode {
  const followed = new Set(changes.followed);
  return (['deleted', 'updated', 'created'] as const)
    .filter((kind) => changes[kind].length > 0)
    .map((kind) => (
      <div key={kind} className="stack tight">
        <h3>
          {KINDS[kind].heading} ({changes[kind].length})
        </h3>
        <ValueChanges
          changes={changes[kind].map((key) =>
            followed.has(key)
              ? { kind, key, before: undefined, after: undefined, action: <span className="muted small">follows</span> }
              : {
                  kind,
                  key,
                  before: kind === 'created' ? undefined : before(key),
                  after: kind === 'deleted' ? undefined : after(key),
                },
          )}
        />
      </div>
    ));
}
