// The bars below the grid: what is selected, and what is staged.
import { ArrowRightLeft, Minus, Pencil, Trash2, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { may } from '../api/rights.ts';
import { count } from '../ui/amounts.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { confirmThen } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { EnvironmentName, isProduction } from '../ui/environment.tsx';
import { useUnsaved } from '../ui/unsaved.ts';
import { CopyDialog } from './copy-dialog.tsx';
import { setIntended, stageDeletion, takeValues, type Workbench } from './grid-actions.ts';
import type { Selection } from './grid-selection.ts';
import { environmentOf } from './places.ts';
import { ReviewStaged } from './review-staged.tsx';
import { StageValue } from './stage-value.tsx';
import { useStaged } from './staging.ts';

/** Of more environments than this, the bar names only production's. */
const MOST_NAMED = 3;

export function SelectionBar({ selection, ...bench }: Workbench & { selection: Selection }): ReactNode {
  const { project } = bench;
  const { cells, clear } = selection;
  if (cells.length === 0) return null;
  const held = cells.filter(({ secret }) => secret);
  const gaps = cells.filter(
    ({ env, marks }) => marks.includes('missing') && may('secret.write', project, environmentOf(project, env)),
  );
  const keys = [...new Set(cells.map(({ key }) => key))];
  const toFill = held.length === 0 ? cells[0]?.env : cells.find(({ secret }) => !secret)?.env;
  const clearAfter = (act: () => void) => (): void => {
    act();
    clear();
  };
  return (
    <div className="bar" role="group" aria-label="Selection">
      <strong role="status">{count(cells.length, 'cell')} selected</strong>
      <div className="row">
        <Button
          icon={Pencil}
          onClick={() =>
            takeValues(project, cells) && openDialog(<StageValue {...bench} cells={cells} onStaged={clear} />)
          }
        >
          Set a value
        </Button>
        {project.environments.length > 1 && (
          <Button
            icon={ArrowRightLeft}
            onClick={() =>
              openDialog(<CopyDialog project={project} keys={keys} from={held[0]?.env} to={toFill} onCopied={clear} />)
            }
          >
            {held.length > 0 ? 'Copy to…' : 'Copy from…'}
          </Button>
        )}
        {gaps.length > 0 && (
          <Button icon={Minus} onClick={clearAfter(() => setIntended(project, gaps, true))}>
            Mark {count(gaps.length, 'gap')} as intended
          </Button>
        )}
        {held.length > 0 && (
          <Button kind="danger" icon={Trash2} onClick={clearAfter(() => stageDeletion(bench, cells))}>
            Delete
          </Button>
        )}
        <IconButton label="Clear the selection" icon={X} onClick={clear} />
      </div>
    </div>
  );
}

export function StagedBar({ project, staging }: Workbench): ReactNode {
  const changes = [...useStaged(staging).values()];
  useUnsaved(changes.length > 0);
  if (changes.length === 0) return null;
  const amount = count(changes.length, 'change');
  const touched = project.environments.filter(({ name }) => changes.some(({ env }) => env === name));
  const named = touched.length > MOST_NAMED ? touched.filter(isProduction) : touched;
  const discard = (): void =>
    confirmThen(`Discard ${amount}?`, 'Nothing of it has been saved.', 'Discard', async () => staging.unstage(changes));
  return (
    <div className="bar staged-bar" role="group" aria-label="Staged changes">
      <span className="row" role="status">
        <strong>{amount} not saved</strong>
        {named.map((environment) => (
          <EnvironmentName key={environment.id} environment={environment} />
        ))}
        {named.length < touched.length && (
          <span>{count(touched.length - named.length, named.length > 0 ? 'other environment' : 'environment')}</span>
        )}
      </span>
      <div className="row">
        <Button onClick={discard}>Discard</Button>
        <Button kind="primary" onClick={() => openDialog(<ReviewStaged project={project} staging={staging} />)}>
          Review
        </Button>
      </div>
    </div>
  );
}
