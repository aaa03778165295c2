import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../api/session.ts';
import type { Trust } from '../api/types.ts';
import { Command, Plaintext } from '../ui/copy.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Facts } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';

export function TrustPanel({ trust, production }: { trust: Trust; production: boolean }): ReactNode {
  return (
    <Dialog title={trust.name} production={production} drawer>
      <Command text={`KEYLOFT_TRUST=${trust.id}`} />
      <Facts facts={{ Audience: trust.audience, 'A login lasts': `${trust.ttl_s} seconds` }} />
      <Plaintext text={JSON.stringify(trust.claims, null, 2)} />
      <FailedLogins trust={trust} empty={<p className="muted">No login has failed.</p>} />
    </Dialog>
  );
}

/** A job is told only that its token was refused. This tells a lead why. */
export function FailedLogins({
  trust,
  pollMs,
  empty,
}: {
  trust: Trust;
  pollMs?: number;
  empty?: ReactNode;
}): ReactNode {
  const ofTrust = { project: trust.project_id, actor: trust.id, event_type: 'auth.workload.denied' };
  const query = useQuery({
    queryKey: ['failed logins', trust.id],
    queryFn: () => api.audit.list({ ...ofTrust, order: 'desc', limit: 10 }),
    refetchInterval: pollMs ?? false,
  });
  return (
    <Loaded query={query}>
      {({ entries }) => (
        <Table
          label="Failed logins"
          rows={entries}
          idOf={({ id }) => id}
          columns={{
            Login: ({ ts }) => (
              <>
                Refused <Time at={ts} />
              </>
            ),
            Why: ({ payload }) => String(payload.reason),
            'The token had': ({ payload: { presented } }) =>
              typeof presented === 'string' && <code className="wraps">{presented}</code>,
          }}
          empty={empty}
        />
      )}
    </Loaded>
  );
}
