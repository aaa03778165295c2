import { FolderLock } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useProjects } from '../api/queries.ts';
import { isAdmin, useMe } from '../api/rights.ts';
import type { Project } from '../api/types.ts';
import { FirstRun } from '../connect/first-run.tsx';
import { count } from '../ui/amounts.ts';
import { Page, Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { Attention } from './attention.tsx';

const PROJECTS_SHOWN = 10;

export function HomePage(): ReactNode {
  return (
    <Page title="Home">
      <Loaded query={useProjects()}>
        {(projects) => (
          <div className="home">
            <div className="stack">
              {projects.length === 0 && <FirstRun />}
              <Section title="Needs attention">
                <Attention projects={projects} />
              </Section>
              {projects.length > 0 && <FirstRun />}
            </div>
            <Section title="Your projects">
              <Shortcuts projects={projects} />
            </Section>
          </div>
        )}
      </Loaded>
    </Page>
  );
}

/** An admin sees every project, so those that they are a member of come first. */
function Shortcuts({ projects }: { projects: Project[] }): ReactNode {
  const me = useMe();
  if (projects.length === 0) {
    return (
      <p className="card padded muted">
        No projects yet.{' '}
        {isAdmin(me) ? <Link href="/projects">Create one</Link> : 'Ask a lead or an admin to add you to one'}.
      </p>
    );
  }
  const own = new Set(me.memberships.map(({ project_id }) => project_id));
  const shown = projects.toSorted((a, b) => Number(own.has(b.id)) - Number(own.has(a.id))).slice(0, PROJECTS_SHOWN);
  return (
    <div className="card links">
      <ul>
        {shown.map(({ id, name, environments }) => (
          <li key={id}>
            <Link href={`/projects/${name}`}>
              <FolderLock className="muted" />
              <strong>{name}</strong>{' '}
              <span className="muted small">
                {count(
                  environments.reduce((sum, { secret_count }) => sum + secret_count, 0),
                  'secret',
                )}
              </span>
            </Link>
          </li>
        ))}
      </ul>
      {projects.length > shown.length && <Link href="/projects">See all {projects.length}</Link>}
    </div>
  );
}
