import { useQuery } from '@tanstack/react-query';
import { FolderLock, Lock, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { paginate } from '../../sdk/index.ts';
import { collect } from '../api/cache.ts';
import { useProjects } from '../api/queries.ts';
import { isAdmin, useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Project } from '../api/types.ts';
import { count } from '../ui/amounts.ts';
import { Button } from '../ui/button.tsx';
import { confirmThen, FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { EnvironmentName } from '../ui/environment.tsx';
import { FilterBox, useFilter } from '../ui/filter-box.tsx';
import type { Entries } from '../ui/form.tsx';
import { Badge } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { DeletedList } from './deleted-list.tsx';
import { ProjectFields } from './project-settings.tsx';

export function ProjectsPage(): ReactNode {
  const admin = isAdmin(useMe());
  const projects = useProjects();
  const create = (
    <Button kind="primary" icon={Plus} onClick={() => openDialog(<NewProject />)}>
      New project
    </Button>
  );
  return (
    <Page title="Projects" summary="Each project keeps its secrets by environment." actions={admin && create}>
      <Loaded query={projects}>
        {(all) =>
          all.length > 0 ? (
            <Cards projects={all} />
          ) : (
            <Empty icon={FolderLock} title="No projects yet" command={admin && 'keyloft projects create my-app'}>
              {admin ? 'Create one here, or from a terminal.' : 'Ask a lead or an admin to add you to a project.'}
            </Empty>
          )
        }
      </Loaded>
      {admin && <DeletedProjects />}
    </Page>
  );
}

function Cards({ projects }: { projects: Project[] }): ReactNode {
  const matches = useFilter();
  const shown = projects.filter(({ name, repo }) => matches(name, repo));
  return (
    <>
      <FilterBox label="Filter projects" />
      {shown.length === 0 && <p className="muted">No project matches.</p>}
      <ul className="projects">
        {shown.map((project) => (
          <ProjectCard key={project.id} project={project} />
        ))}
      </ul>
    </>
  );
}

function ProjectCard({ project }: { project: Project }): ReactNode {
  return (
    <li>
      <Link href={`/projects/${project.name}`} className="card padded stack tight">
        <div className="row spread">
          <h2>{project.name}</h2>
          <Badge>{project.your_role}</Badge>
        </div>
        <ul>
          {project.environments.map(({ id, name, tier, require_approval, secret_count }) => (
            <li key={id}>
              <EnvironmentName environment={{ name, tier }} />
              {require_approval && <Lock role="img" aria-label="needs approval" />}
              <span>{count(secret_count, 'secret')}</span>
            </li>
          ))}
        </ul>
      </Link>
    </li>
  );
}

function NewProject(): ReactNode {
  const [, navigate] = useLocation();
  async function create({ text, optional }: Entries): Promise<void> {
    const { name } = await api.projects.create({ name: text('name'), repo: optional('repo') });
    navigate(`/projects/${name}`);
  }
  return (
    <FormDialog title="New project" action="Create project" onSubmit={create}>
      <ProjectFields />
      <p className="muted">It starts with development, staging and production. You can change those afterwards.</p>
    </FormDialog>
  );
}

function DeletedProjects(): ReactNode {
  const deleted = useQuery({
    queryKey: ['deleted projects'],
    queryFn: () => collect(paginate(api.projects.list, { deleted: true })),
  });
  const purge = ({ id, name }: Project): void =>
    confirmThen(
      `Destroy ${name}?`,
      'Its secrets and its data key are destroyed. This cannot be undone.',
      'Destroy',
      () => api.projects.purge({ project: id }),
    );
  return (
    <DeletedList
      title="Deleted projects"
      query={deleted}
      restore={({ id }, name) => api.projects.restore({ project: id, name })}
      purge={purge}
    />
  );
}
