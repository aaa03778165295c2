import { randomUUID } from 'node:crypto';
import { isIPv6 } from 'node:net';
import { z } from 'zod';
import type { EnvironmentPermit } from '../../core/access/authorise.ts';
import { callerIdOf } from '../../core/access/principal.ts';
import { actorOf, auditEvent } from '../../core/audit/audit-event.ts';
import type { Call } from '../../core/rpc/call.ts';
import { query } from '../../platform/database/database.ts';
import { refuse } from '../../platform/errors.ts';
import { requireApprovals } from '../secrets/reveal.ts';
import { giveUpOn } from './end-leases.ts';
import { type Address, type DatabaseRow, Lease, type LeaseRow } from './entities.ts';
import { lockDatabase, type Placed } from './find-database.ts';
import { credentialOf, latestEnd } from './lease-holders.ts';
import { makeLeasedUser } from './postgres.ts';
import {
  asAdmin,
  destinationOfDatabase,
  inLineFor,
  newDatabasePassword,
  SESSION_TIMEOUT_MS,
  userNameFor,
} from './sessions.ts';
import { factsOfLease, leaseFacts, leaseSchema, showLease } from './show-leases.ts';

const MAX_PER_DATABASE = 200;
const MAX_PER_PERSON = 20;

export const leaseIssued = auditEvent('lease.issued', { ...leaseFacts, expires_at: z.string() });

export const leaseTtl = z
  .int()
  .min(1)
  .describe("It is cut short by the database's `max_ttl_s`, and by the end of your credential or grant.");

export const issuedSchema = leaseSchema
  .extend({
    password: z.string().describe('Shown only here.'),
    url: z.string(),
    host: z.string(),
    port: z.int(),
    database: z.string(),
    sslmode: z.enum(['verify-full', 'require', 'disable']),
    ca: z.string().nullable(),
  })
  .meta({ id: 'IssuedLease' });

type Issued = z.output<typeof issuedSchema>;

/** When a lease that began at `since` is to end, if it is asked to last `ttlS` from now. */
export async function endFor(
  call: Call,
  permit: EnvironmentPermit,
  { maxTtlS }: DatabaseRow,
  since: Date,
  ttlS: number,
): Promise<Date> {
  return new Date(
    Math.min(call.now.getTime() + ttlS * 1000, since.getTime() + maxTtlS * 1000, await latestEnd(call, permit)),
  );
}

function connectionFor(
  address: Address,
  username: string,
  password: string,
): Omit<Issued, keyof z.output<typeof leaseSchema>> {
  const { host, port, tls } = destinationOfDatabase(address);
  const sslmode = tls ? (tls.verify ? 'verify-full' : 'require') : 'disable';
  const { database, ca = null } = address;
  const url = `postgres://${username}:${password}@${isIPv6(host) ? `[${host}]` : host}:${port}/${encodeURIComponent(database)}?sslmode=${sslmode}`;
  return { password, url, host, port, database, sslmode, ca };
}

async function recordCreating(
  call: Call,
  placed: Placed,
  expiresAt: Date,
): Promise<{ lease: LeaseRow; database: DatabaseRow }> {
  const { em, now, principal } = call;
  const database = await lockDatabase(call, placed);
  const holderId = callerIdOf(principal);
  const live = await query<{ holder_id: string }>(
    em,
    `select holder_id from leases where database_id = $1 and status <> 'ended' and (status = 'active' or due_at is not null)`,
    [database.id],
  );
  if (
    live.length >= MAX_PER_DATABASE ||
    (principal.user && live.filter(({ holder_id }) => holder_id === holderId).length >= MAX_PER_PERSON)
  ) {
    refuse(
      'lease.limit_reached',
      `A database has at most ${MAX_PER_DATABASE} live leases, and a person ${MAX_PER_PERSON} of them.`,
    );
  }
  const [id, holderName = null] = [randomUUID(), actorOf(principal).name];
  const lease = em.create(Lease, {
    id,
    databaseId: database.id,
    username: userNameFor(holderName ?? holderId, id),
    status: 'creating',
    holderId,
    holderName,
    credential: credentialOf(principal),
    createdAt: now,
    expiresAt,
    // If this node dies, another ends the user then.
    dueAt: new Date(now.getTime() + SESSION_TIMEOUT_MS + 2000),
  });
  await call.audit(leaseIssued, { ...factsOfLease(placed, lease), expires_at: expiresAt.toISOString() });
  return { lease, database };
}

/** The user's name is on record before the user exists, and nobody learns its password before that is too. */
export async function issueLease(
  call: Call,
  permit: EnvironmentPermit<'secret.read'>,
  placed: Placed,
  ttlS: number,
): Promise<Issued> {
  const { services } = call;
  requireApprovals(call, [{ permit, secret: null }]);
  const expiresAt = await endFor(call, permit, placed.database, call.now, ttlS);
  return inLineFor(placed.database.id, async () => {
    const { lease, database } = await call.transact((inner) => recordCreating(inner, placed, expiresAt));
    const [user, password] = [lease.username, newDatabasePassword()];
    try {
      await asAdmin(services, database, (client, role) => makeLeasedUser(client, { user, role, password, expiresAt }));
      if (
        (await call.em.nativeUpdate(Lease, { id: lease.id, status: 'creating' }, { status: 'active', dueAt: null })) ===
        0
      )
        refuse('lease.ended');
    } catch (error) {
      await giveUpOn(services, lease.id);
      throw error;
    }
    return {
      ...showLease({ ...lease, status: 'active' }, call.now),
      ...connectionFor(database.address, user, password),
    };
  });
}
