import type { EntityManager } from '@mikro-orm/postgresql';
import { query } from '../../platform/database/database.ts';
import { countEntries } from '../audit/read-entries.ts';
import { Webhook } from '../notifications/entities.ts';
import { filterOf } from '../notifications/event-filter.ts';
import { Project } from '../projects/entities.ts';
import { type KINDS, TO_PROJECT } from './pause.ts';

export interface Paused {
  kind: (typeof KINDS)[number];
  id: string;
  name: string;
  project: string | null;
  env: string | null;
  restoredAt: Date;
  /** When it would have acted, or will want to. Null if it has nothing to do. */
  dueAt: Date | null;
}

// A rotation does not run while its environment or project is deleted.
const OF_DATABASES = `
  select kind, m.id, coalesce(username, d.name) as name, p.name as project, e.name as env,
    date_part('epoch', restored_at) * 1000 as restored_ms,
    case when kind = 'lease' or coalesce(e.deleted_at, p.deleted_at) is null then date_part('epoch', due_at) * 1000 end as due_ms
  from (
    select 'rotation' as kind, database_id as id, database_id, null as username, restored_at, due_at
    from rotations where restored_at is not null
    union all
    select 'lease', id, database_id, username, restored_at, least(due_at, expires_at) from leases where restored_at is not null
  ) m join databases d on d.id = database_id ${TO_PROJECT} where p.org_id = $1 order by m.id`;

type Row = Omit<Paused, 'restoredAt' | 'dueAt'> & { restored_ms: number; due_ms: number | null };

/** An organisation's, with the earliest due first. Settle its audit entries beforehand. */
export async function listPaused(em: EntityManager, orgId: string): Promise<Paused[]> {
  const paused = (await query<Row>(em, OF_DATABASES, [orgId])).map(
    ({ restored_ms, due_ms, ...named }): Paused => ({
      ...named,
      restoredAt: new Date(Math.round(restored_ms)),
      dueAt: due_ms === null ? null : new Date(Math.round(due_ms)),
    }),
  );
  for (const webhook of await em.find(Webhook, { orgId }, { orderBy: { id: 'asc' } })) {
    const { id, origin, projectId, restoredAt, lastId } = webhook;
    if (!restoredAt) continue;
    const { first } = await countEntries(em, orgId, { ...filterOf(webhook), after: lastId, limit: 1 });
    const project = projectId ? (await em.findOneOrFail(Project, projectId)).name : null;
    const dueAt = first && !webhook.paused ? new Date(first) : null;
    paused.push({ kind: 'webhook', id, name: origin, project, env: null, restoredAt, dueAt });
  }
  const timeOf = ({ dueAt }: Paused): number => dueAt?.getTime() ?? Number.MAX_SAFE_INTEGER;
  return paused.toSorted((a, b) => timeOf(a) - timeOf(b));
}
