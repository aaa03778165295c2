import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Notice } from '../ui/notice.tsx';
import { Loaded } from '../ui/states.tsx';

/** OAuth and trusts accept only the server's public URL, which need not be the address that this page came from. */
async function fetchPublicUrl(): Promise<string> {
  const response = await fetch('/.well-known/oauth-authorization-server');
  if (!response.ok) throw new Error(`The server answered with status ${response.status}.`);
  return ((await response.json()) as { issuer: string }).issuer;
}

const isLoopback = (url: string): boolean => /^(localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(url).hostname);

/** Gives its children the address to put in lines to paste, and warns if others may not reach that. */
export function WithServerAddress({ children }: { children: (url: string) => ReactNode }): ReactNode {
  const query = useQuery({ queryKey: ['public url'], queryFn: fetchPublicUrl, staleTime: 'static' });
  return (
    <Loaded query={query}>
      {(url) => (
        <>
          {children(url)}
          {isLoopback(url) ? (
            <p className="muted small">
              Only the server's own machine reaches {url}. For any other, start it with <code>KEYLOFT_PUBLIC_URL</code>.
            </p>
          ) : (
            new URL(url).origin !== location.origin && (
              <Notice tone="warn">
                These lines use the server's public URL, {url}, and not the address that you opened.
              </Notice>
            )
          )}
        </>
      )}
    </Loaded>
  );
}
