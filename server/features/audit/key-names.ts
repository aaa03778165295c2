import type { EntityManager } from '@mikro-orm/postgresql';
import type { Entry } from '../../core/audit/audit-chain.ts';
import { uuid } from '../../platform/fields.ts';
import { ApiKey } from '../keys/entities.ts';

/**
 * The names of the personal keys that acted in these entries, by id. An entry has only the holder's name, and its
 * fields are fixed by its hash, so the key's name travels beside it.
 */
export async function personalKeyNames(em: EntityManager, entries: Entry[]): Promise<Record<string, string>> {
  const acting = new Set(entries.map(({ actor_user_id, actor_key_id }) => actor_user_id && actor_key_id));
  const ids = [...acting].flatMap((id) => uuid.safeParse(id).data ?? []);
  const keys = ids.length > 0 ? await em.find(ApiKey, { id: ids }) : [];
  return Object.fromEntries(keys.map(({ id, name, prefix }) => [id, name ?? prefix]));
}
