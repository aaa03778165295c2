import {
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { api } from '../api/session.ts';
import { SHOWN_MS } from '../history/glimpse.ts';
import { VERBATIM } from '../ui/fields.tsx';
import { toastError } from '../ui/toast.tsx';
import type { Workbench } from './grid-actions.ts';
import { type Cell, cellId, cellName } from './places.ts';
import { type Base, useStaged } from './staging.ts';
import { exactText } from './value-input.tsx';

interface CellEditorProps extends Workbench {
  cell: Cell;
  /** Whether it may begin with the present value, which is an audited read. */
  readable: boolean;
  onDone: () => void;
}

/** Edits a value in its cell. Each keystroke is staged at once, so no way of leaving it loses anything. */
export function CellEditor({ project, staging, cell, readable, onDone }: CellEditorProps): ReactNode {
  const area = useRef<HTMLTextAreaElement>(null);
  const typed = useStaged(staging).get(cellId(cell))?.value ?? undefined;
  const [needsRead] = useState(Boolean(cell.secret) && readable && typed === undefined);
  const [read, setRead] = useState<Base & { value: string }>();
  const isWaiting = needsRead && !read;
  const finish = useEffectEvent(onDone);

  const { env, key } = cell;
  useEffect(() => {
    if (!needsRead) return;
    api.secrets.read({ project: project.id, env, key }).then(setRead, (error: unknown) => {
      toastError(error);
      if (area.current) finish();
    });
  }, [needsRead, project.id, env, key]);
  useLayoutEffect(() => {
    area.current?.focus();
    area.current?.select();
  }, []);
  // What was typed while the value was on its way stays, with the caret where it is.
  const selectUnlessTyped = useEffectEvent((): void => {
    if (typed === undefined) area.current?.select();
  });
  useLayoutEffect(() => selectUnlessTyped(), [isWaiting]);
  // A value that is only looked at goes as any revealed one does.
  const isUntouched = read !== undefined && typed === undefined;
  useEffect(() => {
    const timer = isUntouched ? setTimeout(() => finish(), SHOWN_MS) : undefined;
    return () => clearTimeout(timer);
  }, [isUntouched]);

  function change(value: string): void {
    if (value === read?.value) staging.unstage([cell]);
    else staging.stage([{ ...cell, secret: read ?? cell.secret }], value);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const isEnd = event.key === 'Escape' || (event.key === 'Enter' && !event.shiftKey);
    if (!isEnd || event.nativeEvent.isComposing) return;
    event.preventDefault();
    onDone();
  }

  return (
    <div role="gridcell" className="cell editing">
      <textarea
        ref={area}
        className="input mono"
        aria-label={`Value of ${cellName(cell)}`}
        placeholder={isWaiting ? 'Reading…' : 'New value'}
        rows={1}
        onKeyDown={onKeyDown}
        onBlur={onDone}
        {...VERBATIM}
        {...exactText(typed ?? read?.value ?? '', change)}
      />
    </div>
  );
}
