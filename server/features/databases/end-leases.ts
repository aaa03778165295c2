// Ending a user twice does no harm, so any node may, and a claim only saves work.

import { z } from 'zod';
import { auditEvent, draftEntry } from '../../core/audit/audit-event.ts';
import { auditedTransaction } from '../../core/audit/audited-transaction.ts';
import type { Services } from '../../core/rpc/services.ts';
import { secondsAfter } from '../../platform/clock.ts';
import { query } from '../../platform/database/database.ts';
import type { Watch } from '../../platform/jobs/watch.ts';
import { END_REASONS, Lease, type LeaseCredential, type LeaseRow } from './entities.ts';
import { type Placed, placeDatabase } from './find-database.ts';
import { stillMayHold } from './lease-holders.ts';
import { dropUsers, findUsersToEnd, lockUsers, stateOf } from './postgres.ts';
import { asAdmin, DatabaseFault, reasonOf } from './sessions.ts';
import { factsOfLease, leaseFacts } from './show-leases.ts';

/** Also the pause after a failure, for a user that may still have sessions. */
const CLAIM_S = 2;
const MAX_PAUSE_S = 300;
/** A statement that seemed to fail can land later. */
const LOOK_AGAIN_S = [10, 60, 600];

const ended = auditEvent('lease.ended', { ...leaseFacts, reason: z.enum(END_REASONS) });

/** For a lease whose user may or may not have been made, whatever has happened to it meanwhile. */
export async function giveUpOn({ db, clock }: Services, id: string): Promise<void> {
  await query(
    db.fork(),
    `update leases set status = 'ending', end_reason = 'not_issued', ended_at = null, attempts = 0, due_at = $2 where id = $1`,
    [id, clock()],
  );
}

async function findEnds(services: Services): Promise<void> {
  const [em, now] = [services.db.fork(), services.clock()];
  const active = await query<{
    id: string;
    credential: LeaseCredential;
    is_over: boolean;
    environmentId: string;
    env: string;
    projectId: string;
  }>(
    em,
    `select l.id, l.credential, l.expires_at <= $1 as is_over, e.id as "environmentId", e.name as env, e.project_id as "projectId"
     from leases l join databases d on d.id = l.database_id join environments e on e.id = d.environment_id where l.status = 'active'`,
    [now],
  );
  const checks = active.map(async (lease) => {
    if (!lease.is_over && (await stillMayHold(services, lease.credential, lease))) return;
    // Unless it has just been renewed.
    await query(
      em,
      `update leases set status = 'ending', due_at = $2, end_reason = case when expires_at <= $2 then 'expired' else 'access_lost' end
       where id = $1 and status = 'active' and (expires_at <= $2 or not $4 and credential = $3)`,
      [lease.id, now, JSON.stringify(lease.credential), lease.is_over],
    );
  });
  for (const check of await Promise.allSettled(checks)) if (check.status === 'rejected') throw check.reason;
}

/** A time that is further off than any pause was set by a wrong clock. */
const IS_DUE = `restored_at is null and (due_at <= $1 or due_at > $1::timestamptz + interval '1 hour')`;

