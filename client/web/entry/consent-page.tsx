import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { useProjects } from '../api/queries.ts';
import { may, useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { ConsentRequest, Environment, Project } from '../api/types.ts';
import { EnvironmentChoice, requireEnvironments } from '../environments/environment-choice.tsx';
import { Button } from '../ui/button.tsx';
import { Select } from '../ui/fields.tsx';
import { type Entries, Form } from '../ui/form.tsx';
import { ErrorNotice, Notice } from '../ui/notice.tsx';
import { Doorway, Facts } from '../ui/page.tsx';
import { Loaded, Loading } from '../ui/states.tsx';

const LIFETIMES = [
  [1, '1 day'],
  [7, '7 days'],
  [30, '30 days'],
  [90, '90 days'],
] as const;

type Query = Parameters<typeof api.oauth.describe>[0];

/** OAuth's authorization endpoint. It sends the browser on only when a person presses a button, even after an error. */
export function ConsentPage(): ReactNode {
  const { data, error } = useQuery({
    queryKey: ['consent', location.search],
    queryFn: () => api.oauth.describe(Object.fromEntries(new URLSearchParams(location.search)) as Query),
    // What a person has read must not change before they answer.
    staleTime: 'static',
    gcTime: 0,
  });
  if (data) return <Decision asking={data} />;
  if (!error) {
    return (
      <Doorway title="Connect an agent">
        <Loading />
      </Doorway>
    );
  }
  return (
    <Doorway title="This agent cannot connect" summary="It was given no access.">
      <ErrorNotice error={error} />
      <Link href="/">Go to the console</Link>
    </Doorway>
  );
}

function Decision({ asking }: { asking: ConsentRequest }): ReactNode {
  const me = useMe();
  const projects = useProjects();
  const [outcome, setOutcome] = useState<string>();
  // An app's own scheme opens the app, and leaves this page where it is.
  if (outcome) return <Doorway title={outcome} summary="You can close this tab and return to your agent." />;

  function leave(title: string, url: string): void {
    setOutcome(title);
    location.replace(url);
  }
  return (
    <Doorway title="Connect this agent?" summary={`It will act as ${me.email ?? 'you'}.`}>
      <Facts
        facts={{
          'Calls itself': <bdi>{asking.client_name}</bdi>,
          'Described by': asking.client_host && <code>{asking.client_host}</code>,
          'Access goes to': <code>{asking.redirect_host}</code>,
          Gets: 'The names of secrets, and their use at bound targets. Never a value.',
        }}
      />
      <Notice tone="warn">
        {asking.redirect_is_local
          ? 'That is a program on this computer, and any program can take that name. '
          : 'Anyone can take that name, so check where access goes. '}
        Allow only if you have just started this yourself.
      </Notice>
      <Loaded query={projects}>
        {(all) => <Choice asking={asking} projects={all.filter((one) => may('secret.read', one))} leave={leave} />}
      </Loaded>
    </Doorway>
  );
}

interface ChoiceProps {
  asking: ConsentRequest;
  projects: Project[];
  leave: (title: string, url: string) => void;
}

function Choice({ asking, projects, leave }: ChoiceProps): ReactNode {
  const [chosen, choose] = useState('');
  const [environments, setEnvironments] = useState<Environment[]>([]);
  const project = projects.find(({ name }) => name === chosen) ?? projects[0];
  const deny = <Button onClick={() => leave('Agent denied', asking.deny_url)}>Deny</Button>;
  if (!project) {
    return (
      <>
        <p>You may use the secrets of no project yet. Ask a lead to add you to one, as a developer.</p>
        {deny}
      </>
    );
  }

  const allow = async ({ number }: Entries): Promise<void> => {
    const { redirect_url } = await api.oauth.approve({
      consent: asking.consent,
      project: project.id,
      environments: requireEnvironments(environments),
      expires_in_days: number('days'),
    });
    leave('Agent allowed', redirect_url);
  };
  return (
    <Form action="Allow" beside={deny} onSubmit={allow}>
      <Select
        label="Project"
        options={projects.map(({ name }) => name)}
        value={project.name}
        onChange={({ target }) => {
          choose(target.value);
          setEnvironments([]);
        }}
      />
      <EnvironmentChoice project={project} chosen={environments} onChange={setEnvironments} />
      <Select
        label="Expires after"
        name="days"
        options={LIFETIMES.filter(([days]) => days <= asking.max_days)}
        defaultValue={30}
        hint="You can revoke it sooner, under API keys."
      />
    </Form>
  );
}
