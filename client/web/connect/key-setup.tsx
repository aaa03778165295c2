import { type ReactNode, use, useState } from 'react';
import type { Key, Project } from '../api/types.ts';
import { reachesProduction } from '../keys/reach.tsx';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { CloseDialog } from '../ui/dialog-stack.tsx';
import { Select } from '../ui/fields.tsx';
import { useUnsaved } from '../ui/unsaved.ts';
import { FirstCall } from './first-call.tsx';
import { agentLines, ciLines, type Lines } from './key-lines.ts';
import { useLastCall } from './live-connections.ts';
import { WithServerAddress } from './server-address.tsx';
import { Snippet } from './snippet.tsx';

export function LinesFor({ choices }: { choices: Lines[] }): ReactNode {
  const [label, setLabel] = useState<string>();
  const shown = choices.find((one) => one.label === label) ?? choices[0];
  return (
    <>
      <Select
        label="Lines for"
        options={choices.map((one) => one.label)}
        onChange={({ target }) => setLabel(target.value)}
      />
      {shown && <Snippet caption={shown.caption} text={shown.text} />}
    </>
  );
}

export function StoredLoginWarning(): ReactNode {
  return (
    <p className="muted small">
      An agent with a shell can also use any login that <code>keyloft login</code> stored on its machine, and read
      values with that.
    </p>
  );
}

export function Done(): ReactNode {
  return (
    <div className="row end">
      <Button onClick={use(CloseDialog)}>Done</Button>
    </div>
  );
}

interface KeySetupProps {
  project: Project;
  /** With `plaintext_key` if it has just been made. */
  apiKey: Key & { plaintext_key?: string };
}

export function KeySetup({
  project,
  apiKey: { id, name, scopes, environments, plaintext_key },
}: KeySetupProps): ReactNode {
  useUnsaved(plaintext_key !== undefined, 'shown once');
  const lastCall = useLastCall(project, id);
  const isForAgent = scopes.every((scope) => scope === 'use');
  const env = environments?.[0] ?? project.environments[0]?.name ?? '';
  const advice = isForAgent
    ? 'Keep the API key in the variable AGENT_KEY.'
    : 'Store the API key in your CI as the secret variable KEYLOFT_TOKEN.';
  return (
    <Dialog title={`Set up ${name ?? 'this API key'}`} production={reachesProduction({ project, names: environments })}>
      {plaintext_key ? (
        <Snippet
          caption={
            <>
              {advice} <strong>It is shown only now.</strong>
            </>
          }
          text={plaintext_key}
        />
      ) : (
        <p>{advice} If it is lost, rotate it under API keys.</p>
      )}
      <WithServerAddress>
        {(url) => <LinesFor choices={(isForAgent ? agentLines : ciLines)({ url, project: project.name, env })} />}
      </WithServerAddress>
      <FirstCall {...lastCall} />
      {isForAgent && <StoredLoginWarning />}
      <Done />
    </Dialog>
  );
}
