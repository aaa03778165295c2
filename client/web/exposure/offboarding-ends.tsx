// The first and the last step of offboarding.
import type { ReactNode } from 'react';
import { paginate } from '../../sdk/index.ts';
import { collect } from '../api/cache.ts';
import { isAdmin, useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import { Button } from '../ui/button.tsx';
import { confirmThen } from '../ui/dialog.tsx';
import { Form } from '../ui/form.tsx';
import { saveFile } from '../ui/save-file.ts';
import { toast } from '../ui/toast.tsx';
import { type Leaver, PATIENT } from './checklist.ts';

const isNamed = (user: string, id: string, email: string | null): boolean =>
  user === id || user.toLowerCase() === email;

/** Someone who has been removed is no error. */
async function suspend(user: string): Promise<void> {
  const found = (await api.users.list({})).find(({ id, email }) => isNamed(user, id, email));
  if (found) await api.users.suspend({ id: found.id });
}

async function removeFrom(project: string, user: string): Promise<void> {
  const members = await collect(paginate(api.members.list, { project }));
  const member = members.find(({ user_id, email }) => isNamed(user, user_id, email));
  if (!member)
    throw new Error('They are not a member, but owners and admins reach every project. Change their role instead.');
  await api.members.remove({ project, user_id: member.user_id });
}

export function EndAccess({ leaver: { user, project }, hasAccess }: { leaver: Leaver; hasAccess: boolean }): ReactNode {
  const me = useMe();
  if (!hasAccess) return <p className="muted">They can no longer {project ? 'reach this project' : 'get in'}.</p>;
  if (!project && !isAdmin(me))
    return <p className="muted">Only an admin can suspend them. Choose a project to remove them from.</p>;
  const [action, consequence, run] = project
    ? ['Remove', 'They lose their role in this project, and keep the rest.', () => removeFrom(project, user)]
    : ['Suspend', 'Their logins and personal API keys stop at once. An admin can undo that.', () => suspend(user)];
  return (
    <div className="row spread">
      <p className="muted">{consequence}</p>
      <Button kind="danger" onClick={() => confirmThen(`${action} ${user}?`, consequence, action, run)}>
        {action} them
      </Button>
    </div>
  );
}

export function Receipt({
  leaver,
  except,
  isClear,
}: {
  leaver: Leaver;
  except: string[];
  isClear: boolean;
}): ReactNode {
  const maySign = isAdmin(useMe());
  async function sign(): Promise<void> {
    // Also if they are suspended already, so that the suspension is no longer the identity provider's to lift.
    if (!leaver.project) await suspend(leaver.user);
    const receipt = await api.exposure.createReceipt({ ...leaver, except }, PATIENT);
    const name = [receipt.email, leaver.project].filter(Boolean).join('-');
    saveFile(`offboarded-${name.replace(/[^\w@.-]/g, '_')}.json`, [`${JSON.stringify(receipt, null, 2)}\n`]);
    toast('The receipt is signed and saved.');
  }
  return (
    <>
      <p className="muted">
        Once nothing is left, {maySign ? 'you' : 'an admin'} can have the server verify the audit log and sign that they
        have no access and know no live value. It cannot know of copies that were passed on outside Keyloft.
      </p>
      {maySign && isClear && (
        <div className="row">
          <Form action="Download the receipt" onSubmit={sign} />
        </div>
      )}
    </>
  );
}
