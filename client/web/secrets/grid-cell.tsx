import { Minus, Pencil, Plus, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Access, GUARDS } from '../approvals/access.ts';
import { useGlimpse } from '../history/glimpse.ts';
import { IconButton } from '../ui/button.tsx';
import { copyText } from '../ui/clipboard.ts';
import { toast, toastError } from '../ui/toast.tsx';
import { CellFrame, type CellProps } from './cell-frame.tsx';
import { captionOf, MARKS, type Mark } from './marks.ts';
import { cellName, mayChange, whyFixed } from './places.ts';
import { type SecretProps, useValue } from './read-value.ts';
import { kindOf, type StagedChange } from './staging.ts';

export function MarkIcon({ mark }: { mark: Mark }): ReactNode {
  const Icon = MARKS[mark].icon;
  return <Icon className={`mark-${mark}`} />;
}

const IN_WORDS = new Set<Mark>(['empty', 'same', 'different']);

type ValueCellProps = CellProps & SecretProps & { access: Access; reference: string | undefined };

export function ValueCell({ secret, access, reference, ...props }: ValueCellProps): ReactNode {
  const { project, cell, onEdit } = props;
  const reader = useValue({ project, secret });
  const [Guard, guarded] = GUARDS[access] ?? [];
  const worded = cell.marks.find((mark) => IN_WORDS.has(mark));
  const captions = cell.marks.map((mark) =>
    mark === 'different' ? `Different from ${reference}` : captionOf(mark, reference),
  );
  const edit = <IconButton label={`Edit ${cellName(cell)}`} icon={Pencil} tabIndex={-1} onClick={onEdit} />;
  return (
    <CellFrame
      {...props}
      className=""
      state={guarded}
      description={captions.join(', ')}
      reader={access === 'open' ? reader : undefined}
      tools={mayChange(project) && !whyFixed(cell) && edit}
    >
      {guarded || worded ? (
        <span className={`word ${worded && !guarded ? `mark-${worded}` : 'muted'}`}>
          {Guard ? <Guard /> : worded && <MarkIcon mark={worded} />}
          <span className="clip">{guarded ?? (worded && captionOf(worded, reference))}</span>
        </span>
      ) : (
        <span className="dots">••••••</span>
      )}
      {cell.marks
        .filter((mark) => !IN_WORDS.has(mark))
        .map((mark) => (
          <MarkIcon key={mark} mark={mark} />
        ))}
    </CellFrame>
  );
}

export function GapCell(props: CellProps): ReactNode {
  const { project, cell } = props;
  const isIntended = cell.marks.includes('intended');
  const { caption } = MARKS[isIntended ? 'intended' : 'missing'];
  return (
    <CellFrame
      {...props}
      className={isIntended ? 'intended' : 'missing'}
      name={`${cell.key} is ${caption.toLowerCase()} in ${cell.env}`}
      description=""
    >
      <span className="word">
        {isIntended ? <Minus /> : mayChange(project) && <Plus />}
        <span className="clip">{caption}</span>
      </span>
    </CellFrame>
  );
}

const STAGED = { created: ['New', 'good'], updated: ['Edited', 'good'], deleted: ['To delete', 'bad'] } as const;

/** It reveals and copies what was typed, which is no read. */
export function StagedCell({
  change,
  onUnstage,
  ...props
}: CellProps & { change: StagedChange; onUnstage: () => void }): ReactNode {
  const { value } = change;
  const { shown, toggle } = useGlimpse(() => Promise.resolve(true), toastError);
  const [word, tone] = STAGED[kindOf(change)];
  const caption = value === '' ? `${word}, empty` : word;
  const copy = (): void => void copyText(value ?? '').then(() => toast(`Copied the staged ${change.key}.`), toastError);
  return (
    <CellFrame
      {...props}
      className={`staged ${tone}`}
      description={`${caption}, not saved`}
      reader={value === null ? undefined : { value: shown ? value : undefined, toggle, copy }}
      tools={<IconButton label={`Unstage ${cellName(change)}`} icon={Undo2} tabIndex={-1} onClick={onUnstage} />}
    >
      <span className="word">
        <span className="clip">{caption}</span>
      </span>
    </CellFrame>
  );
}
