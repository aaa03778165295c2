import type { EnvironmentPermit } from '../../core/access/authorise.ts';
import type { Call } from '../../core/rpc/call.ts';
import { query } from '../../platform/database/database.ts';
import { ApiError, refuse } from '../../platform/errors.ts';
import type { FoundSecret } from './reveal.ts';
import { aliasOf, noSuchSecret } from './store/alias.ts';
import type { StoredSecret } from './store/value-lookups.ts';

/** The last change up to revision `$2` that gave or took key `$3`. Where one revision did both, the giving counts. */
const LAST_CHANGE = `
  select c.*, s.version as current, null as grace_until_ms, v.ciphertext, v.link,
    p.data_key_id as "dataKeyId", p.data_key as "dataKey"
  from (
    select c.secret_id as id, c.version, c.key = $3 and c.action <> 'deleted' as shown
    from revisions r, jsonb_to_recordset(r.changes) as c(secret_id uuid, action text, key text, version int, before jsonb)
    where r.environment_id = $1 and r.revision <= $2 and $3 in (c.key, c.before->>'key')
    order by r.revision desc, shown desc limit 1
  ) c join projects p on p.id = $4 left join secrets s on s.id = c.id
  left join secret_versions v on v.secret_id = c.id and v.version = c.version`;

/** Finds the secret that had a key at a revision, though it may since have been renamed or deleted. */
export async function findPastSecret(
  call: Call,
  permit: EnvironmentPermit<'secret.read'>,
  key: string,
  revision: number,
): Promise<FoundSecret> {
  const { project, environment } = permit;
  await call.authorise('secret.history', { project: project.id, env: environment.name, key });
  if (revision > environment.revision) refuse('revision.not_found', `There is no revision ${revision}.`);
  const [stored] = await query<StoredSecret & { version: number; shown: boolean }>(call.em, LAST_CHANGE, [
    environment.id,
    revision,
    key,
    project.id,
  ]);
  if (!stored?.shown) throw noSuchSecret(permit, key);
  const { id, version, ciphertext } = stored;
  if (!ciphertext)
    throw new ApiError('revision.unrecoverable', `That value of ${key} has been purged.`, { keys: [key] });
  return { permit, key, alias: aliasOf(permit, key), id, version, stored: { ...stored, ciphertext } };
}
