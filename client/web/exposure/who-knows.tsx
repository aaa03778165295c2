import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../api/session.ts';
import { Dialog } from '../ui/dialog.tsx';
import { Loaded } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { Extent, How } from './sightings.tsx';

export function WhoKnows({
  production,
  ...place
}: {
  project: string;
  env: string;
  secretKey: string;
  production: boolean;
}): ReactNode {
  const { project, env, secretKey: key } = place;
  const query = useQuery({
    queryKey: ['who knows', place],
    queryFn: () => api.exposure.ofSecret({ project, env, key }),
  });
  return (
    <Dialog title={`Who knows ${key} in ${env}`} production={production}>
      <Loaded query={query}>
        {(report) => (
          <>
            <Table
              label="Who knows it"
              rows={[
                ...report.seen_by.map((one) => ({ ...one, has: <How {...one} /> })),
                ...report.used_by.map((one) => ({ ...one, has: 'only used it' })),
                ...report.stale_keys.map((one) => ({ ...one, has: `still on version ${one.version}` })),
              ].map((row, id) => ({ ...row, id }))}
              idOf={({ id }) => id}
              columns={{
                Who: ({ email, user_id, key_id, key_name }) => (
                  <>
                    {email ?? user_id}
                    {key_id && <p className="muted small">API key {key_name ?? key_id}</p>}
                  </>
                ),
                How: ({ has }) => has,
                When: ({ last_seen_at }) => <Time at={last_seen_at} />,
              }}
              empty={<p>Nobody has seen or used this value.</p>}
            />
            <Extent {...report} />
          </>
        )}
      </Loaded>
    </Dialog>
  );
}
