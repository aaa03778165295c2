import { type ReactNode, useState } from 'react';
import { ApprovalRequiredError, type Client } from '../../sdk/index.ts';
import { api } from '../api/session.ts';
import type { Target } from '../api/types.ts';
import { askForAccess } from '../approvals/ask-for-access.tsx';
import { Button } from '../ui/button.tsx';
import { FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Field, VERBATIM } from '../ui/fields.tsx';
import { Badge } from '../ui/notice.tsx';
import { toastError } from '../ui/toast.tsx';
import { inProduction } from './bind-target.tsx';
import { placeOf, type SecretProps } from './read-value.ts';

type Outcome = Awaited<ReturnType<Client['secrets']['test']>>;

/** What the person adds to a target that does not say enough by itself. */
interface Details {
  user?: string;
  /** What follows the target's URL prefix. */
  path?: string;
}

/** The server tests with GET or HEAD, and takes no encoded slash in the URL of a test. */
function isTestable(target: Target): boolean {
  if (target.tester !== 'http') return true;
  return !/%2f/i.test(target.url) && (target.methods?.some((method) => method === 'GET' || method === 'HEAD') ?? true);
}

/** Enough to tell the target from the secret's others. */
function requestFor(target: Target, { user, path }: Details): object {
  if (target.tester === 'http') {
    const url = path ? `${target.url.replace(/\/$/, '')}/${path.replace(/^\//, '')}` : target.url;
    return { url, auth: target.auth ?? { type: 'bearer' } };
  }
  const { host, port } = target;
  return { host, port, user: target.user ?? user, database: 'database' in target ? target.database : undefined };
}

interface TargetTestProps extends SecretProps {
  target: Target;
  /** Tells this button from the others for a screen reader. */
  address: string;
}

/** Has the server sign in to the target with the secret, and shows how that went. */
export function TargetTest({ target, address, ...at }: TargetTestProps): ReactNode {
  const [last, setLast] = useState<Outcome & { version: number }>();
  const [isBusy, setBusy] = useState(false);
  if (!isTestable(target)) return null;
  const { version, env, key } = at.secret;
  // A result says nothing about a newer value.
  const outcome = last?.version === version ? last : undefined;

  async function run(details: Details = {}): Promise<void> {
    setLast(undefined);
    setBusy(true);
    try {
      const request = { ...placeOf(at), tester: target.tester, ...requestFor(target, details) };
      setLast({ ...(await api.secrets.test(request)), version });
    } catch (error) {
      if (!(error instanceof ApprovalRequiredError)) throw error;
      askForAccess(at.project, env, key);
    } finally {
      setBusy(false);
    }
  }

  const askFor = (name: keyof Details, field: ReactNode): void =>
    openDialog(
      <FormDialog
        title={`Test ${key}`}
        action="Test"
        production={inProduction(at)}
        onSubmit={({ text }) => run({ [name]: text(name) })}
      >
        {field}
      </FormDialog>,
    );

  function test(): void {
    if (isBusy) return;
    if (target.tester === 'http' || target.tester === 'redis' || target.user) void run().catch(toastError);
    else
      askFor('user', <Field label="Sign in as" name="user" hint="This target names no user." required {...VERBATIM} />);
  }

  const pathField = target.tester === 'http' && (
    <Field
      label="Path"
      name="path"
      hint={`What follows ${target.url}. The prefix alone is often no endpoint, so name one that demands the secret.`}
      required
      {...VERBATIM}
    />
  );
  return (
    <>
      <Button aria-label={`Test ${address}`} aria-disabled={isBusy} onClick={test}>
        Test
      </Button>
      <div className="row outcome">
        <output>
          {isBusy && <Badge>testing…</Badge>}
          {outcome && (
            <Badge tone={outcome.ok ? 'good' : 'bad'}>{outcome.error ?? `accepted in ${outcome.latency_ms} ms`}</Badge>
          )}
        </output>
        {pathField && outcome?.error === 'unexpected response' && (
          <Button onClick={() => askFor('path', pathField)}>Try a path</Button>
        )}
      </div>
    </>
  );
}
