import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../api/session.ts';
import type { Environment, Project } from '../api/types.ts';
import { Button } from '../ui/button.tsx';
import { confirmThen } from '../ui/dialog.tsx';
import { EnvironmentName, isProduction } from '../ui/environment.tsx';
import { Section } from '../ui/page.tsx';
import { Failed } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';

interface Trip {
  environment: Environment;
  key: string;
  holder_id: string;
  holder: string;
  tripped_at: string;
}

async function fetchTrips({ id: project, environments }: Project): Promise<Trip[]> {
  const each = environments.map(async (environment) => {
    const { tripwires } = await api.secrets.listTripwires({ project, env: environment.name });
    return tripwires.map(({ alias, holder_id, holder_name, tripped_at }) => ({
      environment,
      // An alias is @project.environment.KEY, and only the key can have a dot in it.
      key: alias.split('.').slice(2).join('.'),
      holder_id,
      holder: holder_name ?? holder_id,
      tripped_at,
    }));
  });
  return (await Promise.all(each)).flat();
}

/** Who is barred from a secret until a lead clears them. It takes no room while nobody is. */
export function Tripwires({ project }: { project: Project }): ReactNode {
  const query = useQuery({ queryKey: ['tripwires', project.id], queryFn: () => fetchTrips(project) });
  if (query.error) return <Failed error={query.error} retry={query.refetch} />;
  if (!query.data?.length) return null;
  const clear = ({ environment, key, holder, holder_id }: Trip): void =>
    confirmThen(
      `Let ${holder} use ${key} again?`,
      'They may know a part of its value, and each trip can tell them more. Give it a new value if you doubt them.',
      'Clear',
      () => api.secrets.clearTripwire({ project: project.id, env: environment.name, key, holder_id }),
      { production: isProduction(environment) },
    );
  return (
    <Section
      title="Tripped wires"
      summary="A target's reply held a part of the secret. Keyloft withheld it, and barred the caller from that secret."
    >
      <Table
        label="Tripped wires"
        rows={query.data}
        idOf={({ environment, key, holder_id }) => `${environment.id} ${key} ${holder_id}`}
        columns={{
          Key: ({ key }) => <code>{key}</code>,
          Environment: ({ environment }) => <EnvironmentName environment={environment} />,
          Barred: ({ holder }) => <span className="wraps">{holder}</span>,
          Since: ({ tripped_at }) => <Time at={tripped_at} />,
        }}
        actions={(trip) => <Button onClick={() => clear(trip)}>Clear</Button>}
      />
    </Section>
  );
}
