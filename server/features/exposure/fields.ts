import { z } from 'zod';
import type { Head } from '../../core/audit/audit-chain.ts';
import { timestamp } from '../../platform/fields.ts';

export const sightingFields = {
  how: z
    .enum(['read', 'pulled', 'written', 'sent'])
    .describe('`sent` is to a host of their own choosing, or through a target that they bound.'),
  last_seen_at: timestamp,
  same_as: z.string().nullable().describe('Where they saw the value, if that was in another secret.'),
};

export const BLIND_SPOTS =
  'Whoever has had the master key and the database, or control of the server, may know every value. ' +
  'Not followed are copies passed on outside Keyloft, a value typed into a longer one, and accounts that they invited. ' +
  'A value that was replaced or deleted here still works until its issuer withdraws it.';

export const extentFields = {
  complete_to: z
    .object({ id: z.int(), hash: z.string(), ts: timestamp })
    .describe('The newest audit entry that is certain to be taken into account.'),
  cannot_know: z.string(),
};

export function extentOf(
  { id, hash, ts }: Head,
  compared: string[] | null,
): z.output<z.ZodObject<typeof extentFields>> {
  const scope = compared ? 'This covers only your own projects: an admin sees more. ' : '';
  return { complete_to: { id, hash, ts }, cannot_know: scope + BLIND_SPOTS };
}

/** SQL for a time as the API gives it. */
export const isoOf = (column: string): string =>
  `to_char(${column} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;

/** SQL for the alias of a span. Ids stand in for the names of what was purged. */
export const aliasOfSpan = (span: string): string => `
  '@' || coalesce((select name from projects where id = ${span}.project_id), ${span}.project_id) || '.' ||
  coalesce((select name from environments
    where id = coalesce((select environment_id from change_requests where id = ${span}.environment_id), ${span}.environment_id)),
    ${span}.environment_id::text) || '.' ||
  coalesce((select key from secrets where id = ${span}.secret_id), ${span}.key)`;

/** SQL for whether a span is of a change request, where a link shows as its template, without its sources' values. */
export const IS_PROPOSED = '(version = 0)';

/** SQL for whether a span's value is just that of one source. */
export const IS_BARE_LINK = `coalesce(parts ? encode(digest, 'hex'), false)`;
