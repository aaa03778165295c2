// Two users take turns. Only the idle one is ever changed, and every attempt at a turn sets the same password, so
// attempts may overlap or be cut short at any point.

import type { EntityManager } from '@mikro-orm/postgresql';
import { LockMode } from '@mikro-orm/postgresql';
import { z } from 'zod';
import { authorise } from '../../core/access/authorise.ts';
import type { Principal } from '../../core/access/principal.ts';
import { auditEvent } from '../../core/audit/audit-event.ts';
import { type Call, callAs } from '../../core/rpc/call.ts';
import type { Services } from '../../core/rpc/services.ts';
import { HOUR_S, secondsAfter } from '../../platform/clock.ts';
import { openFrom, sealInto } from '../../platform/crypto/sealed-columns.ts';
import { lookupIn, query } from '../../platform/database/database.ts';
import { ApiError, refuse } from '../../platform/errors.ts';
import type { Watch } from '../../platform/jobs/watch.ts';
import { LINK_EVENTS } from '../projects/link-events.ts';
import { commitEdits } from '../secrets/store/commit-edits.ts';
import type { Edit } from '../secrets/store/edits.ts';
import { Secret } from '../secrets/store/entities.ts';
import { loadSecrets, openEditor } from '../secrets/store/environment-editor.ts';
import { NO_LIMITS } from '../workloads/short-tokens.ts';
import { Rotation, type RotationRow, sealedNextPasswords } from './entities.ts';
import { databaseFacts, factsOfDatabase, type Placed, placeDatabase } from './find-database.ts';
import { resetUser } from './postgres.ts';
import { asAdmin, DatabaseFault, newDatabasePassword, withSession } from './sessions.ts';

/** After this, another node takes up a turn that has begun. */
const CLAIM_S = 15;
const MAX_PAUSE_S = 900;
/** The team hears of a first failure, and then about twice a day. */
const TELL_EVERY = 48;

const rotated = auditEvent('database.rotated', {
  ...databaseFacts,
  username: z.string(),
  revision: z.int(),
  keys: z.array(z.string()),
});
const failed = auditEvent('database.rotation_failed', { ...databaseFacts, reason: z.string(), failures: z.int() });

export const ROTATION_EVENTS = [rotated, failed, ...LINK_EVENTS];

export const PARTS = ['user', 'password'] as const;

/** What `managed_by` says of a rotation's secret. */
export const markOf = (databaseId: string, part: (typeof PARTS)[number]): string => `${databaseId}:${part}`;

interface Turn {
  turn: number;
  side: 'a' | 'b';
  user: string;
  password: string;
}

async function lockRotation(em: EntityManager, databaseId: string): Promise<RotationRow> {
  return (
    (await em.findOne(Rotation, databaseId, { lockMode: LockMode.PESSIMISTIC_WRITE })) ?? refuse('rotation.not_found')
  );
}

/** Commits the next password, unless a turn has begun. With `unlessSince`, it begins none if another has ended since then. */
function beginTurn(
  { db, keyring, clock }: Services,
  databaseId: string,
  unlessSince?: Date | null,
): Promise<Turn | undefined> {
  return db.transaction(async (em) => {
    const fresh = await sealInto(em, keyring, sealedNextPasswords, databaseId, newDatabasePassword());
    const rotation = await lockRotation(em, databaseId);
    if (rotation.restoredAt) refuse('restore.paused');
    if (!rotation.nextPassword) {
      if (unlessSince !== undefined && rotation.lastRotatedAt?.getTime() !== unlessSince?.getTime()) return undefined;
      const [{ ms }] = (await query(em, `select floor(date_part('epoch', now()) * 1000) as ms`)) as [{ ms: number }];
      em.assign(rotation, { nextPassword: fresh, turn: Math.max(ms, rotation.turn + 1) });
    }
    rotation.dueAt = secondsAfter(clock(), CLAIM_S);
    const side = rotation.active === 'a' ? 'b' : 'a';
    const password = openFrom(keyring, sealedNextPasswords, databaseId, rotation.nextPassword ?? fresh);
    return { turn: rotation.turn, side, user: `${rotation.stem}_${side}`, password };
  });
}

async function publish(call: Call, placed: Placed, { turn, side, ...values }: Turn): Promise<void> {
  const { em, now, principal } = call;
  const { id } = placed.database;
  const permit = await authorise(lookupIn(em), principal, 'secret.write', {
    project: placed.projectId,
    env: placed.env,
  });
  if (permit.environment.id !== placed.database.environmentId) refuse('environment.not_found');
  const editor = await openEditor(call, permit);
  const rotation = await lockRotation(em, id);
  if (rotation.turn !== turn || !rotation.nextPassword) return call.unchanged();

  const keys = await keysOfRotation(em, rotation);
  const stored = await loadSecrets(editor, { keys: Object.values(keys) });
  const edits = PARTS.map((part): Edit => {
    const [key, value, of] = [keys[part], values[part], stored.find(({ key }) => key === keys[part])];
    if (of?.managedBy && of.managedBy !== markOf(id, part)) refuse('secret.managed');
    return of ? { of, value } : { key, value };
  });
  const { revision, changes } = await commitEdits(editor, 'set', edits, { reviewed: true, rotating: true });
  for (const part of PARTS) {
    await em.nativeUpdate(
      Secret,
      { id: changes.filter(({ key }) => key === keys[part]).map(({ secret_id }) => secret_id) },
      { managedBy: markOf(id, part) },
    );
  }
  em.assign(rotation, {
    idleVersion: rotation.active ? (stored.find(({ key }) => key === keys.password)?.version ?? null) : null,
    active: side,
    nextPassword: null,
    lastRotatedAt: now,
    failures: 0,
    dueAt: rotation.everyS ? secondsAfter(now, rotation.everyS) : null,
  });
  await call.audit(
    rotated,
    { ...factsOfDatabase(placed), username: values.user, revision, keys: Object.values(keys) },
    { projectId: placed.projectId },
  );
}

