import { useMemo, useState } from 'react';
import type { GridCell, GridRow } from './grid-rows.ts';
import { cellId } from './places.ts';

export interface Selection {
  /** Only those that pass the filters, so that nothing is done to a cell that is out of sight. */
  cells: GridCell[];
  has: (cell: GridCell) => boolean;
  /** Selects all of them, or none if all were. */
  toggle: (cells: GridCell[]) => void;
  add: (cells: GridCell[]) => void;
  clear: () => void;
}

export function useSelection(rows: GridRow[]): Selection {
  const [ids, setIds] = useState<ReadonlySet<string>>(new Set());
  return useMemo(() => {
    const has = (cell: GridCell): boolean => ids.has(cellId(cell));
    const add = (cells: GridCell[]): void => setIds(new Set([...ids, ...cells.map(cellId)]));
    function remove(cells: GridCell[]): void {
      const left = new Set(ids);
      for (const cell of cells) left.delete(cellId(cell));
      setIds(left);
    }
    return {
      cells: ids.size === 0 ? [] : rows.flatMap(({ cells }) => cells.filter(has)),
      has,
      toggle: (cells) => (cells.every(has) ? remove(cells) : add(cells)),
      add,
      clear: () => setIds(new Set()),
    };
  }, [rows, ids]);
}

export interface Position {
  row: number;
  column: number;
}

/** The rectangle of cells with these corners. */
export function cellsBetween(rows: GridRow[], a: Position, b: Position): GridCell[] {
  const within = <Item>(items: Item[], from: number, to: number): Item[] =>
    items.slice(Math.min(from, to), Math.max(from, to) + 1);
  return within(rows, a.row, b.row).flatMap(({ cells }) => within(cells, a.column, b.column));
}