/** Ends the users of a database's leases that are due. A failure is left on record, for a later attempt. */
export async function endDueLeases(services: Services, databaseId: string, signal?: AbortSignal): Promise<void> {
  const [em, now] = [services.db.fork(), services.clock()];
  const claimed = await query<{ id: string }>(
    em,
    `update leases set due_at = $3, status = case status when 'creating' then 'ending' else status end, end_reason = coalesce(end_reason, 'not_issued')
     where id in (select id from leases where database_id = $2 and ${IS_DUE} for no key update skip locked) returning id`,
    [now, databaseId, secondsAfter(now, CLAIM_S)],
  );
  const placed = claimed.length > 0 && (await placeDatabase(em, databaseId));
  if (!placed) return;
  const leases = await em.find(Lease, { id: claimed.map(({ id }) => id) }, { orderBy: { attempts: 'asc' } });
  const [locked, dropped, failures] = [new Set<string>(), new Set<string>(), new Map<string, string>()];
  let fault = '';
  await asAdmin(
    services,
    placed.database,
    async (client, role) => {
      const wanted = leases.map(({ username }) => username);
      const existing = await findUsersToEnd(client, wanted);
      for (const user of wanted) if (!existing.includes(user)) dropped.add(user);
      await together(existing, (users) => lockUsers(client, users), locked, failures);
      const drop = (users: string[]): Promise<void> => dropUsers(client, users, role);
      // One whose drop has failed before is likely to fail again, so it goes alone, and last.
      const failedBefore = leases.filter(({ status }) => status === 'locked').map(({ username }) => username);
      const fresh = [...locked].filter((user) => !failedBefore.includes(user));
      await together(fresh, drop, dropped, failures);
      for (const user of failedBefore) if (locked.has(user)) await together([user], drop, dropped, failures);
    },
    signal,
  ).catch((error: unknown) => {
    if (!(error instanceof DatabaseFault)) throw error;
    fault = error.reason;
  });
  for (const lease of leases) {
    const { username } = lease;
    if (dropped.has(username)) await recordEnd(services, placed, lease);
    else await recordFailure(services, lease, locked.has(username), failures.get(username) ?? fault);
  }
}

/** All at once, since the database may be far away. If it refuses, each half by itself, so that no user holds up another. */
async function together(
  users: string[],
  step: (users: string[]) => Promise<void>,
  done: Set<string>,
  failures: Map<string, string>,
): Promise<void> {
  const [first] = users;
  if (first === undefined) return;
  try {
    await step(users);
    for (const user of users) done.add(user);
  } catch (error) {
    if (!stateOf(error)) throw error;
    if (users.length === 1) return void failures.set(first, reasonOf(error));
    const half = Math.ceil(users.length / 2);
    for (const part of [users.slice(0, half), users.slice(half)]) await together(part, step, done, failures);
  }
}

function recordEnd(services: Services, placed: Placed, lease: LeaseRow): Promise<void> {
  const { id, status, endReason } = lease;
  const [now, looks] = [services.clock(), status === 'ended' ? lease.attempts + 1 : 0];
  const againS = endReason === 'not_issued' ? LOOK_AGAIN_S[looks] : undefined;
  return auditedTransaction(services, async ({ em, audit }) => {
    const changes = {
      status: 'ended',
      endedAt: now,
      attempts: looks,
      lastFailure: null,
      dueAt: againS ? secondsAfter(now, againS) : null,
    } as const;
    if ((await em.nativeUpdate(Lease, { id, status, endReason }, changes)) === 0 || status === 'ended') return;
    const origin = { actor: { orgId: placed.orgId, name: 'leases' }, projectId: placed.projectId };
    audit(draftEntry(ended, { ...factsOfLease(placed, lease), reason: endReason ?? 'not_issued' }, origin));
  });
}

async function recordFailure(
  { db, clock }: Services,
  { id, status, attempts }: LeaseRow,
  isLocked: boolean,
  lastFailure: string,
): Promise<void> {
  const next = isLocked && status === 'ending' ? 'locked' : status;
  const pauseS = next === 'ending' ? 0 : next === 'ended' ? MAX_PAUSE_S : Math.min(2 ** attempts, MAX_PAUSE_S);
  const changes = {
    status: next,
    lastFailure,
    attempts: attempts + Number(next === 'locked'),
    dueAt: secondsAfter(clock(), Math.max(1, pauseS)),
  };
  await db.fork().nativeUpdate(Lease, { id, status }, changes);
}

export const watchLeases: Watch<Services> = {
  name: 'leases',
  everyMs: 700,
  async look(services, begin) {
    try {
      await findEnds(services);
    } finally {
      const due = await query<{ id: string }>(
        services.db.fork(),
        `select distinct database_id as id from leases where ${IS_DUE}`,
        [services.clock()],
      );
      for (const { id } of due) begin(id, (signal) => endDueLeases(services, id, signal));
    }
  },
};

/** SQL for whether environment `e` has a user that only its record leads to, so that it must not be purged. */
export const HAS_LIVE_LEASES = `exists (
  select from databases d join leases l on l.database_id = d.id where d.environment_id = e.id and l.status <> 'ended')`;
