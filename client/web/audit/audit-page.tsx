import { useQuery } from '@tanstack/react-query';
import { ScrollText } from 'lucide-react';
import type { ReactNode } from 'react';
import { usePages } from '../api/cache.ts';
import { useProjects } from '../api/queries.ts';
import { isAdmin, may, useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Project } from '../api/types.ts';
import { Button } from '../ui/button.tsx';
import { Page } from '../ui/page.tsx';
import { Empty, Loaded, Paged } from '../ui/states.tsx';
import { ActivityChart } from './activity-chart.tsx';
import { NO_FILTER, queryFor, useAddressFilter } from './address-filter.ts';
import { ChainTools } from './chain-tools.tsx';
import { Entries } from './entries.tsx';
import { Filters } from './filters.tsx';

const CHARTED = 1000;
const PAGE = 50;

export function AuditPage(): ReactNode {
  const admin = isAdmin(useMe());
  return (
    <Page
      title="Audit log"
      summary="Every read, change and refusal, in a chain that shows tampering."
      actions={admin && <ChainTools />}
    >
      <Loaded query={useProjects()}>
        {(all) => <Log projects={all.filter((project) => may('project.manage', project))} admin={admin} />}
      </Loaded>
    </Page>
  );
}

function Log({ projects, admin }: { projects: Project[]; admin: boolean }): ReactNode {
  const [inAddress, setFilter] = useAddressFilter();
  // A lead sees one project at a time.
  const filter = { ...inAddress, project: inAddress.project || (admin ? '' : (projects[0]?.name ?? '')) };
  const wanted = queryFor(filter);
  const list = usePages(['audit', wanted], (cursor) => api.audit.list({ ...wanted, cursor, limit: PAGE }));
  const recent = useQuery({
    queryKey: ['audit chart', wanted],
    queryFn: () => api.audit.list({ ...wanted, limit: CHARTED }),
  });
  const project = projects.find(({ name }) => name === filter.project);

  return (
    <>
      <Filters filter={filter} onChange={setFilter} projects={projects} seen={recent.data} />
      {Object.values(inAddress).some(Boolean) && (
        <div className="row">
          <Button onClick={() => setFilter(NO_FILTER)}>Clear filters</Button>
        </div>
      )}
      {!list.error && (
        <Loaded query={recent}>
          {({ entries, next_cursor }) => <ActivityChart entries={entries} partial={next_cursor !== null} />}
        </Loaded>
      )}
      <Paged query={list}>
        {(pages) =>
          pages[0]?.entries.length ? (
            <Entries pages={pages} projects={projects} />
          ) : (
            <Empty
              icon={ScrollText}
              title="No entries match"
              command={`keyloft audit ls${project ? ` --project ${project.name}` : ''}`}
            >
              Widen the dates or clear a filter.
            </Empty>
          )
        }
      </Paged>
    </>
  );
}
