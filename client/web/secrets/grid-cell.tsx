import { Copy, Eye, EyeOff, Plus } from 'lucide-react';
import { type KeyboardEvent, memo, type ReactNode, useState } from 'react';
import { may } from '../api/rights.ts';
import type { Environment, Project } from '../api/types.ts';
import { type Access, type AccessTo, GUARDS } from '../approvals/access.ts';
import { IconButton } from '../ui/button.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { AddSecret } from './add-secret.tsx';
import type { Spot } from './grid-cursor.ts';
import type { GridRow } from './grid-rows.ts';
import { type SecretProps, useValue } from './read-value.ts';
import { SecretPanel } from './secret-panel.tsx';

interface RowCellsProps {
  project: Project;
  row: GridRow;
  activeColumn: number | undefined;
  accessTo: AccessTo;
  onFocus: (spot: Spot) => void;
}

/** Memoised, so that scrolling renders only the rows that come into view. */
export const RowCells = memo(function RowCells({
  project,
  row,
  activeColumn,
  accessTo,
  onFocus,
}: RowCellsProps): ReactNode {
  const { key, description, secrets } = row;
  return (
    <>
      <div role="rowheader" title={key}>
        <code className="clip">{key}</code>
        <span className="clip muted small">{description}</span>
      </div>
      {project.environments.map((environment, column) => {
        const secret = secrets.get(environment.name);
        const cell = { project, active: column === activeColumn, onFocus: () => onFocus({ key, column }) };
        return secret ? (
          <ValueCell key={secret.id} {...cell} secret={secret} access={accessTo(secret.env, key)} />
        ) : (
          <MissingCell key={environment.id} {...cell} environment={environment} name={key} />
        );
      })}
    </>
  );
});

interface Focusable {
  active: boolean;
  onFocus: () => void;
}

function ValueCell({
  project,
  secret,
  access,
  active,
  onFocus,
}: SecretProps & Focusable & { access: Access }): ReactNode {
  const { value, toggle, copy } = useValue({ project, secret });
  const [hovered, setHovered] = useState(false);
  const name = `${secret.key} in ${secret.env}`;
  const [Guard, state] = GUARDS[access] ?? [];

  function shortcut({ key, ctrlKey, metaKey, altKey, repeat }: KeyboardEvent): void {
    if (access !== 'open' || ctrlKey || metaKey || altKey || repeat) return;
    if (key === 'r') toggle();
    if (key === 'c') copy();
  }

  return (
    <div
      role="gridcell"
      className={value === undefined ? 'cell' : 'cell revealed'}
      onFocus={onFocus}
      onPointerEnter={() => setHovered(true)}
      onPointerLeave={() => setHovered(false)}
    >
      <button
        type="button"
        className="open"
        onClick={() => openDialog(<SecretPanel project={project} id={secret.id} />)}
        onKeyDown={shortcut}
        tabIndex={active ? 0 : -1}
      >
        <span className="visually-hidden">{name}</span>
        {Guard && <Guard className="muted" />}
        {state && <span className="muted small">{state}</span>}
        {!state && value === undefined && (
          <span className="dots" aria-hidden>
            ••••••
          </span>
        )}
        {!state && value !== undefined && (
          <code className="clip" translate="no">
            {value || <span className="muted">(empty)</span>}
          </code>
        )}
      </button>
      {access === 'open' && (hovered || active) && (
        <>
          <IconButton
            label={`${value === undefined ? 'Reveal' : 'Hide'} ${name}`}
            icon={value === undefined ? Eye : EyeOff}
            tabIndex={-1}
            onClick={toggle}
          />
          <IconButton label={`Copy ${name}`} icon={Copy} tabIndex={-1} onClick={copy} />
        </>
      )}
    </div>
  );
}

type MissingCellProps = Focusable & { project: Project; environment: Environment; name: string };

function MissingCell({ project, environment, name, active, onFocus }: MissingCellProps): ReactNode {
  const writable = may('secret.write', project, environment);
  const add = (): void => openDialog(<AddSecret project={project} name={name} env={environment.name} />);
  return (
    <div role="gridcell" className="cell missing" onFocus={onFocus}>
      <button
        type="button"
        className="open"
        aria-label={`${name} is missing in ${environment.name}`}
        aria-disabled={!writable}
        onClick={writable ? add : undefined}
        tabIndex={active ? 0 : -1}
      >
        {writable && <Plus />}
        Missing
      </button>
    </div>
  );
}
