import { useQuery } from '@tanstack/react-query';
import { Circle, CircleCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { shellQuoted } from '../../common/shell-quoted.ts';
import { paginate } from '../../sdk/index.ts';
import { useProjects, useUsers } from '../api/queries.ts';
import { isAdmin, useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Project } from '../api/types.ts';
import { Button } from '../ui/button.tsx';
import { Command } from '../ui/copy.tsx';
import { Section } from '../ui/page.tsx';

const POLL_MS = 5000;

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
    api.audit.list({ event_type: 'secret.pull.allowed', limit: 1 }),
    anyUsed(paginate(api.keys.list, {})),
    anyUsed(paginate(api.trusts.list, {})),
  ]);
  return { pulled: pulls.entries.length > 0, connected: used.includes(true) };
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
  const mark = `keyloft.first-run-hidden.${me.org_id}`;
  const [isHidden, setHidden] = useState(() => localStorage.getItem(mark) !== null);
  function hide(): void {
    setHidden(true);
    localStorage.setItem(mark, 'yes');
  }
  return isAdmin(me) && !isHidden && <Checklist onHide={hide} />;
}

function Checklist({ onHide }: { onHide: () => void }): ReactNode {
  const projects = useProjects().data;
  const users = useUsers().data;
  const calls = useQuery({
    queryKey: ['first run'],
    queryFn: fetchCalls,
    refetchInterval: ({ state: { data } }) => !(data?.pulled && data.connected) && POLL_MS,
  }).data;
  if (!projects || !users || !calls) return null;
  const steps = stepsFor(projects, users.length, calls);
  const done = steps.filter(({ isDone }) => isDone).length;
  if (done === steps.length) return null;
  return (
    <div className="card padded">
      <Section
        title="Get started"
        summary={`${done} of ${steps.length} done`}
        actions={<Button onClick={onHide}>Hide</Button>}
      >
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
