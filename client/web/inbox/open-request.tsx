import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, useRoute } from 'wouter';
import { navigate } from 'wouter/use-browser-location';
import { useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Approval, ChangeRequest } from '../api/types.ts';
import { asRequest, isChange, POLL_MS, type Request } from '../approvals/requests.ts';
import { Reason, Status } from '../approvals/status.tsx';
import { Place, useEnvironment } from '../environments/place.tsx';
import { secretAddress } from '../ui/addresses.ts';
import { Command } from '../ui/copy.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { CloseDialog } from '../ui/dialog-stack.tsx';
import { isProduction } from '../ui/environment.tsx';
import { Facts } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { Time } from '../ui/time.tsx';
import { Decide } from './decide.tsx';
import { ReviewChange } from './review-change.tsx';

const backToInbox = (): void => navigate(`/approvals${location.search}`, { replace: true });

/** The request that the address names, in a drawer over the inbox. */
export function OpenRequest(): ReactNode {
  const [, params] = useRoute('/:kind/:id');
  if (!params) return null;
  return (
    <CloseDialog value={backToInbox}>
      <Drawer key={params.id} kind={params.kind === 'changes' ? 'changes' : 'approvals'} id={params.id} />
    </CloseDialog>
  );
}

function Drawer({ kind, id }: { kind: 'approvals' | 'changes'; id: string }): ReactNode {
  const me = useMe();
  const query = useQuery({
    queryKey: [kind, 'one', id],
    queryFn: (): Promise<Approval | ChangeRequest> => api[kind].get({ id }),
    select: (one) => asRequest(me, one),
    refetchInterval: ({ state }) => state.data?.status === 'pending' && POLL_MS,
  });
  const environment = useEnvironment(query.data ?? { project: '', env: '' });
  return (
    <Dialog title={query.data?.title ?? 'Request'} production={isProduction(environment)} drawer>
      <Loaded query={query}>{(request) => <Details request={request} />}</Loaded>
    </Dialog>
  );
}

function Details({ request }: { request: Request }): ReactNode {
  const { project, env, address } = request;
  const approval = isChange(request) ? undefined : request;
  return (
    <>
      <Facts
        facts={{
          In: <Place project={project} env={env} />,
          Secret: approval?.key && (
            <Link href={secretAddress({ project, env, key: approval.key })} className="mono">
              {approval.key}
            </Link>
          ),
          'Also shows': approval?.sources.join(', ') || null,
          From: (
            <>
              {request.isOwn ? 'You' : request.by}, <Time at={request.created_at} />
            </>
          ),
          Reason: <Reason request={request} />,
          Status: <Status request={request} />,
        }}
      />
      <Command text={location.origin + address} />
      {isChange(request) ? (
        <ReviewChange change={request} />
      ) : (
        !request.isOwn && (
          <div className="row end">
            <Decide approval={request} />
          </div>
        )
      )}
    </>
  );
}
