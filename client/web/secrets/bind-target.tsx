import { type ReactNode, useState } from 'react';
import type { Target } from '../api/types.ts';
import { FormDialog } from '../ui/dialog.tsx';
import { Check, Field, Select, TextArea, VERBATIM } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import type { SecretProps } from './read-value.ts';
import { changeTargets } from './update-secret.ts';

type Tester = Target['tester'];
type HttpTarget = Extract<Target, { tester: 'http' }>;

const TESTERS: Record<Tester, string> = {
  http: 'HTTP API',
  postgres: 'PostgreSQL',
  mysql: 'MySQL',
  redis: 'Redis',
  ssh: 'SSH',
};
const PORTS = { postgres: 5432, mysql: 3306, redis: 6379, ssh: 22 };
const AUTHS = [
  ['bearer', 'Bearer token'],
  ['basic', 'Basic authentication'],
  ['header', 'A named header'],
] as const;
const TLS = [
  ['', 'Default'],
  ['verify', 'Verify the certificate'],
  ['no-verify', 'Accept any certificate'],
] as const;

export function BindTarget(at: SecretProps): ReactNode {
  const [tester, setTester] = useState<Tester>('http');
  const bind = (entries: Entries): Promise<unknown> =>
    changeTargets(at, (current) => [...current, targetIn(tester, entries)]);
  return (
    <FormDialog title={`Bind a target to ${at.secret.key}`} action="Bind" onSubmit={bind}>
      <Select
        label="Kind"
        options={Object.entries(TESTERS)}
        hint="Only an admin can bind a private address."
        onChange={({ target }) => setTester(target.value as Tester)}
      />
      {tester === 'http' ? <HttpFields /> : <HostFields key={tester} tester={tester} />}
      {tester !== 'ssh' && (
        <>
          <Select
            label="TLS"
            name="tls"
            options={tester === 'http' ? TLS : [...TLS, ['off', 'None']]}
            hint="The default verifies, except for a database on loopback."
          />
          <TextArea
            label="Certificates to trust (optional)"
            name="ca"
            rows={2}
            placeholder="-----BEGIN CERTIFICATE-----"
          />
        </>
      )}
    </FormDialog>
  );
}

function HttpFields(): ReactNode {
  const [auth, setAuth] = useState('bearer');
  return (
    <>
      <Field label="URL prefix" name="url" type="url" placeholder="https://api.example.com/v1" required {...VERBATIM} />
      <div className="columns">
        <Select
          label="Send the secret as"
          name="auth"
          options={AUTHS}
          onChange={({ target }) => setAuth(target.value)}
        />
        {auth === 'basic' && <Field label="User (optional)" name="user" {...VERBATIM} />}
        {auth === 'header' && <Field label="Header" name="header" placeholder="X-API-Key" required {...VERBATIM} />}
      </div>
      <Check label="Allow only GET and HEAD" name="read-only" />
    </>
  );
}

function HostFields({ tester }: { tester: keyof typeof PORTS }): ReactNode {
  return (
    <>
      <div className="columns">
        <Field label="Host" name="host" required {...VERBATIM} />
        <Field label="Port" name="port" type="number" min={1} max={65_535} defaultValue={PORTS[tester]} required />
        <Field label="User (optional)" name="user" {...VERBATIM} />
        {(tester === 'postgres' || tester === 'mysql') && (
          <Field label="Database (optional)" name="database" {...VERBATIM} />
        )}
      </div>
      {tester === 'ssh' && (
        <Field label="Host key" name="host_key" placeholder="ssh-ed25519 AAAA…" required {...VERBATIM} />
      )}
    </>
  );
}

/** A field that the kind of target lacks is not in the form, so it is undefined here and is not sent. */
function targetIn(tester: Tester, entries: Entries): Target {
  const { text, optional, checked } = entries;
  const secured = { tls: optional('tls') as HttpTarget['tls'], ca: optional('ca') };
  if (tester === 'http') {
    return {
      tester,
      url: text('url'),
      auth: authIn(entries),
      methods: checked('read-only') ? ['GET', 'HEAD'] : undefined,
      ...secured,
    };
  }
  const server = {
    host: text('host'),
    port: Number(text('port')),
    user: optional('user'),
    database: optional('database'),
  };
  return tester === 'ssh'
    ? { tester, ...server, host_key: text('host_key').trim() }
    : { tester, ...server, ...secured };
}

function authIn({ text, optional }: Entries): HttpTarget['auth'] {
  if (text('auth') === 'basic') return { type: 'basic', user: optional('user') };
  return text('auth') === 'header' ? { type: 'header', name: text('header') } : undefined;
}
