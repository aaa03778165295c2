import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/session.ts';
import type { Issuer } from '../api/types.ts';
import { count } from '../ui/amounts.ts';
import { Button } from '../ui/button.tsx';
import { confirmThen, FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Field, TextArea, VERBATIM } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import { Menu } from '../ui/menu.tsx';
import { Section } from '../ui/page.tsx';
import { Table } from '../ui/table.tsx';
import { jsonIn } from './json-field.ts';

function keysIn({ optional }: Entries): { jwks?: { keys: [] }; ca?: string } {
  const jwks = optional('jwks');
  return { jwks: jwks === undefined ? undefined : jsonIn('The public keys', jwks), ca: optional('ca') };
}

const keyFields = (
  <>
    <TextArea
      label="Public keys (optional)"
      name="jwks"
      rows={3}
      hint="A JWK set. Without one, the server asks the issuer for its keys."
    />
    <TextArea
      label="Authority (optional)"
      name="ca"
      rows={3}
      hint="In PEM, where the issuer's certificate is private."
    />
  </>
);

function add(): void {
  const create = (entries: Entries): Promise<Issuer> =>
    api.issuers.create({ name: entries.text('name'), issuer: entries.text('issuer').trim(), ...keysIn(entries) });
  openDialog(
    <FormDialog title="New issuer" action="Add issuer" onSubmit={create}>
      <Field label="Name" name="name" maxLength={100} autoComplete="off" required />
      <Field
        label="Issuer"
        name="issuer"
        hint="Exactly as in the tokens' iss."
        placeholder="https://token.actions.githubusercontent.com"
        required
        {...VERBATIM}
      />
      {keyFields}
    </FormDialog>,
  );
}

function replaceKeys({ id, name }: Issuer): void {
  function save(entries: Entries): Promise<Issuer> {
    const { jwks = null, ca = null } = keysIn(entries);
    return api.issuers.update({ id, jwks, ca });
  }
  openDialog(
    <FormDialog title={`Public keys of ${name}`} action="Replace" onSubmit={save}>
      <p>These take the place of its present keys and authority.</p>
      {keyFields}
    </FormDialog>,
  );
}

function revoke({ id, name }: Issuer): void {
  confirmThen(`Revoke ${name}?`, 'All its trusts end with it.', 'Revoke', () => api.issuers.revoke({ id }));
}

export function Issuers({ issuers }: { issuers: Issuer[] }): ReactNode {
  const create = (
    <Button icon={Plus} onClick={add}>
      New issuer
    </Button>
  );
  return (
    <Section title="Issuers" actions={create}>
      <Table
        label="Issuers"
        rows={issuers}
        idOf={({ id }) => id}
        columns={{
          Name: ({ name }) => <strong>{name}</strong>,
          Issuer: ({ issuer }) => <code className="wraps">{issuer}</code>,
          'Public keys': ({ keys }) => (keys ? count(keys.length, 'pasted key') : 'Discovered'),
        }}
        actions={(issuer) => (
          <Menu
            label={`Actions for ${issuer.name}`}
            items={[
              { label: 'Replace public keys', run: () => replaceKeys(issuer) },
              { label: 'Revoke', danger: true, run: () => revoke(issuer) },
            ]}
          />
        )}
        empty={<p className="muted">A trust needs an issuer: the platform that signs its jobs' tokens.</p>}
      />
    </Section>
  );
}
