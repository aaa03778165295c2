import { randomUUID } from 'node:crypto';
import { type FilterQuery, LockMode, raw } from '@mikro-orm/postgresql';
import { z } from 'zod';
import { claimsProblem } from '../../../client/common/trust-claims.ts';
import { allows } from '../../core/access/authorise.ts';
import { SECRET_SCOPES } from '../../core/access/permissions.ts';
import { callerIdOf } from '../../core/access/principal.ts';
import { projectsAllowing } from '../../core/access/visible-projects.ts';
import { auditEvent } from '../../core/audit/audit-event.ts';
import type { Call } from '../../core/rpc/call.ts';
import { newestFirst, nextCursor, paging } from '../../core/rpc/paging.ts';
import { atProject, environmentName, PROTO_REFUSAL } from '../../core/rpc/place-fields.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { router } from '../../core/rpc/trpc.ts';
import { HOUR_S, isoOrNull } from '../../platform/clock.ts';
import { publicUrl } from '../../platform/config.ts';
import { invalid, refuse } from '../../platform/errors.ts';
import { EXAMPLE_ID, label, listOf, text, timestamp, uuid } from '../../platform/fields.ts';
import { nonEmpty } from '../keys/fields.ts';
import { requireNoWider } from '../keys/key-limits.ts';
import { Environment, Project } from '../projects/entities.ts';
import { MAX_ENVIRONMENTS } from '../projects/environments.ts';
import { Issuer, Trust, type TrustRow } from './entities.ts';
import { NO_LIMITS } from './short-tokens.ts';

const MAX_CLAIMS = 20;

const someOf = <Item extends z.ZodType>(item: Item, max: number): ReturnType<typeof listOf<Item>> =>
  listOf(item, max).refine((list) => list.length > 0, nonEmpty);

const scope = z.enum(SECRET_SCOPES);
const claimValue = z.union([text(500).min(1), z.number(), z.boolean()]);
const claimMap = z.record(text(200).min(1), z.union([claimValue, z.array(claimValue).min(1).max(100)]));

const claims = z
  .preprocess((given: z.input<typeof claimMap>, context): unknown => {
    // The schema would drop it, which would widen the trust.
    if (Object.hasOwn(Object(given), '__proto__')) context.addIssue(PROTO_REFUSAL);
    return given;
  }, claimMap)
  .refine((given) => Object.keys(given).length <= MAX_CLAIMS, `must have at most ${MAX_CLAIMS} claims`)
  .describe(
    'Each must equal its value, or one of a list, in type too. A final `*` matches any rest, but not in an id. ' +
      'Name a nested claim by a JSON pointer, such as `/kubernetes.io/namespace`.',
  );

const created = auditEvent('trust.created', {
  trust_id: z.string(),
  name: z.string(),
  issuer_id: z.string(),
  audience: z.string().nullable(),
  claims: claimMap,
  scopes: z.array(z.string()),
  environment_ids: z.array(z.string()),
  ttl_s: z.int(),
});
export const trustRevoked = auditEvent('trust.revoked', { trust_id: z.string(), name: z.string() });

const trustSchema = z
  .object({
    id: z.string().describe('Jobs name it to log in. It is no secret.'),
    name: z.string(),
    issuer_id: z.string(),
    audience: z.string(),
    claims: claimMap,
    scopes: z.array(scope),
    project: z.string(),
    project_id: z.string(),
    environments: z.array(z.string()),
    ttl_s: z.int(),
    created_by: z.string(),
    created_at: timestamp,
    last_used_at: timestamp.nullable().describe('The last login, to a minute.'),
    revoked_at: timestamp.nullable(),
  })
  .meta({ id: 'Trust' });

type ShownTrust = z.output<typeof trustSchema>;

async function showTrusts({ em, services }: Call, trusts: TrustRow[]): Promise<ShownTrust[]> {
  const places = await Promise.all([
    em.find(Project, { id: trusts.map(({ projectId }) => projectId) }),
    em.find(Environment, { id: trusts.flatMap(({ environmentIds }) => environmentIds), deletedAt: null }),
  ]);
  const names = new Map(places.flat().map(({ id, name }) => [id, name]));
  return trusts.map((trust) => ({
    id: trust.id,
    name: trust.name,
    issuer_id: trust.issuerId,
    audience: trust.audience ?? publicUrl(services.config),
    claims: trust.claims,
    scopes: trust.scopes,
    project: names.get(trust.projectId) ?? trust.projectId,
    project_id: trust.projectId,
    environments: trust.environmentIds.flatMap((id) => names.get(id) ?? []),
    ttl_s: trust.ttlS,
    created_by: trust.createdBy,
    created_at: trust.createdAt.toISOString(),
    last_used_at: isoOrNull(trust.lastUsedAt),
    revoked_at: isoOrNull(trust.revokedAt),
  }));
}

