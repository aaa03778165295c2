// A pull holds a whole environment in memory.

import { callerIdOf } from '../../../core/access/principal.ts';
import { actorOf } from '../../../core/audit/audit-event.ts';
import type { Call } from '../../../core/rpc/call.ts';
import type { SealingKey } from '../../../platform/crypto/sealing.ts';
import { query } from '../../../platform/database/database.ts';
import { refuse } from '../../../platform/errors.ts';
import { describeEdit, type Edit } from './edits.ts';
import type { Change, RevisionKind } from './entities.ts';
import { sealValue } from './sealed-values.ts';

export const MAX_SECRETS = 10_000;
export const MAX_MEBIBYTES = 64;

/** The next revision of a locked environment. */
export interface NextRevision {
  projectId: string;
  environmentId: string;
  env: string;
  dataKey: SealingKey;
  revision: number;
  edits: Edit[];
}

type Planned = { edit: Edit; change: Change; of: NextRevision }[];

/** The revision that a caller asked for. Only it can be too full, and linked values count only if it makes a link. */
type OwnRevision = NextRevision & { kind: RevisionKind; makesLinks: boolean };

/** Writes the revisions that links cause, and the caller's own, in a fixed number of statements. Gives the changes of that. */
export async function storeRevisions(call: Call, following: NextRevision[], own?: OwnRevision): Promise<Change[]> {
  const each = [own, ...following].map(
    (of) => of?.edits.map((edit) => ({ edit, change: describeEdit(edit), of })) ?? [],
  );
  const [changes = [], ...followed] = each.map((planned) => planned.map(({ change }) => change));
  const planned = each.flat();
  const known = planned.filter(({ edit }) => edit.of);
  // Each sends one statement, and they run in this order.
  await Promise.all([
    freeKeys(call, known),
    updateSecrets(call, known),
    own &&
      insertSecrets(
        call,
        own,
        planned.filter(({ edit }) => !edit.of),
      ),
    insertVersions(
      call,
      planned.filter(({ edit }) => edit.value !== undefined),
    ),
    own && recordRevision(call, own, changes),
    recordFollowing(call, following, followed),
  ]);
  return changes;
}

const sizesOf = (planned: Planned): (number | null)[] =>
  planned.map(({ edit }) => (edit.value === undefined ? null : Buffer.byteLength(edit.value)));

const linksOf = (planned: Planned): (string | null)[] =>
  planned.map(({ edit }) => (edit.link ? JSON.stringify(edit.link) : null));

const column = <Field extends keyof Change>(planned: Planned, field: Field): Change[Field][] =>
  planned.map(({ change }) => change[field]);

/** Keys that are given up are freed first: uniqueness is checked row by row, and a rollback may swap two. */
async function freeKeys({ em, now }: Call, planned: Planned): Promise<void> {
  const leaving = planned.filter(
    ({ edit, change }) => edit.trash || (change.before && change.before.key !== change.key),
  );
  if (leaving.length === 0) return;
  await query(em, 'update secrets set deleted_at = $2 where id = any($1::uuid[])', [column(leaving, 'secret_id'), now]);
}

async function updateSecrets({ em, now }: Call, planned: Planned): Promise<void> {
  const staying = planned.filter(({ edit }) => !edit.trash);
  if (staying.length === 0) return;
  await query(
    em,
    `update secrets s set key = e.key, version = e.version, size = coalesce(e.size, s.size), updated_at = $1, deleted_at = null,
       rotated_at = case when e.size is null then s.rotated_at else $1 end,
       grace_until = case when e.size is null then s.grace_until else e.grace_until end,
       link = case when e.size is null then s.link else e.link end,
       value_since = case when e.size is null then s.value_since when e.from_version is not null then (
         select created_at from secret_versions where secret_id = s.id and version = e.from_version) end
     from unnest($2::uuid[], $3::text[], $4::int[], $5::int[], $6::timestamptz[], $7::jsonb[], $8::int[])
       as e(id, key, version, size, grace_until, link, from_version)
     where s.id = e.id`,
    [
      now,
      column(staying, 'secret_id'),
      column(staying, 'key'),
      column(staying, 'version'),
      sizesOf(staying),
      staying.map(({ edit }) => edit.graceUntil ?? null),
      linksOf(staying),
      staying.map(({ edit }) => edit.fromVersion ?? null),
    ],
  );
}

