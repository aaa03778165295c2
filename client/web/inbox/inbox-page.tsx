import { Inbox } from 'lucide-react';
import type { ReactNode } from 'react';
import { usePages } from '../api/cache.ts';
import { useApprovals, useProjects } from '../api/queries.ts';
import { useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import { asRequests, type Request, useSettled, useWaiting } from '../approvals/requests.ts';
import { ProjectFilter } from '../environments/place.tsx';
import { useAddressState } from '../ui/address-state.ts';
import { Button } from '../ui/button.tsx';
import { Page, Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { OpenRequest } from './open-request.tsx';
import { RequestTable } from './request-table.tsx';

type Scope = { project: string | undefined };

const VIEWS = [
  { name: '', label: 'Waiting', content: Waiting },
  { name: 'granted', label: 'Active grants', content: Grants },
  { name: 'all', label: 'All requests', content: All },
] as const;

export function InboxPage(): ReactNode {
  const [view, setView] = useAddressState('view');
  const [project] = useAddressState('project');
  const names = useProjects().data?.map(({ name }) => name) ?? [];
  const current = VIEWS.find(({ name }) => name === view) ?? VIEWS[0];
  return (
    <Page title="Inbox" summary="Requests to read guarded values, and proposed changes.">
      <div className="row spread">
        <div className="segments">
          {VIEWS.map(({ name, label }) => (
            <button
              key={name}
              type="button"
              aria-current={name === current.name || undefined}
              onClick={() => setView(name)}
            >
              {label}
            </button>
          ))}
        </div>
        <ProjectFilter names={names} />
      </div>
      <current.content project={project || undefined} />
      <OpenRequest />
    </Page>
  );
}

const within = (rows: Request[], { project }: Scope): Request[] =>
  rows.filter((one) => !project || one.project === project);

const nothing = (title: string): ReactNode => (
  <Empty icon={Inbox} title={title}>
    A request appears here when a developer asks for a guarded value, or proposes a change.
  </Empty>
);

function Waiting(scope: Scope): ReactNode {
  return (
    <>
      <Loaded query={useWaiting()}>
        {(rows) => <RequestTable label="Waiting" rows={within(rows, scope)} empty={nothing('Nobody is waiting')} />}
      </Loaded>
      <Loaded query={useSettled(scope.project)}>
        {(rows) =>
          rows.length > 0 && (
            <Section title="Settled in the last week">
              <RequestTable label="Settled" rows={rows} />
            </Section>
          )
        }
      </Loaded>
    </>
  );
}

function Grants(scope: Scope): ReactNode {
  const me = useMe();
  return (
    <Loaded query={useApprovals('granted')}>
      {(rows) => (
        <RequestTable
          label="Active grants"
          rows={within(asRequests(me, rows), scope)}
          empty={nothing('No active grants')}
        />
      )}
    </Loaded>
  );
}

function All({ project }: Scope): ReactNode {
  const me = useMe();
  const approvals = usePages(['approvals', 'all', project], (cursor) => api.approvals.list({ project, cursor }));
  const changes = usePages(['changes', 'all', project], (cursor) => api.changes.list({ project, cursor }));
  const lists = [
    { query: approvals, rows: approvals.data?.pages.flatMap((page) => page.approvals) },
    { query: changes, rows: changes.data?.pages.flatMap((page) => page.changes) },
  ];
  const unfinished = lists.filter(({ query }) => query.hasNextPage);
  // Past the end of a list that has more pages, the other list's rows would stand with gaps between them.
  const oldest =
    unfinished
      .map(({ rows }) => rows?.at(-1)?.created_at ?? '')
      .sort()
      .at(-1) ?? '';
  const merged = {
    data: approvals.data && changes.data && lists.flatMap(({ rows = [] }) => [...rows]),
    error: approvals.error ?? changes.error,
    refetch: () => Promise.all([approvals.refetch(), changes.refetch()]),
  };
  return (
    <>
      <Loaded query={merged}>
        {(all) => (
          <RequestTable
            label="All requests"
            rows={asRequests(me, all).filter(({ created_at }) => created_at >= oldest)}
            empty={nothing('No requests yet')}
          />
        )}
      </Loaded>
      {unfinished.length > 0 && (
        <div className="row">
          <Button onClick={() => void Promise.all(unfinished.map(({ query }) => query.fetchNextPage()))}>
            Show more
          </Button>
        </div>
      )}
    </>
  );
}
