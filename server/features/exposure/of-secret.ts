import { z } from 'zod';
import { atSecret } from '../../core/rpc/place-fields.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { query } from '../../platform/database/database.ts';
import { timestamp } from '../../platform/fields.ts';
import { aliasOf, noSuchSecret } from '../secrets/store/alias.ts';
import { aliasOfSpan, extentFields, extentOf, IS_BARE_LINK, IS_PROPOSED, isoOf, sightingFields } from './fields.ts';
import { catchUp } from './follower.ts';
import { isCompared, reachOf } from './holders.ts';
import { KEY_WORKS } from './leftovers.ts';

const actor = z.object({
  user_id: z.string().nullable().describe('For a service key or a trust, the person from whom it came.'),
  email: z.string().nullable(),
  key_id: z.string().nullable(),
  key_name: z.string().nullable(),
  last_seen_at: timestamp,
});

const seer = actor.extend(sightingFields);
const staleKey = actor.extend({ version: z.int().describe('The version that it last got.') });

/** The sightings in chain `$1` of the spans in `spans`, each beside its span. */
const SIGHTINGS_OF_SPANS = `
  select t.*, s.* from spans s, lateral (
    select * from sightings where subject = s.secret_id::text and kind in ('read', 'written', 'sent', 'used') and number = s.version
    union all
    select * from sightings where subject = s.environment_id::text and kind = 'pushed' and number = s.since
    union all
    select * from sightings where subject = s.environment_id::text and kind = 'pulled'
      and number >= s.since and number < coalesce(s.until, 2147483647)
  ) t where t.chain_id = $1`;

const described = (rows: string, columns: string): string => `
  select who.id as user_id, nullif(t.key_id, '') as key_id, ${isoOf('t.last_at')} as last_seen_at, ${columns},
    coalesce((select email from users where id = who.id),
      (select subject from sightings where (chain_id, user_id, key_id, kind) = ($1, who.id, '', 'removed') limit 1)) as email,
    coalesce(k.name, trust.name) as key_name
  from (${rows}) t left join keys k on k.id::text = t.key_id left join trusts trust on trust.id::text = t.key_id, lateral (
    with recursive makers(user_id, key_id) as (
      select t.user_id, t.key_id
      union select m.user_id, m.key_id from makers join sightings m on m.subject = makers.key_id and m.kind = 'made'
      where makers.user_id = '' and m.chain_id = $1
    ) select nullif(max(user_id), '') as id from makers
  ) who`;

/** Whoever has seen digest `$3` in the projects `$4`, or has used it from secret `$2`. */
const SEERS = `${described(
  `with spans as (
     select * from value_spans v where digest = any(array(select $3::bytea union select digest from value_spans where parts ? encode($3, 'hex')))
       and ${isCompared('v')})
   select distinct on (user_id, key_id) * from (${SIGHTINGS_OF_SPANS}) found
   where (kind <> 'used' or secret_id = $2)
     and (kind <> 'pushed' and not ${IS_PROPOSED} or parts is null or digest = $3 and not ${IS_BARE_LINK})
   order by user_id, key_id, kind = 'used', secret_id <> $2, last_id desc`,
  `case t.kind when 'pushed' then 'written' else t.kind end as how,
   case when t.secret_id <> $2 then ${aliasOfSpan('t')} end as same_as`,
)} order by t.last_id desc`;

/** The working keys and trusts whose last read or pull of secret `$2` gave another digest than `$3`. */
const STALE_KEYS = `${described(
  `with spans as (select * from value_spans where secret_id = $2)
   select distinct on (key_id) * from (${SIGHTINGS_OF_SPANS}) found where key_id <> '' and kind in ('read', 'pulled')
   order by key_id, last_id desc`,
  't.version',
)} where t.digest is distinct from $3 and (k.id is not null and ${KEY_WORKS('$4')}
    and not exists (select from users where id = k.user_id and suspended_at is not null) or trust.id is not null and trust.revoked_at is null)
  order by t.last_id desc`;

export const exposureOfSecret = procedure({
  summary: "Tell who knows a secret's present value",
  rest: { method: 'GET', path: '/v1/projects/:project/secrets/:env/:key/exposure' },
  permission: 'project.manage',
  audit: [],
  input: z.strictObject(atSecret),
  output: z
    .object({
      alias: z.string(),
      version: z.int(),
      seen_by: z.array(seer),
      used_by: z.array(actor).describe('Those who have only used it, through a target that someone else bound.'),
      stale_keys: z.array(staleKey).describe('The working keys and trusts that last got an older value.'),
      ...extentFields,
    })
    .meta({ id: 'SecretExposure' }),
  example: { project: 'billing', env: 'development', key: 'DATABASE_URL' },
}).query(async (call) => {
  const { em, input, now, permit, principal } = call;
  const { compared } = await reachOf(call, permit.project.id);
  const head = await catchUp(call.services, principal.orgId);
  const [live] = await query<{ id: string; version: number; digest: Buffer }>(
    em,
    'select secret_id as id, version, digest from value_spans where environment_id = $1 and key = $2 and until is null',
    [permit.environment.id, input.key],
  );
  if (!live) throw noSuchSecret(permit, input.key);
  const secret = [principal.orgId, live.id, live.digest];
  type Found = Omit<z.output<typeof seer>, 'how'> & { how: z.output<typeof seer>['how'] | 'used' };
  const found = await query<Found>(em, SEERS, [...secret, compared]);
  return {
    alias: aliasOf(permit, input.key),
    version: live.version,
    seen_by: found.flatMap(({ how, ...rest }) => (how === 'used' ? [] : [{ ...rest, how }])),
    used_by: found.filter(({ how }) => how === 'used'),
    stale_keys: await query<z.output<typeof staleKey>>(em, STALE_KEYS, [...secret, now]),
    ...extentOf(head, compared),
  };
});
