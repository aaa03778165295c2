import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { allows } from '../../core/access/authorise.ts';
import { Denial } from '../../core/access/denial.ts';
import { callerIdOf } from '../../core/access/principal.ts';
import { auditEvent } from '../../core/audit/audit-event.ts';
import type { Call } from '../../core/rpc/call.ts';
import { newestFirst, nextCursor, paging } from '../../core/rpc/paging.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { router } from '../../core/rpc/trpc.ts';
import { HOUR_S } from '../../platform/clock.ts';
import { ApiError, refuse } from '../../platform/errors.ts';
import { EXAMPLE_ID, uuid } from '../../platform/fields.ts';
import { requireApprovals } from '../secrets/reveal.ts';
import { outboundCalls } from '../targets/outbound-calls.ts';
import { endDueLeases } from './end-leases.ts';
import { Lease, type LeaseRow } from './entities.ts';
import {
  atDatabase,
  authoriseAt,
  DATABASES,
  exampleDatabase,
  findDatabase,
  type Placed,
  placeDatabase,
} from './find-database.ts';
import { endFor, issuedSchema, issueLease, leaseIssued, leaseTtl } from './issue-lease.ts';
import { credentialOf, isHolder } from './lease-holders.ts';
import { extendUser } from './postgres.ts';
import { asAdmin, inLineFor } from './sessions.ts';
import { factsOfLease, leaseFacts, leaseSchema, showLease } from './show-leases.ts';

/** How long a revocation waits for the database, before it leaves the rest to the background. */
const PATIENCE_MS = 3000;

const renewed = auditEvent('lease.renewed', { ...leaseFacts, expires_at: z.string() });
const revoked = auditEvent('lease.revoked', leaseFacts);

const create = procedure({
  summary: 'Take a lease: a database user of your own, for a while',
  description: 'It takes what reading the whole environment takes, and ends when you lose that.',
  rest: { method: 'POST', path: `${DATABASES}/:name/leases`, status: 201, otherErrors: [502] },
  permission: 'secret.read',
  audit: [leaseIssued],
  rateLimit: outboundCalls,
  replay: 'never',
  input: z.strictObject({ ...atDatabase, ttl_s: leaseTtl.default(HOUR_S) }),
  output: issuedSchema,
  example: { ...exampleDatabase, ttl_s: 900 },
}).action(async (call) =>
  issueLease(call, call.permit, await findDatabase(call, call.permit, call.input.name), call.input.ttl_s),
);

const list = procedure({
  summary: "List a database's leases, newest first",
  description: 'Leads see all, and others their own.',
  rest: { method: 'GET', path: `${DATABASES}/:name/leases` },
  permission: 'project.view',
  audit: [],
  input: z.strictObject({
    ...atDatabase,
    ended: z.boolean().default(false).describe('Also those that ended in the last 30 days.'),
    ...paging(),
  }),
  output: z.object({ leases: z.array(leaseSchema), next_cursor: nextCursor }),
  example: exampleDatabase,
}).query(async (call) => {
  const { em, input, permit, principal } = call;
  const where = {
    databaseId: (await findDatabase(call, permit, input.name)).database.id,
    ...(!input.ended && { status: { $ne: 'ended' as const } }),
    ...(!allows(principal, 'project.manage', permit) && { holderId: callerIdOf(principal) }),
  };
  const { rows, next_cursor } = await newestFirst(input, (after, options) =>
    em.find(Lease, { ...where, ...after }, options),
  );
  return { leases: rows.map((lease) => showLease(lease, call.now)), next_cursor };
});

const ofOne = { input: z.strictObject({ id: uuid }), example: { id: EXAMPLE_ID } };

type ById = Call & { input: { id: string } };

async function findLease({ em, input, principal }: ById): Promise<{ lease: LeaseRow; placed: Placed }> {
  const lease = await em.findOne(Lease, input.id);
  const placed = lease && (await placeDatabase(em, lease.databaseId));
  return placed?.orgId === principal.orgId && lease ? { lease, placed } : refuse('lease.not_found');
}

