import { BookOpen, CircleUser, LogOut, type LucideIcon, Menu, Search, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { useMe } from '../api/rights.ts';
import { endSession } from '../api/session.ts';
import { useWaiting } from '../approvals/requests.ts';
import { IconButton } from '../ui/button.tsx';
import { askBeforeLosing } from '../ui/dialog.tsx';
import { Badge } from '../ui/notice.tsx';
import { Brand, titleCount } from '../ui/page.tsx';
import { toastError } from '../ui/toast.tsx';
import { unsavedWork } from '../ui/unsaved.ts';
import { openPalette, PALETTE_KEYS } from './palette.tsx';
import { ACCOUNT, areasOpenTo, PROJECT_ADDRESS, placeAt } from './places.ts';

export function Sidebar({ skip }: { skip: ReactNode }): ReactNode {
  const me = useMe();
  const [address, navigate] = useLocation();
  const [unfolded, setUnfolded] = useState(false);
  const here = placeAt(PROJECT_ADDRESS.test(address) ? '/projects' : address);
  const waiting = useWaiting().data?.filter(({ isMineToDecide }) => isMineToDecide).length ?? 0;
  useEffect(() => {
    titleCount.set(waiting);
    return () => titleCount.set(0);
  }, [waiting]);

  const link = (path: string, label: string, Icon: LucideIcon, isCurrent: boolean): ReactNode => (
    <Link key={path} href={path} aria-current={isCurrent ? 'page' : undefined} onClick={() => setUnfolded(false)}>
      <Icon />
      <span className="label">{label}</span>
      {path === '/approvals' && waiting > 0 && <Badge tone="warn">{waiting}</Badge>}
    </Link>
  );
  const logOut = (): void =>
    askBeforeLosing(unsavedWork.get(), () => void endSession().then(() => navigate('/'), toastError));

  return (
    <header className="sidebar">
      {skip}
      <div className="top">
        <Brand />
        <button
          type="button"
          className="finder"
          aria-label="Go to"
          aria-keyshortcuts="Control+K Meta+K"
          onClick={openPalette}
        >
          <Search />
          <span>Go to</span>
          <kbd data-keys={PALETTE_KEYS} />
        </button>
        <IconButton
          className="toggle"
          label="Menu"
          icon={unfolded ? X : Menu}
          aria-expanded={unfolded}
          onClick={() => setUnfolded(!unfolded)}
        />
      </div>
      <nav aria-label="Main">
        {areasOpenTo(me).map(({ label, icon, places }) =>
          link(
            places[0]?.path ?? '/',
            label,
            icon,
            places.some((place) => place === here),
          ),
        )}
        <hr />
        <a href="/docs" target="_blank" rel="noreferrer">
          <BookOpen />
          API reference
        </a>
        {link(ACCOUNT.path, me.email ?? ACCOUNT.label, CircleUser, here === ACCOUNT)}
        <button type="button" onClick={logOut}>
          <LogOut />
          Log out
        </button>
      </nav>
    </header>
  );
}
