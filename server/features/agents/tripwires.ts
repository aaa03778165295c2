import { z } from 'zod';
import { callerIdOf } from '../../core/access/principal.ts';
import { auditEvent } from '../../core/audit/audit-event.ts';
import type { Call } from '../../core/rpc/call.ts';
import { nextCursor } from '../../core/rpc/paging.ts';
import { atEnvironment, atSecret } from '../../core/rpc/place-fields.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { query } from '../../platform/database/database.ts';
import type { Lookup } from '../../platform/database/lookups.ts';
import { EXAMPLE_ID, text, timestamp } from '../../platform/fields.ts';
import { Refusal } from '../../platform/refusal.ts';
import type { FoundSecret } from '../secrets/reveal.ts';
import { aliasOf } from '../secrets/store/alias.ts';
import { openEditor, requireSecret } from '../secrets/store/environment-editor.ts';
import { doubtAbout, doubtsSettled } from './doubts.ts';
import { Tripwire } from './entities.ts';

const facts = { alias: z.string(), secret_id: z.string(), holder_id: z.string() };
export const wireTripped = auditEvent('secret.tripwire.tripped', { ...facts, destination: z.string().nullable() });
const cleared = auditEvent('secret.tripwire.cleared', facts);

/** Finds a wire of the holder, or of whoever made its key or trust, however indirectly. */
const wireLookup: Lookup<[secretId: string, holderId: string], { holder_id: string }> = {
  name: 'tripwire',
  keyTypes: ['uuid', 'text'],
  select: (secret, holder) => `
    select holder_id from tripwires where secret_id = ${secret} and holder_id in (
      with recursive line(id) as (
        select ${holder} union select created_by from line,
          lateral (select case when length(line.id) = 36 and line.id ~ '^[0-9a-f-]+$' then line.id::uuid end as id) own, lateral (
          select created_by from keys where id = own.id
          union all select created_by from trusts where id = own.id) makers
      ) select id from line)`,
};

const tripped = (alias: string): Refusal =>
  new Refusal(
    'tripped',
    'alias',
    `A reply held a part of ${alias}, so you cannot use it until a lead clears that. Ask one to run: keyloft targets tripped.`,
  );

/** Asked before a sending, and again before any of its reply is released, so that one trip ends all that are under way. */
export async function requireUntripped({ services, principal }: Call, { id, alias }: FoundSecret): Promise<void> {
  await doubtsSettled(id);
  if (await services.db.lookup(wireLookup, [id, callerIdOf(principal)])) throw tripped(alias);
}

/** A key that makes keys but cannot read would only make another, so the wire is that one's. */
const TRIP = `
  with recursive line(id, depth) as (
    select $2::text, 0 union all
    select maker.id::text, depth + 1 from line join keys k on k.id::text = line.id join keys maker on maker.id::text = k.created_by
    where not jsonb_exists_any(maker.scopes, '{read,admin}')
  ), top as (select id from line order by depth desc limit 1)
  insert into tripwires (secret_id, holder_id, holder_name, tripped_at)
  select s.id, top.id, coalesce((select email from users where id = top.id), (select name from keys where id::text = top.id),
    (select name from trusts where id::text = top.id)), $3::timestamptz from top, secrets s where s.id = $1
  on conflict (secret_id, holder_id) do update set tripped_at = $3 returning holder_id`;

function trip(call: Call, { id, alias }: FoundSecret, destination: string | undefined): Promise<void> {
  return call.transact(async (inner) => {
    const holder = callerIdOf(inner.principal);
    const [row] = await query<{ holder_id: string }>(inner.em, TRIP, [id, holder, inner.now]);
    const holder_id = row?.holder_id ?? holder;
    await inner.audit(wireTripped, { alias, secret_id: id, holder_id, destination: destination ?? null });
  });
}

/** If `thrown` is for a part of the secret in a reply, trips the wire and gives the refusal to show. Otherwise gives it back. */
export async function settleTrip(
  call: Call,
  found: FoundSecret,
  destination: string | undefined,
  thrown: unknown,
): Promise<unknown> {
  if (!(thrown instanceof Refusal && thrown.reason === 'tripwire')) return thrown;
  using doubt = doubtAbout(found.id);
  doubt.raise();
  await trip(call, found, destination);
  return tripped(found.alias);
}

const tripwireSchema = z
  .object({
    alias: z.string(),
    holder_id: z.string().describe("A user's id, or a service key's or a trust's."),
    holder_name: z.string().nullable(),
    tripped_at: timestamp,
  })
  .meta({ id: 'Tripwire' });

export const listTripwires = procedure({
  summary: 'List who has tripped the wire of a secret, newest first',
  description: 'A reply to them held a part of it, so they cannot use it. It gives the newest 1,000.',
  rest: { method: 'GET', path: '/v1/projects/:project/environments/:env/tripwires' },
  permission: 'project.manage',
  audit: [],
  input: z.strictObject(atEnvironment),
  output: z.object({ tripwires: z.array(tripwireSchema), next_cursor: nextCursor }),
  example: { project: 'billing', env: 'development' },
}).query(async ({ em, permit }) => {
  const rows = await query<{ key: string; holder_id: string; holder_name: string | null; at: string }>(
    em,
    `select key, holder_id, holder_name, to_json(tripped_at) as at from tripwires join secrets s on s.id = secret_id
     where environment_id = $1 and deleted_at is null order by tripped_at desc limit 1000`,
    [permit.environment.id],
  );
  const tripwires = rows.map(({ key, at, ...holder }) => ({
    ...holder,
    alias: aliasOf(permit, key),
    tripped_at: new Date(at).toISOString(),
  }));
  return { tripwires, next_cursor: null };
});

export const clearTripwire = procedure({
  summary: 'Let someone who tripped the wire use a secret again',
  description: 'Each trip can tell them a few more characters, so give the secret a new value if you doubt them.',
  rest: { method: 'DELETE', path: '/v1/projects/:project/secrets/:env/:key/tripwires/:holder_id', status: 204 },
  permission: 'project.manage',
  audit: [cleared],
  input: z.strictObject({ ...atSecret, holder_id: text(100) }),
  output: z.void(),
  example: { project: 'billing', env: 'development', key: 'API_TOKEN', holder_id: EXAMPLE_ID },
}).mutation(async (call) => {
  const { key, holder_id } = call.input;
  const { id } = await requireSecret(await openEditor(call, call.permit), key);
  if ((await call.em.nativeDelete(Tripwire, { secretId: id, holderId: holder_id })) === 0) return call.unchanged();
  await call.audit(cleared, { alias: aliasOf(call.permit, key), secret_id: id, holder_id });
});
