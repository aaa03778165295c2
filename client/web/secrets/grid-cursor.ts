import { type FocusEvent, type KeyboardEvent, type RefObject, useLayoutEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { GridRow } from './grid-rows.ts';
import type { Position } from './grid-selection.ts';

const MOVES: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [-Infinity, 0],
  End: [Infinity, 0],
};

/** By key and not by row number, so that it stays on its secret while rows come and go. */
export interface Spot {
  key: string;
  column: number;
}

interface Cursor {
  /** The cell that holds the grid's one tab stop. */
  cursor: Position;
  place: (spot: Spot) => void;
  /** Follows a key that moves the cursor, and gives where to. Undefined for any other key. */
  move: (event: KeyboardEvent) => Position | undefined;
  onFocus: (event: FocusEvent) => void;
}

const within = (index: number, length: number): number => Math.max(0, Math.min(index, length - 1));

export function useCursor(grid: RefObject<HTMLElement | null>, rows: GridRow[], columns: number): Cursor {
  const [spot, place] = useState<Spot>({ key: '', column: 0 });
  const row = within(
    rows.findIndex(({ key }) => key === spot.key),
    rows.length,
  );
  const column = within(spot.column, columns);
  const tabStop = (): HTMLElement | null | undefined => grid.current?.querySelector('[tabindex="0"]');

  // Editing, filling a gap or deleting a secret replaces the cell that had the focus.
  const focused = useRef<Element>(undefined);
  useLayoutEffect(() => {
    const lost = focused.current?.isConnected === false && document.activeElement === document.body;
    if (lost) tabStop()?.focus({ preventScroll: true });
  });

  function move(event: KeyboardEvent): Position | undefined {
    const step = MOVES[event.key];
    if (!step || event.altKey || event.metaKey) return undefined;
    event.preventDefault();
    const to = { row: within(row + step[0], rows.length), column: within(column + step[1], columns) };
    flushSync(() => place({ key: (rows[to.row] as GridRow).key, column: to.column }));
    tabStop()?.focus({ preventScroll: true });
    tabStop()?.closest('[role="gridcell"]')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    return to;
  }

  return {
    cursor: { row, column },
    place,
    move,
    onFocus: ({ target }) => (focused.current = target),
  };
}
