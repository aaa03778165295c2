import { Lock } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { Redirect, Route, Switch, useLocation } from 'wouter';
import { AccountPage } from '../account/account-page.tsx';
import { isMember, useMe } from '../api/rights.ts';
import { Button } from '../ui/button.tsx';
import { closeDialogs } from '../ui/dialog-stack.tsx';
import { Page } from '../ui/page.tsx';
import { Empty } from '../ui/states.tsx';
import { MANAGE, WORK } from './places.ts';
import { ProjectPage } from './project-page.tsx';
import { Sidebar } from './sidebar.tsx';

export function Shell(): ReactNode {
  const me = useMe();
  const [path] = useLocation();
  const main = useRef<HTMLElement>(null);
  useEffect(() => {
    main.current?.scrollTo(0, 0);
    // The root only redirects, perhaps while new recovery codes are shown.
    return path === '/' ? undefined : closeDialogs;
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
        <Switch>
          <Route path="/">
            <Redirect to={isMember(me) ? '/projects' : '/shares'} replace />
          </Route>
          {[...WORK, ...MANAGE].map(({ path, page: Content, openTo }) => (
            <Route key={path} path={path}>
              {openTo(me) ? <Content /> : <NotOpen />}
            </Route>
          ))}
          {/* One route for a tab and for a secret, so that the grid stays as it is while a drawer opens. */}
          <Route path={/^\/projects\/(?<name>[^/]+)(?:\/secrets\/[^/]+\/[^/]+|\/(?<tab>[^/]+))?\/?$/}>
            {({ name = '', tab }) => <ProjectPage key={name} name={name} tab={tab} />}
          </Route>
          <Route path="/account" component={AccountPage} />
        </Switch>
      </main>
    </div>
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
