import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useProjects, useUsers } from '../api/queries.ts';
import { useMe } from '../api/rights.ts';
import type { Member } from '../api/types.ts';
import { Button } from '../ui/button.tsx';
import { FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Check, Field, Group, Select, VERBATIM } from '../ui/fields.tsx';
import { FilterBox, useFilter } from '../ui/filter-box.tsx';
import type { Entries } from '../ui/form.tsx';
import { Badge } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { invite, OrgRoleField, orgRoleIn, UserMenu } from './user-menu.tsx';

function Invitation(): ReactNode {
  const projects = useProjects().data ?? [];
  function submit(entries: Entries): Promise<void> {
    const role = entries.text('project_role') as Member['role'];
    return invite(
      entries.text('email'),
      orgRoleIn(entries),
      entries.all('project').map((project) => ({ project, role })),
    );
  }
  return (
    <FormDialog title="Invite someone" action="Create invitation" onSubmit={submit}>
      <Field label="Email" name="email" inputMode="email" required {...VERBATIM} />
      <OrgRoleField role="developer" />
      {projects.length > 0 && (
        <>
          <Group label="Projects (optional)">
            {projects.map(({ id, name }) => (
              <Check key={id} label={name} name="project" value={id} />
            ))}
          </Group>
          <Select label="In those projects" name="project_role" options={['developer', 'lead', 'reader']} />
        </>
      )}
    </FormDialog>
  );
}

export function UsersPage(): ReactNode {
  const me = useMe();
  const users = useUsers();
  const matches = useFilter();
  return (
    <Page
      title="Users"
      summary="Owners and admins reach every project. Others reach those that they are members of."
      actions={
        <Button kind="primary" icon={Plus} onClick={() => openDialog(<Invitation />)}>
          Invite
        </Button>
      }
    >
      <FilterBox label="Filter users" />
      <Loaded query={users}>
        {(rows) => (
          <Table
            label="Users"
            rows={rows.filter(({ email, org_role, status }) => matches(email, org_role, status))}
            empty={<p className="muted">Nobody matches.</p>}
            idOf={({ id }) => id}
            columns={{
              Email: ({ id, email, status }) => (
                <span className="row">
                  <strong>{email ?? id}</strong>
                  {id === me.id && <Badge>you</Badge>}
                  {status === 'invited' && <Badge tone="warn">invited</Badge>}
                  {status === 'suspended' && <Badge tone="bad">suspended</Badge>}
                </span>
              ),
              Role: ({ org_role, is_operator }) => (is_operator ? `${org_role} and operator` : org_role),
              Added: ({ created_at }) => <Time at={created_at} />,
            }}
            actions={(user) => <UserMenu user={user} />}
          />
        )}
      </Loaded>
    </Page>
  );
}
