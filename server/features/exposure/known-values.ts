import type { EntityManager } from '@mikro-orm/postgresql';
import { z } from 'zod';
import { TIERS } from '../../core/access/permissions.ts';
import { query } from '../../platform/database/database.ts';
import { aliasOfSpan, IS_BARE_LINK, IS_PROPOSED, isoOf, sightingFields } from './fields.ts';
import { type Holder, IS_THEIRS, isCompared, type Reach, valuesOf } from './holders.ts';

export const exposedSecret = z
  .object({
    alias: z.string(),
    secret_id: z.string(),
    version: z.int(),
    tier: z.enum(TIERS),
    ...sightingFields,
    key_id: z.string().nullable().describe('The key or trust that was used, if any.'),
  })
  .meta({ id: 'ExposedSecret' });

type ExposedSecret = z.output<typeof exposedSecret>;

const SPAN = 's.secret_id, s.project_id, s.environment_id, s.key';

/** The password that a rotation replaced last still logs in. */
const IDLE_PASSWORDS = `select s.id, r.idle_version from rotations r join secrets s on s.managed_by = r.database_id || ':password'`;

// Whoever has a linked value, or a copy of one, has its parts. Whoever only wrote its template or a source has not.
// A job may have pulled thousands of revisions, so each span asks the index for the last pull that falls within it.
const KNOWN_VALUES = `
  with theirs as (select * from sightings where chain_id = $1 and ${IS_THEIRS}), seen as (
    select t.kind as how, t.last_at, t.key_id, ${SPAN}, s.digest, true as is_whole from theirs t, lateral (
      select * from value_spans where secret_id = t.subject::uuid and version = t.number limit 1
    ) s where t.kind in ('read', 'written', 'sent')
    union all
    select 'written', t.last_at, t.key_id, ${SPAN}, s.digest, s.parts is null from theirs t, lateral (
      select * from value_spans where environment_id = t.subject::uuid and since = t.number offset 0
    ) s where t.kind = 'pushed' and not ${IS_BARE_LINK}
    union all
    select 'pulled', last.last_at, t.key_id, ${SPAN}, s.digest, s.parts is null or not ${IS_PROPOSED}
    from (select distinct user_id, key_id, subject from theirs where kind = 'pulled') t, lateral (
      select * from value_spans where environment_id = t.subject::uuid offset 0
    ) s, lateral (
      select last_at from sightings
      where (chain_id, user_id, key_id, kind, subject) = ($1, t.user_id, t.key_id, 'pulled', t.subject)
        and number >= s.since and number < coalesce(s.until, 2147483647) order by number desc limit 1
    ) last
  ), in_reach as materialized (
    select distinct on (digest, secret_id, is_whole) * from seen where ${isCompared('seen')}
    order by digest, secret_id, is_whole, last_at desc
  ), compared as materialized (
    select distinct on (digest, secret_id) how, last_at, key_id, ${SPAN}, held.digest from in_reach s, lateral (
      select s.digest union select decode(part, 'hex') from value_spans, jsonb_array_elements_text(parts) part
      where s.is_whole and digest = s.digest and parts is not null
    ) held
    order by digest, secret_id, last_at desc
  ), latest as materialized (select distinct on (digest) * from compared order by digest, last_at desc), page as (
    select * from (
      select distinct on (live.secret_id) '@' || p.name || '.' || e.name || '.' || live.key collate "C" as alias, live.secret_id, live.version, e.tier,
        live.digest
      from latest join value_spans live on live.digest = latest.digest
        and (live.until is null or (live.secret_id, live.version) in (${IDLE_PASSWORDS}))
      join environments e on e.id = live.environment_id and e.deleted_at is null
      join projects p on p.id = e.project_id and p.deleted_at is null and p.org_id = $1
      where $5::text[] is null or p.id = any($5) order by live.secret_id, live.since desc
    ) listed where (tier <> 'production', alias) > ($6 <> 'production', $7)
    order by tier <> 'production', alias limit $8
  )
  select alias, page.secret_id, version, tier, coalesce(own.how, latest.how) as how,
    ${isoOf('coalesce(own.last_at, latest.last_at)')} as last_seen_at, nullif(coalesce(own.key_id, latest.key_id), '') as key_id,
    case when own.how is null then nullif(${aliasOfSpan('latest')}, alias) end as same_as
  from page join latest using (digest) left join compared own on own.digest = page.digest and own.secret_id = page.secret_id
  order by tier <> 'production', alias`;

interface Page {
  after?: [tier: string, alias: string] | undefined;
  limit: number;
}

/** The live secrets whose present values the holder has seen, there or anywhere else. Production's come first. */
export function knownValues(
  em: EntityManager,
  holder: Holder,
  { compared, listed }: Reach,
  { after = ['production', ''], limit }: Page,
): Promise<ExposedSecret[]> {
  return query(em, KNOWN_VALUES, [...valuesOf(holder), compared, listed, ...after, limit]);
}
