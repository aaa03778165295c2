import { useQuery } from '@tanstack/react-query';
import { lazy, type ReactNode } from 'react';
import { isAdmin, useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import { Button } from '../ui/button.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Time } from '../ui/time.tsx';

const ResumeDialog = lazy(async () => ({ default: (await import('./resume-dialog.tsx')).ResumeDialog }));

/** Undefined for anyone but an admin. */
export function useRestoreStatus(): Awaited<ReturnType<typeof api.restore.status>> | undefined {
  return useQuery({
    queryKey: ['restore'],
    queryFn: () => api.restore.status({}),
    enabled: isAdmin(useMe()),
    // A pause never begins on a running server, so once there is none, there is no need to ask again.
    staleTime: ({ state }) => (state.data?.paused_since === null ? 'static' : 0),
  }).data;
}

/** Tells admins, on every page, that a restore has paused something. */
export function RestoreBanner(): ReactNode {
  const data = useRestoreStatus();
  if (!data?.paused_since) return null;
  const overdue = data.paused.filter((one) => one.overdue).length;
  return (
    <section className="notice warn restore-banner" aria-label="Paused since a restore">
      <p>
        <strong>
          This server was restored from a backup <Time at={data.paused_since} />.
        </strong>{' '}
        The backup's webhooks, rotations and lease endings are paused{overdue > 0 && `, with ${overdue} overdue`}.
      </p>
      <Button onClick={() => openDialog(<ResumeDialog paused={data.paused} />)}>Review and resume</Button>
    </section>
  );
}
