import { z } from 'zod';
import { allows } from '../../core/access/authorise.ts';
import { auditEvent } from '../../core/audit/audit-event.ts';
import { AuditFollower } from '../../core/audit/entities.ts';
import type { Call } from '../../core/rpc/call.ts';
import { newestFirst, nextCursor, paging } from '../../core/rpc/paging.ts';
import { projectRef } from '../../core/rpc/place-fields.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { router } from '../../core/rpc/trpc.ts';
import { createBound } from '../../platform/bounded.ts';
import { query } from '../../platform/database/database.ts';
import { refuse } from '../../platform/errors.ts';
import { EXAMPLE_ID, uuid } from '../../platform/fields.ts';
import { projectsLed } from '../projects/projects-led.ts';
import { outboundCalls } from '../targets/outbound-calls.ts';
import { createWebhook } from './create-webhook.ts';
import { followerOf, Webhook, type WebhookRow } from './entities.ts';
import { testMessage } from './messages.ts';
import { sendMessage } from './send.ts';
import { factsOfWebhook, showWebhook, webhookFacts, webhookSchema } from './show-webhooks.ts';

const paused = auditEvent('webhook.paused', webhookFacts);
const resumed = auditEvent('webhook.resumed', webhookFacts);
const removed = auditEvent('webhook.removed', webhookFacts);

/** Each holds a socket for as long as its receiver likes. */
const tests = createBound(32);

const ofOne = {
  permission: { inHandler: 'project.manage' },
  input: z.strictObject({ id: uuid }),
  example: { id: EXAMPLE_ID },
} as const;

async function findWebhook(call: Call & { input: { id: string } }): Promise<WebhookRow> {
  const { em, input, principal } = call;
  const webhook = (await em.findOne(Webhook, { id: input.id, orgId: principal.orgId })) ?? refuse('webhook.not_found');
  // An admin also reaches those of a deleted project.
  await call.authorise('project.manage', {
    project: allows(principal, 'org.manage') ? undefined : (webhook.projectId ?? undefined),
  });
  return webhook;
}

const list = procedure({
  summary: 'List webhooks, with their lag and last failure',
  description: 'Admins see all, and leads those of their projects.',
  rest: { method: 'GET', path: '/v1/webhooks' },
  permission: { inHandler: 'project.manage' },
  audit: [],
  input: z.strictObject({ project: projectRef.optional(), ...paging() }),
  output: z.object({ webhooks: z.array(webhookSchema), next_cursor: nextCursor }),
  example: {},
}).query(async (call) => {
  const { em, input, principal } = call;
  const { listed } = await projectsLed(call, input.project);
  await call.services.auditQueue.settle(principal.orgId);
  const where = { orgId: principal.orgId, ...(listed && { projectId: listed }) };
  const { rows, next_cursor } = await newestFirst(input, (after, options) =>
    em.find(Webhook, { ...where, ...after }, options),
  );
  const webhooks = [];
  for (const row of rows) webhooks.push(await showWebhook(call, row));
  return { webhooks, next_cursor };
});

const test = procedure({
  ...ofOne,
  summary: 'Send a test message',
  description: 'It has the type `webhook.test`, and is tried once. A failure is 200 with `ok` false.',
  rest: { method: 'POST', path: '/v1/webhooks/:id/test' },
  audit: [],
  rateLimit: outboundCalls,
  replay: 'never',
  output: z.object({ ok: z.boolean(), status: z.int().nullable(), failure: z.string().nullable() }),
}).action(async (call) => {
  const webhook = await findWebhook(call);
  const attempt = await tests(() => sendMessage(call.services, webhook, testMessage(webhook, call.now)));
  return { ok: attempt.failure === null, ...attempt };
});

const pause = procedure({
  ...ofOne,
  summary: 'Pause a webhook',
  description: 'Its entries wait, and are sent when it is resumed.',
  rest: { method: 'POST', path: '/v1/webhooks/:id/pause' },
  audit: [paused],
  output: webhookSchema,
}).mutation(async (call) => {
  const { id } = await findWebhook(call);
  await call.em.nativeUpdate(Webhook, id, { paused: true });
  return recorded(call, paused, id);
});

const resume = procedure({
  ...ofOne,
  summary: 'Resume a webhook, or try a failing one again now',
  rest: { method: 'POST', path: '/v1/webhooks/:id/resume' },
  audit: [resumed],
  output: webhookSchema,
}).mutation(async (call) => {
  const { id, restoredAt } = await findWebhook(call);
  if (restoredAt) refuse('restore.paused');
  await query(
    call.em,
    'update webhooks set paused = false, due_at = case when holder is null then now() else due_at end where id = $1',
    [id],
  );
  return recorded(call, resumed, id);
});

async function recorded(call: Call, event: typeof paused, id: string): Promise<z.output<typeof webhookSchema>> {
  const webhook = await call.em.findOneOrFail(Webhook, id, { refresh: true });
  await call.audit(event, factsOfWebhook(webhook), { projectId: webhook.projectId ?? null });
  return showWebhook(call, webhook);
}

const remove = procedure({
  ...ofOne,
  summary: 'Remove a webhook',
  rest: { method: 'DELETE', path: '/v1/webhooks/:id', status: 204 },
  audit: [removed],
  output: z.void(),
}).mutation(async (call) => {
  const webhook = await findWebhook(call);
  await call.em.nativeDelete(Webhook, webhook.id);
  await call.em.nativeDelete(AuditFollower, { chainId: webhook.orgId, name: followerOf(webhook.id) });
  await call.audit(removed, factsOfWebhook(webhook), { projectId: webhook.projectId ?? null });
});

export const webhooksRouter = router({ create: createWebhook, list, test, pause, resume, remove });
