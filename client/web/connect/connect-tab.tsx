import { Bot, type LucideIcon, Workflow } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { may } from '../api/rights.ts';
import type { Project } from '../api/types.ts';
import { EnvironmentNames } from '../keys/reach.tsx';
import { ScopeBadges } from '../keys/scopes.tsx';
import { Button } from '../ui/button.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Badge } from '../ui/notice.tsx';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { ConnectAgent } from './connect-agent.tsx';
import { ConnectCi } from './connect-ci.tsx';
import { KeySetup } from './key-setup.tsx';
import { type Connection, isTrust, useConnections } from './live-connections.ts';
import { TrustSetup } from './trust-setup.tsx';

export function ConnectTab({ project }: { project: Project }): ReactNode {
  const opener = (caption: string, dialog: ReactNode): ReactNode => (
    <Button kind="primary" onClick={() => openDialog(dialog)}>
      {caption}
    </Button>
  );
  return (
    <>
      <div className="ways">
        <Way
          icon={Workflow}
          title="CI and deployments"
          action={
            may('key.service', project)
              ? opener('Connect CI', <ConnectCi project={project} />)
              : 'A lead of this project can connect CI.'
          }
        >
          A job reads one environment and nothing else. On GitHub Actions and GitLab there is no API key to store.
        </Way>
        <Way
          icon={Bot}
          title="AI agents"
          action={
            may('secret.read', project)
              ? opener('Connect an agent', <ConnectAgent project={project} />)
              : 'A developer or a lead can connect an agent.'
          }
        >
          An agent calls APIs and databases with secrets that it never sees, and only at their{' '}
          <Link href={`/projects/${project.name}/targets`}>bound targets</Link>.
        </Way>
      </div>
      <Connections project={project} />
    </>
  );
}

interface WayProps {
  icon: LucideIcon;
  title: string;
  /** A button, or the words for someone who may not use it. */
  action: ReactNode;
  children: ReactNode;
}

function Way({ icon: Icon, title, action, children }: WayProps): ReactNode {
  return (
    <section className="card padded">
      <h2 className="sign">
        <Icon />
        {title}
      </h2>
      <p className="muted">{children}</p>
      <div>{action}</div>
    </section>
  );
}

function kindOf(connection: Connection): string {
  if (isTrust(connection)) return 'Trust';
  const kind = connection.type === 'oauth' ? 'Agent by URL' : 'API key';
  return connection.user_email ? `${kind}, for ${connection.user_email}` : kind;
}

function Connections({ project }: { project: Project }): ReactNode {
  const showLines = (one: Connection): void =>
    openDialog(
      isTrust(one) ? <TrustSetup project={project} trust={one} /> : <KeySetup project={project} apiKey={one} />,
    );
  return (
    <Section
      title="Connected"
      summary={
        <>
          The trusts and <Link href="/keys">API keys</Link> that you manage and that are confined to this project.
        </>
      }
    >
      <Loaded query={useConnections(project)}>
        {(rows) => (
          <Table
            label="Connected"
            rows={rows}
            idOf={({ id }) => id}
            columns={{
              Name: (one) => (
                <>
                  <strong>{one.name ?? 'Unnamed'}</strong>
                  <p className="muted small">{kindOf(one)}</p>
                </>
              ),
              Scopes: (one) =>
                !isTrust(one) && one.role_id ? <Badge>set by a role</Badge> : <ScopeBadges scopes={one.scopes} />,
              Reaches: ({ environments }) => <EnvironmentNames project={project} names={environments} />,
              'Last call': ({ last_used_at }) =>
                last_used_at ? <Time at={last_used_at} /> : <Badge tone="warn">none yet</Badge>,
            }}
            actions={(one) =>
              (isTrust(one) || one.type !== 'oauth') && <Button onClick={() => showLines(one)}>Lines to paste</Button>
            }
            empty={<p className="muted">Nothing yet.</p>}
          />
        )}
      </Loaded>
    </Section>
  );
}
