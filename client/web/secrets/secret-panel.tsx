import { Copy, Eye, EyeOff, Lock } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useEffectEvent } from 'react';
import { may, writesDirectly } from '../api/rights.ts';
import { refreshSecretList, touchKeys } from '../api/secret-list.ts';
import type { Secret } from '../api/types.ts';
import { type Access, useAccess } from '../approvals/access.ts';
import { askForAccess, Denial } from '../approvals/ask-for-access.tsx';
import { Button } from '../ui/button.tsx';
import { Command, Plaintext } from '../ui/copy.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { CloseDialog, openDialog } from '../ui/dialog-stack.tsx';
import { Notice } from '../ui/notice.tsx';
import { Facts } from '../ui/page.tsx';
import { Failed } from '../ui/states.tsx';
import { Time } from '../ui/time.tsx';
import type { Addressing, Named } from './addressed-secret.ts';
import { deleteSecret, editSecret, RenameSecret } from './change-secret.tsx';
import { CopyDialog } from './copy-dialog.tsx';
import { Rotation } from './due-date.tsx';
import type { Workbench } from './grid-actions.ts';
import { SecretLinks } from './links.tsx';
import { cellName, environmentOf, inProduction, mayChange, whyFixed } from './places.ts';
import { type SecretProps, useValue } from './read-value.ts';
import { SeenBy } from './seen-by.tsx';
import { StageValue } from './stage-value.tsx';
import { SecretTargets } from './targets.tsx';
import { Versions } from './versions.tsx';

type PanelProps = Workbench & Addressing & { addressed: Named; secrets: Secret[] };

export function SecretPanel({ addressed, address, secrets, ...bench }: PanelProps): ReactNode {
  const { project } = bench;
  const { env, key } = addressed;
  const secret = secrets.find((one) => one.env === env && one.key === key);
  const close = useCallback(() => address(undefined), [address]);
  // The list may be minutes behind on what makes no revision. The grid shows a refresh that fails.
  const refresh = useEffectEvent((): void => {
    if (secret) touchKeys(project, [key]);
    refreshSecretList(project).catch(() => {});
  });
  useEffect(() => refresh(), []);
  return (
    <CloseDialog value={close}>
      <Dialog title={cellName(addressed)} production={inProduction(project, env)} drawer>
        {secret ? (
          <Details {...bench} secret={secret} close={close} />
        ) : (
          <Notice>There is no such secret. It may have been renamed, or moved to the trash.</Notice>
        )}
      </Dialog>
    </CloseDialog>
  );
}

function Details({ staging, close, ...at }: Workbench & SecretProps & { close: () => void }): ReactNode {
  const { project, secret } = at;
  const { env, key } = secret;
  const { accessTo, mayMove, failure } = useAccess(project);
  const access = accessTo(env, key);
  const isDirect = writesDirectly(project, env);
  const propose = (): void =>
    openDialog(<StageValue project={project} staging={staging} cells={[{ env, key, secret }]} onStaged={close} />);
  return (
    <>
      {failure && <Failed {...failure} />}
      {access === 'open' ? <Value {...at} /> : !failure && <Guarded {...at} access={access} />}
      {mayChange(project) && (
        <div className="row">
          {may('secret.write', project, environmentOf(project, env)) && (
            <Button onClick={() => editSecret(at, access === 'open' && isDirect && !whyFixed(at))}>Edit</Button>
          )}
          {!isDirect && !whyFixed(at) && <Button onClick={propose}>Propose a value</Button>}
          {access === 'open' && project.environments.length > 1 && (
            <Button onClick={() => openDialog(<CopyDialog project={project} keys={[key]} from={env} />)}>
              Copy to…
            </Button>
          )}
          {isDirect && mayMove(secret) && (
            <Button onClick={() => openDialog(<RenameSecret {...at} onRenamed={close} />)}>Rename</Button>
          )}
          {isDirect && (
            <Button kind="danger" onClick={() => deleteSecret(at, close)}>
              Delete
            </Button>
          )}
        </div>
      )}
      <Facts facts={{ Description: secret.description, Created: <Time at={secret.created_at} /> }} />
      <Command text={secret.alias} />
      <Rotation {...at} />
      {may('project.manage', project) && <SeenBy {...at} />}
      <Versions {...at} />
      <SecretLinks {...at} />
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
