import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { write } from '../api/cache.ts';
import { useUsers } from '../api/queries.ts';
import { useMe } from '../api/rights.ts';
import { api, endSession } from '../api/session.ts';
import { NewPasswordFields, newPasswordIn } from '../entry/new-password.tsx';
import { goToProvider } from '../entry/sign-on.ts';
import { Button } from '../ui/button.tsx';
import { confirmThen, FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Field } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import { Page, Section } from '../ui/page.tsx';
import { toast } from '../ui/toast.tsx';
import { Authenticator } from './authenticator.tsx';
import { Logins } from './logins.tsx';
import { PasskeyList } from './passkey-list.tsx';

async function changePassword(entries: Entries): Promise<void> {
  await api.account.changePassword({ current_password: entries.text('current'), new_password: newPasswordIn(entries) });
  toast('Changed your password, and ended your other logins.');
}

function askForPassword(email: string): void {
  openDialog(
    <FormDialog title="Change your password" action="Change password" onSubmit={changePassword}>
      {/* Tells a password manager which entry to update. */}
      <input hidden readOnly autoComplete="username" value={email} />
      <Field label="Current password" name="current" type="password" autoComplete="current-password" required />
      <NewPasswordFields />
    </FormDialog>,
  );
}

function askToDelete(): void {
  const consequence =
    'Your logins, passkeys, personal API keys, memberships and unopened shares go with it. This cannot be undone.';
  confirmThen('Delete your account?', consequence, 'Delete account', () => api.account.delete({}).then(endSession));
}

function SignOnLink(): ReactNode {
  const { org_id } = useMe();
  const { data } = useQuery({ queryKey: ['sign-on', org_id], queryFn: () => api.sso.offered({ org_id }) });
  if (!data?.offered) return null;
  return (
    <Section
      title="Single sign-on"
      summary={
        data.linked
          ? 'Your account at the identity provider is linked.'
          : 'Link your account at the identity provider, to log in with it.'
      }
      actions={
        !data.linked && (
          <Button onClick={() => write(() => goToProvider(api.sso.startLink({})))}>Link my account</Button>
        )
      }
    />
  );
}

export function AccountPage(): ReactNode {
  const { id, email, org_role, is_operator } = useMe();
  const owner = org_role === 'owner';
  const users = useUsers(owner && !is_operator).data ?? [];
  const anotherOwner = users.some((user) => user.id !== id && user.org_role === 'owner' && user.status === 'active');
  return (
    <Page
      title="Your account"
      summary={email ? `${email} (${org_role})` : 'A guest account, which can only share.'}
      actions={email && <Button onClick={() => askForPassword(email)}>Change password</Button>}
    >
      <PasskeyList />
      {email && <Authenticator />}
      {email && <SignOnLink />}
      <Logins />
      {!is_operator && (!owner || anotherOwner) && (
        <Section
          title="Leave"
          summary="Service API keys that you made stay."
          actions={
            <Button kind="danger" onClick={askToDelete}>
              Delete account
            </Button>
          }
        />
      )}
    </Page>
  );
}
