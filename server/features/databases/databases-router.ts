import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { EnvironmentPermit } from '../../core/access/authorise.ts';
import { callerIdOf } from '../../core/access/principal.ts';
import { auditEvent } from '../../core/audit/audit-event.ts';
import type { Call } from '../../core/rpc/call.ts';
import { nextCursor } from '../../core/rpc/paging.ts';
import { atEnvironment } from '../../core/rpc/place-fields.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { router } from '../../core/rpc/trpc.ts';
import { DAY_S } from '../../platform/clock.ts';
import { sealInto } from '../../platform/crypto/sealed-columns.ts';
import { invalid, refuse } from '../../platform/errors.ts';
import { lockProject } from '../projects/lock-project.ts';
import { outboundCalls } from '../targets/outbound-calls.ts';
import { serverAddress } from '../targets/targets.ts';
import { type Address, type DatabaseRow, ManagedDatabase, Rotation, sealedLogins } from './entities.ts';
import {
  atDatabase,
  DATABASES,
  databaseFacts,
  exampleDatabase,
  factsOfDatabase,
  findDatabase,
  lockDatabase,
} from './find-database.ts';
import { connection, prove } from './prove-login.ts';
import { rotateNow, setRotation, showRotation, stopRotation } from './rotations-router.ts';
import { loginText } from './sessions.ts';
import { databaseSchema, liveLeases, provedSchema, showDatabase } from './show-database.ts';

const MAX_DATABASES = 20;

const facts = { ...databaseFacts, host: z.string(), port: z.int(), role: z.string(), max_ttl_s: z.int() };
const added = auditEvent('database.added', facts);
const updated = auditEvent('database.updated', facts);
const removed = auditEvent('database.removed', { ...facts, abandoned: z.array(z.string()) });

const maxTtl = z
  .int()
  .min(1)
  .max(30 * DAY_S)
  .describe('How long a lease can last, with its renewals.');

function factsOf({ environment }: EnvironmentPermit, database: DatabaseRow): z.output<z.ZodObject<typeof facts>> {
  const { host, port, role } = database.address;
  return { ...factsOfDatabase({ database, env: environment.name }), host, port, role, max_ttl_s: database.maxTtlS };
}

const create = procedure({
  summary: 'Add a database, for leases and rotation',
  description:
    'It proves that the admin can make and end a user, and otherwise names the grants that it lacks. Nobody can read ' +
    'that login back. A private or loopback address takes an admin of the organisation.',
  rest: { method: 'POST', path: DATABASES, status: 201, otherErrors: [502] },
  permission: 'project.manage',
  audit: [added],
  rateLimit: outboundCalls,
  input: connection.extend({ ...atDatabase, engine: z.literal('postgres'), max_ttl_s: maxTtl.default(DAY_S) }),
  output: provedSchema,
  example: {
    ...exampleDatabase,
    engine: 'postgres',
    host: 'localhost',
    port: 9,
    database: 'billing',
    user: 'keyloft',
    password: 'its password',
    role: 'billing_rw',
  },
})
  .prepare((call) => {
    const { project: _project, env: _env, name: _name, engine: _engine, max_ttl_s: _ttl, ...given } = call.input;
    return prove(call, call.permit, given);
  })
  .mutation(async (call, { address, login, warnings }) => {
    const { em, input, permit, services } = call;
    const [id, environmentId] = [randomUUID(), permit.environment.id];
    const sealed = await sealInto(em, services.keyring, sealedLogins, id, loginText(address, login));
    await lockProject(em, permit.project.id);
    if ((await em.count(ManagedDatabase, { environmentId })) >= MAX_DATABASES)
      throw invalid('name', `an environment has at most ${MAX_DATABASES} databases`);
    const row = em.create(ManagedDatabase, {
      id,
      environmentId,
      name: input.name,
      address,
      login: sealed,
      loginBy: callerIdOf(call.principal),
      maxTtlS: input.max_ttl_s,
      createdAt: call.now,
    });
    await call.audit(added, factsOf(permit, row));
    return { ...(await showDatabase(call, row)), warnings };
  });

const list = procedure({
  summary: "List an environment's databases, with their rotations",
  rest: { method: 'GET', path: DATABASES },
  permission: 'project.view',
  audit: [],
  input: z.strictObject(atEnvironment),
  output: z.object({ databases: z.array(databaseSchema), next_cursor: nextCursor }),
  example: { project: 'billing', env: 'development' },
}).query(async (call) => {
  const rows = await call.em.find(
    ManagedDatabase,
    { environmentId: call.permit.environment.id },
    { orderBy: { name: 'asc' } },
  );
  const databases = [];
  for (const row of rows) databases.push(await showDatabase(call, row));
  return { databases, next_cursor: null };
});

