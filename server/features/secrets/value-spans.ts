// Spans are worked out from the revisions afterwards, so that no write pays for them.

import { createHmac } from 'node:crypto';
import type { EntityManager } from '@mikro-orm/postgresql';
import type { Call } from '../../core/rpc/call.ts';
import type { Services } from '../../core/rpc/services.ts';
import { unwrapDataKey } from '../../platform/crypto/data-keys.ts';
import type { Keyring } from '../../platform/crypto/keyring.ts';
import { SealError, type SealingKey } from '../../platform/crypto/sealing.ts';
import { query } from '../../platform/database/database.ts';
import { takeTurn } from '../../platform/database/take-turns.ts';
import { openValue, type VersionRef } from './store/sealed-values.ts';
import type { Link } from './store/template.ts';
import { partsOf } from './store/template.ts';
import type { DataKeyColumns } from './store/value-lookups.ts';

const BATCH = 200;

interface Place {
  id: string;
  orgId: string;
  projectId: string;
}

const PLACES = `
  select e.id, p.org_id as "orgId", p.id as "projectId" from projects p join environments e on e.project_id = p.id
  left join spanned_revisions done on done.environment_id = e.id`;

const IS_BEHIND = 'e.revision > coalesce(done.revision, 0)';

/** Each change of environment `$1` after revision `$2` ends its secret's span, and all but a deletion start the next. */
const EXTEND = `
  with changes as (
    select r.revision, c.* from revisions r,
      jsonb_to_recordset(r.changes) as c(secret_id uuid, action text, key text, version int)
    where r.environment_id = $1 and r.revision > $2
  ), ended as (
    update value_spans s set until = next.revision
    from (select secret_id, min(revision) as revision from changes group by 1) next
    where s.secret_id = next.secret_id and s.until is null and s.since <= $2
  ), started as (
    insert into value_spans (secret_id, since, until, project_id, environment_id, key, version)
    select secret_id, revision, until, $3, $1, key, version
    from (select *, lead(revision) over (partition by secret_id order by revision) as until from changes) c
    where action <> 'deleted' on conflict do nothing
  )
  insert into spanned_revisions select $1, max(revision) from changes having count(*) > 0
  on conflict (environment_id) do update set revision = excluded.revision`;

/** Brings an organisation's spans up to date. `afresh` takes no stored one on trust that can be worked out again. */
export async function recordSpans({ db, keyring }: Services, orgId: string, afresh?: 'afresh'): Promise<void> {
  const places = await query<Place>(db.fork(), `${PLACES} where p.org_id = $1 and (${IS_BEHIND} or $2)`, [
    orgId,
    Boolean(afresh),
  ]);
  for (const place of places) await db.transaction((em) => extendSpans(em, keyring, place, afresh));
}

/** Call it under the project's lock before any of its values is destroyed. */
export async function recordSpansBeforePurge(em: EntityManager, keyring: Keyring, projectId: string): Promise<void> {
  for (const place of await query<Place>(em, `${PLACES} where p.id = $1 and ${IS_BEHIND}`, [projectId])) {
    await extendSpans(em, keyring, place);
  }
}

async function extendSpans(em: EntityManager, keyring: Keyring, place: Place, afresh?: 'afresh'): Promise<void> {
  await takeTurn(em, `spans:${place.id}`);
  if (afresh) {
    await query(em, 'delete from value_spans v using secrets s where s.environment_id = $1 and v.secret_id = s.id', [
      place.id,
    ]);
  }
  const [done] = afresh
    ? []
    : await query<{ revision: number }>(em, 'select revision from spanned_revisions where environment_id = $1', [
        place.id,
      ]);
  const after = done?.revision ?? 0;
  await query(em, EXTEND, [place.id, after, place.projectId]);
  await digestSpans(em, keyring, place, after);
}

type Undigested = VersionRef & DataKeyColumns & { since: number; ciphertext: Buffer; link: Link | null };

async function digestSpans(em: EntityManager, keyring: Keyring, place: Place, after: number): Promise<void> {
  await query(
    em,
    `declare undigested no scroll cursor for
     select s.secret_id as id, s.since, s.version, v.ciphertext, v.link, p.data_key_id as "dataKeyId", p.data_key as "dataKey"
     from value_spans s join secret_versions v using (secret_id, version) join projects p on p.id = s.project_id
     where s.environment_id = $1 and s.since > $2`,
    [place.id, after],
  );
  for (;;) {
    const rows = await query<Undigested>(em, `fetch ${BATCH} from undigested`);
    if (!rows[0]) break;
    const dataKey = unwrapDataKey(keyring, { ...rows[0], projectId: place.projectId });
    const digests = rows.map((row) => digestsOf(keyring, place.orgId, dataKey, row));
    await query(
      em,
      `update value_spans s set digest = e.digest, parts = e.parts
       from unnest($1::uuid[], $2::int[], $3::bytea[], $4::jsonb[]) as e(id, since, digest, parts)
       where s.secret_id = e.id and s.since = e.since`,
      [
        rows.map(({ id }) => id),
        rows.map(({ since }) => since),
        digests.map(({ whole }) => whole),
        digests.map(({ parts }) => parts),
      ],
    );
  }
  await query(em, 'close undigested');
}

export function digestOf(keyring: Keyring, orgId: string, text: string, kind = 'value'): Buffer {
  return createHmac('sha256', keyring.valueDigests).update(`${orgId}:${kind}:${text}`).digest();
}

interface Digests {
  whole: Buffer;
  /** As JSON, for a link. */
  parts: string | null;
}

function digestsOfValue(keyring: Keyring, orgId: string, value: string, link: Link | null): Digests {
  const parts = partsOf(value, link).map((part) => digestOf(keyring, orgId, part).toString('hex'));
  return { whole: digestOf(keyring, orgId, value), parts: link && JSON.stringify(parts) };
}

/** A damaged version equals only itself, and keeps nobody from purging it. */
function digestsOf(keyring: Keyring, orgId: string, dataKey: SealingKey, row: Undigested): Digests {
  try {
    return digestsOfValue(keyring, orgId, openValue(dataKey, row, row.ciphertext), row.link);
  } catch (error) {
    if (!(error instanceof SealError)) throw error;
    return { whole: digestOf(keyring, orgId, `${row.id}:${row.version}`, 'damaged'), parts: null };
  }
}

/** Gives values that lie elsewhere the spans of an environment `id` that showed them at its revision 1 alone. */
export async function recordLooseSpans(
  { em, principal, services }: Call,
  projectId: string,
  id: string,
  values: { key: string; value: string; link?: Link | null }[],
): Promise<void> {
  const digests = values.map(({ value, link = null }) =>
    digestsOfValue(services.keyring, principal.orgId, value, link),
  );
  await query(
    em,
    `insert into value_spans (secret_id, since, until, project_id, environment_id, key, version, digest, parts)
     select gen_random_uuid(), 1, 2, $1, $2, key, 0, digest, parts
     from unnest($3::text[], $4::bytea[], $5::jsonb[]) as e(key, digest, parts)`,
    [projectId, id, values.map(({ key }) => key), digests.map(({ whole }) => whole), digests.map(({ parts }) => parts)],
  );
}
