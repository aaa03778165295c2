import { ArrowRightLeft, Minus, TriangleAlert } from 'lucide-react';
import { type ReactNode, use } from 'react';
import { may, writesDirectly } from '../api/rights.ts';
import type { Project } from '../api/types.ts';
import { Button } from '../ui/button.tsx';
import { CloseDialog, openDialog } from '../ui/dialog-stack.tsx';
import { AddSecret } from './add-secret.tsx';
import { CopyDialog } from './copy-dialog.tsx';
import { setIntended, type Workbench } from './grid-actions.ts';
import type { GridCell } from './grid-rows.ts';
import { environmentOf } from './places.ts';
import { StageValue } from './stage-value.tsx';

/** The three answers to a gap: type a value, copy one, or say that none is needed. */
export function FillGap({ project, staging, cell }: Workbench & { cell: GridCell }): ReactNode {
  const others = <OtherWays project={project} cell={cell} />;
  return writesDirectly(project, cell.env) ? (
    <AddSecret project={project} env={cell.env} name={cell.key}>
      {others}
    </AddSecret>
  ) : (
    <StageValue project={project} staging={staging} cells={[cell]}>
      {others}
    </StageValue>
  );
}

function OtherWays({ project, cell }: { project: Project; cell: GridCell }): ReactNode {
  const close = use(CloseDialog);
  const isIntended = cell.marks.includes('intended');
  function mark(): void {
    close();
    setIntended(project, [cell], !isIntended);
  }
  return (
    <div className="row">
      <span className="muted">Or:</span>
      <Button
        icon={ArrowRightLeft}
        onClick={() => openDialog(<CopyDialog project={project} keys={[cell.key]} to={cell.env} onCopied={close} />)}
      >
        Copy from…
      </Button>
      {may('secret.write', project, environmentOf(project, cell.env)) && (
        <Button icon={isIntended ? TriangleAlert : Minus} onClick={mark}>
          {isIntended ? 'Count it as missing' : 'Mark as intended'}
        </Button>
      )}
    </div>
  );
}
