import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useState, useSyncExternalStore } from 'react';
import { Route, Router, Switch } from 'wouter';
import { SecondFactorPage } from '../account/second-factor-page.tsx';
import { MeContext } from '../api/rights.ts';
import { api, currentUser, resumeSession } from '../api/session.ts';
import { ConsentPage } from '../entry/consent-page.tsx';
import { DevicePage } from '../entry/device-page.tsx';
import { InvitePage, ResetPage, SetupPage } from '../entry/link-pages.tsx';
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
import { Shell } from './shell.tsx';

currentUser.subscribe(closeDialogs);
guardHistory();

/** `linkToken` is what followed `#` in the link that opened the page. */
export function App({ linkToken }: { linkToken: string }): ReactNode {
  return (
    <CrashGuard>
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
        <Route path="/sso/callback" component={CallbackPage} />
        <Route>
          <Router aroundNav={guardLinks}>
            <LoginGate />
          </Router>
        </Route>
      </Switch>
      <Toasts />
    </CrashGuard>
  );
}

/** The login form appears in place of the page that was asked for, so there is no address to return to. */
function LoginGate(): ReactNode {
  const user = useSyncExternalStore(currentUser.subscribe, currentUser.get);
  const isAwaited = useSyncExternalStore(awaitingLogin.subscribe, awaitingLogin.get);
  const [error, setError] = useState<unknown>();
  useEffect(() => {
    if (currentUser.get() === undefined && !error) resumeSession().catch(setError);
  }, [error]);
  if (user === undefined) return <Starting error={error} retry={() => setError(undefined)} />;
  if (!user) return <LoginPage />;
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
        {me.data.needs_second_factor && <Route component={SecondFactorPage} />}
        <Route path="/device" component={DevicePage} />
        <Route path="/cli/authorize" component={DevicePage} />
        <Route path="/oauth/authorize" component={ConsentPage} />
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
