import { type ReactNode, useState } from 'react';
import { useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Key, Project, Role } from '../api/types.ts';
import { confirmThen, FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Select } from '../ui/fields.tsx';
import { Menu } from '../ui/menu.tsx';
import { DAY_S, HOUR_S } from '../ui/time.tsx';
import { Abilities } from './abilities.tsx';
import { stateOf } from './key-state.ts';
import { showKey } from './new-key.tsx';
import { reachesProduction } from './reach.tsx';

const GRACES = [
  [0, 'No time at all'],
  [HOUR_S, '1 hour'],
  [DAY_S, '1 day'],
  [7 * DAY_S, '7 days'],
] as const;

interface KeyMenuProps {
  apiKey: Key;
  /** The project that it is confined to. */
  project: Project | undefined;
  /** There for those who may give this key one. */
  roles: Role[] | undefined;
}

export function KeyMenu({ apiKey: key, project, roles }: KeyMenuProps): ReactNode {
  const me = useMe();
  const { id } = key;
  const name = key.name ?? key.key_prefix;
  const production =
    key.type !== 'secrt' && key.type !== 'scim' && reachesProduction({ project, names: key.environments });
  const changeable = stateOf(key) === 'working' && key.type !== 'secrt' && key.type !== 'oauth';

  const rotate = (): void =>
    openDialog(
      <FormDialog
        title={`Rotate ${name}`}
        action="Rotate"
        production={production}
        onSubmit={async ({ number }) => showKey(await api.keys.rotate({ id, grace_s: number('grace') }))}
      >
        <p>The new API key keeps every limit of this one.</p>
        <Select label="Keep the old one working for" name="grace" options={GRACES} />
      </FormDialog>,
    );

  const setRole = (): void => openDialog(<SetRole apiKey={key} roles={roles ?? []} production={production} />);

  const revoke = (): void =>
    confirmThen(`Revoke ${name}?`, 'Whatever uses it stops working at once.', 'Revoke', () => api.keys.revoke({ id }), {
      production,
    });

  return (
    <Menu
      label={`Actions for ${name}`}
      items={[
        changeable && (key.user_id === null || key.user_id === me.id) && { label: 'Rotate', run: rotate },
        changeable && Boolean(roles?.length) && { label: 'Set role', run: setRole },
        { label: 'Revoke', danger: true, run: revoke },
      ]}
    />
  );
}

function SetRole({ apiKey: key, roles, production }: { apiKey: Key; roles: Role[]; production: boolean }): ReactNode {
  const [roleId, setRoleId] = useState(key.role_id ?? '');
  async function save(): Promise<void> {
    if (roleId) await api.roles.assign({ key_id: key.id, role_id: roleId });
    else if (key.role_id) await api.roles.unassign({ key_id: key.id });
  }
  return (
    <FormDialog title={`Role of ${key.name ?? key.key_prefix}`} action="Save" production={production} onSubmit={save}>
      <Select
        label="Role"
        name="role"
        options={[
          ['', 'None'],
          ...roles.map(({ id, name, scopes }) => [id, `${name} (${scopes.join(', ')})`] as const),
        ]}
        value={roleId}
        hint="A role's scopes count in place of the API key's own."
        onChange={({ target }) => setRoleId(target.value)}
      />
      <Abilities subject="This API key" scopes={(roles.find(({ id }) => id === roleId) ?? key).scopes} />
    </FormDialog>
  );
}
