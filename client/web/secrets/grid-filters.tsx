import { type ReactNode, useEffect, useMemo, useRef } from 'react';
import { VERBATIM } from '../ui/fields.tsx';
import { MarkIcon } from './grid-cell.tsx';
import { type GridRow, hasMark } from './grid-rows.ts';
import { captionOf, MARKS, type Mark } from './marks.ts';
import { isForPage } from './page-input.ts';

interface LegendProps {
  rows: GridRow[];
  reference: string | undefined;
  chosen: Mark | undefined;
  onChoose: (mark: Mark | '') => void;
}

/** Names each sign that the grid uses, counts the keys that have it, and filters by it. */
export function Legend({ rows, reference, chosen, onChoose }: LegendProps): ReactNode {
  const counts = useMemo(
    () =>
      (Object.keys(MARKS) as Mark[]).map((mark) => [mark, rows.filter((row) => hasMark(row, mark)).length] as const),
    [rows],
  );
  return (
    <div className="legend" role="radiogroup" aria-label="Show">
      <label>
        <input type="radio" name="show" checked={!chosen} onChange={() => onChoose('')} />
        All
      </label>
      {counts
        .filter(([mark, amount]) => amount > 0 || mark === chosen)
        .map(([mark, amount]) => (
          <label key={mark}>
            <input type="radio" name="show" checked={mark === chosen} onChange={() => onChoose(mark)} />
            <MarkIcon mark={mark} />
            {captionOf(mark, reference)} <span className="muted">{amount.toLocaleString('en')}</span>
          </label>
        ))}
    </div>
  );
}

export function SearchBox({ search, onSearch }: { search: string; onSearch: (search: string) => void }): ReactNode {
  const box = useRef<HTMLInputElement>(null);
  useEffect(() => {
    function focusOnSlash(event: KeyboardEvent): void {
      if (event.key !== '/' || !isForPage(event)) return;
      event.preventDefault();
      box.current?.focus();
    }
    addEventListener('keydown', focusOnSlash);
    return () => removeEventListener('keydown', focusOnSlash);
  }, []);
  return (
    <input
      ref={box}
      type="search"
      className="input search"
      aria-label="Search keys"
      placeholder="Search keys"
      value={search}
      onChange={({ target }) => onSearch(target.value)}
      {...VERBATIM}
    />
  );
}