/** As for service keys: those of the projects where the caller may make one, and within the caller's own confinement. */
async function managedTrusts(call: Call): Promise<FilterQuery<TrustRow>> {
  const { orgId, key } = call.principal;
  if (allows(call.principal, 'org.manage')) return { orgId };
  const projects = key?.nonProductionOnly ? [] : await projectsAllowing(call, 'key.service');
  const within = key?.environmentIds && {
    [raw((table) => `${table}.environment_ids <@ ?::jsonb`, [JSON.stringify(key.environmentIds)])]: true,
  };
  return { orgId, projectId: projects.map(({ id }) => id), ...within };
}

export async function revokeTrust(call: Call, trust: TrustRow): Promise<void> {
  trust.revokedAt = call.now;
  await call.audit(trustRevoked, { trust_id: trust.id, name: trust.name }, { projectId: trust.projectId });
}

const create = procedure({
  summary: "Let jobs log in by their platform's token",
  description: 'A trust is a service key with no secret. One that would match strangers is refused.',
  rest: { method: 'POST', path: '/v1/trusts', status: 201 },
  permission: 'key.service',
  audit: [created],
  input: z.strictObject({
    name: label,
    issuer_id: uuid,
    audience: text(500).min(1).optional().describe("Defaults to the server's public URL."),
    claims,
    scopes: someOf(scope, 20),
    ...atProject,
    environments: someOf(environmentName, MAX_ENVIRONMENTS),
    ttl_s: z.int().min(1).max(HOUR_S).default(900).describe('How long each access token lasts.'),
  }),
  output: trustSchema,
  example: {
    name: 'deploy',
    issuer_id: EXAMPLE_ID,
    claims: { repository_id: '123456', ref: 'refs/heads/main' },
    scopes: ['read'],
    project: 'billing',
    environments: ['production'],
  },
}).mutation(async (call) => {
  const { em, input, principal } = call;
  const { name, claims, project, audience = null } = input;
  const permits = await Promise.all(
    [...new Set(input.environments)].map((env) => call.authorise('key.service', { project, env })),
  );
  const limits = {
    scopes: [...new Set(input.scopes)],
    projectId: call.permit.project.id,
    environmentIds: permits.map(({ environment }) => environment.id),
  };
  requireNoWider(principal, { ...NO_LIMITS, ...limits });
  // The lock keeps the issuer's revocation from missing this trust.
  const live = { id: input.issuer_id, orgId: principal.orgId, revokedAt: null };
  const issuer =
    (await em.findOne(Issuer, live, { lockMode: LockMode.PESSIMISTIC_READ })) ?? refuse('issuer.not_found');
  const problem = claimsProblem(issuer.issuer, claims);
  if (problem) throw invalid('claims', problem);

  const trust = em.create(Trust, {
    ...limits,
    id: randomUUID(),
    orgId: principal.orgId,
    issuerId: issuer.id,
    name,
    audience,
    claims,
    ttlS: input.ttl_s,
    createdBy: callerIdOf(principal),
    createdAt: call.now,
  });
  const { scopes, environmentIds: environment_ids } = limits;
  await call.audit(created, {
    trust_id: trust.id,
    name,
    issuer_id: issuer.id,
    audience,
    claims,
    scopes,
    environment_ids,
    ttl_s: input.ttl_s,
  });
  return (await showTrusts(call, [trust]))[0] as ShownTrust;
});

const list = procedure({
  summary: 'List trusts, newest first',
  description:
    'You see those of the projects that you lead. Their failed logins are the audit events `auth.workload.denied`.',
  rest: { method: 'GET', path: '/v1/trusts' },
  permission: 'key.personal',
  audit: [],
  input: z.strictObject(paging()),
  output: z.object({ trusts: z.array(trustSchema), next_cursor: nextCursor }),
  example: {},
}).query(async (call) => {
  const managed = await managedTrusts(call);
  const { rows, next_cursor } = await newestFirst(call.input, (after, options) =>
    call.em.find(Trust, { $and: [managed, after] }, options),
  );
  return { trusts: await showTrusts(call, rows), next_cursor };
});

const revoke = procedure({
  summary: 'Revoke a trust',
  description: 'Its access tokens end with the next request, on every node.',
  rest: { method: 'DELETE', path: '/v1/trusts/:id', status: 204 },
  permission: 'key.personal',
  audit: [trustRevoked],
  input: z.strictObject({ id: uuid }),
  output: z.void(),
  example: { id: EXAMPLE_ID },
}).mutation(async (call) => {
  const where = { $and: [{ id: call.input.id, revokedAt: null }, await managedTrusts(call)] };
  const trust = await call.em.findOne(Trust, where, { lockMode: LockMode.PESSIMISTIC_WRITE });
  await revokeTrust(call, trust ?? refuse('trust.not_found'));
});

export const trustsRouter = router({ create, list, revoke });