/** For its holder, or a lead. An admin also reaches those of an environment that is deleted. */
async function findOwnOrLed(call: ById): Promise<{ lease: LeaseRow; placed: Placed }> {
  const { lease, placed } = await findLease(call);
  if (allows(call.principal, 'org.manage')) await call.authorise('org.manage', {});
  else
    await authoriseAt(
      call,
      isHolder(call.principal, lease) ? 'project.view' : 'project.manage',
      placed,
      'lease.not_found',
    );
  return { lease, placed };
}

export const getLease = procedure({
  ...ofOne,
  summary: 'Get a lease',
  rest: { method: 'GET', path: '/v1/leases/:id' },
  permission: { inHandler: 'project.view' },
  audit: [],
  output: leaseSchema,
}).query(async (call) => showLease((await findOwnOrLed(call)).lease, call.now));

export const renewLease = procedure({
  ...ofOne,
  summary: 'Renew your lease',
  description: 'It then rests on the credential that renews it. A job needs a token of the same trust and subject.',
  rest: { method: 'POST', path: '/v1/leases/:id/renew', otherErrors: [502] },
  permission: { inHandler: 'secret.read' },
  audit: [renewed],
  rateLimit: outboundCalls,
  input: ofOne.input.extend({ ttl_s: leaseTtl.default(HOUR_S) }),
  output: leaseSchema,
})
  .prepare(async (call) => {
    const { lease, placed } = await findLease(call);
    const permit = await authoriseAt(call, 'secret.read', placed, 'lease.not_found');
    if (!isHolder(call.principal, lease))
      throw new Denial(call.principal, 'Only its holder renews a lease.', { projectId: placed.projectId });
    if (lease.status !== 'active' || lease.expiresAt <= call.now) refuse('lease.ended');
    requireApprovals(call, [{ permit, secret: null }]);
    const [credential, expiresAt] = [
      credentialOf(call.principal),
      await endFor(call, permit, placed.database, lease.createdAt, call.input.ttl_s),
    ];
    await inLineFor(lease.databaseId, () =>
      asAdmin(call.services, placed.database, (client) => extendUser(client, lease.username, expiresAt)),
    );
    return { lease, placed, changes: { credential, expiresAt } };
  })
  .mutation(async (call, { lease, placed, changes }) => {
    if ((await call.em.nativeUpdate(Lease, { id: lease.id, status: 'active' }, changes)) === 0) refuse('lease.ended');
    await call.audit(renewed, { ...factsOfLease(placed, lease), expires_at: changes.expiresAt.toISOString() });
    return showLease({ ...lease, ...changes }, call.now);
  });

export const revokeLease = procedure({
  ...ofOne,
  summary: 'Revoke a lease',
  description:
    'Its sessions are ended and its user dropped: before the reply if the database answers, and otherwise as soon as it does.',
  rest: { method: 'DELETE', path: '/v1/leases/:id', status: 204 },
  permission: { inHandler: 'project.view' },
  audit: [revoked],
  output: z.void(),
}).action(async (call) => {
  const { lease, placed } = await findOwnOrLed(call);
  // To accept it, and end the user only later, would pass for a revocation that had worked.
  if (lease.restoredAt) refuse('restore.paused');
  await call.transact(async (inner) => {
    const changes = {
      status: 'ending',
      endReason: lease.status === 'creating' ? 'not_issued' : 'revoked',
      dueAt: inner.now,
    } as const;
    if ((await inner.em.nativeUpdate(Lease, { id: lease.id, endReason: null }, changes)) === 0)
      return inner.unchanged();
    await inner.audit(revoked, factsOfLease(placed, lease), { projectId: placed.projectId });
  });
  const patience = AbortSignal.timeout(PATIENCE_MS);
  // Revocations have a line of their own. One that gets no place in it in time is left to the background.
  await inLineFor(`${lease.databaseId} ends`, async () => {
    if (!patience.aborted) await endDueLeases(call.services, lease.databaseId, patience);
  }).catch((error: unknown) => {
    if (!(error instanceof ApiError && error.code === 'unavailable')) throw error;
  });
  // Another node may have taken it up.
  while (!patience.aborted && (await call.em.count(Lease, { id: lease.id, status: 'ending', lastFailure: null })) > 0)
    await sleep(50);
});

export const leasesRouter = router({ create, list, get: getLease, renew: renewLease, revoke: revokeLease });
