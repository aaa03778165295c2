import { LockMode } from '@mikro-orm/postgresql';
import { z } from 'zod';
import type { EnvironmentPermit } from '../../core/access/authorise.ts';
import { Denial, requireLogin } from '../../core/access/denial.ts';
import { callerIdOf } from '../../core/access/principal.ts';
import { actorOf, auditEvent } from '../../core/audit/audit-event.ts';
import type { Call } from '../../core/rpc/call.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { ApiError } from '../../platform/errors.ts';
import { EXAMPLE_ID, text, uuid } from '../../platform/fields.ts';
import { LINK_EVENTS } from '../projects/link-events.ts';
import { recordAppliedLinks } from '../secrets/applied-links.ts';
import { commitEdits } from '../secrets/store/commit-edits.ts';
import type { Edit } from '../secrets/store/edits.ts';
import { unlinking } from '../secrets/store/edits.ts';
import { type Editor, loadSecrets, openEditor } from '../secrets/store/environment-editor.ts';
import { nameKeys } from '../secrets/store/past-environment.ts';
import { openContents } from './contents.ts';
import { ChangeContent, type ChangeRow } from './entities.ts';
import {
  changeFacts,
  changeSchema,
  factsOfChange,
  findChange,
  namesIn,
  requirePending,
  type ShownChange,
  showChange,
} from './show-changes.ts';

const facts = {
  ...changeFacts,
  author_id: z.string(),
  author_name: z.string().nullable(),
  reason: z.string().nullable(),
};

const EVENTS = {
  applied: auditEvent('change.applied', { ...facts, revision: z.int().optional() }),
  rejected: auditEvent('change.rejected', facts),
  withdrawn: auditEvent('change.withdrawn', facts),
};

const deciding = {
  input: z.strictObject({ id: uuid, reason: text(500).optional().describe('Shown to the other party.') }),
  output: changeSchema,
  example: { id: EXAMPLE_ID },
};

type Deciding = Call & { input: z.output<typeof deciding.input> };
type Found = { change: ChangeRow; permit: EnvironmentPermit };

async function lockPending({ em, now }: Call, change: ChangeRow): Promise<void> {
  requirePending(await em.refreshOrFail(change, { lockMode: LockMode.PESSIMISTIC_WRITE }), now);
}

async function findAsSecondPerson(call: Deciding): Promise<Found> {
  const { change, permit } = await findChange(call, 'project.manage', call.input.id);
  const about = { projectId: permit.project.id, env: permit.environment.name };
  if (!change.makers.includes(requireLogin(call.principal).id)) return { change, permit };
  throw new Denial(
    call.principal,
    'Nobody decides their own request, or that of a key or trust that came from them.',
    about,
  );
}

async function settle(
  call: Deciding,
  { change, permit }: Found,
  status: keyof typeof EVENTS,
  revision?: number,
): Promise<ShownChange> {
  const { em, now, principal } = call;
  const { reason = null } = call.input;
  const decidedBy = actorOf(principal).name ?? principal.credentialId;
  em.assign(change, { status, decidedBy, decidedAt: now, decisionReason: reason, revision: revision ?? null });
  await em.nativeDelete(ChangeContent, change.id);
  const author = { author_id: change.authorId, author_name: change.authorName ?? null };
  await call.audit(EVENTS[status], {
    ...factsOfChange(change, permit),
    ...author,
    reason,
    ...(revision !== undefined && { revision }),
  });
  return showChange(change, namesIn(permit), now);
}

/** Each key gets a version even if its value is the same, or the history would confirm its author's guess. */
async function editsOf(editor: Editor, change: ChangeRow): Promise<Edit[]> {
  const stored = new Map(
    (await loadSecrets(editor, { keys: change.edits.map(({ key }) => key) })).map((one) => [one.key, one]),
  );
  const keys = change.edits.flatMap(({ key, secret_id, base_version }) => {
    const now = stored.get(key);
    return (now ? now.id === secret_id && now.version === base_version : base_version === null) ? [] : [key];
  });
  if (keys.length > 0) {
    throw new ApiError(
      'revision.conflict',
      `Changed since this was proposed: ${nameKeys(keys)}. It must be proposed again.`,
      { keys },
    );
  }
  const contents = await openContents(editor.call, change);
  return change.edits.map(({ key, action, secret_id: id }, at): Edit => {
    const [of, content] = [stored.get(key), contents[at]];
    if (of && content === null) return action === 'unlink' ? unlinking(editor, of) : { of, trash: true };
    return {
      ...(of ? { of } : { key, id }),
      ...(Array.isArray(content) ? { template: content } : { value: content as string }),
    };
  });
}

export const applyChange = procedure({
  ...deciding,
  summary: 'Apply a change request, as one revision',
  description:
    "It needs a lead's own login, and not its author's. It fails with `revision.conflict` if one of its keys has changed.",
  rest: { method: 'POST', path: '/v1/changes/:id/apply' },
  permission: { inHandler: 'project.manage' },
  audit: [EVENTS.applied, ...LINK_EVENTS],
}).mutation(async (call) => {
  const found = await findAsSecondPerson(call);
  const editor = await openEditor(call, found.permit);
  await lockPending(call, found.change);
  const { revision } = await commitEdits(editor, 'push', await editsOf(editor, found.change), { reviewed: true });
  const linked = found.change.edits.flatMap(({ action, key }) => (action === 'link' ? key : []));
  await recordAppliedLinks(editor, found.change.id, linked);
  return settle(call, found, 'applied', revision);
});

export const rejectChange = procedure({
  ...deciding,
  summary: 'Reject a change request',
  rest: { method: 'POST', path: '/v1/changes/:id/reject' },
  permission: { inHandler: 'project.manage' },
  audit: [EVENTS.rejected],
}).mutation(async (call) => {
  const found = await findAsSecondPerson(call);
  await lockPending(call, found.change);
  return settle(call, found, 'rejected');
});

export const withdrawChange = procedure({
  ...deciding,
  summary: 'Withdraw your change request',
  rest: { method: 'POST', path: '/v1/changes/:id/withdraw' },
  permission: { inHandler: 'secret.propose' },
  audit: [EVENTS.withdrawn],
}).mutation(async (call) => {
  const { principal } = call;
  const found = await findChange(call, 'secret.propose', call.input.id);
  if (!found.change.makers.includes(callerIdOf(principal))) {
    throw new Denial(principal, 'Only its author withdraws a request.', { projectId: found.permit.project.id });
  }
  await lockPending(call, found.change);
  return settle(call, found, 'withdrawn');
});
