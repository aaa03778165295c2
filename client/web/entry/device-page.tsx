import { type ReactNode, useEffect, useState } from 'react';
import { Link } from 'wouter';
import { useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { DeviceRequest } from '../api/types.ts';
import { Button } from '../ui/button.tsx';
import { Field, VERBATIM } from '../ui/fields.tsx';
import { Form } from '../ui/form.tsx';
import { ErrorNotice, Notice } from '../ui/notice.tsx';
import { Doorway, Facts } from '../ui/page.tsx';
import { Loading } from '../ui/states.tsx';
import { Time } from '../ui/time.tsx';

type Asking = DeviceRequest & { user_code: string };

const GETS: Record<Asking['flow'], string> = {
  keyloft: 'A login with all of your rights',
  keyway: 'A 30-day API key with all of your rights',
  secrt: 'An API key for one-time shares only',
};

const describe = async (user_code: string): Promise<Asking> => ({
  ...(await api.devices.describe({ user_code })),
  user_code,
});

/** Approves or denies a login that a terminal started, in any of the three device flows. */
export function DevicePage(): ReactNode {
  const [linked] = useState(() => new URLSearchParams(location.search).get('code'));
  const [asking, setAsking] = useState<Asking>();
  const [error, setError] = useState<unknown>();
  useEffect(() => {
    history.replaceState(null, '', location.pathname);
    if (linked) describe(linked).then(setAsking, setError);
  }, [linked]);

  if (asking) return <Decision asking={asking} />;
  const lookUp = (code: string): Promise<void> => {
    setError(null);
    return describe(code).then(setAsking);
  };
  return (
    <Doorway title="Connect a device" summary="Enter the code that your terminal shows.">
      {linked && error === undefined ? (
        <Loading />
      ) : (
        <Form action="Continue" onSubmit={({ text }) => lookUp(text('code'))}>
          <Field label="Code" name="code" className="mono" placeholder="ABCD-2345" required {...VERBATIM} />
          <ErrorNotice error={error} />
        </Form>
      )}
    </Doorway>
  );
}

function Decision({ asking }: { asking: Asking }): ReactNode {
  const me = useMe();
  const { user_code } = asking;
  const [approved, setApproved] = useState<boolean>();
  const [error, setError] = useState<unknown>();
  if (approved !== undefined) {
    return (
      <Doorway
        title={approved ? 'Device approved' : 'Device denied'}
        summary={approved ? 'You can close this tab and return to your terminal.' : 'It was given no access.'}
      >
        <Link href="/">Go to the console</Link>
      </Doorway>
    );
  }
  const deny = (): void => void api.devices.deny({ user_code }).then(() => setApproved(false), setError);
  return (
    <Doorway title="Approve this device?" summary={`It will act as ${me.email ?? 'you'}.`}>
      <Facts
        facts={{
          Code: <code>{user_code.toUpperCase()}</code>,
          'Calls itself': asking.device_name,
          Program: asking.agent,
          Gets: GETS[asking.flow],
          Asked: <Time at={asking.created_at} />,
        }}
      />
      <Notice tone="warn">
        Approve only if you started this login yourself and your terminal shows the same code.
      </Notice>
      <Form
        action="Approve"
        beside={<Button onClick={deny}>Deny</Button>}
        onSubmit={() => api.devices.approve({ user_code }).then(() => setApproved(true))}
      >
        <ErrorNotice error={error} />
      </Form>
    </Doorway>
  );
}
