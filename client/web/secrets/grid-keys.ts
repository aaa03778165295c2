import { type KeyboardEvent, type RefObject, useEffect, useEffectEvent } from 'react';
import { stageDeletion, takeValues } from './grid-actions.ts';
import type { Sheet } from './grid-row.tsx';
import type { GridCell, GridRow } from './grid-rows.ts';
import type { Position } from './grid-selection.ts';
import { mayChange } from './places.ts';

/** The keys that edit and select. Those that act on many take the selection, or else the cell with the cursor. */
export function runCommand(event: KeyboardEvent, sheet: Sheet, rows: GridRow[], cursor: Position): void {
  const { selection, staging } = sheet;
  const { cells } = rows[cursor.row] as GridRow;
  const cell = cells[cursor.column] as GridCell;
  const chosen = selection.cells.length > 0 ? selection.cells : [cell];
  const [edit, remove] = [() => sheet.edit(cell), () => stageDeletion(sheet, chosen)];
  const commands: Record<string, () => void> =
    event.ctrlKey || event.metaKey
      ? { a: () => selection.toggle(rows.flatMap((row) => row.cells)) }
      : {
          e: edit,
          F2: edit,
          Delete: remove,
          Backspace: remove,
          u: () => staging.unstage(chosen),
          x: () => selection.toggle([cell]),
          X: () => selection.toggle(cells),
          Escape: selection.clear,
        };
  const command = commands[event.key];
  if (!command || event.altKey || !mayChange(sheet.project)) return;
  event.preventDefault();
  command();
}

/** Stages text that is pasted while a cell has the focus, exactly as it is. */
export function usePasteInCell(grid: RefObject<HTMLElement | null>, { project, staging }: Sheet, cell: GridCell): void {
  const onPaste = useEffectEvent((event: ClipboardEvent): void => {
    // A browser sends the paste to the last text that was clicked, and not to the button with the focus.
    const focused = document.activeElement;
    if (!grid.current?.contains(focused) || !focused?.matches('[role="gridcell"] button')) return;
    const text = event.clipboardData?.getData('text/plain');
    if (!text || event.clipboardData?.files.length) return;
    event.preventDefault();
    if (takeValues(project, [cell])) staging.stage([cell], text);
  });
  useEffect(() => {
    const listening = new AbortController();
    // Capturing comes before the page's own listener, which would import the text.
    addEventListener('paste', (event) => onPaste(event), { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, []);
}
