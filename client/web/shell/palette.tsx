import { type KeyboardEvent, type ReactNode, use, useEffect, useId, useState } from 'react';
import { useLocation } from 'wouter';
import { Dialog } from '../ui/dialog.tsx';
import { CloseDialog, openDialog } from '../ui/dialog-stack.tsx';
import { VERBATIM } from '../ui/fields.tsx';
import { ErrorNotice } from '../ui/notice.tsx';
import { awaitingLogin } from '../ui/unsaved.ts';
import { type Destination, useDestinations } from './destinations.ts';

export const PALETTE_KEYS = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘K' : 'Ctrl K';

const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

export const openPalette = (): void => openDialog(<Palette onlyProjects={false} />);
export const openSwitcher = (): void => openDialog(<Palette onlyProjects />);

export function usePaletteShortcut(): void {
  useEffect(() => {
    function onKeyDown(event: globalThis.KeyboardEvent): void {
      if (!(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey || event.key.toLowerCase() !== 'k')
        return;
      event.preventDefault();
      if (!awaitingLogin.get() && !document.querySelector('.palette')) openPalette();
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
}

function Palette({ onlyProjects }: { onlyProjects: boolean }): ReactNode {
  const id = useId();
  const close = use(CloseDialog);
  const [, navigate] = useLocation();
  const [text, setText] = useState('');
  const [position, setPosition] = useState(0);
  /** Enter was pressed before the server had answered. */
  const [isEager, setIsEager] = useState(false);
  const { groups, isSearching, error } = useDestinations(text, onlyProjects);
  const all = Object.values(groups).flat();
  const index = Math.min(position, all.length - 1);
  const active = all[index];
  const wanted = onlyProjects ? 'Find a project' : 'Find a project, a page or a key';

  function go({ address }: Destination): void {
    close();
    navigate(address);
  }
  useEffect(() => {
    if (isEager && active) go(active);
  });
  useEffect(() => {
    document.getElementById(`${id}-${index}`)?.scrollIntoView({ block: 'nearest' });
  }, [id, index]);

  function onKeyDown(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (event.nativeEvent.isComposing || (!step && event.key !== 'Enter')) return;
    event.preventDefault();
    if (step) setPosition(all.length > 0 ? (index + step + all.length) % all.length : 0);
    else if (active) go(active);
    else setIsEager(isSearching);
  }
  function type(next: string): void {
    setText(next);
    setPosition(0);
    setIsEager(false);
  }

  const option = (destination: Destination): ReactNode => (
    <div
      key={destination.address}
      id={`${id}-${all.indexOf(destination)}`}
      role="option"
      tabIndex={-1}
      aria-selected={destination === active}
      onPointerMove={() => setPosition(all.indexOf(destination))}
      onClick={() => go(destination)}
      onKeyDown={onKeyDown}
    >
      <destination.icon />
      <span>{destination.label}</span> <span className="muted small">{destination.detail}</span>
    </div>
  );

  return (
    <Dialog title={onlyProjects ? 'Switch project' : 'Go to'} passing>
      <div className="palette">
        <input
          role="combobox"
          aria-label={wanted}
          aria-expanded={all.length > 0}
          aria-controls={id}
          aria-activedescendant={active && `${id}-${index}`}
          placeholder={wanted}
          maxLength={256}
          value={text}
          onChange={({ target }) => type(target.value)}
          onKeyDown={onKeyDown}
          {...VERBATIM}
        />
        <div id={id} role="listbox" aria-label="Results" hidden={all.length === 0}>
          {Object.entries(groups).map(
            ([label, destinations]) =>
              destinations.length > 0 && (
                <div key={label} role="group" aria-label={label}>
                  <p className="muted small" aria-hidden>
                    {label}
                  </p>
                  {destinations.map(option)}
                </div>
              ),
          )}
        </div>
        <ErrorNotice error={error} />
        <output className="muted">{all.length === 0 && (isSearching ? 'Searching…' : 'Nothing matches.')}</output>
      </div>
    </Dialog>
  );
}
