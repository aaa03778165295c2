import { type ReactNode, useState } from 'react';
import { useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Project } from '../api/types.ts';
import { EnvironmentChoice, requireEnvironments, safestOf } from '../environments/environment-choice.tsx';
import { Abilities } from '../keys/abilities.tsx';
import { Choice } from '../keys/choice.tsx';
import { ExpiryField } from '../keys/new-key.tsx';
import { Dialog, DialogForm } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { isProduction } from '../ui/environment.tsx';
import { Field } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import { FirstCall } from './first-call.tsx';
import { oauthLines } from './key-lines.ts';
import { Done, KeySetup, LinesFor, StoredLoginWarning } from './key-setup.tsx';
import { isTrust, useConnections } from './live-connections.ts';
import { WithServerAddress } from './server-address.tsx';

const WAYS = {
  oauth: ['By URL', 'For MCP hosts that speak OAuth. There is no API key to store.'],
  key: ['With an API key', 'For other hosts, and for any program through keyloft proxy.'],
} as const;

export function ConnectAgent({ project }: { project: Project }): ReactNode {
  const [way, setWay] = useState<keyof typeof WAYS>('oauth');
  const [chosen, setChosen] = useState(safestOf(project));

  async function create({ text, number }: Entries): Promise<void> {
    const key = await api.keys.create({
      name: text('name'),
      // A personal key waits for approvals as its holder does, and ends when they leave.
      kind: 'personal',
      scopes: ['use'],
      project: project.id,
      environments: requireEnvironments(chosen),
      expires_in_days: number('days'),
    });
    openDialog(<KeySetup project={project} apiKey={key} />);
  }

  return (
    <Dialog title="Connect an agent" production={way === 'key' && chosen.some(isProduction)}>
      <Choice label="How does it connect?" options={WAYS} value={way} onChange={setWay} />
      {way === 'oauth' ? (
        <ByUrl project={project} />
      ) : (
        <DialogForm action="Create API key" onSubmit={create}>
          <div className="columns">
            <Field label="Name" name="name" defaultValue="Agent" maxLength={100} autoComplete="off" required />
            <ExpiryField />
          </div>
          <EnvironmentChoice project={project} chosen={chosen} onChange={setChosen} />
          <Abilities subject="The agent" scopes={['use']} reach={{ project: project.name, environments: chosen }} />
        </DialogForm>
      )}
    </Dialog>
  );
}

function ByUrl({ project }: { project: Project }): ReactNode {
  const me = useMe();
  const { data, error } = useConnections(project, () => true);
  const consents = data?.filter((one) => !isTrust(one) && one.type === 'oauth' && one.user_id === me.id);
  // The calls of an agent that was connected earlier say nothing about this one.
  const [earlier, setEarlier] = useState<string[]>();
  if (!earlier && consents) setEarlier(consents.filter((one) => one.last_used_at).map(({ id }) => id));
  const usedAt = consents?.find(
    ({ id, last_used_at }) => last_used_at && earlier?.includes(id) === false,
  )?.last_used_at;
  return (
    <>
      <WithServerAddress>{(url) => <LinesFor choices={oauthLines(url)} />}</WithServerAddress>
      <p>
        The host opens a browser, where you choose <strong>{project.name}</strong> and its environments. The agent can
        then use those secrets at their bound targets, and cannot read a value.
      </p>
      <FirstCall at={usedAt} error={error} />
      <StoredLoginWarning />
      <Done />
    </>
  );
}
