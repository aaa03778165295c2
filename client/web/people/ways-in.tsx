// How an organisation's people get in. Admins see it, and owners change it.
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { write } from '../api/cache.ts';
import { useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { SingleSignOn } from '../api/types.ts';
import { Button } from '../ui/button.tsx';
import { Command } from '../ui/copy.tsx';
import { confirmThen, FormDialog, showOnce } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Check, Field } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import { Facts, Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { HOUR_S } from '../ui/time.tsx';
import { ConnectProvider } from './connect-provider.tsx';

export function SecondFactorRule({ required }: { required: boolean }): ReactNode {
  const change = (): void =>
    confirmThen(
      required ? 'Stop requiring a second factor?' : 'Require a second factor?',
      required
        ? 'A password alone will do for whoever has no authenticator app.'
        : 'Whoever logged in without one can do nothing until they have set one up.',
      required ? 'Stop requiring' : 'Require',
      () => api.organisations.requireSecondFactor({ required: !required }),
    );
  return (
    <Section
      title="Second factor"
      summary={`${required ? 'Required' : 'Optional'}: a passkey, an authenticator app or single sign-on.`}
      actions={
        useMe().org_role === 'owner' && <Button onClick={change}>{required ? 'Make it optional' : 'Require it'}</Button>
      }
    />
  );
}

function askForSettings({ connection, unlinked }: SingleSignOn): void {
  const save = ({ checked, number }: Entries): Promise<unknown> =>
    api.sso.update({
      required: checked('required'),
      sign_up: checked('sign_up'),
      login_ttl_s: Math.round((number('hours') ?? 0) * HOUR_S),
    });
  openDialog(
    <FormDialog title="Single sign-on" action="Save" onSubmit={save}>
      <Check
        label="Require it"
        name="required"
        defaultChecked={connection?.required}
        hint="Other logins end, and personal API keys last 30 days. Owners keep their password."
      />
      {unlinked.length > 0 && (
        <Notice tone="warn">
          While it is required, these need a fresh invitation to get in: {unlinked.join(', ')}
        </Notice>
      )}
      <Check
        label="Let people sign up"
        name="sign_up"
        defaultChecked={connection?.sign_up}
        hint="As readers, with the required claim and a verified email."
      />
      <Field
        label="Hours that a login lasts"
        name="hours"
        type="number"
        step="any"
        defaultValue={(connection?.login_ttl_s ?? 0) / HOUR_S}
        required
      />
    </FormDialog>,
  );
}

async function createScimKey(): Promise<void> {
  const { plaintext_key } = await api.sso.createScimKey({});
  showOnce(
    'API key for SCIM',
    `Give the provider this bearer token, and the address ${location.origin}/scim/v2.`,
    plaintext_key,
  );
}

function askToRemove(): void {
  const consequence =
    "Everyone's link ends, with the logins that came by it. Whoever has no password then needs a reset link.";
  confirmThen('Remove single sign-on?', consequence, 'Remove', () => api.sso.remove({}));
}

export function SignOnSettings(): ReactNode {
  const isOwner = useMe().org_role === 'owner';
  const query = useQuery({ queryKey: ['sso'], queryFn: () => api.sso.get({}) });
  return (
    <Loaded query={query}>
      {(sso) => (
        <Section
          title="Single sign-on"
          summary="People log in at your OpenID Connect provider, and SCIM suspends those who leave."
          actions={
            isOwner && (
              <>
                <Button onClick={() => openDialog(<ConnectProvider {...sso} />)}>
                  {sso.connection ? 'Reconnect' : 'Connect a provider'}
                </Button>
                {sso.connection && <Button onClick={() => askForSettings(sso)}>Settings</Button>}
                <Button onClick={() => write(createScimKey)}>New API key for SCIM</Button>
                {sso.connection && (
                  <Button kind="danger" onClick={askToRemove}>
                    Disconnect
                  </Button>
                )}
              </>
            )
          }
        >
          {sso.connection && (
            <Facts
              facts={{
                Issuer: sso.connection.issuer,
                Use: sso.connection.required ? 'Required' : 'Optional',
                'Sign-up': sso.connection.sign_up ? 'Open to the required claim' : 'Closed',
                'Not linked': sso.unlinked.join(', ') || null,
                'Login page': <Command text={sso.login_url} />,
              }}
            />
          )}
        </Section>
      )}
    </Loaded>
  );
}