async function insertSecrets({ em, now }: Call, { environmentId }: NextRevision, planned: Planned): Promise<void> {
  if (planned.length === 0) return;
  await query(
    em,
    `insert into secrets (id, environment_id, key, version, size, link, created_at, updated_at)
     select id, $1, key, 1, size, link, $2, $2 from unnest($3::uuid[], $4::text[], $5::int[], $6::jsonb[]) as e(id, key, size, link)`,
    [environmentId, now, column(planned, 'secret_id'), column(planned, 'key'), sizesOf(planned), linksOf(planned)],
  );
}

async function insertVersions(call: Call, planned: Planned): Promise<void> {
  if (planned.length === 0) return;
  const ciphertexts = planned.map(({ edit, change, of }) =>
    sealValue(of.dataKey, { id: change.secret_id, version: change.version }, edit.value as string),
  );
  await query(
    call.em,
    `insert into secret_versions (secret_id, version, id, ciphertext, link, created_at, created_by)
     select secret_id, version, gen_random_uuid(), ciphertext, link, $1, $2
     from unnest($3::uuid[], $4::int[], $5::bytea[], $6::jsonb[]) as e(secret_id, version, ciphertext, link)`,
    [
      call.now,
      callerIdOf(call.principal),
      column(planned, 'secret_id'),
      column(planned, 'version'),
      ciphertexts,
      linksOf(planned),
    ],
  );
}

const INSERT_REVISIONS =
  'insert into revisions (created_at, created_by, created_by_name, environment_id, revision, changes, kind)';

const stampOf = (call: Call): unknown[] => [call.now, callerIdOf(call.principal), actorOf(call.principal).name ?? null];

async function recordRevision(
  call: Call,
  { environmentId, revision, kind, makesLinks }: OwnRevision,
  changes: Change[],
): Promise<void> {
  const arriving = changes.flatMap(({ key, before }) => (key === before?.key ? [] : [key]));
  const fitted = await query(
    call.em,
    `with logged as (${INSERT_REVISIONS} values ($1, $2, $3, $4, $5, $6, $7)),
       filled as (delete from intended_gaps where environment_id = $4 and key = any($9::text[]))
     update environments set revision = $5, revised_at = $1, secret_count = live.count
     from (
       select count(*), coalesce(sum(size) filter (where $8 or link is null), 0) as bytes
       from secrets where environment_id = $4 and deleted_at is null
     ) live where id = $4 and live.count <= ${MAX_SECRETS} and live.bytes <= ${MAX_MEBIBYTES * 2 ** 20} returning 1`,
    [...stampOf(call), environmentId, revision, JSON.stringify(changes), kind, makesLinks, arriving],
  );
  if (fitted.length === 0) refuseFull();
}

export function refuseFull(): never {
  refuse('environment.full', `An environment holds at most ${MAX_SECRETS} secrets and ${MAX_MEBIBYTES} MiB of values.`);
}

async function recordFollowing(call: Call, revisions: NextRevision[], changes: Change[][]): Promise<void> {
  if (revisions.length === 0) return;
  await query(
    call.em,
    `with logged as (
       ${INSERT_REVISIONS} select $1, $2, $3, *, 'link' from unnest($4::uuid[], $5::int[], $6::jsonb[]) returning environment_id, revision
     ) update environments set revision = logged.revision, revised_at = $1 from logged where id = logged.environment_id`,
    [
      ...stampOf(call),
      revisions.map(({ environmentId }) => environmentId),
      revisions.map(({ revision }) => revision),
      changes.map((some) => JSON.stringify(some)),
    ],
  );
}
