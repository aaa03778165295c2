import { useQuery } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { usePages } from '../api/cache.ts';
import { useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import { Button } from '../ui/button.tsx';
import { FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Field, VERBATIM } from '../ui/fields.tsx';
import { type Entries, Form } from '../ui/form.tsx';
import { Page, Section } from '../ui/page.tsx';
import { Loaded, Paged } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { toast } from '../ui/toast.tsx';
import { Guests } from './guests.tsx';
import { showLink } from './user-menu.tsx';

async function rename({ text }: Entries): Promise<void> {
  await api.organisations.rename({ name: text('name') });
  toast('Saved the name.');
}

async function create({ text }: Entries): Promise<void> {
  const { invite_url, expires_at } = await api.organisations.create({ name: text('name'), owner_email: text('email') });
  showLink("The owner's invitation link", text('email'), invite_url, expires_at);
}

function askForOrganisation(): void {
  openDialog(
    <FormDialog title="New organisation" action="Create" onSubmit={create}>
      <Field label="Name" name="name" maxLength={100} autoComplete="off" required />
      <Field
        label="Its owner's email"
        name="email"
        inputMode="email"
        hint="You get no role in it."
        required
        {...VERBATIM}
      />
    </FormDialog>,
  );
}

export function OrganisationPage(): ReactNode {
  const me = useMe();
  const organisation = useQuery({ queryKey: ['organisation'], queryFn: () => api.organisations.current({}) });
  return (
    <Page title="Organisation" summary="Nothing crosses from one organisation to another.">
      <Loaded query={organisation}>
        {({ id, name }) => (
          <div className="card padded narrow">
            <Form action="Save" onSubmit={rename} beside={null} guarded>
              <Field label="Name" name="name" defaultValue={name} maxLength={100} hint={`Its id is ${id}.`} required />
            </Form>
          </div>
        )}
      </Loaded>
      {me.is_operator && <AllOrganisations />}
      {me.is_operator && <Guests />}
    </Page>
  );
}

function AllOrganisations(): ReactNode {
  const query = usePages(['organisations'], (cursor) => api.organisations.list({ cursor }));
  return (
    <Section
      title="On this server"
      summary="Only you, the operator, see this list."
      actions={
        <Button icon={Plus} onClick={askForOrganisation}>
          New organisation
        </Button>
      }
    >
      <Paged query={query}>
        {(pages) => (
          <Table
            label="Organisations"
            rows={pages.flatMap((page) => page.organisations)}
            idOf={({ id }) => id}
            columns={{
              Name: ({ name }) => <strong>{name}</strong>,
              Id: ({ id }) => <code>{id}</code>,
              Created: ({ created_at }) => <Time at={created_at} />,
            }}
          />
        )}
      </Paged>
    </Section>
  );
}
