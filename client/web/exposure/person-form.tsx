import { type ReactNode, useId } from 'react';
import { useProjects, useUsers } from '../api/queries.ts';
import { isAdmin, leads, useMe } from '../api/rights.ts';
import { Field, type Option, Select, VERBATIM } from '../ui/fields.tsx';
import { Form } from '../ui/form.tsx';

interface PersonFormProps {
  action: string;
  user: string;
  project: string;
  /** The caption for choosing no one project. Without it, one must be chosen. */
  everywhere: string | false;
  onChoose: (user: string, project: string | undefined) => void;
}

export function PersonForm({ action, user, project, everywhere, onChoose }: PersonFormProps): ReactNode {
  const me = useMe();
  const suggestions = useId();
  const users = useUsers(isAdmin(me)).data ?? [];
  const led = useProjects().data?.filter(({ name }) => leads(me, name)) ?? [];
  const named = led.find(({ id }) => id === project)?.name ?? project;
  const names = new Set([...led.map(({ name }) => name), ...(named ? [named] : [])]);
  const options: Option[] = [...(everywhere ? [['', everywhere] as const] : []), ...names];
  const email = users.find(({ id }) => id === user)?.email ?? user;
  return (
    <div className="card padded inline-form">
      <Form action={action} onSubmit={async ({ text, optional }) => onChoose(text('user').trim(), optional('project'))}>
        <Field
          key={email}
          label="Person"
          name="user"
          defaultValue={email}
          list={suggestions}
          placeholder="Their email, even if they were removed"
          required
          {...VERBATIM}
        />
        <datalist id={suggestions}>
          {users.map((one) => one.email && <option key={one.id} value={one.email} />)}
        </datalist>
        <Select
          key={`in ${named}`}
          label="In"
          name="project"
          options={options}
          defaultValue={named}
          required={!everywhere}
        />
      </Form>
    </div>
  );
}
