import type { ReactNode } from 'react';
import { Link, useLocation, useSearch } from 'wouter';
import { isChange, type Request } from '../approvals/requests.ts';
import { Reason, Status } from '../approvals/status.tsx';
import { Place } from '../environments/place.tsx';
import { Button } from '../ui/button.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { Decide } from './decide.tsx';

export function RequestTable({ label, rows, empty }: { label: string; rows: Request[]; empty?: ReactNode }): ReactNode {
  const [, navigate] = useLocation();
  const filters = useSearch() && location.search;
  function actions(request: Request): ReactNode {
    if (!isChange(request)) return !request.isOwn && <Decide approval={request} />;
    return request.status === 'pending' && <Button onClick={() => navigate(request.address + filters)}>Review</Button>;
  }
  return (
    <Table
      label={label}
      rows={rows}
      idOf={({ id }) => id}
      columns={{
        Request: (request) => (
          <>
            <Link href={request.address + filters} className="title">
              {request.title}
            </Link>
            <p className="muted small">
              <Place project={request.project} env={request.env} />
            </p>
            {!isChange(request) && request.sources.length > 0 && (
              <p className="muted small wraps">Also shows {request.sources.join(', ')}</p>
            )}
          </>
        ),
        From: ({ isOwn, by, created_at }) => (
          <>
            <span className="wraps">{isOwn ? 'You' : by}</span>
            <p className="muted small">
              <Time at={created_at} />
            </p>
          </>
        ),
        Reason: (request) => <Reason request={request} />,
        Status: (request) => <Status request={request} />,
      }}
      actions={actions}
      empty={empty}
    />
  );
}
