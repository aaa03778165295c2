import { CircleCheck, Hourglass } from 'lucide-react';
import type { ReactNode } from 'react';
import { ErrorNotice, Notice } from '../ui/notice.tsx';
import { Time } from '../ui/time.tsx';

/** The sign that a new connection works. `at` is when it was last used. */
export function FirstCall({ at, error }: { at: string | null | undefined; error: unknown }): ReactNode {
  return (
    <>
      <ErrorNotice error={error} />
      <Notice tone={at ? 'good' : 'plain'}>
        <span className="sign">
          {at ? <CircleCheck /> : <Hourglass />}
          <span>
            {at ? (
              <>
                <strong>Connected.</strong> A call arrived <Time at={at} />.
              </>
            ) : (
              'Waiting for the first call…'
            )}
          </span>
        </span>
      </Notice>
    </>
  );
}
