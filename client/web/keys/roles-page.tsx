import { Plus, ShieldCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useRoles } from '../api/queries.ts';
import { useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Role } from '../api/types.ts';
import { Button } from '../ui/button.tsx';
import { confirmThen, FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Check, Field } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import { Menu } from '../ui/menu.tsx';
import { Badge } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { Abilities } from './abilities.tsx';
import { requireScopes, ScopeBadges, ScopeFields } from './scopes.tsx';

function remove({ id, name }: Role): void {
  confirmThen(`Delete ${name}?`, 'A role can be deleted only while no working API key has it.', 'Delete', () =>
    api.roles.delete({ id }),
  );
}

export function RolesPage(): ReactNode {
  const me = useMe();
  const roles = useRoles();
  const create = (
    <Button kind="primary" icon={Plus} onClick={() => openDialog(<RoleDialog />)}>
      New role
    </Button>
  );
  const menu = (role: Role): ReactNode => (
    <Menu
      label={`Actions for ${role.name}`}
      items={[
        { label: 'Edit', run: () => openDialog(<RoleDialog role={role} />) },
        { label: 'Delete', danger: true, run: () => remove(role) },
      ]}
    />
  );
  return (
    <Page
      title="API key roles"
      summary="Named sets of scopes. Changing one changes every API key that has it."
      actions={create}
    >
      <Loaded query={roles}>
        {(rows) => (
          <Table
            label="API key roles"
            rows={rows}
            idOf={({ id }) => id}
            columns={{
              Name: ({ name, tenant_id }) => (
                <span className="row">
                  <strong>{name}</strong>
                  {!tenant_id && <Badge>global</Badge>}
                </span>
              ),
              Description: ({ description }) => <span className="muted wraps">{description ?? 'none'}</span>,
              Scopes: ({ scopes }) => <ScopeBadges scopes={scopes} />,
            }}
            actions={(role) => (role.tenant_id || me.is_operator) && menu(role)}
            empty={
              <Empty icon={ShieldCheck} title="No roles yet" command="keyloft roles create deployer --scopes read">
                Create one, then give it to API keys from their menus.
              </Empty>
            }
          />
        )}
      </Loaded>
    </Page>
  );
}

function RoleDialog({ role }: { role?: Role }): ReactNode {
  const me = useMe();
  const [scopes, setScopes] = useState(role?.scopes ?? []);
  async function save({ text, optional, edited, checked }: Entries): Promise<void> {
    requireScopes(scopes);
    if (!role) {
      const tenant_id = checked('global') ? null : undefined;
      await api.roles.create({ name: text('name'), description: optional('description'), scopes, tenant_id });
      return;
    }
    // Sending what was left alone would undo a teammate's change.
    const description = edited('description', role.description);
    const rescoped =
      scopes.some((one) => !role.scopes.includes(one)) || role.scopes.some((one) => !scopes.includes(one));
    await api.roles.update({
      id: role.id,
      name: edited('name', role.name),
      description: description === '' ? null : description,
      scopes: rescoped ? scopes : undefined,
    });
  }
  return (
    <FormDialog title={role ? `Edit ${role.name}` : 'New role'} action="Save" onSubmit={save}>
      <Field label="Name" name="name" defaultValue={role?.name} maxLength={100} autoComplete="off" required />
      <Field
        label="Description (optional)"
        name="description"
        defaultValue={role?.description ?? ''}
        maxLength={500}
        autoComplete="off"
      />
      <ScopeFields scopes={scopes} onChange={setScopes} />
      <Abilities subject="An API key with this role" scopes={scopes} />
      {!role && me.is_operator && (
        <Check label="Global" hint="Every organisation on this server can use it." name="global" />
      )}
    </FormDialog>
  );
}
