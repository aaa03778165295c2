import { Copy, Eye, EyeOff, Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSecrets } from '../api/queries.ts';
import { may } from '../api/rights.ts';
import type { Project } from '../api/types.ts';
import { type Access, useAccess } from '../approvals/access.ts';
import { askForAccess, Denial } from '../approvals/ask-for-access.tsx';
import { WhoKnows } from '../exposure/who-knows.tsx';
import { Button } from '../ui/button.tsx';
import { Command, Plaintext } from '../ui/copy.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Notice } from '../ui/notice.tsx';
import { Facts } from '../ui/page.tsx';
import { Failed } from '../ui/states.tsx';
import { Time } from '../ui/time.tsx';
import { deleteSecret, editSecret, RenameSecret, RotateSecret } from './change-secret.tsx';
import { DueDate } from './due-date.tsx';
import { askToUnlink, SecretLinks } from './links.tsx';
import { type SecretProps, useValue } from './read-value.ts';
import { SecretTargets } from './targets.tsx';
import { Versions } from './versions.tsx';

export function SecretPanel({ project, id }: { project: Project; id: string }): ReactNode {
  const secret = useSecrets(project).data?.find((one) => one.id === id);
  return (
    <Dialog title={secret ? `${secret.key} in ${secret.env}` : 'Deleted'} drawer>
      {secret ? (
        <Details project={project} secret={secret} />
      ) : (
        <Notice>Someone moved this secret to the trash.</Notice>
      )}
    </Dialog>
  );
}

function Details(at: SecretProps): ReactNode {
  const { project, secret } = at;
  const { accessTo, mayMove, failure } = useAccess(project);
  const access = accessTo(secret.env, secret.key);
  const environment = project.environments.find(({ name }) => name === secret.env);
  return (
    <>
      {failure && <Failed {...failure} />}
      {access === 'open' ? <Value {...at} /> : !failure && <Guarded {...at} access={access} />}
      <Facts
        facts={{
          Description: secret.description,
          Created: <Time at={secret.created_at} />,
          Rotated: <Time at={secret.rotated_at} />,
          'Written by': secret.rotating ? "A database's rotation" : null,
          Due: secret.due_at && <Time at={secret.due_at} />,
        }}
      />
      <SecretLinks {...at} />
      <Command text={secret.alias} />
      {may('secret.write', project, environment) && (
        <div className="row">
          {secret.linked ? (
            <Button onClick={() => askToUnlink(at)}>Unlink</Button>
          ) : (
            !secret.rotating && (
              <>
                <Button onClick={() => editSecret(at, access === 'open')}>Edit</Button>
                <Button onClick={() => openDialog(<RotateSecret {...at} />)}>Rotate</Button>
              </>
            )
          )}
          {mayMove(secret) && <Button onClick={() => openDialog(<RenameSecret {...at} />)}>Rename</Button>}
          <Button onClick={() => openDialog(<DueDate {...at} />)}>Due date</Button>
          {may('project.manage', project) && (
            <Button
              onClick={() => openDialog(<WhoKnows project={project.id} env={secret.env} secretKey={secret.key} />)}
            >
              Who knows it
            </Button>
          )}
          {may('secret.delete', project, environment) && (
            <Button kind="danger" onClick={() => deleteSecret(at)}>
              Delete
            </Button>
          )}
        </div>
      )}
      <Versions {...at} />
      <SecretTargets {...at} />
    </>
  );
}

function Value(at: SecretProps): ReactNode {
  const { value, toggle, copy } = useValue(at);
  return (
    <div className="stack tight">
      <div className="row">
        <Button icon={value === undefined ? Eye : EyeOff} onClick={toggle}>
          {value === undefined ? 'Reveal' : 'Hide'}
        </Button>
        <Button icon={Copy} onClick={copy}>
          Copy value
        </Button>
      </div>
      {value === undefined ? (
        <pre className="plaintext muted" aria-hidden>
          ••••••••••••
        </pre>
      ) : (
        <Plaintext text={value} />
      )}
    </div>
  );
}

function Guarded({ project, secret, access }: SecretProps & { access: Access }): ReactNode {
  if (access === 'none') return <Notice>As a reader you see names, but not values.</Notice>;
  if (access === 'pending') return <Notice tone="warn">Your request is waiting for a lead.</Notice>;
  if (access === 'denied') return <Denial project={project} env={secret.env} secretKey={secret.key} offersAsking />;
  return (
    <Notice tone="warn">
      <div className="row spread">
        Reading this value needs a lead's approval.
        <Button icon={Lock} onClick={() => askForAccess(project, secret.env, secret.key)}>
          Ask for access
        </Button>
      </div>
    </Notice>
  );
}
