import { useQuery } from '@tanstack/react-query';
import { Plus, Workflow } from 'lucide-react';
import type { ReactNode } from 'react';
import { paginate } from '../../sdk/index.ts';
import { collect } from '../api/cache.ts';
import { useProjects } from '../api/queries.ts';
import { isAdmin, useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Issuer, Project, Trust } from '../api/types.ts';
import { EnvironmentNames, reachesProduction } from '../keys/reach.tsx';
import { ScopeBadges } from '../keys/scopes.tsx';
import { Button } from '../ui/button.tsx';
import { confirmThen } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Menu } from '../ui/menu.tsx';
import { Page } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { Issuers } from './issuers.tsx';
import { NewTrust } from './new-trust.tsx';
import { TrustPanel } from './trust-panel.tsx';

async function fetchLive(): Promise<{ trusts: Trust[]; issuers: Issuer[] }> {
  const [trusts, issuers] = await Promise.all([
    collect(paginate(api.trusts.list, {})),
    collect(paginate(api.issuers.list, {})),
  ]);
  return { trusts: trusts.filter((one) => !one.revoked_at), issuers: issuers.filter((one) => !one.revoked_at) };
}

export function TrustsPage(): ReactNode {
  const me = useMe();
  const query = useQuery({ queryKey: ['trusts'], queryFn: fetchLive });
  const offered = query.data?.issuers ?? [];
  const create = offered.length > 0 && (
    <Button kind="primary" icon={Plus} onClick={() => openDialog(<NewTrust issuers={offered} />)}>
      New trust
    </Button>
  );
  return (
    <Page
      title="Trusts"
      summary="Jobs that log in by their platform's token, with no API key to store."
      actions={create}
    >
      <Loaded query={query}>
        {({ trusts, issuers }) => (
          <>
            <TrustTable trusts={trusts} issuers={issuers} />
            {isAdmin(me) && <Issuers issuers={issuers} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}

function TrustTable({ trusts, issuers }: { trusts: Trust[]; issuers: Issuer[] }): ReactNode {
  const projects = useProjects().data;
  const projectOf = (trust: Trust): Project | undefined => projects?.find(({ id }) => id === trust.project_id);
  const inProduction = (trust: Trust): boolean =>
    reachesProduction({ project: projectOf(trust), names: trust.environments });
  const revoke = (trust: Trust): void =>
    confirmThen(
      `Revoke ${trust.name}?`,
      'Its jobs stop working at once.',
      'Revoke',
      () => api.trusts.revoke({ id: trust.id }),
      { production: inProduction(trust) },
    );
  return (
    <Table
      label="Trusts"
      rows={trusts}
      idOf={({ id }) => id}
      columns={{
        Name: ({ name }) => <strong>{name}</strong>,
        Issuer: ({ issuer_id }) => issuers.find(({ id }) => id === issuer_id)?.name,
        Scopes: ({ scopes }) => <ScopeBadges scopes={scopes} />,
        Reaches: (trust) => (
          <>
            {trust.project}
            <div className="small">
              <EnvironmentNames project={projectOf(trust)} names={trust.environments} />
            </div>
          </>
        ),
        'Last login': ({ last_used_at }) => <Time at={last_used_at} />,
      }}
      actions={(trust) => (
        <Menu
          label={`Actions for ${trust.name}`}
          items={[
            {
              label: 'Claims and failed logins',
              run: () => openDialog(<TrustPanel trust={trust} production={inProduction(trust)} />),
            },
            { label: 'Revoke', danger: true, run: () => revoke(trust) },
          ]}
        />
      )}
      empty={
        <Empty
          icon={Workflow}
          title="No trusts"
          command="keyloft trusts add github --repository-id 123456 --env production"
        >
          A trust names the jobs of GitHub, GitLab or Kubernetes that may read an environment. The quickest way to one
          is Connect CI, in a project's Connect tab.
        </Empty>
      }
    />
  );
}
