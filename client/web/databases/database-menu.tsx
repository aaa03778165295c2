import type { ReactNode } from 'react';
import { api } from '../api/session.ts';
import { confirmThen, FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { isProduction } from '../ui/environment.tsx';
import { Check } from '../ui/fields.tsx';
import { Menu } from '../ui/menu.tsx';
import { ChangeConnection, LimitLeases, ScheduleRotation } from './database-forms.tsx';
import type { PlacedDatabase } from './placed-database.ts';

export function DatabaseMenu({ database, isAdmin }: { database: PlacedDatabase; isAdmin: boolean }): ReactNode {
  const { at, rotation, live_leases } = database;
  const production = isProduction(database.environment);
  const stop = (): void =>
    confirmThen(
      `Stop rotating ${at.name} in ${at.env}?`,
      `Its two secrets keep their values, and can be written again. The users ${rotation?.users.join(' and ')} stay, for you to drop.`,
      'Stop rotating',
      () => api.databases.stopRotation(at),
      { production },
    );
  const remove = (): void =>
    openDialog(
      <FormDialog
        title={`Remove ${at.name} from ${at.env}?`}
        action="Remove"
        production={production}
        danger
        onSubmit={({ checked }) => api.databases.remove({ ...at, abandon: checked('abandon') })}
      >
        <p>
          Keyloft forgets its address and login. The database itself stays. Stop its rotation and revoke its leases
          first.
        </p>
        {isAdmin && live_leases > 0 && (
          <Check
            label="Its server is gone for good"
            hint="Give up on the revoked leases whose users cannot be dropped."
            name="abandon"
          />
        )}
      </FormDialog>,
    );
  return (
    <Menu
      label={`Actions for ${at.name} in ${at.env}`}
      items={[
        {
          label: rotation ? 'Change rotation' : 'Set up rotation',
          run: () => openDialog(<ScheduleRotation {...database} />),
        },
        Boolean(rotation) && { label: 'Stop rotating', run: stop },
        { label: 'Change address or login', run: () => openDialog(<ChangeConnection {...database} />) },
        { label: 'Limit leases', run: () => openDialog(<LimitLeases {...database} />) },
        { label: 'Remove', danger: true, run: remove },
      ]}
    />
  );
}
