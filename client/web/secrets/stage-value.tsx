import { type ReactNode, useState } from 'react';
import { count } from '../ui/amounts.ts';
import { FormDialog } from '../ui/dialog.tsx';
import type { Entries } from '../ui/form.tsx';
import { toast } from '../ui/toast.tsx';
import type { Workbench } from './grid-actions.ts';
import { type Cell, cellName, inProduction } from './places.ts';
import { useEmptyGuard, ValueInput } from './value-input.tsx';

interface StageValueProps extends Workbench {
  cells: Cell[];
  onStaged?: () => void;
  children?: ReactNode;
}

/** Gives one value to some cells, to be reviewed with whatever else is staged. */
export function StageValue({ project, staging, cells, onStaged, children }: StageValueProps): ReactNode {
  const [value, setValue] = useState('');
  const empty = useEmptyGuard(value);
  async function stage(entries: Entries): Promise<void> {
    empty.check(entries);
    staging.stage(cells, value);
    toast('Staged. Review it below the grid.');
    onStaged?.();
  }
  const [only] = cells;
  return (
    <FormDialog
      title={`Set ${only && cells.length === 1 ? cellName(only) : count(cells.length, 'cell')}`}
      action="Stage"
      production={cells.some(({ env }) => inProduction(project, env))}
      onSubmit={stage}
    >
      <ValueInput label="Value" value={value} onChange={setValue} />
      {empty.field}
      {children}
    </FormDialog>
  );
}
