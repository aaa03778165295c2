import { Ellipsis } from 'lucide-react';
import { type MouseEvent, type ReactNode, useId, useRef } from 'react';
import { IconButton } from './button.tsx';

interface MenuItem {
  label: string;
  danger?: boolean;
  run: () => void;
}

/** Further actions behind one button. Items that are false are left out, and so is a menu with none. */
export function Menu({ label, items }: { label: string; items: (MenuItem | false)[] }): ReactNode {
  const id = useId();
  const popover = useRef<HTMLDivElement>(null);
  const offered = items.filter((item) => item !== false);
  if (offered.length === 0) return null;

  function place({ currentTarget }: MouseEvent): void {
    const { top, right, bottom } = currentTarget.getBoundingClientRect();
    const [fromTop, fromBottom] = top < innerHeight / 2 ? [`${bottom}px`, 'auto'] : ['auto', `${innerHeight - top}px`];
    if (popover.current) popover.current.style.inset = `${fromTop} ${innerWidth - right}px ${fromBottom} auto`;
  }

  function choose(item: MenuItem): void {
    popover.current?.hidePopover();
    item.run();
  }

  return (
    <>
      <IconButton label={label} icon={Ellipsis} popoverTarget={id} onClick={place} />
      <div ref={popover} id={id} className="menu" popover="auto">
        {offered.map((item) => (
          <button key={item.label} type="button" className={item.danger ? 'danger' : ''} onClick={() => choose(item)}>
            {item.label}
          </button>
        ))}
      </div>
    </>
  );
}
