// A gap is a key that an environment lacks. Marking one as intended says that nobody forgot it.
import { z } from 'zod';
import { auditEvent } from '../../core/audit/audit-event.ts';
import { cutPage, nextCursor, paging, readCursor } from '../../core/rpc/paging.ts';
import { atEnvironment, atProject, environmentName, secretKey } from '../../core/rpc/place-fields.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { query } from '../../platform/database/database.ts';
import { ApiError, refuse } from '../../platform/errors.ts';
import { listOf } from '../../platform/fields.ts';
import { environmentsUnder } from './list-secrets.ts';
import { onlyKeys } from './only-keys.ts';
import { IntendedGap } from './store/entities.ts';
import { openEditor } from './store/environment-editor.ts';
import { environmentFacts, inEnvironment } from './store/environment-facts.ts';
import { nameKeys } from './store/past-environment.ts';
import { MAX_SECRETS } from './store/store-revisions.ts';

const marked = auditEvent('environment.gaps_marked', {
  ...environmentFacts,
  keys: z.array(z.string()),
  intended: z.boolean(),
});

export const listGaps = procedure({
  summary: "List the keys that a project's environments are meant to lack",
  rest: { method: 'GET', path: '/v1/projects/:project/gaps' },
  permission: 'project.view',
  audit: [],
  input: z.strictObject({ ...atProject, keys: onlyKeys, ...paging(1000) }),
  output: z.object({
    gaps: z.array(z.object({ env: z.string(), key: z.string() }).meta({ id: 'IntendedGap' })),
    next_cursor: nextCursor,
  }),
  example: { project: 'billing' },
}).query(async (call) => {
  const { em, input, permit } = call;
  const environments = await environmentsUnder(call, permit);
  const after = readCursor(input, z.tuple([environmentName, secretKey])) ?? ['', ''];
  const found = await query<{ env: string; key: string }>(
    em,
    `select e.name as env, g.key from intended_gaps g join environments e on e.id = g.environment_id
     where e.id = any($1::uuid[]) and ($2::text[] is null or g.key = any($2)) and (e.name, g.key) > ($3, $4)
     order by 1, 2 limit $5`,
    [[...environments.keys()], input.keys?.split(',') ?? null, ...after, input.limit + 1],
  );
  const { rows, next_cursor } = cutPage(found, input, ({ env, key }) => [env, key]);
  return { gaps: rows, next_cursor };
});

const MARK = 'insert into intended_gaps select $1, unnest($2::text[]) on conflict do nothing returning key';
const UNMARK = 'delete from intended_gaps where environment_id = $1 and key = any($2::text[]) returning key';

export const markGaps = procedure({
  summary: 'Say that an environment is meant to lack some keys, or no longer is',
  description: 'A comparison then does not call them missing. A mark ends when the environment gets that key.',
  rest: { method: 'POST', path: '/v1/projects/:project/environments/:env/gaps' },
  permission: 'secret.write',
  audit: [marked],
  bodyLimit: 2 ** 20,
  input: z.strictObject({
    ...atEnvironment,
    keys: listOf(secretKey, MAX_SECRETS),
    intended: z.boolean().default(true).describe('False takes the marks away.'),
  }),
  output: z.object({ changed: z.array(z.string()).describe('The keys that were not so already.') }),
  example: { project: 'billing', env: 'production', keys: ['DEBUG'] },
}).mutation(async (call) => {
  const { em, input, permit } = call;
  const { intended } = input;
  const environmentId = permit.environment.id;
  // Under the lock, no key arrives between the check and the mark.
  await openEditor(call, permit);
  const keysOf = async (sql: string): Promise<string[]> =>
    (await query<{ key: string }>(em, sql, [environmentId, input.keys])).map(({ key }) => key).sort();
  const keys = intended
    ? await keysOf('select key from secrets where environment_id = $1 and key = any($2::text[]) and deleted_at is null')
    : [];
  if (keys.length > 0) {
    const message = `These are no gaps, since ${permit.environment.name} has them: ${nameKeys(keys)}.`;
    throw new ApiError('secret.already_exists', message, { keys });
  }
  const changed = await keysOf(intended ? MARK : UNMARK);
  if ((await em.count(IntendedGap, { environmentId })) > MAX_SECRETS)
    refuse('environment.full', `An environment has at most ${MAX_SECRETS} intended gaps.`);
  if (changed.length === 0) call.unchanged();
  else await call.audit(marked, { ...inEnvironment(permit), keys: changed, intended });
  return { changed };
});
