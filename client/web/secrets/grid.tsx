import { defaultRangeExtractor, type Range, useVirtualizer } from '@tanstack/react-virtual';
import { Lock } from 'lucide-react';
import {
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
  useEffectEvent,
  useLayoutEffect,
  useMemo,
  useRef,
} from 'react';
import type { Environment } from '../api/types.ts';
import { count } from '../ui/amounts.ts';
import { EnvironmentName, isProduction } from '../ui/environment.tsx';
import { useFreshRows } from './fresh-rows.ts';
import { type Spot, useCursor } from './grid-cursor.ts';
import { runCommand, usePasteInCell } from './grid-keys.ts';
import { RowCells, SelectAll, type Sheet } from './grid-row.tsx';
import type { GridCell, GridRow } from './grid-rows.ts';
import { cellsBetween } from './grid-selection.ts';
import { HiddenColumns, scrollToColumn } from './hidden-columns.tsx';
import { mayChange } from './places.ts';
import { useStaged } from './staging.ts';

// These two match styles/grid.css.
const HEAD_PX = 52;
const ROW_PX = 38;

interface GridProps {
  sheet: Sheet;
  /** The rows that pass the filters. There is at least one. */
  rows: GridRow[];
  /** When it changes, the grid goes back to its top. */
  filter: string;
  /** How many keys each environment lacks, filtered or not. */
  missing: number[];
  /** The secret that the address names. The cursor goes to it. */
  addressed: Spot | undefined;
}

/** Keys by environment. Only the rows in view exist, and the whole grid is one tab stop, with arrow keys inside it. */
export function Grid({ sheet, rows, filter, missing, addressed }: GridProps): ReactNode {
  const { project, selection } = sheet;
  const { environments } = project;
  const scroller = useRef<HTMLDivElement>(null);
  const { cursor, place, move, onFocus } = useCursor(scroller, rows, environments.length);
  // Staging replaces a cell, and the cursor gives the focus to the new one when this renders.
  useStaged(sheet.staging);
  usePasteInCell(scroller, sheet, rows[cursor.row]?.cells[cursor.column] as GridCell);
  useLayoutEffect(() => {
    scroller.current?.scrollTo({ top: 0 });
  }, [filter]);

  const view = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PX,
    overscan: 6,
    scrollMargin: HEAD_PX,
    scrollPaddingStart: HEAD_PX,
    // The row with the tab stop stays, or scrolling away would drop the focus.
    rangeExtractor: (range: Range) => [...new Set([...defaultRangeExtractor(range), cursor.row])].sort((a, b) => a - b),
  });
  const goToAddressed = useEffectEvent((): void => {
    const index = rows.findIndex(({ key }) => key === addressed?.key);
    if (!addressed || index < 0) return;
    place(addressed);
    view.scrollToIndex(index);
    scrollToColumn(scroller.current, addressed.column);
  });
  useLayoutEffect(() => goToAddressed(), [addressed?.key, addressed?.column]);

  const inView = view.getVirtualItems().map(({ index }) => index);
  useFreshRows(
    project,
    inView.map((index) => (rows[index] as GridRow).key),
  );

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target instanceof HTMLTextAreaElement) return;
    const to = move(event);
    if (!to) runCommand(event, sheet, rows, cursor);
    else if (event.shiftKey && mayChange(project)) selection.add(cellsBetween(rows, cursor, to));
  }

  function renderRow(index: number): ReactNode {
    const row = rows[index] as GridRow;
    const activeColumn = index === cursor.row ? cursor.column : undefined;
    return (
      <div key={row.key} role="row" aria-rowindex={index + 2} style={{ top: index * ROW_PX }}>
        <RowCells sheet={sheet} row={row} activeColumn={activeColumn} onFocus={place} />
      </div>
    );
  }

  const everyCell = useMemo(() => rows.flatMap(({ cells }) => cells), [rows]);
  const selectAll = (label: string, cells: GridCell[]): ReactNode =>
    mayChange(project) && <SelectAll label={label} cells={cells} selection={selection} />;
  return (
    <>
      <div
        ref={scroller}
        className="card grid"
        role="grid"
        aria-label="Secrets by environment"
        aria-rowcount={rows.length + 1}
        aria-multiselectable
        tabIndex={-1}
        style={{ '--columns': environments.length } as CSSProperties}
        onKeyDown={onKeyDown}
        onFocus={onFocus}
      >
        <div className="head" role="rowgroup">
          <div role="row" aria-rowindex={1}>
            <div role="columnheader">
              {selectAll('Select every key shown', everyCell)}
              <div>
                <strong>Key</strong>
                <span className="muted small">{count(rows.length, 'key')}</span>
              </div>
            </div>
            {environments.map((one, column) => (
              <Heading key={one.id} environment={one} missing={missing[column]}>
                {selectAll(
                  `Select all of ${one.name}`,
                  rows.map(({ cells }) => cells[column] as GridCell),
                )}
              </Heading>
            ))}
          </div>
        </div>
        <div className="body" role="rowgroup" style={{ height: rows.length * ROW_PX }}>
          {inView.map(renderRow)}
        </div>
      </div>
      <HiddenColumns grid={scroller} environments={environments} />
    </>
  );
}

function Heading({
  environment,
  missing,
  children,
}: {
  environment: Environment;
  missing: number | undefined;
  children: ReactNode;
}): ReactNode {
  return (
    <div role="columnheader" className={isProduction(environment) ? 'production' : undefined}>
      <div>
        <span className="row">
          <strong className="clip" title={environment.name}>
            <EnvironmentName environment={environment} />
          </strong>
          {environment.require_approval && <Lock className="muted" role="img" aria-label="needs approval" />}
        </span>
        <span className={`small ${missing ? 'warn' : 'muted'}`}>
          {missing ? `${missing.toLocaleString('en')} missing` : 'complete'}
        </span>
      </div>
      {children}
    </div>
  );
}
