// A restored copy may be a rehearsal, beside a server that still uses the same receivers and databases. So a restore
// sets `restored_at` on every row that would act on those, and the watches pass such rows over until an admin clears
// it. Whatever is made after the restore has no such mark, and runs as usual.

import type pg from 'pg';
import type { Services } from '../../core/rpc/services.ts';
import type { Figure } from '../../platform/jobs/figure.ts';

export const KINDS = ['webhook', 'rotation', 'lease'] as const;

/** SQL for the join from a database `d` to its environment `e` and project `p`. */
export const TO_PROJECT = 'join environments e on e.id = d.environment_id join projects p on p.id = e.project_id';

const PAUSED = `
  select 'webhook' as kind, org_id from webhooks where restored_at is not null
  union all
  select kind, p.org_id from (
    select 'rotation' as kind, database_id from rotations where restored_at is not null
    union all select 'lease', database_id from leases where restored_at is not null
  ) marked join databases d on d.id = database_id ${TO_PROJECT}`;

const COUNTS = `
  select kind, (select count(*)::int from (${PAUSED}) paused where paused.kind = k.kind) as value
  from unnest('{${KINDS.join()}}'::text[]) k(kind)`;

const WHAT_NEXT =
  'If this copy is a rehearsal, leave them paused. If it replaces the old server, an admin of each organisation ' +
  'must run `keyloft restore status` and `keyloft restore resume`, or resume them in the console.';

/** For the transaction of a restore. Gives what the operator must be told, unless there was nothing to pause. */
export async function pauseRestored(client: pg.Client, now: Date): Promise<string | undefined> {
  await client.query('update webhooks set restored_at = $1', [now]);
  await client.query('update rotations set restored_at = $1', [now]);
  await client.query(`update leases set restored_at = $1 where status = 'active' or due_at is not null`, [now]);
  const { rows } = await client.query<{ kind: string; value: number }>(COUNTS);
  const counts = rows
    .filter(({ value }) => value > 0)
    .map(({ kind, value }) => `${value} ${kind}${value === 1 ? '' : 's'}`);
  if (counts.length === 0) return undefined;
  return `PAUSED, so that this copy sends no event, changes no password and ends no lease: ${counts.join(', ')}.\n${WHAT_NEXT}`;
}

/** Logs a warning for each organisation that has yet to resume. */
export async function warnOfPause({ db, log }: Pick<Services, 'db' | 'log'>): Promise<void> {
  const { rows } = await db.pool.query<{ org_id: string; organisation: string; paused: number }>(
    `select org_id, o.name as organisation, count(*)::int as paused
     from (${PAUSED}) paused join organisations o on o.id = org_id group by 1, 2 order by 2`,
  );
  for (const facts of rows)
    log.warn(facts, `webhooks, rotations or the ending of leases are paused since a restore. ${WHAT_NEXT}`);
}

export const pausedFigure: Figure = {
  name: 'keyloft_restore_paused',
  help: 'Webhooks, rotations and leases that a restore has paused, until an admin resumes them.',
  labels: ['kind'],
  sql: COUNTS,
};
