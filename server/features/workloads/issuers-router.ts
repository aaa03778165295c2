import { randomUUID } from 'node:crypto';
import { isIP } from 'node:net';
import { LockMode } from '@mikro-orm/postgresql';
import type { JWK } from 'jose';
import { z } from 'zod';
import { SECRET_SCOPES } from '../../core/access/permissions.ts';
import { callerIdOf } from '../../core/access/principal.ts';
import { auditEvent } from '../../core/audit/audit-event.ts';
import type { Call } from '../../core/rpc/call.ts';
import { newestFirst, nextCursor, paging } from '../../core/rpc/paging.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { router } from '../../core/rpc/trpc.ts';
import { isoOrNull } from '../../platform/clock.ts';
import { invalid, refuse } from '../../platform/errors.ts';
import { EXAMPLE_ID, label, listOf, timestamp, uuid } from '../../platform/fields.ts';
import { classifyAddress } from '../../platform/outbound/address-class.ts';
import { ca } from '../../platform/outbound/authorities.ts';
import { endpointProblem } from '../../platform/outbound/issuer-requests.ts';
import { hostOf } from '../../platform/outbound/urls.ts';
import { requireNoWider } from '../keys/key-limits.ts';
import { Issuer, type IssuerRow, Trust } from './entities.ts';
import { MAX_KEYS, publicKeyOf } from './public-keys.ts';
import { NO_LIMITS } from './short-tokens.ts';
import { revokeTrust, trustRevoked } from './trusts-router.ts';

const facts = {
  issuer_id: z.string(),
  name: z.string(),
  issuer: z.string(),
  key_ids: z.array(z.string()).nullable(),
  has_ca: z.boolean(),
};
const created = auditEvent('issuer.created', facts);
const updated = auditEvent('issuer.updated', facts);
const revoked = auditEvent('issuer.revoked', facts);

const issuerSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    issuer: z.string(),
    keys: z
      .array(z.record(z.string(), z.unknown()))
      .nullable()
      .describe('Its pasted keys. Null if they are found by discovery.'),
    has_ca: z.boolean(),
    created_by: z.string(),
    created_at: timestamp,
    revoked_at: timestamp.nullable(),
  })
  .meta({ id: 'Issuer' });

const jwks = z
  .object({ keys: listOf(z.record(z.string(), z.unknown()), MAX_KEYS) })
  .describe("The issuer's public keys, as a JWK set, where this server cannot reach it.");

function showIssuer(row: IssuerRow): z.output<typeof issuerSchema> {
  return {
    id: row.id,
    name: row.name,
    issuer: row.issuer,
    keys: row.keys?.map((key) => ({ ...key })) ?? null,
    has_ca: Boolean(row.ca),
    created_by: row.createdBy,
    created_at: row.createdAt.toISOString(),
    revoked_at: isoOrNull(row.revokedAt),
  };
}

function factsOf(row: IssuerRow): z.output<z.ZodObject<typeof facts>> {
  const { id, name, issuer, has_ca } = showIssuer(row);
  const key_ids = row.keys?.map(({ kid = '' }) => kid) ?? null;
  return { issuer_id: id, name, issuer, key_ids, has_ca };
}

function pastedKeys({ keys }: z.output<typeof jwks>): JWK[] {
  if (keys.some((key) => 'd' in key || 'k' in key)) throw invalid('jwks', 'must hold no private or symmetric key');
  const usable = keys.flatMap((key) => publicKeyOf(key) ?? []);
  if (usable.length === 0)
    throw invalid('jwks', 'must hold a public signing key: EC, OKP, or RSA of 2,048 bits or more');
  return usable;
}

