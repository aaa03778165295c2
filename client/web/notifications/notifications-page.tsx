import { useQuery } from '@tanstack/react-query';
import { Bell, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { paginate } from '../../sdk/index.ts';
import { collect, write } from '../api/cache.ts';
import { api } from '../api/session.ts';
import type { Webhook } from '../api/types.ts';
import { count } from '../ui/amounts.ts';
import { Button } from '../ui/button.tsx';
import { confirmThen } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Menu } from '../ui/menu.tsx';
import { Badge } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { toast } from '../ui/toast.tsx';
import { FORMATS, NewWebhook } from './new-webhook.tsx';

const POLL_MS = 15_000;
const EVENTS_SHOWN = 3;

export function NotificationsPage(): ReactNode {
  const query = useQuery({
    queryKey: ['webhooks'],
    queryFn: () => collect(paginate(api.webhooks.list, {})),
    refetchInterval: POLL_MS,
  });
  const create = (
    <Button kind="primary" icon={Plus} onClick={() => openDialog(<NewWebhook />)}>
      New webhook
    </Button>
  );
  return (
    <Page
      title="Notifications"
      summary="Send audit entries to a chat, a program or a log collector. No entry holds a value."
      actions={create}
    >
      <Loaded query={query}>
        {(rows) => (
          <Table
            label="Webhooks"
            rows={rows}
            idOf={({ id }) => id}
            columns={{
              To: ({ format, origin }) => (
                <>
                  <strong>{FORMATS[format]}</strong>
                  <p className="muted small wraps">{origin}</p>
                </>
              ),
              Project: ({ project }) => project ?? 'All',
              Events: ({ events }) => <Events events={events} />,
              State: (webhook) => <State {...webhook} />,
              Delivered: ({ last_delivered_at }) => <Time at={last_delivered_at} />,
            }}
            actions={(webhook) => <WebhookMenu {...webhook} />}
            empty={
              <Empty icon={Bell} title="No webhooks" command="keyloft webhooks add --format slack">
                Hear of requests for approval and changes to production where your team already talks.
              </Empty>
            }
          />
        )}
      </Loaded>
    </Page>
  );
}

function Events({ events }: Pick<Webhook, 'events'>): ReactNode {
  if (events.includes('*')) return 'All';
  if (events.length <= EVENTS_SHOWN) return <code className="wraps">{events.join(', ')}</code>;
  return (
    <details className="more">
      <summary>{count(events.length, 'kind')}</summary>
      <code className="wraps">{events.join(', ')}</code>
    </details>
  );
}

/** The last failure stays on record, so it counts only until a later delivery. */
const isFailing = ({ last_failure_at, last_delivered_at }: Webhook): boolean =>
  (last_failure_at ?? '') > (last_delivered_at ?? '');

function State(webhook: Webhook): ReactNode {
  const { paused, lag, skipped, last_failure, last_failure_at } = webhook;
  const failing = isFailing(webhook);
  return (
    <>
      <span className="row">
        {paused && <Badge tone="warn">paused</Badge>}
        {!paused && <Badge tone={failing ? 'bad' : 'good'}>{failing ? 'failing' : 'on'}</Badge>}
        {lag > 0 && <span className="muted small">{count(lag, 'entry waits', 'entries wait')}</span>}
        {skipped > 0 && <span className="muted small">{skipped} skipped</span>}
      </span>
      {failing && (
        <p className="muted small wraps">
          Failed <Time at={last_failure_at} />: {last_failure}
        </p>
      )}
    </>
  );
}

function WebhookMenu(webhook: Webhook): ReactNode {
  const { id, origin, paused } = webhook;
  async function test(): Promise<void> {
    const { failure } = await api.webhooks.test({ id });
    if (failure) throw new Error(`The test message was not accepted: ${failure}`);
    toast('The test message was accepted.');
  }
  const resume = (): void => write(() => api.webhooks.resume({ id }));
  const remove = (): void =>
    confirmThen(`Remove the webhook to ${origin}?`, 'Entries that still wait are not sent.', 'Remove', () =>
      api.webhooks.remove({ id }),
    );
  return (
    <Menu
      label={`Actions for ${origin}`}
      items={[
        { label: 'Send a test message', run: () => write(test) },
        !paused && isFailing(webhook) && { label: 'Try again now', run: resume },
        paused
          ? { label: 'Resume', run: resume }
          : { label: 'Pause', run: () => write(() => api.webhooks.pause({ id })) },
        { label: 'Remove', danger: true, run: remove },
      ]}
    />
  );
}