const update = procedure({
  summary: "Change a database's login, address or longest lease",
  description: 'All but `max_ttl_s` take `user` and `password` again, and are proved as when it was added.',
  rest: { method: 'PATCH', path: `${DATABASES}/:name`, otherErrors: [502] },
  permission: 'project.manage',
  audit: [updated],
  rateLimit: outboundCalls,
  input: connection.partial().extend({ ...atDatabase, ca: serverAddress.ca.nullable(), max_ttl_s: maxTtl.optional() }),
  output: provedSchema,
  example: { ...exampleDatabase, max_ttl_s: 3600 },
})
  .prepare(async (call) => {
    const { project: _project, env: _env, name, max_ttl_s: _ttl, ...given } = call.input;
    const { id, address } = (await findDatabase(call, call.permit, name)).database;
    const { allowPrivate: _allowed, ...old } = address;
    const sent = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
    if (Object.keys(sent).length === 0) return undefined;
    const { user, password, ca = (given.tls ?? 'verify') === 'verify' ? old.ca : null } = given;
    if (user === undefined || password === undefined) throw invalid('password', 'must be given again, with user');
    const [leases, rotation] = await Promise.all([liveLeases(call, id), showRotation(call.em, id)]);
    const users = [...leases.map(({ username }) => username), ...(rotation?.users ?? [])];
    return prove(call, call.permit, { ...old, ...sent, ca: ca ?? undefined, user, password }, users);
  })
  .mutation(async (call, proved) => {
    const { em, input, permit, services } = call;
    const placed = await findDatabase(call, permit, input.name);
    const { id } = placed.database;
    const login =
      proved && (await sealInto(em, services.keyring, sealedLogins, id, loginText(proved.address, proved.login)));
    const row = await lockDatabase(call, placed);
    if (proved && login) {
      await requireMovable(call, row, proved.address);
      em.assign(row, { login, loginBy: callerIdOf(call.principal) });
      row.address = proved.address;
    }
    row.maxTtlS = input.max_ttl_s ?? row.maxTtlS;
    await call.audit(updated, factsOf(permit, row));
    return { ...(await showDatabase(call, row)), warnings: proved?.warnings ?? [] };
  });

/** Users that exist would be lost from sight, or keep the old role. Leases that are ending may follow a server that has moved. */
async function requireMovable(call: Call, { id, address: old }: DatabaseRow, next: Address): Promise<void> {
  const leases = await liveLeases(call, id);
  const hasRotation = (await call.em.count(Rotation, { databaseId: id })) > 0;
  if ((next.role !== old.role || next.database !== old.database) && (leases.length > 0 || hasRotation)) {
    refuse('database.in_use', 'Its role and database can change only while it has no lease and no rotation.');
  }
  if ((next.host !== old.host || next.port !== old.port) && leases.some(({ endReason }) => !endReason)) {
    refuse('database.in_use', 'Revoke its leases before you change its address.');
  }
}

const remove = procedure({
  summary: 'Remove a database from Keyloft',
  description: 'It is refused while the database has live leases or a rotation.',
  rest: { method: 'DELETE', path: `${DATABASES}/:name`, status: 204 },
  permission: 'project.manage',
  audit: [removed],
  input: z.strictObject({
    ...atDatabase,
    abandon: z
      .boolean()
      .default(false)
      .describe('For an admin: give up on revoked leases whose users cannot be dropped.'),
  }),
  output: z.void(),
  example: exampleDatabase,
}).mutation(async (call) => {
  const { em, input, permit } = call;
  if (input.abandon) await call.authorise('org.manage', { project: permit.project.id, env: input.env });
  const row = await lockDatabase(call, await findDatabase(call, permit, input.name));
  const leases = await liveLeases(call, row.id);
  if (leases.some(({ endReason }) => !endReason || !input.abandon)) {
    refuse(
      'database.in_use',
      `It has ${leases.length} live leases. Revoke them, and wait until their users are dropped.`,
    );
  }
  if ((await em.count(Rotation, { databaseId: row.id })) > 0) refuse('database.in_use', 'Stop its rotation first.');
  await em.nativeDelete(ManagedDatabase, row.id);
  await call.audit(removed, { ...factsOf(permit, row), abandoned: leases.map(({ username }) => username) });
});

export const databasesRouter = router({ create, list, update, remove, setRotation, stopRotation, rotate: rotateNow });
