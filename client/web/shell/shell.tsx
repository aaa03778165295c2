import { Lock } from 'lucide-react';
import { type ReactNode, Suspense, useEffect, useRef } from 'react';
import { Link, Redirect, useLocation } from 'wouter';
import { useMe } from '../api/rights.ts';
import { RestoreBanner } from '../restore/restore-banner.tsx';
import { Button } from '../ui/button.tsx';
import { closeDialogs } from '../ui/dialog-stack.tsx';
import { Page } from '../ui/page.tsx';
import { Empty, Loading } from '../ui/states.tsx';
import { NotFound } from './not-found.tsx';
import { usePaletteShortcut } from './palette.tsx';
import { areasOpenTo, type Place, PROJECT_ADDRESS, placeAt } from './places.ts';
import { ProjectPage } from './project-page.tsx';
import { Sidebar } from './sidebar.tsx';

export function Shell(): ReactNode {
  const [path] = useLocation();
  const main = useRef<HTMLElement>(null);
  usePaletteShortcut();
  useEffect(() => {
    main.current?.scrollTo(0, 0);
    // The root redirects a guest, perhaps while new recovery codes are shown.
    return () => {
      if (path !== '/' || location.pathname !== '/shares') closeDialogs();
    };
  }, [path]);

  return (
    <div className="shell">
      <Sidebar
        skip={
          <div className="skip">
            <Button onClick={() => main.current?.focus()}>Skip to content</Button>
          </div>
        }
      />
      <main ref={main} tabIndex={-1}>
        <RestoreBanner />
        <Content path={path} />
      </main>
    </div>
  );
}

function Content({ path }: { path: string }): ReactNode {
  const me = useMe();
  const { name, tab } = PROJECT_ADDRESS.exec(path)?.groups ?? {};
  if (name) return <ProjectPage key={name} name={name} tab={tab} />;
  const place = placeAt(path);
  if (!place) return <NotFound />;
  if (!place.openTo(me)) return path === '/' ? <Redirect to="/shares" replace /> : <NotOpen />;
  return (
    <>
      <AreaTabs current={place} />
      <Suspense
        fallback={
          <div className="page">
            <Loading />
          </div>
        }
      >
        <place.page />
      </Suspense>
    </>
  );
}

function AreaTabs({ current }: { current: Place }): ReactNode {
  const area = areasOpenTo(useMe()).find(({ places }) => places.includes(current));
  if (!area || area.places.length === 1) return null;
  return (
    <nav className="tabs area" aria-label={area.label}>
      {area.places.map(({ path, label }) => (
        <Link key={path} href={path} aria-current={path === current.path ? 'page' : undefined}>
          {label}
        </Link>
      ))}
    </nav>
  );
}

function NotOpen(): ReactNode {
  return (
    <Page title="No access">
      <Empty icon={Lock} title="Your role does not include this page">
        An admin of your organisation can change your role.
      </Empty>
    </Page>
  );
}
