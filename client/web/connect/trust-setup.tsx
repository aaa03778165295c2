import type { ReactNode } from 'react';
import { jobLines } from '../../common/job-lines.ts';
import type { Platform } from '../../common/trust-presets.ts';
import type { Project, Trust } from '../api/types.ts';
import { reachesProduction } from '../keys/reach.tsx';
import { FailedLogins } from '../trusts/trust-panel.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { FirstCall } from './first-call.tsx';
import { Done } from './key-setup.tsx';
import { useLastCall, WAITING_POLL_MS } from './live-connections.ts';
import { WithServerAddress } from './server-address.tsx';
import { Snippet } from './snippet.tsx';

const CAPTIONS: Record<Platform, string> = {
  github: 'In the job, in your workflow',
  gitlab: 'In the job, in .gitlab-ci.yml',
  kubernetes: "In the pod's spec",
  oidc: 'In the job',
};

/** A trust does not record its platform, but each platform has claims of its own. */
function platformOf({ claims }: Trust): Platform {
  if ('repository_id' in claims || 'repository_owner_id' in claims) return 'github';
  if ('project_id' in claims || 'namespace_id' in claims) return 'gitlab';
  return String(claims.sub).startsWith('system:serviceaccount:') ? 'kubernetes' : 'oidc';
}

export function TrustSetup({ project, trust }: { project: Project; trust: Trust }): ReactNode {
  const lastCall = useLastCall(project, trust.id);
  const platform = platformOf(trust);
  return (
    <Dialog title={`Set up ${trust.name}`} production={reachesProduction({ project, names: trust.environments })}>
      <p>
        These lines hold no secret, so you can commit them. The job needs the <code>keyloft</code> command.
      </p>
      <WithServerAddress>
        {(url) => <Snippet caption={CAPTIONS[platform]} text={jobLines(platform, { url, trust })} />}
      </WithServerAddress>
      <FirstCall {...lastCall} />
      {!lastCall.at && <FailedLogins trust={trust} pollMs={WAITING_POLL_MS} />}
      <Done />
    </Dialog>
  );
}
