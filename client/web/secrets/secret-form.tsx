import type { ComponentProps, ReactNode } from 'react';
import { refreshOnly, SECRET_LISTS } from '../api/cache.ts';
import { FormDialog } from '../ui/dialog.tsx';
import { AfterSubmit } from '../ui/form.tsx';

const refreshSecrets = (): void => refreshOnly([SECRET_LISTS, 'versions', 'seen by']);

/** A dialog that changes nothing but secrets, and so spares the rest of the console a refresh. */
export function SecretForm(props: ComponentProps<typeof FormDialog>): ReactNode {
  return (
    <AfterSubmit value={refreshSecrets}>
      <FormDialog {...props} />
    </AfterSubmit>
  );
}
