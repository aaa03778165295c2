import { z } from 'zod';
import { projectsAllowing } from '../../core/access/visible-projects.ts';
import type { Call } from '../../core/rpc/call.ts';
import { query } from '../../platform/database/database.ts';
import { refuse } from '../../platform/errors.ts';
import { email, userId } from '../../platform/fields.ts';
import { Environment } from '../projects/entities.ts';
import { projectsLed } from '../projects/projects-led.ts';

export const person = z
  .union([userId, email], "must be a user's id or email")
  .describe("A user's id or email. They may have been removed.");

/** A person or a key, with every key and trust that came from them, however indirectly. */
export interface Holder {
  orgId: string;
  /** More than one where an email was removed and invited again. */
  userIds: string[];
  keyIds: string[];
}

/** SQL for whether a row with `user_id` and `key_id` is of the holder, who is `$1` to `$3`. */
export const IS_THEIRS = '(user_id = any($2::text[]) or key_id = any($3::text[]))';

export const valuesOf = ({ orgId, userIds, keyIds }: Holder): unknown[] => [orgId, userIds, keyIds];

export async function findPerson(call: Call, named: string): Promise<Holder & { email: string }> {
  const found = await query<{ id: string; email: string }>(
    call.em,
    `select id, email from users where org_id = $1 and $2 in (id, email)
     union select user_id, subject from sightings where chain_id = $1 and kind = 'removed' and (user_id = $2 or subject = $2)`,
    [call.principal.orgId, named],
  );
  const { email } = found[0] ?? refuse('user.not_found');
  const userIds = found.map(({ id }) => id).sort();
  return { ...(await withDescendants(call, userIds, [])), email };
}

export async function findKey(call: Call, id: string): Promise<Holder> {
  const [known] = await query(
    call.em,
    `select from sightings where chain_id = $1 and (key_id = $2 or kind = 'made' and subject = $2) limit 1`,
    [call.principal.orgId, id],
  );
  return known ? withDescendants(call, [], [id]) : refuse('key.not_found');
}

async function withDescendants(
  { em, principal: { orgId } }: Call,
  userIds: string[],
  keyIds: string[],
): Promise<Holder> {
  const made = await query<{ id: string }>(
    em,
    `with recursive made(id) as (
       select subject from sightings where chain_id = $1 and kind = 'made' and ${IS_THEIRS}
       union select subject from made join sightings on chain_id = $1 and kind = 'made' and key_id = made.id
     ) select id from made`,
    [orgId, userIds, keyIds],
  );
  return { orgId, userIds, keyIds: [...keyIds, ...made.map(({ id }) => id)] };
}

/** The ids of the projects that a report may speak of. Null stands for all that the organisation has ever had. */
export interface Reach {
  /** Where secrets are listed. */
  listed: string[] | null;
  /** Where equal values are looked for. It may also have the ids of single environments. */
  compared: string[] | null;
}

/**
 * SQL for whether a span lies within `compared`, which is `$4`. Past values take a lead, so in a single environment only
 * the present ones count. Otherwise a report would confirm guesses at values that the caller may not read.
 */
export const isCompared = (span: string): string => `($4::text[] is null or ${span}.project_id = any($4)
  or ${span}.environment_id::text = any($4) and exists (
    select from value_spans held where held.digest = ${span}.digest and held.environment_id = ${span}.environment_id and held.until is null))`;

/** Authorises the caller: an admin, or the lead of some project, or of `project` if one is named. */
export async function reachOf(call: Call, project: string | undefined): Promise<Reach> {
  const { led, listed } = await projectsLed(call, project);
  return { listed, compared: led && [...led, ...(await readable(call))] };
}

/** The environments that the caller may read without asking. */
async function readable(call: Call): Promise<string[]> {
  const projectId = (await projectsAllowing(call, 'secret.read')).map(({ id }) => id);
  return (await call.em.find(Environment, { projectId, requireApproval: false, deletedAt: null })).map(({ id }) => id);
}
