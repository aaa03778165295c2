import { useQuery } from '@tanstack/react-query';
import { Layers, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { may } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Environment, Project } from '../api/types.ts';
import { count } from '../ui/amounts.ts';
import { Button } from '../ui/button.tsx';
import { confirmThen, FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { EnvironmentName, isProduction } from '../ui/environment.tsx';
import { Check, Field, VERBATIM } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import { Menu } from '../ui/menu.tsx';
import { Badge } from '../ui/notice.tsx';
import { Section } from '../ui/page.tsx';
import { Empty } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { DeletedList } from './deleted-list.tsx';

export function NoEnvironments({ project }: { project: Project }): ReactNode {
  const command = may('project.manage', project) && `keyloft envs create development -p ${project.name}`;
  return (
    <Empty icon={Layers} title="No environments" command={command}>
      Secrets live in environments. A lead can add one.
    </Empty>
  );
}

export function EnvironmentsTab({ project }: { project: Project }): ReactNode {
  const manages = may('project.manage', project);
  const deleted = useQuery({
    queryKey: ['deleted environments', project.id],
    queryFn: async () => (await api.environments.list({ project: project.id, deleted: true })).environments,
    enabled: manages,
  });
  const edit = (environment?: Environment): void =>
    openDialog(<EnvironmentDialog project={project} environment={environment} />);
  const remove = ({ name, tier, secret_count }: Environment): void =>
    confirmThen(
      `Delete ${name}?`,
      `It can be restored, with its ${count(secret_count, 'secret')}, for as long as the trash is kept.`,
      'Delete',
      () => api.environments.delete({ project: project.id, env: name }),
      { production: isProduction({ tier }) },
    );
  const menu = (row: Environment): ReactNode => (
    <Menu
      label={`Actions for ${row.name}`}
      items={[
        { label: 'Edit', run: () => edit(row) },
        { label: 'Delete', danger: true, run: () => remove(row) },
      ]}
    />
  );

  return (
    <>
      <Section
        title="Environments"
        summary="Who may read and write each one. Leads and admins never need approval to read."
        actions={
          manages && (
            <Button kind="primary" icon={Plus} onClick={() => edit()}>
              New environment
            </Button>
          )
        }
      >
        <Table
          label="Environments"
          rows={project.environments}
          idOf={({ id }) => id}
          columns={{
            Name: (row) => (
              <strong>
                <EnvironmentName environment={row} />
              </strong>
            ),
            Reading: (row) => (row.require_approval ? <Badge tone="warn">needs approval</Badge> : 'open'),
            Writing: writingRule,
            Secrets: ({ secret_count }) => secret_count.toLocaleString('en'),
            Changed: ({ revised_at, revision }) => <Time at={revision > 0 ? revised_at : null} />,
          }}
          actions={manages ? menu : undefined}
          empty={<NoEnvironments project={project} />}
        />
      </Section>
      <DeletedList
        title="Deleted environments"
        query={deleted}
        isProduction={isProduction}
        restore={(row, name) => api.environments.restore({ project: project.id, env: row.name, id: row.id, name })}
      />
    </>
  );
}

function writingRule(environment: Environment): ReactNode {
  if (environment.require_second_person) return <Badge tone="warn">needs a second person</Badge>;
  return isProduction(environment) ? <Badge tone="warn">leads only</Badge> : 'open';
}

function EnvironmentDialog({
  project,
  environment,
}: {
  project: Project;
  environment: Environment | undefined;
}): ReactNode {
  function save({ text, edited, checked }: Entries): Promise<unknown> {
    const tier = checked('production') ? 'production' : 'non-production';
    const [approval, second] = [checked('approval'), checked('second')];
    if (!environment) {
      // Without a tier, the server chooses one by the name.
      const chosen = tier === 'production' ? tier : undefined;
      return api.environments.create({
        project: project.id,
        name: text('name'),
        tier: chosen,
        require_approval: approval,
        require_second_person: second,
      });
    }
    // Sending what was left alone would undo a teammate's change.
    return api.environments.update({
      project: project.id,
      env: environment.name,
      name: edited('name', environment.name),
      tier: tier === environment.tier ? undefined : tier,
      require_approval: approval === environment.require_approval ? undefined : approval,
      require_second_person: second === environment.require_second_person ? undefined : second,
    });
  }
  const byName = environment ? '' : ' A new environment named prod or production gets this tier even if unchecked.';
  return (
    <FormDialog
      title={environment ? `Edit ${environment.name}` : 'New environment'}
      action="Save"
      production={isProduction(environment)}
      onSubmit={save}
    >
      <Field label="Name" name="name" defaultValue={environment?.name} required {...VERBATIM} />
      <Check
        label="Production tier"
        hint={`Only leads and admins change its secrets.${byName}`}
        name="production"
        defaultChecked={environment?.tier === 'production'}
      />
      <Check
        label="Require approval"
        hint="Developers ask a lead before they read a value."
        name="approval"
        defaultChecked={environment?.require_approval}
      />
      <Check
        label="Require a second person"
        hint="Even a lead proposes a change, and another applies it. Only an admin lifts this."
        name="second"
        defaultChecked={environment?.require_second_person}
      />
    </FormDialog>
  );
}
