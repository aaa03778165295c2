import type { ReactNode } from 'react';
import { ApprovalRequiredError } from '../../sdk/index.ts';
import { usePages, write } from '../api/cache.ts';
import { may, useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Project } from '../api/types.ts';
import { askForAccess } from '../approvals/ask-for-access.tsx';
import { Button } from '../ui/button.tsx';
import { Command } from '../ui/copy.tsx';
import { Dialog, showOnce } from '../ui/dialog.tsx';
import { isProduction } from '../ui/environment.tsx';
import { Form } from '../ui/form.tsx';
import { Paged } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { fromNow, Time } from '../ui/time.tsx';
import type { PlacedDatabase } from './placed-database.ts';

export function Leases({
  project,
  database: { at, environment },
}: {
  project: Project;
  database: PlacedDatabase;
}): ReactNode {
  const me = useMe();
  const query = usePages(['leases', at], (cursor) => api.leases.list({ ...at, cursor }));

  async function take(): Promise<void> {
    try {
      const { url, expires_at } = await api.leases.create(at);
      showOnce('Your database login', `It ends ${fromNow(expires_at)}, or when you log out.`, url, {
        production: isProduction(environment),
      });
    } catch (error) {
      if (!(error instanceof ApprovalRequiredError)) throw error;
      askForAccess(project, at.env);
    }
  }

  return (
    <Dialog title={`Leases of ${at.name} in ${at.env}`} production={isProduction(environment)}>
      <Paged query={query}>
        {(pages) => (
          <Table
            label="Leases"
            rows={pages.flatMap((page) => page.leases)}
            idOf={({ id }) => id}
            columns={{
              Holder: ({ holder_name, holder_id }) => <span className="wraps">{holder_name ?? holder_id}</span>,
              Ends: ({ status, expires_at, last_failure }) =>
                status === 'active' ? (
                  <Time at={expires_at} />
                ) : (
                  [status === 'locked' ? 'locked, drop pending' : status, last_failure].filter(Boolean).join(': ')
                ),
            }}
            actions={({ id, status, holder_id }) =>
              status === 'active' && (
                <>
                  {holder_id === me.id && <Button onClick={() => write(() => api.leases.renew({ id }))}>Renew</Button>}
                  <Button kind="danger" onClick={() => write(() => api.leases.revoke({ id }))}>
                    Revoke
                  </Button>
                </>
              )
            }
            empty={<p className="muted">None. A lease is a database user of your own, which ends by itself.</p>}
          />
        )}
      </Paged>
      {may('secret.read', project) && (
        <>
          <Command text={`keyloft run -p ${project.name} -e ${at.env} --lease ${at.name} -- psql`} />
          <Form action="Take a lease" onSubmit={take} beside={null} />
        </>
      )}
    </Dialog>
  );
}
