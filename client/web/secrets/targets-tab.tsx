import { Crosshair } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { useSecrets } from '../api/queries.ts';
import { may } from '../api/rights.ts';
import type { Project } from '../api/types.ts';
import { EnvironmentNames } from '../keys/reach.tsx';
import { secretAddress } from '../ui/addresses.ts';
import { Button } from '../ui/button.tsx';
import { Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { keyOf, TargetRow } from './targets.tsx';
import { Tripwires } from './tripwires.tsx';

export function TargetsTab({ project }: { project: Project }): ReactNode {
  const secrets = useSecrets(project);
  const [, navigate] = useLocation();
  const manages = may('project.manage', project);
  return (
    <>
      {manages && <Tripwires project={project} />}
      <Section
        title="Bound targets"
        summary="The only places where an agent can use a secret. Keyloft sends it there, so the agent never sees it."
      >
        <Loaded query={secrets}>
          {(all) => (
            <Table
              label="Bound targets"
              rows={all.filter(({ targets }) => targets.length > 0)}
              idOf={({ id }) => id}
              columns={{
                Key: ({ key }) => <code>{key}</code>,
                Environment: ({ env }) => <EnvironmentNames project={project} names={[env]} />,
                Targets: (secret) =>
                  secret.targets.map((target, position) => (
                    <div key={keyOf(target, position, secret.targets)} className="target">
                      <TargetRow project={project} secret={secret} target={target} />
                    </div>
                  )),
              }}
              actions={({ env, key }) => (
                <Button onClick={() => navigate(secretAddress({ project: project.name, env, key }))}>Open</Button>
              )}
              empty={
                <Empty
                  icon={Crosshair}
                  title="No bound targets"
                  command={manages && `keyloft targets add API_TOKEN https://api.example.com/v1 -p ${project.name}`}
                >
                  {manages ? 'Open a secret in the grid to bind one.' : 'A lead can bind one to a secret.'}
                </Empty>
              }
            />
          )}
        </Loaded>
      </Section>
    </>
  );
}
