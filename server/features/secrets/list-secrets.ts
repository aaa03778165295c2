import { z } from 'zod';
import type { Permit } from '../../core/access/authorise.ts';
import { reachesEnvironment } from '../../core/access/principal.ts';
import type { Call } from '../../core/rpc/call.ts';
import { cutPage, nextCursor, paging, readCursor } from '../../core/rpc/paging.ts';
import { atProject, environmentName, secretKey } from '../../core/rpc/place-fields.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { Environment } from '../projects/entities.ts';
import { onlyKeys } from './only-keys.ts';
import { type ShownSecret, secretSchema, showSecret } from './show-secret.ts';
import { Secret } from './store/entities.ts';

/** Names by id, in name order: the permit's environment, or else all in its project that the caller reaches. */
export async function environmentsUnder(
  { em, principal }: Call,
  { project, environment }: Pick<Permit, 'environment'> & { project: { id: string } },
): Promise<Map<string, string>> {
  const all = environment
    ? [environment]
    : await em.find(Environment, { projectId: project.id, deletedAt: null }, { orderBy: { name: 'asc' } });
  return new Map(all.filter((one) => reachesEnvironment(principal, one)).map(({ id, name }) => [id, name]));
}

export const listSecrets = procedure({
  summary: "List a project's secrets, without values",
  rest: { method: 'GET', path: '/v1/projects/:project/secrets' },
  permission: 'project.view',
  audit: [],
  mcp: {
    name: 'list_secrets',
    title: 'List secrets',
    description:
      "Lists the aliases of a project's secrets (@project.environment.KEY), with versions, descriptions and bound targets, never values. " +
      "Use it to find the alias that the other tools take. A secret's targets are the only places where test_connection and http_request can use it. " +
      'If next_cursor is not null, call again with it as cursor.',
    annotations: { readOnlyHint: true, openWorldHint: false },
  },
  input: z.strictObject({ ...atProject, env: environmentName.optional(), keys: onlyKeys, ...paging(1000) }),
  output: z.object({ secrets: z.array(secretSchema), next_cursor: nextCursor }),
  example: { project: 'billing' },
}).query(async (call) => {
  const { em, input, permit } = call;
  const [lastEnv, lastKey] = readCursor(input, z.tuple([environmentName, secretKey])) ?? ['', ''];
  const only = input.keys && { $in: input.keys.split(',') };
  const found: ShownSecret[] = [];
  for (const [environmentId, env] of await environmentsUnder(call, permit)) {
    if (env < lastEnv || found.length > input.limit) continue;
    const where = { environmentId, deletedAt: null, key: { $gt: env === lastEnv ? lastKey : '', ...only } };
    const options = {
      orderBy: { key: 'asc' },
      limit: input.limit + 1 - found.length,
      disableIdentityMap: true,
    } as const;
    for (const secret of await em.find(Secret, where, options))
      found.push(showSecret(secret, permit.project.name, env));
  }
  const { rows, next_cursor } = cutPage(found, input, ({ env, key }) => [env, key]);
  return { secrets: rows, next_cursor };
});
