import { type MouseEvent, memo, type ReactNode } from 'react';
import type { AccessTo } from '../approvals/access.ts';
import { CellEditor } from './cell-editor.tsx';
import type { Workbench } from './grid-actions.ts';
import { GapCell, StagedCell, ValueCell } from './grid-cell.tsx';
import type { Spot } from './grid-cursor.ts';
import type { GridCell, GridRow } from './grid-rows.ts';
import type { Selection } from './grid-selection.ts';
import { cellId, mayChange } from './places.ts';
import { useStaged } from './staging.ts';

/** What all rows share. */
export interface Sheet extends Workbench {
  accessTo: AccessTo;
  /** The environment that the others are compared with. */
  reference: string | undefined;
  selection: Selection;
  /** The `cellId` of the cell that is being edited. */
  editing: string | undefined;
  edit: (cell: GridCell | undefined) => void;
  open: (cell: GridCell) => void;
}

interface RowCellsProps {
  sheet: Sheet;
  row: GridRow;
  activeColumn: number | undefined;
  onFocus: (spot: Spot) => void;
}

/** Memoised, so that scrolling renders only the rows that come into view. */
export const RowCells = memo(function RowCells({ sheet, row, activeColumn, onFocus }: RowCellsProps): ReactNode {
  const { project, staging, selection } = sheet;
  const { key, description, cells } = row;
  const staged = useStaged(staging);

  function renderCell(cell: GridCell, column: number): ReactNode {
    const [id, access] = [cellId(cell), sheet.accessTo(cell.env, key)];
    if (id === sheet.editing) {
      const onDone = (): void => sheet.edit(undefined);
      return (
        <CellEditor
          key={id}
          project={project}
          staging={staging}
          cell={cell}
          readable={access === 'open'}
          onDone={onDone}
        />
      );
    }
    const change = staged.get(id);
    function onEdit(): void {
      onFocus({ key, column });
      sheet.edit(cell);
    }
    function onOpen({ ctrlKey, metaKey, shiftKey }: MouseEvent): void {
      if ((ctrlKey || metaKey || shiftKey) && mayChange(project)) selection.toggle([cell]);
      else if (typeof change?.value === 'string') onEdit();
      else sheet.open(cell);
    }
    const props = {
      project,
      cell,
      active: column === activeColumn,
      selected: selection.has(cell),
      onFocus: () => onFocus({ key, column }),
      onOpen,
      onEdit,
    };
    if (change) return <StagedCell key={id} {...props} change={change} onUnstage={() => staging.unstage([cell])} />;
    if (!cell.secret) return <GapCell key={id} {...props} />;
    return (
      <ValueCell key={cell.secret.id} {...props} secret={cell.secret} access={access} reference={sheet.reference} />
    );
  }

  return (
    <>
      <div role="rowheader" title={key}>
        {mayChange(project) && <SelectAll label={`Select ${key}`} cells={cells} selection={selection} />}
        <code className="clip">{key}</code>
        <span className="clip muted small">{description}</span>
      </div>
      {cells.map(renderCell)}
    </>
  );
});

/** It is no tab stop, since the grid has keys for selecting. */
export function SelectAll({
  label,
  cells,
  selection,
}: {
  label: string;
  cells: GridCell[];
  selection: Selection;
}): ReactNode {
  return (
    <input
      type="checkbox"
      aria-label={label}
      tabIndex={-1}
      checked={cells.every(selection.has)}
      onChange={() => selection.toggle(cells)}
    />
  );
}
