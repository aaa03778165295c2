import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { USUAL_ISSUERS } from '../../common/trust-presets.ts';
import { paginate } from '../../sdk/index.ts';
import { collect } from '../api/cache.ts';
import { api } from '../api/session.ts';
import type { Project } from '../api/types.ts';
import { EnvironmentChoice, requireEnvironments, safestOf } from '../environments/environment-choice.tsx';
import { Abilities } from '../keys/abilities.tsx';
import { Choice } from '../keys/choice.tsx';
import { ExpiryField } from '../keys/new-key.tsx';
import { FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { isProduction } from '../ui/environment.tsx';
import { Field } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import { ErrorNotice } from '../ui/notice.tsx';
import { createForgeTrust, ForgeFields } from './forge-trust.tsx';
import { KeySetup } from './key-setup.tsx';
import { TrustSetup } from './trust-setup.tsx';

const PLATFORMS = {
  github: ['GitHub', 'A trust, with no API key to store.'],
  gitlab: ['GitLab', 'A trust, with no API key to store.'],
  other: ['Another CI', 'A read-only API key.'],
} as const;

export function ConnectCi({ project }: { project: Project }): ReactNode {
  const [platform, setPlatform] = useState<keyof typeof PLATFORMS>('github');
  const [chosen, setChosen] = useState(safestOf(project));
  const [address, setAddress] = useState('');
  const issuers = useQuery({ queryKey: ['issuers'], queryFn: () => collect(paginate(api.issuers.list, {})) });
  const onForge = platform !== 'other' && {
    forge: platform,
    project,
    address,
    known: issuers.data?.filter((one) => !one.revoked_at && one.issuer === (address || USUAL_ISSUERS[platform])),
  };

  async function connect(entries: Entries): Promise<void> {
    const environments = requireEnvironments(chosen);
    if (onForge) {
      openDialog(<TrustSetup project={project} trust={await createForgeTrust(onForge, environments, entries)} />);
      return;
    }
    const key = await api.keys.create({
      name: entries.text('name'),
      kind: 'service',
      scopes: ['read'],
      project: project.id,
      environments,
      expires_in_days: entries.number('days'),
    });
    openDialog(<KeySetup project={project} apiKey={key} />);
  }

  return (
    <FormDialog title="Connect CI" action="Connect" production={chosen.some(isProduction)} onSubmit={connect}>
      <Choice
        label="Where do the jobs run?"
        options={PLATFORMS}
        value={platform}
        onChange={(next) => {
          setPlatform(next);
          setAddress('');
        }}
      />
      <EnvironmentChoice project={project} chosen={chosen} onChange={setChosen} onlyOne />
      {onForge ? (
        <>
          <ErrorNotice error={issuers.error} />
          <ForgeFields key={platform} {...onForge} onAddress={setAddress} />
        </>
      ) : (
        <div className="columns">
          <Field label="Name" name="name" defaultValue="CI" maxLength={100} autoComplete="off" required />
          <ExpiryField />
        </div>
      )}
      <Abilities
        subject={onForge ? 'Such a job' : 'This API key'}
        scopes={['read']}
        reach={{ project: project.name, environments: chosen }}
      />
    </FormDialog>
  );
}
