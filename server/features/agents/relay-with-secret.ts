import type { Readable } from 'node:stream';
import { z } from 'zod';
import { callerIdOf } from '../../core/access/principal.ts';
import type { Call } from '../../core/rpc/call.ts';
import { atSecret } from '../../core/rpc/place-fields.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { toApiError } from '../../core/rpc/to-api-error.ts';
import { ApiError, invalid } from '../../platform/errors.ts';
import type { Outgoing } from '../../platform/outbound/http-exchange.ts';
import { type Link, type LinkOptions, withLink } from '../../platform/outbound/link.ts';
import { loggableUrl } from '../../platform/outbound/urls.ts';
import { asApiError } from '../../platform/refusal.ts';
import { redactStream } from '../redaction/redact-stream.ts';
import { createGuard, type Hidden, redactHeaders } from '../redaction/reply-guard.ts';
import type { FoundSecret } from '../secrets/reveal.ts';
import { destinationOf } from '../targets/destination.ts';
import { outboundCalls } from '../targets/outbound-calls.ts';
import type { TargetOf } from '../targets/targets.ts';
import { asRefusal, fetchHead, redactableCredential } from './broker/broker-request.ts';
import { decompressed } from './broker/reply-body.ts';
import { doubtAbout } from './doubts.ts';
import { createFrameWriter, type FrameWriter } from './relay/frame-writer.ts';
import { bodyToSend, checkRelayed, relayedRequest } from './relay/relay-request.ts';
import { watchAccess } from './relay/watch-access.ts';
import { httpSending, requested } from './request-with-secret.ts';
import { sendSecret, settleRefusal } from './send-secret.ts';
import { requireUntripped, settleTrip, wireTripped } from './tripwires.ts';

const DEADLINE_MS = 3_600_000;
const MAX_OPEN = 256;
const MAX_OPEN_FOR_ONE = 64;

/** One holder for each relay that is open on this node. */
const open: string[] = [];

interface Relay {
  found: FoundSecret;
  target: TargetOf<'http'>;
  outgoing: Outgoing & { credential: Hidden };
  upload: Readable | undefined;
  options: LinkOptions;
}

async function passOn(
  call: Call,
  { found, target, outgoing, upload, options }: Relay,
  frames: FrameWriter,
  signal: AbortSignal,
): Promise<void> {
  const doubt = doubtAbout(found.id);
  const guard = createGuard(outgoing.credential, { onRun: () => doubt.raise() });
  const body = upload && (await bodyToSend(target, outgoing, upload));

  async function converse(link: Link): Promise<void> {
    const { status, headers, body: reply } = await fetchHead(link, { ...outgoing, body });
    const head = { status, headers: redactHeaders(headers, guard, false) };
    doubt.settle();
    // Any other head waits for the first bytes, so that a short reply is refused properly and not cut.
    if (/^text\/event-stream/i.test(headers['content-type'] ?? '')) {
      await requireUntripped(call, found);
      frames.head(head);
    }
    const plain = decompressed(status, reply, headers['content-encoding']);
    for await (const pieces of redactStream(plain, guard, { status, binary: Boolean(target.binary) })) {
      doubt.settle();
      await requireUntripped(call, found);
      frames.head(head);
      await frames.data(pieces, signal);
    }
  }

  // The link stops waiting when the caller leaves, but a search that is under way goes on, and its trip must count.
  const linking = { ...options, timeoutMs: DEADLINE_MS, streams: true, signal };
  await withLink(destinationOf(target), linking, (link) =>
    converse(link).catch(async (thrown: unknown) => {
      using _ = doubt;
      throw await settleTrip(call, found, loggableUrl(outgoing.url.href), thrown);
    }),
  ).catch((error: unknown) => Promise.reject(error instanceof ApiError ? error : asRefusal(error)));
}

/** It goes on after the procedure has returned, and tells of any failure in its last frame. */
async function runRelay(call: Call, relay: Relay, frames: FrameWriter): Promise<void> {
  const ending = new AbortController();
  frames.stream.once('close', () => ending.abort());
  const passing = passOn(call, relay, frames, ending.signal).catch(async (thrown: unknown) => {
    throw await settleRefusal(call, relay.found, loggableUrl(relay.outgoing.url.href), thrown);
  });
  try {
    await Promise.race([passing, watchAccess(call, relay.found, relay.target, ending.signal)]);
    frames.end({});
  } catch (thrown) {
    const { status, code, message } = toApiError(asApiError(thrown));
    if (status === 500 && !ending.signal.aborted)
      call.services.log.error({ err: thrown, request_id: call.ctx.request.id }, 'relay failed');
    frames.end({ error: { status, code, message } });
  }
  ending.abort();
}

export const relayWithSecret = procedure({
  summary: 'Stream an HTTP request with a secret attached, and its reply',
  description:
    'For `keyloft proxy`, over REST alone. The body is the input as one line of JSON, and then the body to pass on. The reply is ' +
    'frames, each a byte for its kind, four for its length (big-endian) and its content: 1 is `{status, headers}`, 2 is ' +
    'redacted bytes, and 3 is `{error?}`, without which the reply is not whole.',
  rest: { method: 'POST', path: '/v1/projects/:project/secrets/:env/:key/relay', duplex: true },
  permission: 'secret.use',
  audit: [requested, wireTripped],
  rateLimit: outboundCalls,
  replay: 'never',
  input: z.strictObject({ ...atSecret, ...relayedRequest.shape }),
  output: z.object({}),
  example: {
    project: 'billing',
    env: 'development',
    key: 'API_TOKEN',
    method: 'GET',
    url: 'https://api.example.com/v1/events',
  },
}).action(async (call) => {
  const { project: _project, env: _env, key, ...request } = call.input;
  const [{ duplex }, holder] = [call.ctx, callerIdOf(call.principal)];
  if (!duplex) throw invalid('url', 'can be relayed only over REST');
  if (open.length >= MAX_OPEN || open.filter((one) => one === holder).length >= MAX_OPEN_FOR_ONE)
    throw new ApiError('unavailable', 'Too many requests are open. Try again shortly.');
  const upload = request.length === 0 ? undefined : duplex.body;
  let running: Promise<void> | undefined;
  open.push(holder);
  try {
    await sendSecret(call, {
      permit: call.permit,
      key,
      ...httpSending(call, request, (target) => checkRelayed(target, request)),
      async send({ target: bound, secret, parts, found, ...options }) {
        const target = bound as TargetOf<'http'>;
        const outgoing = {
          ...checkRelayed(target, request),
          credential: redactableCredential(secret, parts, target.auth),
        };
        const frames = createFrameWriter(() => upload?.readableEnded ?? true);
        duplex.reply = frames.stream;
        running = runRelay(call, { found, target, outgoing, upload, options }, frames);
      },
    });
    return {};
  } finally {
    void Promise.resolve(running).finally(() => open.splice(open.indexOf(holder), 1));
  }
});
