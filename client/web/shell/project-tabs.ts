import type { ComponentType } from 'react';
import type { Project } from '../api/types.ts';
import { EnvironmentsTab } from '../projects/environments-tab.tsx';
import { SettingsTab } from '../projects/project-settings.tsx';
import { SecretsTab } from '../secrets/secrets-tab.tsx';
import { onDemand } from './on-demand.ts';

export interface ProjectTab {
  /** What follows the project's name in the address. */
  slug: string;
  label: string;
  content: ComponentType<{ project: Project }>;
  openTo?: (project: Project) => boolean;
}

interface TabGroup {
  label: string;
  tabs: ProjectTab[];
}

const GROUPS: TabGroup[] = [
  { label: 'Secrets', tabs: [{ slug: '', label: 'Secrets', content: SecretsTab }] },
  {
    label: 'History',
    tabs: [
      {
        slug: 'history',
        label: 'Revisions',
        content: onDemand('RevisionsTab', () => import('../history/revisions-tab.tsx')),
      },
      { slug: 'trash', label: 'Trash', content: onDemand('TrashTab', () => import('../history/trash-tab.tsx')) },
    ],
  },
  {
    label: 'Connect',
    tabs: [
      {
        slug: 'connect',
        label: 'CI and agents',
        content: onDemand('ConnectTab', () => import('../connect/connect-tab.tsx')),
      },
      {
        slug: 'targets',
        label: 'Targets',
        content: onDemand('TargetsTab', () => import('../secrets/targets-tab.tsx')),
      },
      {
        slug: 'databases',
        label: 'Databases',
        content: onDemand('DatabasesTab', () => import('../databases/databases-tab.tsx')),
      },
    ],
  },
  {
    label: 'Members',
    tabs: [
      {
        slug: 'members',
        label: 'Members',
        content: onDemand('MembersTab', () => import('../projects/members-tab.tsx')),
      },
    ],
  },
  {
    label: 'Settings',
    tabs: [
      {
        slug: 'settings',
        label: 'General',
        content: SettingsTab,
        openTo: ({ your_role }) => your_role === 'admin',
      },
      {
        slug: 'environments',
        label: 'Environments',
        content: EnvironmentsTab,
      },
    ],
  },
];

/** A group of which only one tab is open to the person takes that tab's name. */
export function tabGroupsOf(project: Project): TabGroup[] {
  return GROUPS.map((group) => {
    const tabs = group.tabs.filter(({ openTo }) => openTo?.(project) ?? true);
    return { tabs, label: tabs.length === 1 ? (tabs[0]?.label ?? '') : group.label };
  });
}

export const tabAddress = (project: string, slug = ''): string => `/projects/${project}${slug && `/${slug}`}`;
