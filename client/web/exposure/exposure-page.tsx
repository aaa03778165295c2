import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { usePages } from '../api/cache.ts';
import { api } from '../api/session.ts';
import { Place, SecretLink } from '../environments/place.tsx';
import { useAddressState } from '../ui/address-state.ts';
import { EnvironmentName } from '../ui/environment.tsx';
import { Page, Section } from '../ui/page.tsx';
import { Paged } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { exposureOf, offboardingOf } from './address.ts';
import { listLeftovers } from './leftovers.ts';
import { PersonForm } from './person-form.tsx';
import { Extent, How } from './sightings.tsx';

const SOON_DAYS = 14;

export function ExposurePage(): ReactNode {
  const [, navigate] = useLocation();
  const [[user], [project]] = [useAddressState('user'), useAddressState('project')];
  return (
    <Page title="Exposure" summary="Which values need rotating: those that a person knows, and those that are due.">
      <PersonForm
        action="Show what they know"
        user={user}
        project={project}
        everywhere="All projects"
        onChoose={(...chosen) => navigate(exposureOf(...chosen))}
      />
      {user && <Known user={user} project={project || undefined} />}
      <Due project={project || undefined} />
    </Page>
  );
}

function Known(about: { user: string; project: string | undefined }): ReactNode {
  const values = usePages(['exposure', about], (cursor) => api.exposure.list({ ...about, cursor, limit: 100 }));
  const leftovers = useQuery({ queryKey: ['leftovers', about], queryFn: () => api.exposure.leftovers(about) }).data;
  return (
    <>
      {leftovers && listLeftovers(leftovers).length > 0 && (
        <Section title="What they set up" summary="These go on receiving values. Revoke or rotate them first.">
          <Table
            label="What they set up"
            rows={listLeftovers(leftovers)}
            idOf={({ id }) => id}
            columns={{ What: ({ what }) => what, For: ({ place, scope }) => (place ? <Place {...place} /> : scope) }}
          />
        </Section>
      )}
      <Section
        title="What they know"
        summary={about.project ? 'The live values of this one project.' : 'Live values, production first.'}
        actions={<Link href={offboardingOf(about.user, about.project)}>Are they leaving? Open the checklist</Link>}
      >
        <Paged query={values}>
          {(pages) => (
            <>
              <Table
                label="What they know"
                rows={pages.flatMap((page) => page.secrets)}
                idOf={({ secret_id }) => secret_id}
                columns={{
                  Secret: ({ alias, tier }) => (
                    <span className="row">
                      <SecretLink alias={alias} />
                      {tier === 'production' && <EnvironmentName environment={{ name: tier, tier }} />}
                    </span>
                  ),
                  How: (secret) => <How {...secret} />,
                  'Last seen': ({ last_seen_at }) => <Time at={last_seen_at} />,
                }}
                empty={<p>They know no live value.</p>}
              />
              {pages[0] && <Extent {...pages[0]} />}
            </>
          )}
        </Paged>
      </Section>
    </>
  );
}

function Due({ project }: { project: string | undefined }): ReactNode {
  const query = usePages(['due', project], (cursor) =>
    api.secrets.listDue({ project, within_days: SOON_DAYS, cursor }),
  );
  return (
    <Section title="Due" summary={`At their maximum age or expiry date, now or within ${SOON_DAYS} days.`}>
      <Paged query={query}>
        {(pages) => (
          <Table
            label="Due"
            rows={pages.flatMap((page) => page.secrets)}
            idOf={({ id }) => id}
            columns={{
              Secret: ({ alias }) => <SecretLink alias={alias} />,
              Due: ({ due_at }) => <Time at={due_at} />,
              'Value from': ({ rotated_at, created_at }) => <Time at={rotated_at ?? created_at} />,
            }}
            empty={<p>Nothing is due.</p>}
          />
        )}
      </Paged>
    </Section>
  );
}
