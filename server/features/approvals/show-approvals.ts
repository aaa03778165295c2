import { z } from 'zod';
import type { Call } from '../../core/rpc/call.ts';
import { isoOrNull } from '../../platform/clock.ts';
import { publicUrl } from '../../platform/config.ts';
import { query } from '../../platform/database/database.ts';
import { refuse } from '../../platform/errors.ts';
import { timestamp } from '../../platform/fields.ts';
import { APPROVAL_STATUSES, type ApprovalRow, type ApprovalStatus } from './entities.ts';

export const approvalSchema = z
  .object({
    id: z.string(),
    status: z.enum(APPROVAL_STATUSES),
    project: z.string(),
    env: z.string(),
    key: z.string().nullable().describe('As it was named when it was asked for. Null for the whole environment.'),
    sources: z.array(z.string()).describe('The other secrets whose values it shows through links.'),
    requester_id: z.string(),
    requester_email: z.string(),
    reason: z.string().nullable(),
    decided_by: z.string().nullable().describe("The decider's email, or a service key's name."),
    decided_at: timestamp.nullable(),
    decision_reason: z.string().nullable(),
    created_at: timestamp,
    expires_at: timestamp.describe('When the pending request, or the grant, ends.'),
    url: z.string().describe('The page of the console where a lead decides it.'),
  })
  .meta({ id: 'Approval' });

export type ShownApproval = z.output<typeof approvalSchema>;

type Names = Pick<ShownApproval, 'id' | 'project' | 'env' | 'key' | 'sources' | 'requester_email'>;

const SOURCES = `array(
  select distinct '@' || sp.name || '.' || se.name || '.' || s.key
  from secrets d, jsonb_to_recordset(d.link->'parts') part(secret uuid)
  join secrets s on s.id = part.secret join environments se on se.id = s.environment_id join projects sp on sp.id = se.project_id
  where d.environment_id = a.environment_id and d.link is not null and d.deleted_at is null
    and case when a.secret_id is null then se.id <> a.environment_id else d.id = a.secret_id end order by 1)`;

export function statusAt({ status, expiresAt }: ApprovalRow, now: Date): ApprovalStatus {
  return (status === 'pending' || status === 'granted') && expiresAt <= now ? 'expired' : status;
}

/** With today's names for the ids that approvals hold, but with each key as it was asked for. */
export async function showApprovals({ em, now, services }: Call, approvals: ApprovalRow[]): Promise<ShownApproval[]> {
  await em.flush();
  const rows = await query<Names>(
    em,
    `select a.id, p.name as project, e.name as env, a.asked_key as key, u.email as requester_email, ${SOURCES} as sources from approvals a
     join projects p on p.id = a.project_id join environments e on e.id = a.environment_id
     join users u on u.id = a.requester_id where a.id = any($1::uuid[])`,
    [approvals.map(({ id }) => id)],
  );
  const names = new Map(rows.map((row) => [row.id, row]));
  return approvals
    .filter(({ id }) => names.has(id))
    .map((approval) => ({
      ...(names.get(approval.id) as Names),
      status: statusAt(approval, now),
      requester_id: approval.requesterId,
      reason: approval.reason ?? null,
      decided_by: approval.decidedBy ?? null,
      decided_at: isoOrNull(approval.decidedAt),
      decision_reason: approval.decisionReason ?? null,
      created_at: approval.createdAt.toISOString(),
      expires_at: approval.expiresAt.toISOString(),
      url: `${publicUrl(services.config)}/approvals/${approval.id}`,
    }));
}

export async function showApproval(call: Call, approval: ApprovalRow): Promise<ShownApproval> {
  return (await showApprovals(call, [approval]))[0] ?? refuse('approval.not_found');
}