/** It is not asked yet, so an issuer can be added while it is down. */
function requireKeySource({ issuer, keys, ca }: IssuerRow): void {
  if (keys && ca) throw invalid('ca', 'is not used with jwks');
  if (keys) return;
  const problem = endpointProblem(issuer) ?? (/[?#]/.test(issuer) ? 'must have no query or fragment' : undefined);
  if (problem) throw invalid('issuer', `${problem}, unless jwks is given`);
  const host = hostOf(new URL(issuer));
  if (isIP(host) && classifyAddress(host) === 'forbidden')
    throw invalid('issuer', 'has an address that is never reached');
}

async function lockIssuer({ em, principal }: Call, id: string): Promise<IssuerRow> {
  const where = { id, orgId: principal.orgId, revokedAt: null };
  return (await em.findOne(Issuer, where, { lockMode: LockMode.PESSIMISTIC_WRITE })) ?? refuse('issuer.not_found');
}

/** Whoever chooses an issuer's keys can log in to all its trusts, from anywhere and for ever. */
function requireUnlimited({ principal }: Call): void {
  requireNoWider(principal, { ...NO_LIMITS, scopes: SECRET_SCOPES });
}

const create = procedure({
  summary: "Add an issuer of jobs' tokens",
  description: 'Without `jwks`, its keys are found by OpenID Connect discovery at the first login.',
  rest: { method: 'POST', path: '/v1/issuers', status: 201 },
  permission: 'org.manage',
  audit: [created],
  input: z.strictObject({
    name: label,
    issuer: z
      .string()
      .regex(/^[!-~]{1,500}$/, "must be the tokens' iss, with no spaces")
      .describe("Exactly as in the tokens' `iss`."),
    jwks: jwks.optional(),
    ca: ca.optional(),
  }),
  output: issuerSchema,
  example: { name: 'GitHub Actions', issuer: 'https://token.actions.githubusercontent.com' },
}).mutation(async (call) => {
  const { input, principal } = call;
  requireUnlimited(call);
  const row = call.em.create(Issuer, {
    id: randomUUID(),
    orgId: principal.orgId,
    name: input.name,
    issuer: input.issuer,
    keys: input.jwks ? pastedKeys(input.jwks) : null,
    ca: input.ca ?? null,
    createdBy: callerIdOf(principal),
    createdAt: call.now,
  });
  requireKeySource(row);
  await call.audit(created, factsOf(row));
  return showIssuer(row);
});

const list = procedure({
  summary: 'List issuers, newest first',
  rest: { method: 'GET', path: '/v1/issuers' },
  permission: 'key.personal',
  audit: [],
  input: z.strictObject(paging()),
  output: z.object({ issuers: z.array(issuerSchema), next_cursor: nextCursor }),
  example: {},
}).query(async ({ em, input, principal: { orgId } }) => {
  const { rows, next_cursor } = await newestFirst(input, (after, options) =>
    em.find(Issuer, { orgId, ...after }, options),
  );
  return { issuers: rows.map(showIssuer), next_cursor };
});

const update = procedure({
  summary: "Replace an issuer's pasted keys, or its authority",
  description: 'It holds from the next login. Null takes either away.',
  rest: { method: 'PATCH', path: '/v1/issuers/:id' },
  permission: 'org.manage',
  audit: [updated],
  input: z.strictObject({ id: uuid, jwks: jwks.nullable().optional(), ca: ca.nullable().optional() }),
  output: issuerSchema,
  example: { id: EXAMPLE_ID, jwks: null },
}).mutation(async (call) => {
  const { input } = call;
  requireUnlimited(call);
  const row = await lockIssuer(call, input.id);
  if (input.jwks !== undefined) row.keys = input.jwks && pastedKeys(input.jwks);
  if (input.ca !== undefined) row.ca = input.ca;
  requireKeySource(row);
  await call.audit(updated, factsOf(row));
  return showIssuer(row);
});

const revoke = procedure({
  summary: 'Revoke an issuer, and all its trusts',
  rest: { method: 'DELETE', path: '/v1/issuers/:id', status: 204 },
  permission: 'org.manage',
  audit: [revoked, trustRevoked],
  input: z.strictObject({ id: uuid }),
  output: z.void(),
  example: { id: EXAMPLE_ID },
}).mutation(async (call) => {
  const row = await lockIssuer(call, call.input.id);
  row.revokedAt = call.now;
  await call.audit(revoked, factsOf(row));
  for (const trust of await call.em.find(Trust, { issuerId: row.id, revokedAt: null })) await revokeTrust(call, trust);
});

export const issuersRouter = router({ create, list, update, revoke });
