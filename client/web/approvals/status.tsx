import type { ReactNode } from 'react';
import { Badge, type Tone } from '../ui/notice.tsx';
import { Time } from '../ui/time.tsx';
import type { Request } from './requests.ts';

const TONES: Record<Request['status'], Tone> = {
  pending: 'warn',
  granted: 'good',
  applied: 'good',
  denied: 'bad',
  rejected: 'bad',
  revoked: 'plain',
  withdrawn: 'plain',
  expired: 'plain',
};

export function Status({
  request: { status, expires_at, decided_by, decision_reason },
}: {
  request: Request;
}): ReactNode {
  return (
    <>
      <Badge tone={TONES[status]}>{status}</Badge>{' '}
      {status === 'granted' && (
        <span className="muted small">
          ends <Time at={expires_at} />
        </span>
      )}
      {decided_by && (
        <p className="muted small wraps">
          {decision_reason ? `${decided_by}: ${decision_reason}` : `by ${decided_by}`}
        </p>
      )}
    </>
  );
}

export function Reason({ request: { reason } }: { request: Request }): ReactNode {
  return reason ? <span className="wraps">{reason}</span> : <span className="muted">none given</span>;
}
