import { useQuery } from '@tanstack/react-query';
import { Circle, CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { shellQuoted } from '../../common/shell-quoted.ts';
import { paginate } from '../../sdk/index.ts';
import { useProjects, useUsers } from '../api/queries.ts';
import { isAdmin, useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Project } from '../api/types.ts';
import { Command } from '../ui/copy.tsx';
import { Section } from '../ui/page.tsx';
import { DAY_S } from '../ui/time.tsx';

const POLL_MS = 5000;

/** Not every team takes every step, so the list also goes once a project is this old. */
const SHOWN_DAYS = 14;

const isRecent = ({ created_at }: Project): boolean => Date.now() - Date.parse(created_at) < SHOWN_DAYS * DAY_S * 1000;

/** The steps that are taken outside this tab, so that the page has to keep asking. */
interface Calls {
  pulled: boolean;
  connected: boolean;
}

async function anyUsed(credentials: AsyncIterable<{ last_used_at: string | null }>): Promise<boolean> {
  for await (const { last_used_at } of credentials) if (last_used_at) return true;
  return false;
}

async function fetchCalls(): Promise<Calls> {
  const [pulls, ...used] = await Promise.all([
    api.audit.list({ event_type: 'secret.pull.allowed', limit: 20 }),
    anyUsed(paginate(api.keys.list, {})),
    anyUsed(paginate(api.trusts.list, {})),
  ]);
  // A download in the console is a pull too. Whoever has more than a page of those needs no checklist.
  const pulled =
    pulls.next_cursor !== null || pulls.entries.some(({ actor_agent }) => !actor_agent?.startsWith('Mozilla/'));
  return { pulled, connected: used.includes(true) };
}

interface Step {
  title: string;
  isDone: boolean;
  href?: string | undefined;
  help: ReactNode;
}

function stepsFor(projects: Project[], people: number, calls: Calls): Step[] {
  const filled = projects.find(({ environments }) => environments.some(({ secret_count }) => secret_count > 0));
  const project = filled ?? projects[0];
  const env = project?.environments.find(({ secret_count }) => secret_count > 0);
  const base = project && `/projects/${project.name}`;
  return [
    { title: 'Create a project', isDone: Boolean(project), href: '/projects', help: 'One for each app or service.' },
    {
      title: 'Add its secrets',
      isDone: Boolean(filled),
      href: base,
      help: 'Import a .env file, or add them one by one.',
    },
    {
      title: 'Run a program with them',
      isDone: calls.pulled,
      help:
        filled && env ? (
          <>
            <Command text={`keyloft login --url ${shellQuoted(location.origin)}`} />
            <Command text={`keyloft run -p ${filled.name} -e ${env.name} -- npm start`} />
          </>
        ) : (
          'The CLI hands them over as variables, so the .env file can go.'
        ),
    },
    {
      title: 'Connect CI or an agent',
      isDone: calls.connected,
      href: base && `${base}/connect`,
      help: 'This is ticked when its first call arrives.',
    },
    { title: 'Invite a teammate', isDone: people > 1, href: '/users', help: 'Then give them a role in the project.' },
  ];
}

/** What an admin of a new organisation does first. Each step is read off the server, and the list goes when all are done. */
export function FirstRun(): ReactNode {
  const me = useMe();
  const projects = useProjects().data;
  return isAdmin(me) && projects?.every(isRecent) && <Checklist projects={projects} />;
}

function Checklist({ projects }: { projects: Project[] }): ReactNode {
  const users = useUsers().data;
  const calls = useQuery({
    queryKey: ['first run'],
    queryFn: fetchCalls,
    refetchInterval: ({ state: { data } }) => !(data?.pulled && data.connected) && POLL_MS,
  }).data;
  if (!users || !calls) return null;
  const steps = stepsFor(projects, users.length, calls);
  const done = steps.filter(({ isDone }) => isDone).length;
  if (done === steps.length) return null;
  return (
    <div className="card padded">
      <Section title="Get started" summary={`${done} of ${steps.length} done`}>
        <ol className="first-run">
          {steps.map(({ title, isDone, href, help }) => (
            <li key={title} className={isDone ? 'done' : undefined}>
              {isDone ? <CircleCheck role="img" aria-label="Done" /> : <Circle role="img" aria-label="To do" />}
              {href && !isDone ? <Link href={href}>{title}</Link> : <span>{title}</span>}
              {!isDone && <div className="muted stack tight">{help}</div>}
            </li>
          ))}
        </ol>
      </Section>
    </div>
  );
}
