import { useQuery } from '@tanstack/react-query';
import { type ComponentType, type ReactNode, Suspense, useEffect, useState, useSyncExternalStore } from 'react';
import { Route, Router, Switch, useLocation } from 'wouter';
import { MeContext } from '../api/rights.ts';
import { api, currentUser, resumeSession } from '../api/session.ts';
import { LoginPage } from '../entry/login-page.tsx';
import { CallbackPage } from '../entry/sign-on-pages.tsx';
import { closeDialogs, DialogStack } from '../ui/dialog-stack.tsx';
import { Doorway } from '../ui/page.tsx';
import { Failed } from '../ui/states.tsx';
import { Toasts } from '../ui/toast.tsx';
import { awaitingLogin } from '../ui/unsaved.ts';
import { CrashGuard } from './crash-guard.tsx';
import { guardHistory, guardLinks } from './leave-guard.ts';
import { LoginAgain } from './login-again.tsx';
import { NotFoundDoorway } from './not-found.tsx';
import { onDemand } from './on-demand.ts';
import { PROJECT_ADDRESS, placeAt } from './places.ts';
import { Shell } from './shell.tsx';

type LinkPage = ComponentType<{ token: string }>;

const SetupPage: LinkPage = onDemand('SetupPage', () => import('../entry/link-pages.tsx'));
const InvitePage: LinkPage = onDemand('InvitePage', () => import('../entry/link-pages.tsx'));
const ResetPage: LinkPage = onDemand('ResetPage', () => import('../entry/link-pages.tsx'));
const SecondFactorPage = onDemand('SecondFactorPage', () => import('../account/second-factor-page.tsx'));
const DevicePage = onDemand('DevicePage', () => import('../entry/device-page.tsx'));
const ConsentPage = onDemand('ConsentPage', () => import('../entry/consent-page.tsx'));

/** The pages that need a login, but stand outside the shell. */
const DOORWAYS = new Map([
  ['/device', DevicePage],
  ['/cli/authorize', DevicePage],
  ['/oauth/authorize', ConsentPage],
]);

const isPage = (path: string): boolean =>
  DOORWAYS.has(path.replace(/\/$/, '')) || PROJECT_ADDRESS.test(path) || Boolean(placeAt(path));

currentUser.subscribe(closeDialogs);
guardHistory();

/** `linkToken` is what followed `#` in the link that opened the page. */
export function App({ linkToken }: { linkToken: string }): ReactNode {
  return (
    <CrashGuard>
      <Suspense>
        <Switch>
          <Route path="/setup">
            <SetupPage token={linkToken} />
          </Route>
          <Route path="/invite">
            <InvitePage token={linkToken} />
          </Route>
          <Route path="/reset">
            <ResetPage token={linkToken} />
          </Route>
          <Route path="/sso/:org?/callback" component={CallbackPage} />
          <Route>
            <Router aroundNav={guardLinks}>
              <LoginGate />
            </Router>
          </Route>
        </Switch>
      </Suspense>
      <Toasts />
    </CrashGuard>
  );
}

/** The login form appears in place of the page that was asked for, so there is no address to return to. */
function LoginGate(): ReactNode {
  const user = useSyncExternalStore(currentUser.subscribe, currentUser.get);
  const isAwaited = useSyncExternalStore(awaitingLogin.subscribe, awaitingLogin.get);
  const [path] = useLocation();
  const [error, setError] = useState<unknown>();
  useEffect(() => {
    if (currentUser.get() === undefined && !error) resumeSession().catch(setError);
  }, [error]);
  if (user === undefined) return <Starting error={error} retry={() => setError(undefined)} />;
  if (!user) return isPage(path) ? <LoginPage /> : <NotFoundDoorway />;
  return (
    <>
      <div className={isAwaited ? 'concealed' : undefined}>
        <LoggedIn key={user} />
      </div>
      {isAwaited && <LoginAgain />}
    </>
  );
}

function LoggedIn(): ReactNode {
  const me = useQuery({ queryKey: ['whoami'], queryFn: () => api.whoami({}) });
  if (!me.data) return <Starting error={me.error} retry={me.refetch} />;
  return (
    <MeContext value={me.data}>
      <Switch>
        {me.data.needs_second_factor && (
          <Route>
            <SecondFactorPage />
          </Route>
        )}
        {[...DOORWAYS].map(([path, Doorstep]) => (
          <Route key={path} path={path}>
            <Doorstep />
          </Route>
        ))}
        <Route component={Shell} />
      </Switch>
      <DialogStack />
    </MeContext>
  );
}

function Starting({ error, retry }: { error: unknown; retry: () => unknown }): ReactNode {
  if (!error) return <output className="loading doorway muted">Loading…</output>;
  return (
    <Doorway title="The console cannot start">
      <Failed error={error} retry={retry} />
    </Doorway>
  );
}
