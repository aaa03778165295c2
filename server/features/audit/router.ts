import { z } from 'zod';
import { isOrgAdmin, SERVER_ORG_ID } from '../../core/access/principal.ts';
import { entrySchema } from '../../core/audit/audit-chain.ts';
import type { Call } from '../../core/rpc/call.ts';
import { cutPage, nextCursor, paging, readCursor, writeCursor } from '../../core/rpc/paging.ts';
import { projectRef } from '../../core/rpc/place-fields.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { router } from '../../core/rpc/trpc.ts';
import { invalid } from '../../platform/errors.ts';
import { instantInput } from '../../platform/fields.ts';
import { anchorSchema, checkpointSchema, signAs } from './checkpoint.ts';
import { exportPage } from './export-page.ts';
import { conditionsOf, filters } from './filters.ts';
import { personalKeyNames } from './key-names.ts';
import { readEntries, readHead } from './read-entries.ts';
import { verifyChain } from './verify-chain.ts';

const position = z.int().min(0);

const chain = z
  .enum(['organisation', 'server'])
  .default('organisation')
  .describe("`server` is the operator's chain of events that belong to no organisation.");

/** Authorises the caller for a chain, and settles it. */
async function wholeChain(call: Call, which: z.output<typeof chain>): Promise<string> {
  await call.authorise(which === 'server' ? 'server.operate' : 'org.manage', {});
  return settled(call, which === 'server' ? SERVER_ORG_ID : call.principal.orgId);
}

async function settled({ services }: Call, chainId: string): Promise<string> {
  await services.auditQueue.settle(chainId);
  return chainId;
}

async function auditedProject(call: Call, project: string): Promise<string> {
  // By its id an admin can still follow a project that was deleted or purged.
  if (project.startsWith('p_') && isOrgAdmin(call.principal))
    return call.authorise('org.manage', {}).then(() => project);
  return (await call.authorise('project.manage', { project })).project.id;
}

/** keynv's CLI tells its user to pass a page's cursor as `since_id`. */
function idIn(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const id = /^\d{1,15}$/.test(text) ? text : Buffer.from(text, 'base64url').toString();
  if (!/^\d{1,15}$/.test(id)) throw invalid('since_id', "must be an entry's id");
  return Number(id);
}

const list = procedure({
  summary: 'List audit entries',
  description: "Admins see the whole log. A lead names a project and sees that project's entries.",
  rest: { method: 'GET', path: '/v1/audit' },
  permission: { inHandler: 'project.manage' },
  audit: [],
  input: z.strictObject({
    project: projectRef.optional(),
    since: instantInput.optional(),
    until: instantInput.optional(),
    since_id: z
      .preprocess((id: number | string) => (typeof id === 'number' ? String(id) : id), z.string().max(100))
      .optional()
      .describe('Only entries after the one with this id. It also takes a `next_cursor`.'),
    ...filters.shape,
    order: z.enum(['asc', 'desc']).default('asc'),
    chain,
    ...paging(),
  }),
  output: z.object({
    entries: z.array(entrySchema),
    key_names: z
      .record(z.string(), z.string())
      .describe("By `actor_key_id`, the names of the personal keys that acted. Their entries bear the holder's name."),
    next_cursor: nextCursor,
  }),
  example: { project: 'billing', event_type: 'secret.read.allowed' },
}).query(async (call) => {
  const { project, since, until, order, limit } = call.input;
  const projectId = project && (await auditedProject(call, project));
  const ownProject = projectId && call.input.chain === 'organisation';
  const chainId = await (ownProject ? settled(call, call.principal.orgId) : wholeChain(call, call.input.chain));
  const [cursor, sinceId] = [readCursor(call.input, position), idIn(call.input.since_id)];
  const bound = order === 'asc' ? { after: cursor ?? sinceId } : { after: sinceId, before: cursor };
  const where = await conditionsOf(call, chainId, projectId, call.input);
  const filter = { ...bound, since, until, projectId, where, order, limit: limit + 1 };
  const { rows, next_cursor } = cutPage(await readEntries(call.em, chainId, filter), call.input, ({ id }) => id);
  return { entries: rows, key_names: await personalKeyNames(call.em, rows), next_cursor };
});

const verify = procedure({
  summary: 'Verify the audit chain',
  description: 'Fails with `audit.chain_broken` and the first bad row. A saved checkpoint also exposes truncation.',
  rest: { method: 'POST', path: '/v1/audit/verify' },
  permission: { inHandler: 'org.manage' },
  audit: [],
  input: z.strictObject({
    from: z.int().min(1).optional().describe('The first id to check.'),
    to: z.int().min(1).optional().describe('The last id to check.'),
    checkpoint: checkpointSchema.optional(),
    chain,
  }),
  output: z.object({
    ok: z.literal(true),
    checked: z.int().describe('It counts the archived entries too, for which the anchor stands.'),
    anchor: anchorSchema.optional().describe('Where the live chain starts, if any of it is archived.'),
  }),
  example: { from: 1 },
}).action(async (call) => {
  const { from = 1, to = Infinity } = call.input;
  if (to < from) throw invalid('to', 'must not be less than from');
  const chainId = await wholeChain(call, call.input.chain);
  return { ok: true as const, ...(await verifyChain(call.em, call.services.keyring, chainId, call.input)) };
});

const checkpoint = procedure({
  summary: 'Get the signed head of the audit chain',
  description: 'Keep it away from the server: it proves later that nothing up to now was cut off or rolled back.',
  rest: { method: 'GET', path: '/v1/audit/checkpoint' },
  permission: { inHandler: 'org.manage' },
  audit: [],
  input: z.strictObject({ chain }),
  output: checkpointSchema,
  example: {},
}).query(async (call) => {
  const { keyring } = call.services;
  return signAs(
    'checkpoint',
    keyring,
    await readHead(call.em, keyring, await wholeChain(call, call.input.chain)),
    call.now,
  );
});

const exportChain = procedure({
  summary: 'Export the audit chain',
  description:
    'One entry per line, oldest first, then a signed checkpoint. It can be verified offline. ' +
    'If earlier entries are archived, or left out by `since`, a signed first line says so.',
  rest: { method: 'GET', path: '/v1/audit/export', jsonLines: true },
  permission: { inHandler: 'org.manage' },
  audit: [],
  input: z.strictObject({ chain, since: instantInput.optional(), cursor: paging().cursor }),
  output: z.object({ lines: z.array(z.string()), next_cursor: nextCursor }),
  example: {},
}).query(async (call) => {
  const from = { cursor: readCursor(call.input, position), since: call.input.since };
  const { lines, next } = await exportPage(call, await wholeChain(call, call.input.chain), from);
  return { lines, next_cursor: next === undefined ? null : writeCursor(next) };
});

export const auditRouter = router({ list, verify, checkpoint, export: exportChain });
