import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { write } from '../api/cache.ts';
import { useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Member, User } from '../api/types.ts';
import { exposureOf, offboardingOf } from '../exposure/address.ts';
import { confirmThen, FormDialog, showOnce } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Select } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import { Menu } from '../ui/menu.tsx';
import { fromNow } from '../ui/time.tsx';
import { toast } from '../ui/toast.tsx';

type OrgRole = Exclude<User['org_role'], 'guest'>;

const ROLES: Record<OrgRole, string> = {
  owner: 'Owner: an admin who also manages owners',
  admin: 'Admin: every project, user and API key',
  developer: 'Developer: the projects they are added to',
  reader: 'Reader: the same, and lowers their present project roles',
};

export const orgRoleIn = ({ text }: Entries): OrgRole => text('role') as OrgRole;

export function OrgRoleField({ role }: { role: string }): ReactNode {
  const me = useMe();
  const options = Object.entries(ROLES).filter(([name]) => name !== 'owner' || me.org_role === 'owner');
  return <Select label="Role" name="role" options={options} defaultValue={role} />;
}

export function showLink(title: string, email: string, url: string, expiresAt: string, note = ''): void {
  showOnce(
    title,
    `${note}Keyloft sends no email, so pass this link to ${email} yourself. It expires ${fromNow(expiresAt)}.`,
    url,
  );
}

export async function invite(
  email: string,
  org_role: OrgRole,
  projects?: { project: string; role: Member['role'] }[],
): Promise<void> {
  const { invite_url, expires_at } = await api.users.invite({ email, org_role, projects });
  showLink('Invitation link', email, invite_url, expires_at);
}

export function UserMenu({ user }: { user: User }): ReactNode {
  const me = useMe();
  const [, navigate] = useLocation();
  const { id, org_role } = user;
  const email = user.email ?? id;
  const owner = me.org_role === 'owner';
  if (id === me.id || (org_role === 'owner' && !owner)) return null;
  const active = user.status === 'active';

  async function saveRole(entries: Entries): Promise<void> {
    const { lowered_in } = await api.users.setRole({ id, org_role: orgRoleIn(entries) });
    if (lowered_in) toast(`${email} is now only a reader in ${lowered_in.join(', ')}`);
  }
  const changeRole = (): void =>
    openDialog(
      <FormDialog title={`Role of ${email}`} action="Save" onSubmit={saveRole}>
        <OrgRoleField role={org_role} />
      </FormDialog>,
    );
  async function resetLink(): Promise<void> {
    const { reset_url, expires_at } = await api.users.createResetLink({ id });
    showLink('Password reset link', email, reset_url, expires_at, 'Using it also removes their second factors. ');
  }
  const reinvite = (): void =>
    confirmThen(
      `Invite ${email} afresh?`,
      'Their logins, password, second factors and link to single sign-on are removed. Their roles and API keys stay.',
      'Invite afresh',
      async () => {
        const { invite_url, expires_at } = await api.users.reinvite({ id });
        showLink('Invitation link', email, invite_url, expires_at);
      },
    );
  const makeOperator = (): void =>
    confirmThen(
      `Make ${email} the operator?`,
      'You stay an owner, but no longer manage organisations and global roles.',
      'Hand over',
      () => api.users.transferOperator({ id }),
    );
  const makeOwner = (): void =>
    confirmThen(
      `Hand your ownership to ${email}?`,
      `You become an admin${me.is_operator ? ', and they the operator' : ''}.`,
      'Hand over',
      () => api.users.transferOwnership({ id }),
    );
  const suspend = (): void =>
    confirmThen(
      `Suspend ${email}?`,
      'Their logins and personal API keys stop until you resume them. Service API keys and trusts that they made go on.',
      'Suspend',
      () => api.users.suspend({ id }),
    );
  const remove = (): void =>
    confirmThen(
      `Remove ${email}?`,
      'Their logins, personal API keys and memberships go too. Service API keys that they made stay.',
      'Remove',
      () => api.users.remove({ id }),
    );

  return (
    <Menu
      label={`Actions for ${email}`}
      items={[
        !user.is_operator && { label: 'Change role', run: changeRole },
        active && !user.is_operator && { label: 'Create a reset link', run: () => write(resetLink) },
        user.status === 'invited' &&
          org_role !== 'guest' && {
            label: 'Create a new invitation link',
            run: () => write(() => invite(email, org_role)),
          },
        active && !user.is_operator && { label: 'Invite afresh', run: reinvite },
        { label: 'See what they know', run: () => navigate(exposureOf(id)) },
        !user.is_operator && { label: 'Offboard', run: () => navigate(offboardingOf(email)) },
        active && owner && org_role !== 'owner' && { label: 'Hand over ownership', run: makeOwner },
        active && me.is_operator && org_role === 'owner' && { label: 'Make operator', run: makeOperator },
        user.status === 'suspended' && { label: 'Resume', run: () => write(() => api.users.resume({ id })) },
        user.status !== 'suspended' && !user.is_operator && { label: 'Suspend', danger: true, run: suspend },
        !user.is_operator && { label: 'Remove', danger: true, run: remove },
      ]}
    />
  );
}
