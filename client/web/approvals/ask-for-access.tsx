import type { ReactNode } from 'react';
import { api } from '../api/session.ts';
import type { Project } from '../api/types.ts';
import { Button } from '../ui/button.tsx';
import { FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { EnvironmentName, isProduction } from '../ui/environment.tsx';
import { Check, Field } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import { Time } from '../ui/time.tsx';
import { toast } from '../ui/toast.tsx';
import { denialOf, useOwnRequests } from './access.ts';

interface DenialProps {
  project: Project;
  env: string;
  secretKey: string | undefined;
  offersAsking?: boolean;
}

/** Who refused the user's latest request for a secret, and why. Nothing if it was not refused. */
export function Denial({ project, env, secretKey, offersAsking }: DenialProps): ReactNode {
  const denial = denialOf(useOwnRequests(project), env, secretKey ?? null);
  if (!denial) return null;
  return (
    <Notice tone="warn">
      <div className="row spread">
        <p>
          {denial.decided_by ?? 'A lead'} denied your request <Time at={denial.decided_at} />
          {denial.decision_reason ? `: ${denial.decision_reason}` : '.'}
        </p>
        {offersAsking && <Button onClick={() => askForAccess(project, env, secretKey)}>Ask again</Button>}
      </div>
    </Notice>
  );
}

/** For one secret, or without a key for the whole environment. */
export function askForAccess(project: Project, env: string, key?: string): void {
  async function ask({ optional, checked }: Entries): Promise<void> {
    await api.approvals.request({
      project: project.id,
      env,
      key: checked('whole') ? undefined : key,
      reason: optional('reason'),
    });
    toast('Asked. A lead of the project can now grant it.');
  }
  const environment = project.environments.find(({ name }) => name === env);
  openDialog(
    <FormDialog title="Ask for access" action="Send request" production={isProduction(environment)} onSubmit={ask}>
      <Denial project={project} env={env} secretKey={key} />
      <p>
        A lead of {project.name} must approve before you read {key ? <code>{key}</code> : 'the values'} in{' '}
        {environment ? <EnvironmentName environment={environment} /> : env}.
      </p>
      <Field label="Reason" name="reason" maxLength={500} autoComplete="off" hint="Shown to the leads." />
      {key && (
        <Check
          label={`Ask for all of ${env}`}
          hint="Needed to download it, or to run a program with it."
          name="whole"
        />
      )}
    </FormDialog>,
  );
}
