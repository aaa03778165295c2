// The fields of each kind of target, and how a form's entries become one.
import { type ReactNode, useState } from 'react';
import type { Target } from '../api/types.ts';
import { Check, Field, Group, Select, TextArea, VERBATIM } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';

export type Tester = Target['tester'];
type HttpTarget = Extract<Target, { tester: 'http' }>;

const PORTS = { postgres: 5432, mysql: 3306, redis: 6379, ssh: 22 };
const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'] as const;
const AUTHS = [
  ['bearer', 'Bearer token'],
  ['basic', 'Basic authentication'],
  ['header', 'A named header'],
  ['query', 'A query parameter'],
] as const;
const TLS = [
  ['', 'Default'],
  ['verify', 'Verify the certificate'],
  ['no-verify', 'Accept any certificate'],
] as const;

export function HttpFields(): ReactNode {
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
        {auth === 'query' && <Field label="Parameter" name="parameter" placeholder="api_key" required {...VERBATIM} />}
        {auth === 'header' && (
          <>
            <Field label="Header" name="header" placeholder="X-API-Key" required {...VERBATIM} />
            <Field label="Prefix (optional)" name="prefix" hint="With its space, if it has one." {...VERBATIM} />
          </>
        )}
      </div>
      <Group label="Only these methods (optional)">
        <div className="row methods">
          {METHODS.map((method) => (
            <Check key={method} label={method} name="methods" value={method} />
          ))}
        </div>
      </Group>
      <details className="more">
        <summary>Headers, paths and replies</summary>
        <div className="stack">
          <TextArea
            label="Headers to send (optional)"
            name="headers"
            rows={2}
            placeholder="Api-Version: 2"
            hint="One on each line. They are no secret: whoever can list this secret sees them."
          />
          <Field
            label="Further headers that the caller may set (optional)"
            name="allowed_headers"
            placeholder="Idempotency-Key, X-Tenant"
            {...VERBATIM}
          />
          <Check label="Allow %2F in paths" hint="GitLab's API needs it." name="encoded_slashes" />
          <Check
            label="Allow binary replies"
            hint="git needs it. A secret inside compressed data would pass unredacted."
            name="binary"
          />
        </div>
      </details>
    </>
  );
}

export function HostFields({ tester }: { tester: keyof typeof PORTS }): ReactNode {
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
      {tester === 'postgres' && (
        <Check
          label="Allow read-only queries"
          hint="For whoever may use the secret. It needs a user and a database."
          name="queries"
        />
      )}
      {tester === 'ssh' && (
        <Field label="Host key" name="host_key" placeholder="ssh-ed25519 AAAA…" required {...VERBATIM} />
      )}
    </>
  );
}

export function CaField(): ReactNode {
  return (
    <TextArea label="Certificates to trust (optional)" name="ca" rows={2} placeholder="-----BEGIN CERTIFICATE-----" />
  );
}

export function TlsFields({ tester }: { tester: Tester }): ReactNode {
  return (
    <details className="more">
      <summary>TLS and certificates</summary>
      <div className="stack">
        <Select
          label="TLS"
          name="tls"
          options={tester === 'http' ? TLS : [...TLS, ['off', 'None']]}
          hint="The default verifies, except for a database on loopback."
        />
        <CaField />
      </div>
    </details>
  );
}

/** A field that the kind of target lacks is not in the form, so it is undefined here and is not sent. */
export function targetIn(tester: Tester, entries: Entries): Target {
  const { text, optional, checked, all } = entries;
  const secured = { tls: optional('tls') as HttpTarget['tls'], ca: optional('ca') };
  const flag = (name: string): true | undefined => checked(name) || undefined;
  if (tester === 'http') {
    return {
      tester,
      url: text('url'),
      auth: authIn(entries),
      methods: all('methods').length > 0 ? (all('methods') as HttpTarget['methods']) : undefined,
      headers: text('headers').match(/\S.*/g)?.map(headerIn),
      allowed_headers: text('allowed_headers').match(/[^\s,]+/g) ?? undefined,
      encoded_slashes: flag('encoded_slashes'),
      binary: flag('binary'),
      ...secured,
    };
  }
  const server = {
    host: text('host'),
    port: Number(text('port')),
    user: optional('user'),
    database: optional('database'),
  };
  if (tester === 'ssh') return { tester, ...server, host_key: text('host_key').trim() };
  return tester === 'postgres'
    ? { tester, ...server, ...secured, queries: flag('queries') }
    : { tester, ...server, ...secured };
}

function headerIn(line: string): { name: string; value: string } {
  const [, name, value = ''] = /^([^:]+):(.*)$/.exec(line) ?? [];
  if (!name) throw new Error('Write each header to send as "Name: value".');
  return { name: name.trim(), value: value.trim() };
}

function authIn({ text, optional }: Entries): HttpTarget['auth'] {
  if (text('auth') === 'basic') return { type: 'basic', user: optional('user') };
  if (text('auth') === 'query') return { type: 'query', name: text('parameter') };
  return text('auth') === 'header' ? { type: 'header', name: text('header'), prefix: optional('prefix') } : undefined;
}