export async function keysOfRotation(
  em: EntityManager,
  { databaseId, userKey, passwordKey }: RotationRow,
): Promise<Record<(typeof PARTS)[number], string>> {
  const own = await em.find(
    Secret,
    { managedBy: PARTS.map((part) => markOf(databaseId, part)) },
    { fields: ['key', 'managedBy'], disableIdentityMap: true },
  );
  const keyOfPart = (part: (typeof PARTS)[number]): string | undefined =>
    own.find(({ managedBy }) => managedBy === markOf(databaseId, part))?.key;
  return { user: keyOfPart('user') ?? userKey, password: keyOfPart('password') ?? passwordKey };
}

/** False if the turn was finished by another attempt meanwhile. */
async function recordFailure(call: Call, placed: Placed, { turn }: Turn, reason: string): Promise<boolean> {
  const { em, now } = call;
  const rotation = await lockRotation(em, placed.database.id);
  call.unchanged();
  if (rotation.turn !== turn || !rotation.nextPassword) return false;
  const failures = rotation.failures + 1;
  const dueAt = secondsAfter(now, Math.min(5 * 2 ** (failures - 1), MAX_PAUSE_S));
  em.assign(rotation, {
    failures,
    allFailures: rotation.allFailures + 1,
    lastFailure: reason,
    lastFailureAt: now,
    dueAt,
  });
  if (failures % TELL_EVERY === 1)
    await call.audit(failed, { ...factsOfDatabase(placed), reason, failures }, { projectId: placed.projectId });
  return true;
}

/**
 * False if the turn is given up, for a new one. That is when it is still under way here, though the database has seen a
 * later one: a restored backup has brought it back, and it could never be finished.
 */
async function resetAndTry(
  services: Services,
  { database }: Placed,
  next: Turn,
  signal?: AbortSignal,
): Promise<boolean> {
  const turn = await asAdmin(services, database, (client, role) => resetUser(client, { ...next, role }), signal);
  const underWay = { databaseId: database.id, turn: next.turn, nextPassword: { $ne: null } };
  if (turn > next.turn && (await services.db.fork().nativeUpdate(Rotation, underWay, { turn, nextPassword: null })) > 0)
    return false;
  await withSession(database.address, next, async () => {}, signal).catch((error: DatabaseFault) => {
    throw new DatabaseFault(`${next.user} could not log in (${error.reason})`);
  });
  return true;
}

/** One attempt, with `ROTATION_EVENTS`. A failure is recorded and thrown, and leaves the published login as it is. */
export async function attemptRotation(
  call: Call,
  placed: Placed,
  options: { unlessSince?: Date | null; signal?: AbortSignal } = {},
): Promise<void> {
  const next = await beginTurn(call.services, placed.database.id, options.unlessSince);
  if (!next) return;
  try {
    if (await resetAndTry(call.services, placed, next, options.signal))
      return await call.transact((inner) => publish(inner, placed, next));
  } catch (error) {
    if (!(error instanceof ApiError) || options.signal?.aborted) throw error;
    const reason = error instanceof DatabaseFault ? error.reason : error.message;
    if (await call.transact((inner) => recordFailure(inner, placed, next, reason))) throw error;
    return;
  }
  await attemptRotation(call, placed, options);
}

/** A rotation writes as a service key of its own would, under the database's id. */
function rotatorOf({ database: { id, name }, orgId, projectId }: Placed): Principal {
  const limits = { ...NO_LIMITS, projectId, scopes: ['write' as const] };
  return {
    credentialId: id,
    orgId,
    expiresAt: null,
    user: null,
    key: { ...limits, id, name: `rotation of ${name}`, hasRole: false, sharesOnly: false },
  };
}

// A time that is further off than any interval was set by a wrong clock.
const CLAIM = `
  update rotations set due_at = $2 where database_id in (
    select database_id from rotations r join databases d on d.id = database_id
    join environments e on e.id = d.environment_id and e.deleted_at is null join projects p on p.id = e.project_id and p.deleted_at is null
    where r.restored_at is null and (due_at <= $1 or due_at > $1::timestamptz + (coalesce(every_s, 0) + ${HOUR_S}) * interval '1 second')
    for no key update of r skip locked
  ) returning database_id as id, date_part('epoch', last_rotated_at) * 1000 as last_ms`;

export const watchRotations: Watch<Services> = {
  name: 'rotations',
  everyMs: 1000,
  async look(services, begin) {
    const now = services.clock();
    for (const { id, last_ms } of await query<{ id: string; last_ms: number | null }>(services.db.fork(), CLAIM, [
      now,
      secondsAfter(now, CLAIM_S),
    ])) {
      begin(id, async (signal) => {
        const placed = await placeDatabase(services.db.fork(), id);
        const unlessSince = last_ms === null ? null : new Date(Math.round(last_ms));
        if (placed)
          await attemptRotation(callAs(services, rotatorOf(placed), ROTATION_EVENTS), placed, { unlessSince, signal });
      });
    }
  },
};
