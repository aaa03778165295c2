import type { ReactNode } from 'react';

export function How({ how, same_as }: { how: string; same_as: string | null }): ReactNode {
  return (
    <>
      {how}
      {same_as && <p className="muted small wraps">as {same_as}</p>}
    </>
  );
}

export function Extent({ complete_to, cannot_know }: { complete_to: { id: number }; cannot_know: string }): ReactNode {
  return (
    <p className="muted small">
      Complete up to audit entry {complete_to.id}. {cannot_know}
    </p>
  );
}
