// Any node takes up a webhook that is behind, under a lease that outlasts one attempt. Each goes at its own pace.

import type { Services } from '../../core/rpc/services.ts';
import { query } from '../../platform/database/database.ts';
import type { Watch } from '../../platform/jobs/watch.ts';
import { readEntries, readHead } from '../audit/read-entries.ts';
import { followerOf, isStream, Webhook, type WebhookRow } from './entities.ts';
import { filterOf } from './event-filter.ts';
import { type Delivery, deliveriesFor } from './messages.ts';
import { type Attempt, SEND_TIMEOUT_MS, sendMessage } from './send.ts';

const LEASE_S = SEND_TIMEOUT_MS / 1000 + 5;
/** The entries that one step looks through, and takes. */
const WINDOW = 20_000;
const PAGE = 200;
/** For a message that is not part of a stream. They take about 5 minutes. */
const MAX_ATTEMPTS = 10;
const MAX_PAUSE_S = 60;

const CLAIM = `
  update webhooks set holder = gen_random_uuid(), due_at = now() + interval '${LEASE_S} seconds' where id in (
    select w.id from webhooks w join audit_heads h on h.chain_id = w.org_id
    where not paused and restored_at is null and due_at <= now() and h.id > w.last_id for no key update of w skip locked
  ) returning id, holder`;

export const deliverEntries: Watch<Services> = {
  name: 'webhooks',
  everyMs: 400,
  async look(services, begin) {
    for (const lease of await query<Lease>(services.db.fork(), CLAIM))
      begin(lease.holder, (signal) => takeTurnAt(services, lease, signal));
  },
};

interface Lease {
  id: string;
  holder: string;
}

/** Changes the row and renews the lease, or else gives it up for `pauseS`. True if the turn may go on. */
async function save(
  { db }: Services,
  { id, holder }: Lease,
  pauseS: number | 'renew',
  changes: string,
  values: unknown[],
): Promise<boolean> {
  const [saved] = await query<{ holder: string | null }>(
    db.fork(),
    `with saved as (
       update webhooks set ${changes}, holder = case when $3::int is null and not paused then holder end,
         due_at = now() + coalesce($3, case when paused then 0 else ${LEASE_S} end) * interval '1 second'
       where id = $1 and holder = $2 returning org_id, last_id, holder
     ), followed as (update audit_followers f set last_id = saved.last_id from saved where chain_id = org_id and name = $4)
     select holder from saved`,
    [id, holder, pauseS === 'renew' ? null : pauseS, followerOf(id), ...values],
  );
  return Boolean(saved?.holder);
}

async function takeTurnAt(services: Services, lease: Lease, signal: AbortSignal): Promise<void> {
  try {
    while (await step(services, lease, signal)) signal.throwIfAborted();
  } catch (error) {
    if (!signal.aborted) throw error;
    await save(services, lease, 0, 'last_id = last_id', []);
  }
}

/** Sends one page of entries. True if there is more to do at once. */
async function step(services: Services, lease: Lease, signal: AbortSignal): Promise<boolean> {
  const em = services.db.fork();
  const webhook = await em.findOne(Webhook, lease);
  if (!webhook) return false;
  const head = await readHead(em, services.keyring, webhook.orgId);
  const upTo = Math.min(head.id, webhook.lastId + WINDOW);
  const entries = await readEntries(em, webhook.orgId, {
    ...filterOf(webhook),
    after: webhook.lastId,
    before: upTo + 1,
    limit: PAGE,
  });
  const deliveries = await deliveriesFor(services, webhook, entries, head);
  for (const delivery of deliveries) {
    const attempt = await sendMessage(services, webhook, delivery, signal);
    if (attempt.failure) return recordFailure(services, lease, webhook, delivery, attempt);
    webhook.failures = 0;
    const changes = 'last_id = $5, failures = 0, opening = null, last_delivered_at = $6';
    if (!(await save(services, lease, 'renew', changes, [delivery.lastId, services.clock()]))) return false;
  }
  if (entries.length === PAGE || deliveries.at(-1)?.lastId !== entries.at(-1)?.id) return true;
  return save(services, lease, upTo < head.id ? 'renew' : 0, 'last_id = $5', [upTo]);
}

async function recordFailure(
  services: Services,
  lease: Lease,
  webhook: WebhookRow,
  delivery: Delivery,
  attempt: Attempt,
): Promise<false> {
  const failures = webhook.failures + 1;
  const isGone = attempt.status === 410;
  const skips = !isGone && !isStream(webhook.format) && failures >= MAX_ATTEMPTS;
  await save(
    services,
    lease,
    skips ? 0 : Math.min(2 ** (failures - 1), MAX_PAUSE_S),
    'last_failure = $5, last_failure_at = $6, paused = paused or $7, failures = $8, last_id = coalesce($9, last_id), skipped = skipped + $10',
    [attempt.failure, services.clock(), isGone, skips ? 0 : failures, skips ? delivery.lastId : null, Number(skips)],
  );
  return false;
}
