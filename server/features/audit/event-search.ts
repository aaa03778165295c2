import type { EntityManager } from '@mikro-orm/postgresql';
import { EVENT_TYPES } from '../../core/audit/audit-event.ts';
import { query } from '../../platform/database/database.ts';

/** Steps from one type to the next along `audit_entries_by_event`, so it reads one row for each type, however long the chain is. */
const TYPES_IN_CHAIN = `
  with recursive types(name) as (
    select min(event_type) from audit_entries where chain_id = $1
    union all
    select (select min(event_type) from audit_entries where chain_id = $1 and event_type > name) from types where name is not null
  ) select name from types where name is not null`;

/**
 * The chain's event types that a person means by `text`: those that start with it, or, if Keyloft has no such type,
 * those that contain it. A list of whole names can be looked up in an index, which `like '%text%'` cannot.
 */
export async function typesMatching(em: EntityManager, chainId: string, text: string): Promise<string[]> {
  const wanted = text.toLowerCase();
  const isStart = [...EVENT_TYPES].some((type) => type.startsWith(wanted));
  const types = await query<{ name: string }>(em, TYPES_IN_CHAIN, [chainId]);
  return types.map(({ name }) => name).filter((name) => (isStart ? name.startsWith(wanted) : name.includes(wanted)));
}
