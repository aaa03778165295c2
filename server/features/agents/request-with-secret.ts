import { z } from 'zod';
import { auditEvent } from '../../core/audit/audit-event.ts';
import type { Call } from '../../core/rpc/call.ts';
import { atSecret } from '../../core/rpc/place-fields.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { loggableUrl } from '../../platform/outbound/urls.ts';
import { findHttpTarget } from '../targets/match-target.ts';
import { outboundCalls } from '../targets/outbound-calls.ts';
import { type Binding, httpMethod, type TargetOf } from '../targets/targets.ts';
import {
  brokeredReply,
  brokeredRequest,
  brokerRequest,
  checkRequest,
  REQUEST_DEADLINE_MS,
} from './broker/broker-request.ts';
import { MAX_BODY_BYTES } from './broker/reply-body.ts';
import { byAlias, pickBinding, type Sending, sendingFacts, sendSecret } from './send-secret.ts';
import { requireUntripped, wireTripped } from './tripwires.ts';

export const requested = auditEvent('secret.request.allowed', { ...sendingFacts, method: httpMethod, url: z.string() });

/** How a request picks its target and is recorded. `check` refuses whatever else can be refused without the value. */
export function httpSending(
  call: Call,
  request: Pick<z.output<typeof brokeredRequest>, 'method' | 'url'>,
  check: (target: TargetOf<'http'>) => unknown,
): Pick<Sending<unknown>, 'destination' | 'timeoutMs' | 'choose' | 'record'> {
  const url = loggableUrl(request.url);
  return {
    destination: url,
    timeoutMs: REQUEST_DEADLINE_MS,
    choose(bindings) {
      // `findHttpTarget` refuses where it finds none.
      const binding = pickBinding(bindings, (targets) => findHttpTarget(targets, request)) as Binding;
      check(binding.target as TargetOf<'http'>);
      return binding;
    },
    record: (facts) => call.audit(requested, { ...facts, method: request.method, url }),
  };
}

export const requestWithSecret = procedure({
  summary: 'Make an HTTP request with a secret attached',
  description:
    'The URL must be under a target that is bound to the secret. The reply comes back with the secret redacted, ' +
    'whatever its status. 502 means that none came within 30 s, or that it was binary, undecodable or over 1 MiB.',
  rest: { method: 'POST', path: '/v1/projects/:project/secrets/:env/:key/request', otherErrors: [502] },
  permission: 'secret.use',
  audit: [requested, wireTripped],
  rateLimit: outboundCalls,
  replay: 'never',
  bodyLimit: 7 * MAX_BODY_BYTES,
  mcp: {
    name: 'http_request',
    title: 'Call an HTTP API with a secret',
    description:
      'Has the Keyloft server make an HTTP request with a secret attached as its credential, and returns the reply ' +
      'with the secret redacted. Prefer it to use_secret for calling an API. The URL must be under an http target ' +
      'bound to the secret, which list_secrets shows; if none fits, ask the user to have a lead bind one. Send no ' +
      'Authorization header. Redirects are not followed, and replies must be text of at most 1 MiB. A request that ' +
      'failed may still have had its effect, so check before you repeat one that changes something.',
    annotations: { readOnlyHint: false, destructiveHint: true, idempotentHint: false, openWorldHint: true },
    input: byAlias(brokeredRequest.shape),
  },
  input: z.strictObject({ ...atSecret, ...brokeredRequest.shape }),
  output: brokeredReply.meta({ id: 'BrokeredReply' }),
  example: {
    project: 'billing',
    env: 'development',
    key: 'API_TOKEN',
    method: 'GET',
    url: 'https://api.example.com/v1/invoices?limit=3',
  },
}).action((call) => {
  const { project: _project, env: _env, key, ...request } = call.input;
  return sendSecret(call, {
    permit: call.permit,
    key,
    ...httpSending(call, request, (target) => checkRequest(target, request)),
    async send({ found, ...options }) {
      const reply = await brokerRequest({ ...options, request });
      await requireUntripped(call, found);
      return reply;
    },
  });
});
