import { z } from 'zod';
import { allows, authorise } from '../../core/access/authorise.ts';
import { isApproved } from '../../core/access/grants.ts';
import type { LocatedProject } from '../../core/access/locate.ts';
import { auditEvent } from '../../core/audit/audit-event.ts';
import type { Call } from '../../core/rpc/call.ts';
import { cutPage, nextCursor, paging, readCursor } from '../../core/rpc/paging.ts';
import { atProject, secretKey } from '../../core/rpc/place-fields.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { query } from '../../platform/database/database.ts';
import { environmentsUnder } from './list-secrets.ts';
import { onlyKeys } from './only-keys.ts';
import { digestOf, recordSpans } from './value-spans.ts';

const compared = auditEvent('project.compared', { environments: z.array(z.string()) });

const names = z.array(z.string());

const comparedKey = z
  .object({
    key: z.string(),
    groups: z.array(names).describe('The environments that have a value, those with equal ones together.'),
    empty: names,
    missing: names,
    intended: names.describe('Those that are meant to lack it. They do not count as `missing`.'),
  })
  .meta({ id: 'ComparedKey' });

/** The environments that the caller may read whole just now, and the rest. It asks for no approval. */
async function sortEnvironments(
  call: Call,
  project: LocatedProject,
): Promise<Record<'read' | 'unread', Map<string, string>>> {
  const { principal } = call;
  const all = [...(await environmentsUnder(call, { project, environment: undefined }))];
  const permits = await Promise.all(
    all.map(([, env]) => authorise(call.lookup, principal, 'project.view', { project: project.id, env })),
  );
  const allowed = permits.filter((permit) => allows(principal, 'secret.read', permit));
  if (allowed.length === 0) await call.authorise('secret.read', { project: project.id, env: all[0]?.[1] });
  const read = new Map(
    allowed.filter((permit) => isApproved(call, permit, null)).map(({ environment: { id, name } }) => [id, name]),
  );
  return { read, unread: new Map(all.filter(([id]) => !read.has(id))) };
}

export const compareEnvironments = procedure({
  summary: "Tell which keys are equal, different, empty or missing across a project's environments",
  description: 'It releases no value, and covers only the environments that you may read whole.',
  rest: { method: 'GET', path: '/v1/projects/:project/compare' },
  permission: 'project.view',
  audit: [compared],
  input: z.strictObject({ ...atProject, keys: onlyKeys, ...paging(1000) }),
  output: z.object({
    environments: z.object({ compared: names, unread: names.describe('Those that were left out.') }),
    keys: z.array(comparedKey),
    next_cursor: nextCursor,
  }),
  example: { project: 'billing' },
}).query(async (call) => {
  const { em, input, principal, services } = call;
  const { read, unread } = await sortEnvironments(call, call.permit.project);
  const after = readCursor(input, secretKey) ?? '';
  await recordSpans(services, principal.orgId);
  const found = await query<{ key: string; held: [id: string, digest: string][]; gaps: string[] }>(
    em,
    `select key, json_agg(json_build_array(environment_id, encode(digest, 'hex'))) as held,
       array(select g.environment_id::text from intended_gaps g where g.environment_id = any($1::uuid[]) and g.key = s.key) as gaps
     from value_spans s where environment_id = any($1::uuid[]) and until is null and key > $2
       and ($4::text[] is null or key = any($4)) group by key order by key limit $3`,
    [[...read.keys()], after, input.limit + 1, input.keys?.split(',') ?? null],
  );
  const { rows, next_cursor } = cutPage(found, input, ({ key }) => key);
  const ofEmpty = digestOf(services.keyring, principal.orgId, '').toString('hex');
  const keys = rows.map(({ key, held, gaps }) => {
    const digests = new Map(held);
    const groups = Map.groupBy(read, ([id]) => digests.get(id));
    const take = (digest?: string): string[] => groups.get(digest)?.map(([, name]) => name) ?? [];
    const valued = [...groups.keys()].filter((digest) => digest !== undefined && digest !== ofEmpty);
    const marked = gaps.map((id) => read.get(id));
    const { missing = [], intended = [] } = Object.groupBy(take(), (env) =>
      marked.includes(env) ? 'intended' : 'missing',
    );
    return { key, groups: valued.map(take), empty: take(ofEmpty), missing, intended };
  });
  const environments = [...read.values()];
  await call.audit(compared, { environments });
  return { environments: { compared: environments, unread: [...unread.values()] }, keys, next_cursor };
});
