import { ArrowLeft, ArrowRight, ShieldAlert } from 'lucide-react';
import { type ReactNode, type RefObject, useEffect, useState } from 'react';
import type { Environment } from '../api/types.ts';
import { count } from '../ui/amounts.ts';
import { isProduction } from '../ui/environment.tsx';

/** A column that lacks no more than this still counts as in view. */
const SLACK_PX = 24;

type GridRef = RefObject<HTMLElement | null>;

/** The first is the keys' own, which stays put while the others scroll. */
const headersOf = (grid: HTMLElement): Element[] => [...grid.querySelectorAll('[role="columnheader"]')];

/** Scrolls sideways, no further than it takes to show the whole of an environment's column. */
export function scrollToColumn(grid: HTMLElement | null, column: number): void {
  if (grid) grid.scrollLeft += overhangs(grid)[column] ?? 0;
}

/** How many pixels of each environment's column are out of view: negative to the left, positive to the right. */
function overhangs(grid: HTMLElement): number[] {
  const [keys, ...columns] = headersOf(grid).map((header) => header.getBoundingClientRect());
  const end = grid.getBoundingClientRect().left + grid.clientLeft + grid.clientWidth;
  return columns.map(({ left, right }) => Math.min(0, left - (keys?.right ?? 0)) || Math.max(0, right - end));
}

/** Tells of the environments that are scrolled out of view. Production comes last, so it is the first to be overlooked. */
export function HiddenColumns({ grid, environments }: { grid: GridRef; environments: Environment[] }): ReactNode {
  const [before, setBefore] = useState(0);
  const [after, setAfter] = useState(0);
  useEffect(() => {
    const element = grid.current;
    if (!element) return undefined;
    const measure = (): void => {
      const all = overhangs(element);
      setBefore(all.filter((pixels) => pixels < -SLACK_PX).length);
      setAfter(all.filter((pixels) => pixels > SLACK_PX).length);
    };
    const sizes = new ResizeObserver(measure);
    sizes.observe(element);
    element.addEventListener('scroll', measure, { passive: true });
    return () => {
      sizes.disconnect();
      element.removeEventListener('scroll', measure);
    };
  }, [grid, environments.length]);
  if (before + after === 0) return null;

  const total = environments.length;
  const step = Math.max(1, total - before - after);
  // They are no tab stops, since the arrow keys scroll the grid.
  const button = (side: 'left' | 'right', hidden: Environment[], column: number): ReactNode =>
    hidden.length > 0 && (
      <button type="button" className={side} tabIndex={-1} onClick={() => scrollToColumn(grid.current, column)}>
        {side === 'left' && <ArrowLeft />}
        {count(hidden.length, 'more environment')}
        {hidden.some(isProduction) && (
          <ShieldAlert className="mark-production" role="img" aria-label="with production" />
        )}
        {side === 'right' && <ArrowRight />}
      </button>
    );
  return (
    <div className="hidden-columns">
      {button('left', environments.slice(0, before), Math.max(0, before - step))}
      {button('right', environments.slice(total - after), Math.min(total, total - after + step) - 1)}
    </div>
  );
}
