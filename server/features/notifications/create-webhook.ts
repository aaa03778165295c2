import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { Permit } from '../../core/access/authorise.ts';
import { callerIdOf } from '../../core/access/principal.ts';
import { auditEvent } from '../../core/audit/audit-event.ts';
import { AuditFollower } from '../../core/audit/entities.ts';
import type { Call } from '../../core/rpc/call.ts';
import { projectRef } from '../../core/rpc/place-fields.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { sealInto } from '../../platform/crypto/sealed-columns.ts';
import { takeTurn } from '../../platform/database/take-turns.ts';
import { invalid, refuse } from '../../platform/errors.ts';
import { text } from '../../platform/fields.ts';
import { ca } from '../../platform/outbound/authorities.ts';
import { urlProblem } from '../../platform/outbound/urls.ts';
import { signAs } from '../audit/checkpoint.ts';
import { readAnchor, readHead } from '../audit/read-entries.ts';
import { outboundCalls } from '../targets/outbound-calls.ts';
import { mayReachPrivately } from '../targets/private-reach.ts';
import { FORMATS, followerOf, isStream, type Receiver, sealedReceivers, Webhook } from './entities.ts';
import { eventNames, eventsOf, isWholeLog } from './event-filter.ts';
import { destinationOfReceiver, newSigningSecret } from './send.ts';
import { factsOfWebhook, showWebhook, webhookFacts, webhookSchema } from './show-webhooks.ts';

const MAX_WEBHOOKS = 20;

const created = auditEvent('webhook.created', { ...webhookFacts, events: z.array(z.string()) });

const input = z.strictObject({
  url: text(2000).superRefine((url, context) => {
    const problem = urlProblem(url);
    if (problem) context.addIssue(problem);
  }),
  format: z.enum(FORMATS).default('webhook'),
  events: eventNames.optional(),
  project: projectRef.optional().describe("Only this project's entries. Without one it takes an admin."),
  token: z
    .string()
    .regex(/^[!-~]{1,2000}$/, 'must be up to 2,000 visible ASCII characters')
    .optional()
    .describe("Sent in `Authorization`: as Splunk's token, which defaults to the secret, or else as a bearer token."),
  ca: ca.optional(),
  history: z
    .boolean()
    .optional()
    .describe('Whether it starts with the oldest entry. That is the default for a stream.'),
});

type Asked = Call & { input: z.output<typeof input>; permit: Permit };

/** True if it may lead to a private address. */
async function surveyReceiver(call: Asked): Promise<boolean> {
  const { input, permit, principal, services } = call;
  const allowPrivate = await mayReachPrivately(call, permit, destinationOfReceiver(input));
  if (!allowPrivate && !/^https:/i.test(input.url)) throw invalid('url', 'must be an https URL');
  await services.auditQueue.settle(principal.orgId);
  return allowPrivate;
}

/** The entry after which it starts, and a signed statement of that, unless that is the start of the chain. */
async function startOf(
  { em, now, principal: { orgId }, services: { keyring } }: Call,
  history: boolean,
): Promise<{ id: number } | undefined> {
  return history ? readAnchor(em, keyring, orgId) : signAs('excerpt', keyring, await readHead(em, keyring, orgId), now);
}

export const createWebhook = procedure({
  summary: 'Send audit entries to a webhook, a chat or a log collector',
  description: 'A private or loopback address takes an admin, and any other must be https.',
  rest: { method: 'POST', path: '/v1/webhooks', status: 201 },
  permission: 'project.manage',
  audit: [created],
  rateLimit: outboundCalls,
  input,
  output: webhookSchema
    .extend({ secret: z.string().describe('It signs each delivery, and is shown only here.') })
    .meta({ id: 'NewWebhook' }),
  example: { url: 'http://localhost:9/keyloft', format: 'slack', project: 'billing' },
})
  .prepare(surveyReceiver)
  .mutation(async (call, allowPrivate) => {
    const { em, now, permit, principal, services } = call;
    const { url, token, ca, format, events = null, history = isStream(format) } = call.input;
    const [id, secret] = [randomUUID(), newSigningSecret()];
    const receiver: Receiver = { url, secret, token, ca, allowPrivate };
    const sealed = await sealInto(em, services.keyring, sealedReceivers, id, JSON.stringify(receiver));
    const scope = { orgId: principal.orgId, projectId: permit.project?.id ?? null };
    await takeTurn(em, `webhooks:${scope.orgId}`);
    if ((await em.count(Webhook, scope)) >= MAX_WEBHOOKS) {
      refuse('webhook.limit_reached', `A project has at most ${MAX_WEBHOOKS} webhooks, and the organisation as many.`);
    }
    const start = await startOf(call, history);
    const chosen = { ...scope, format, events };
    const webhook = em.create(Webhook, {
      ...chosen,
      id,
      sealed,
      origin: new URL(url).origin,
      createdBy: callerIdOf(principal),
      createdAt: now,
      paused: false,
      dueAt: new Date(0),
      lastId: start?.id ?? 0,
      opening: start && isWholeLog(chosen) ? JSON.stringify(start) : null,
    });
    if (isStream(format) && !scope.projectId)
      em.create(AuditFollower, { chainId: scope.orgId, name: followerOf(id), lastId: webhook.lastId });
    await call.audit(created, { ...factsOfWebhook(webhook), events: eventsOf(webhook) });
    return { ...(await showWebhook(call, webhook)), secret };
  });
