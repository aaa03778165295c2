// What the palette offers for a text. Pages and projects are matched here, and keys by the server.
import { useQuery } from '@tanstack/react-query';
import { Braces, CircleUser, FolderLock, type LucideIcon } from 'lucide-react';
import { useEffect, useState } from 'react';
import { useLocation } from 'wouter';
import { useProjects } from '../api/queries.ts';
import { isMember, useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Me, Project } from '../api/types.ts';
import { secretAddress } from '../ui/addresses.ts';
import { ACCOUNT, areasOpenTo, PROJECT_ADDRESS } from './places.ts';
import { tabAddress, tabGroupsOf } from './project-tabs.ts';

export interface Destination {
  address: string;
  label: string;
  detail: string;
  icon: LucideIcon;
  /** Other words that find it. */
  also?: string | undefined;
}

interface Found {
  groups: Record<string, Destination[]>;
  /** Whether more may still come for this text. */
  isSearching: boolean;
  error: unknown;
}

const SHOWN = { amongOthers: 8, alone: 50, keys: 20 };
const TYPING_PAUSE_MS = 120;

/** Those that hold every word. A label that is the text comes first, and then those that start with it. */
function best(all: Destination[], text: string, limit: number): Destination[] {
  const words = text.split(' ');
  const rank = ({ label }: Destination): number =>
    label.toLowerCase() === text ? 0 : label.toLowerCase().startsWith(text) ? 1 : 2;
  return all
    .filter(({ label, detail, also = '' }) => {
      const findable = `${label} ${detail} ${also}`.toLowerCase();
      return words.every((word) => findable.includes(word));
    })
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, limit);
}

function pagesOf(me: Me, project: Project | undefined): Destination[] {
  const pages = [...areasOpenTo(me), { label: '', icon: CircleUser, places: [ACCOUNT] }].flatMap((area) =>
    area.places.map(({ path, label, also }) => ({
      address: path,
      label,
      also,
      icon: area.icon,
      detail: area.places.length > 1 ? area.label : '',
    })),
  );
  if (!project) return pages;
  const tabs = tabGroupsOf(project).flatMap((group) =>
    group.tabs.map(({ slug, label }) => ({
      address: tabAddress(project.name, slug),
      label,
      also: group.label,
      icon: FolderLock,
      detail: project.name,
    })),
  );
  return [...pages, ...tabs];
}

function useKeys(text: string): Omit<Found, 'groups'> & { keys: Destination[] } {
  const [settled, setSettled] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  const { data, error, isFetching } = useQuery({
    queryKey: ['search', settled],
    queryFn: () => api.secrets.search({ text: settled, limit: SHOWN.keys }),
    placeholderData: (earlier) => earlier,
    enabled: settled !== '',
    gcTime: 0,
  });
  // What an earlier text found stays while it still fits, so that the list does not blink at each letter.
  const keys = (data?.keys ?? [])
    .filter(({ key }) => text !== '' && key.toLowerCase().includes(text))
    .map(({ project, key, environments }) => ({
      address: secretAddress({ project, env: environments[0] ?? '', key }),
      label: key,
      detail: `${project} / ${environments.join(', ')}`,
      icon: Braces,
    }));
  return { keys, isSearching: text !== settled || isFetching, error };
}

/** With `onlyProjects`, each leads to the tab that is open now. */
export function useDestinations(typed: string, onlyProjects: boolean): Found {
  const me = useMe();
  const { name, tab } = PROJECT_ADDRESS.exec(useLocation()[0])?.groups ?? {};
  const { data = [], error, isLoading } = useProjects(isMember(me));
  const text = typed.trim().toLowerCase().replace(/\s+/g, ' ');
  const found = useKeys(onlyProjects || !isMember(me) ? '' : text.replaceAll(' ', '_'));

  const hasTab = (project: Project): boolean =>
    tabGroupsOf(project).some(({ tabs }) => tabs.some(({ slug }) => slug === tab));
  const projects = data.map((project) => ({
    address: tabAddress(project.name, onlyProjects && hasTab(project) ? tab : ''),
    label: project.name,
    detail: project.repo ?? '',
    icon: FolderLock,
  }));
  const current = data.find((project) => project.name === name);
  return {
    groups: onlyProjects
      ? { Projects: best(projects, text, SHOWN.alone) }
      : {
          Projects: best(projects, text, SHOWN.amongOthers),
          Pages: best(pagesOf(me, current), text, text ? SHOWN.amongOthers : SHOWN.alone),
          Secrets: found.keys,
        },
    isSearching: isLoading || found.isSearching,
    error: error ?? found.error,
  };
}
