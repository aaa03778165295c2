import { z } from 'zod';
import type { Call } from '../../core/rpc/call.ts';
import { environmentName, secretKey } from '../../core/rpc/place-fields.ts';
import { query } from '../../platform/database/database.ts';
import { invalid } from '../../platform/errors.ts';
import { email } from '../../platform/fields.ts';
import { Environment } from '../projects/entities.ts';
import { Secret } from '../secrets/store/entities.ts';
import { typesMatching } from './event-search.ts';
import type { Condition } from './read-entries.ts';

const eventType = z.string().regex(/^[\w.]{1,100}$/, 'must be an event type');

export const filters = z.object({
  actor: z
    .union([z.string().regex(/^[\w-]{1,64}$/), email], "must be a user's or key's id, or an email")
    .optional()
    .describe("A user's or key's id, or the email of someone who is or was a user."),
  event: eventType
    .optional()
    .describe(
      'The start of an event type, such as `secret.read`. Text that starts none, such as `denied`, is looked for anywhere in the type.',
    ),
  event_type: eventType.optional(),
  env: environmentName.optional().describe('An environment of the project, under this name or an earlier one.'),
  key: secretKey.optional().describe('A secret of that environment. The pulls and pushes that took it in count too.'),
});

type Filters = z.output<typeof filters>;

export async function conditionsOf(
  call: Call,
  chainId: string,
  projectId: string | undefined,
  { actor, event, event_type, env, key }: Filters,
): Promise<Condition[]> {
  if (env && !projectId) throw invalid('env', 'needs a project');
  if (key && !env) throw invalid('key', 'needs an env');
  return [
    actor?.includes('@')
      ? ['actor_user_id = any(?::text[])', await usersWithEmail(call, chainId, actor)]
      : [actor?.startsWith('u_') ? 'actor_user_id = ?' : 'actor_key_id = ?', actor],
    ['event_type = any(?::text[])', event && (await typesMatching(call.em, chainId, event))],
    ['event_type = ?', event_type],
    ...(env && projectId ? await inPlace(call, projectId, env, key) : []),
  ];
}

/** A removal is the last entry about a person, so it is archived after all of theirs. */
async function usersWithEmail({ em }: Call, chainId: string, email: string): Promise<string[]> {
  const users = await query<{ id: string }>(
    em,
    `select id from users where email = $2 union select payload->>'user_id' from audit_entries
     where chain_id = $1 and event_type in ('user.removed', 'user.deleted') and coalesce(payload->>'email', actor_name) = $2`,
    [chainId, email],
  );
  return users.map(({ id }) => id);
}

const given = (field: string): string => `(?::jsonb->>'${field}')`;

/** By id where an entry has one, and otherwise by the name. */
const IN_ENVIRONMENT = `(
  coalesce(payload->>'environment_id' = ${given('id')},
    coalesce(payload->>'env', split_part(payload->>'alias', '.', 2)) = ${given('name')})
  or payload->>'secret_id' in (select id::text from secrets where environment_id = ${given('id')}::uuid))`;

/** A push names keys as they were then, so its revision is asked too. */
const OF_SECRET = `(
  payload->>'secret_id' = ${given('id')} or substring(payload->>'alias' from '^[^.]*\\.[^.]*\\.(.*)') = ${given('key')}
  or event_type = 'secret.pull.allowed' and ts >= ${given('since')}::timestamptz
  or exists (select from unnest(array['created', 'updated', 'deleted', 'matched', 'keys']) list where payload->list @> to_jsonb(${given('key')}))
  or (payload->'created' || (payload->'updated') || (payload->'deleted')) <> '[]' and exists (
    select from revisions where environment_id = ${given('environment')}::uuid and revision = (payload->>'revision')::int
      and changes @> jsonb_build_array(jsonb_build_object('secret_id', ${given('id')}))))`;

async function inPlace({ em }: Call, projectId: string, name: string, key: string | undefined): Promise<Condition[]> {
  const newest = { orderBy: { deletedAt: 'desc nulls first' } } as const;
  const environment = await em.findOne(Environment, { projectId, name }, newest);
  const secret = environment && key && (await em.findOne(Secret, { environmentId: environment.id, key }, newest));
  return [
    [IN_ENVIRONMENT, JSON.stringify({ id: environment?.id, name })],
    [
      OF_SECRET,
      key &&
        JSON.stringify({
          key,
          ...(secret && { id: secret.id, environment: secret.environmentId, since: secret.createdAt }),
        }),
    ],
  ];
}
