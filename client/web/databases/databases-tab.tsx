import { useQuery } from '@tanstack/react-query';
import { Database as DatabaseIcon, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { may } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Database, Project } from '../api/types.ts';
import { Button } from '../ui/button.tsx';
import { confirmThen } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { EnvironmentName, isProduction } from '../ui/environment.tsx';
import { Badge, type Tone } from '../ui/notice.tsx';
import { Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { AddDatabase } from './database-forms.tsx';
import { DatabaseMenu } from './database-menu.tsx';
import { Leases } from './leases.tsx';
import { fetchDatabases, type PlacedDatabase } from './placed-database.ts';

const ROTATION_TONES: Record<NonNullable<Database['rotation']>['status'], Tone> = {
  ok: 'good',
  rotating: 'plain',
  pending: 'warn',
  failing: 'bad',
};

export function DatabasesTab({ project }: { project: Project }): ReactNode {
  const query = useQuery({
    queryKey: ['databases', project.id],
    queryFn: () => fetchDatabases(project),
    refetchInterval: 15_000,
  });
  const manages = may('project.manage', project);
  const rotate = ({ at, environment }: PlacedDatabase): void =>
    confirmThen(
      `Rotate ${at.name} in ${at.env}?`,
      'A program that has not pulled since the last turn loses its login.',
      'Rotate',
      () => api.databases.rotate(at),
      { production: isProduction(environment) },
    );
  return (
    <Section
      title="Databases"
      summary="People and jobs lease a user for a while, and a service's login rotates by itself."
      actions={
        manages && (
          <Button kind="primary" icon={Plus} onClick={() => openDialog(<AddDatabase project={project} />)}>
            New database
          </Button>
        )
      }
    >
      <Loaded query={query}>
        {(rows) => (
          <Table
            label="Databases"
            rows={rows}
            idOf={({ id }) => id}
            columns={{
              Database: ({ name, host, port, database }) => (
                <>
                  <strong>{name}</strong>
                  <p className="muted small wraps">{`${host}:${port}/${database}`}</p>
                </>
              ),
              Environment: ({ environment }) => <EnvironmentName environment={environment} />,
              Rotation: ({ rotation }) =>
                rotation ? <RotationState {...rotation} /> : <span className="muted">none</span>,
              'Next run': ({ rotation }) =>
                rotation?.next_run_at ? <Time at={rotation.next_run_at} /> : rotation && 'on demand',
              Leases: ({ live_leases }) => live_leases,
            }}
            actions={(row) => (
              <>
                <Button onClick={() => openDialog(<Leases project={project} database={row} />)}>Leases</Button>
                {manages && row.rotation && <Button onClick={() => rotate(row)}>Rotate now</Button>}
                {manages && <DatabaseMenu database={row} isAdmin={project.your_role === 'admin'} />}
              </>
            )}
            empty={
              <Empty
                icon={DatabaseIcon}
                title="No databases"
                command={
                  manages &&
                  `keyloft databases add main postgres://admin@db.example.com/app --role app_rw -p ${project.name}`
                }
              >
                A lead adds a PostgreSQL database with an admin that can make users.
              </Empty>
            }
          />
        )}
      </Loaded>
    </Section>
  );
}

function RotationState({
  status,
  last_rotated_at,
  last_failure,
  last_failure_at,
}: NonNullable<Database['rotation']>): ReactNode {
  return (
    <>
      <Badge tone={ROTATION_TONES[status]}>{status}</Badge>{' '}
      {last_rotated_at && (
        <span className="muted small">
          last <Time at={last_rotated_at} />
        </span>
      )}
      {last_failure && (
        <p className="muted small wraps">
          Failed <Time at={last_failure_at} />: {last_failure}
        </p>
      )}
    </>
  );
}
