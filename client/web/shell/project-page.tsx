import { useQuery } from '@tanstack/react-query';
import { ChevronsUpDown } from 'lucide-react';
import { type ReactNode, Suspense } from 'react';
import { Link } from 'wouter';
import { api } from '../api/session.ts';
import type { Project } from '../api/types.ts';
import { IconButton } from '../ui/button.tsx';
import { Badge } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Loaded, Loading } from '../ui/states.tsx';
import { NoSuchAddress } from './not-found.tsx';
import { openSwitcher } from './palette.tsx';
import { tabAddress, tabGroupsOf } from './project-tabs.ts';

export function ProjectPage({ name, tab = '' }: { name: string; tab: string | undefined }): ReactNode {
  const query = useQuery({ queryKey: ['project', name], queryFn: () => api.projects.get({ project: name }) });
  const { data } = query;
  return (
    <Page
      title={data?.name ?? name}
      besideTitle={<IconButton label="Switch project" icon={ChevronsUpDown} onClick={openSwitcher} />}
      summary={data?.repo}
      actions={data && <Badge>Your role: {data.your_role}</Badge>}
    >
      <Loaded query={query}>{(project) => <Tabs project={project} name={name} tab={tab} />}</Loaded>
    </Page>
  );
}

function Tabs({ project, name, tab }: { project: Project; name: string; tab: string }): ReactNode {
  const groups = tabGroupsOf(project);
  const group = groups.find(({ tabs }) => tabs.some(({ slug }) => slug === tab));
  const current = group?.tabs.find(({ slug }) => slug === tab);
  const link = (label: string, slug: string | undefined, isCurrent: boolean): ReactNode => (
    <Link key={label} href={tabAddress(name, slug)} aria-current={isCurrent ? 'page' : undefined}>
      {label}
    </Link>
  );
  return (
    <>
      <nav className="tabs" aria-label="Project">
        {groups.map((one) => link(one.label, one.tabs[0]?.slug, one === group))}
      </nav>
      {group && group.tabs.length > 1 && (
        <nav className="segments" aria-label={group.label}>
          {group.tabs.map((one) => link(one.label, one.slug, one === current))}
        </nav>
      )}
      <Suspense fallback={<Loading />}>{current ? <current.content project={project} /> : <NoSuchAddress />}</Suspense>
    </>
  );
}
