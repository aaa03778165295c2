import { useQuery } from '@tanstack/react-query';
import { Building2 } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { api } from '../api/session.ts';
import { Button } from '../ui/button.tsx';
import { ErrorNotice } from '../ui/notice.tsx';
import { Doorway } from '../ui/page.tsx';
import { awaitingLogin } from '../ui/unsaved.ts';
import { finishSignOn, goToProvider } from './sign-on.ts';

type Whose = { org_id?: string | undefined; invite_token?: string };

/** `children` are the other ways in. Where single sign-on is required, only owners have a use for them. */
export function WithSignOn({ whose, back, children }: { whose: Whose; back?: string; children: ReactNode }): ReactNode {
  // An invitation's token stays out of the cache's keys.
  const { data } = useQuery({ queryKey: ['sign-on', whose.org_id], queryFn: () => api.sso.offered(whose), gcTime: 0 });
  const [error, setError] = useState<unknown>();
  const [isOwner, setIsOwner] = useState(false);
  function signOn(): void {
    // Leaving for the provider would drop the work that this tab keeps. A login in another tab counts here too.
    if (awaitingLogin.get()) open(whose.org_id ? `/?org=${whose.org_id}` : '/', '_blank', 'noopener');
    else goToProvider(api.sso.start(whose), back).catch(setError);
  }
  return (
    <>
      {data?.offered && (
        <Button kind={data.required ? 'primary' : undefined} icon={Building2} onClick={signOn}>
          Continue with single sign-on
        </Button>
      )}
      <ErrorNotice error={error} />
      {data?.required && !isOwner ? (
        <Button onClick={() => setIsOwner(true)}>Use an owner's password</Button>
      ) : (
        children
      )}
    </>
  );
}

let finishing: Promise<string> | undefined;

export function CallbackPage(): ReactNode {
  const [, navigate] = useLocation();
  const [error, setError] = useState<unknown>();
  useEffect(() => {
    (finishing ??= finishSignOn()).then((back) => navigate(back, { replace: true })).catch(setError);
  }, [navigate]);
  if (!error) return <output className="loading doorway muted">Signing on…</output>;
  return (
    <Doorway title="Single sign-on failed">
      <ErrorNotice error={error} />
      <Link href="/">Back to Keyloft</Link>
    </Doorway>
  );
}
