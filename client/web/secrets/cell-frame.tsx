import { Copy, Eye, EyeOff } from 'lucide-react';
import { type KeyboardEvent, type MouseEvent, type ReactNode, useId, useState } from 'react';
import type { Project } from '../api/types.ts';
import { IconButton } from '../ui/button.tsx';
import type { GridCell } from './grid-rows.ts';
import { cellName, mayChange } from './places.ts';
import type { ValueReader } from './read-value.ts';

export interface CellProps {
  project: Project;
  cell: GridCell;
  /** Whether it holds the grid's one tab stop. */
  active: boolean;
  selected: boolean;
  onFocus: () => void;
  onOpen: (event: MouseEvent) => void;
  onEdit: () => void;
}

interface FrameProps extends CellProps {
  className: string;
  name?: string;
  /** Follows the name on the cell's button. */
  state?: string | undefined;
  /** What the cell shows, for those who cannot see it. */
  description: string;
  reader?: ValueReader | undefined;
  /** Buttons for the pointer. Each has a key that does the same. */
  tools?: ReactNode;
  children: ReactNode;
}

/** What every cell has: one button, its shortcuts, and its tools while it is pointed at or has the cursor. */
export function CellFrame({ cell, active, selected, reader, name = cellName(cell), ...props }: FrameProps): ReactNode {
  const [hovered, setHovered] = useState(false);
  const descriptionId = useId();
  const isRevealed = reader?.value !== undefined;
  function shortcut({ key, ctrlKey, metaKey, altKey, repeat }: KeyboardEvent): void {
    if (altKey || repeat) return;
    if (key === 'r' && !ctrlKey && !metaKey) reader?.toggle();
    if (key === 'c' && !((ctrlKey || metaKey) && getSelection()?.toString())) reader?.copy();
  }
  return (
    <div
      role="gridcell"
      className={`cell ${props.className} ${isRevealed ? 'revealed' : ''}`}
      aria-selected={selected}
      onFocus={props.onFocus}
      onPointerEnter={() => setHovered(true)}
      onPointerLeave={() => setHovered(false)}
    >
      <button
        type="button"
        className="open"
        aria-disabled={!cell.secret && !mayChange(props.project)}
        aria-describedby={descriptionId}
        title={isRevealed ? undefined : props.description}
        onClick={props.onOpen}
        onKeyDown={shortcut}
        tabIndex={active ? 0 : -1}
      >
        <span className="visually-hidden">{props.state ? `${name} ${props.state}` : name}</span>
        {isRevealed ? (
          <code className="clip" translate="no">
            {reader.value || <span className="muted">(empty)</span>}
          </code>
        ) : (
          <span className="signs" aria-hidden>
            {props.children}
          </span>
        )}
      </button>
      <span id={descriptionId} hidden>
        {props.description}
      </span>
      {(hovered || active) && (
        <>
          {reader && (
            <>
              <IconButton
                label={`${isRevealed ? 'Hide' : 'Reveal'} ${name}`}
                icon={isRevealed ? EyeOff : Eye}
                tabIndex={-1}
                onClick={reader.toggle}
              />
              <IconButton label={`Copy ${name}`} icon={Copy} tabIndex={-1} onClick={reader.copy} />
            </>
          )}
          {props.tools}
        </>
      )}
    </div>
  );
}
