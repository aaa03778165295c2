import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { EnvironmentPermit } from '../access/authorise.ts';
import { atLeast } from '../access/permissions.ts';
import { standingOf } from '../access/principal.ts';
import { auditEvent } from '../audit/audit-event.ts';
import { DAY_S, secondsAfter } from '../clock.ts';
import { takeTurn } from '../db/take-turns.ts';
import type { AnyCall, Call } from '../rpc/call.ts';
import { ApiError } from '../rpc/errors.ts';
import { LateRefusal } from '../rpc/late-refusal.ts';
import { Approval, type ApprovalRow } from './entities.ts';

const PENDING_LIFETIME_S = DAY_S;

export const approvalFacts = { approval_id: z.string(), env: z.string(), key: z.string().nullable() };

export const approvalRequested = auditEvent('approval.requested', approvalFacts);

const readHeld = auditEvent('secret.read.approval_required', approvalFacts);

/** One secret, or with null a whole environment. */
interface Guarded {
  permit: EnvironmentPermit;
  secret: { id: string; key: string } | null;
}

export function needsApproval({ principal }: Call, { project, environment }: EnvironmentPermit): boolean {
  return environment.requireApproval && !atLeast(standingOf(principal, project), 'lead');
}

export function isApproved(call: Call, permit: EnvironmentPermit, secretId: string | null): boolean {
  if (!needsApproval(call, permit)) return true;
  return (permit.environment.grants ?? []).some(
    (grant) => (grant.secretId === null || grant.secretId === secretId) && new Date(grant.expiresAt) > call.now,
  );
}

/** Throws unless all is approved. The refusal opens a request for each thing that is not, and names the first. */
export function requireApprovals(call: Call, wanted: Guarded[]): void {
  const held = wanted.filter(({ permit, secret }) => !isApproved(call, permit, secret?.id ?? null));
  if (held.length === 0) return;
  throw new LateRefusal([approvalRequested, readHeld], async (late) => {
    const requestApproval = await approvalRequester(late);
    const ids: string[] = [];
    for (const guarded of held) {
      const { id } = await requestApproval(guarded);
      await late.audit(readHeld, factsOf(id, guarded), { projectId: guarded.permit.project.id });
      ids.push(id);
    }
    const others = ids.length > 1 ? `, with ${ids.length - 1} more` : '';
    const message = `Access needs approval. Ask a lead of the project to grant request ${ids[0]}${others}, then try again.`;
    return new ApiError('rbac.approval_required', message, { approval_id: ids[0] });
  });
}

/**
 * Gives a function that finds the caller's pending request for something, or else opens one, with the event
 * `approvalRequested`. It runs no query of its own, since one read may ask for a thousand secrets.
 */
export async function approvalRequester(call: AnyCall): Promise<(guarded: Guarded) => Promise<ApprovalRow>> {
  const { em, now } = call;
  const requesterId = call.principal?.user?.id;
  if (!requesterId) throw new Error('Only a person can need approval.');
  await takeTurn(em, `approvals:${requesterId}`);
  const own = { requesterId, status: 'pending' } as const;
  const found = await em.find(Approval, { ...own, expiresAt: { $gt: now } });
  const pending = new Map(found.map((request) => [request.secretId ?? request.environmentId, request]));

  return async (guarded) => {
    const { project, environment } = guarded.permit;
    const secretId = guarded.secret?.id ?? null;
    const earlier = pending.get(secretId ?? environment.id);
    if (earlier) {
      call.unchanged();
      return earlier;
    }
    const request = em.create(Approval, {
      ...own,
      id: randomUUID(),
      projectId: project.id,
      environmentId: environment.id,
      secretId,
      createdAt: now,
      expiresAt: secondsAfter(now, PENDING_LIFETIME_S),
    });
    pending.set(secretId ?? environment.id, request);
    await call.audit(approvalRequested, factsOf(request.id, guarded), { projectId: project.id });
    return request;
  };
}

function factsOf(id: string, { permit, secret }: Guarded): z.output<z.ZodObject<typeof approvalFacts>> {
  return { approval_id: id, env: permit.environment.name, key: secret?.key ?? null };
}
