import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { KeyloftError } from '../../sdk/index.ts';
import { api, startSession } from '../api/session.ts';
import { Field } from '../ui/fields.tsx';
import { type Entries, Form } from '../ui/form.tsx';
import { Doorway } from '../ui/page.tsx';
import { CodeField } from './code-field.tsx';
import { PasskeyLogin } from './passkey-login.tsx';
import { wantedOrganisation } from './sign-on.ts';
import { WithSignOn } from './sign-on-pages.tsx';

function PasswordLogin(): ReactNode {
  const [needsCode, setNeedsCode] = useState(false);
  async function logIn({ text, optional }: Entries): Promise<void> {
    try {
      await startSession(
        await api.auth.login({ email: text('email'), password: text('password'), code: optional('code') }),
      );
    } catch (error) {
      if (!(error instanceof KeyloftError && error.code === 'auth.code_required')) throw error;
      setNeedsCode(true);
    }
  }
  return (
    <Form action="Log in" onSubmit={logIn}>
      <Field
        label="Email"
        name="email"
        inputMode="email"
        autoComplete="username"
        autoCapitalize="off"
        autoFocus
        required
      />
      <Field label="Password" name="password" type="password" autoComplete="current-password" required />
      {needsCode && <CodeField hint="From your authenticator app, or a recovery code." />}
    </Form>
  );
}

/** `organisation` is the one whose single sign-on to offer, where that is known already. */
export function LoginPage({
  summary,
  organisation,
}: {
  summary?: string;
  organisation?: string | undefined;
}): ReactNode {
  const setup = useQuery({ queryKey: ['setup'], queryFn: () => api.setup.status({}) });
  if (setup.data?.required) {
    return (
      <Doorway
        title="This server needs an owner"
        summary="Open the one-time set-up link that the server printed when it started. Restarting it prints a new one."
      />
    );
  }
  return (
    <Doorway title="Log in" summary={summary}>
      <WithSignOn whose={{ org_id: organisation ?? wantedOrganisation() }}>
        <PasswordLogin />
        <PasskeyLogin />
        <p className="muted small">Forgot your password? An admin can give you a reset link.</p>
      </WithSignOn>
    </Doorway>
  );
}
