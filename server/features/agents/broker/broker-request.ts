import type { Readable } from 'node:stream';
import { z } from 'zod';
import { isMaskable, MIN_MASKED_BYTES } from '../../../../client/common/masking/forms.ts';
import { failureOf } from '../../../platform/outbound/failures.ts';
import { exchange, type Outgoing } from '../../../platform/outbound/http-exchange.ts';
import { type Link, type LinkOptions, withLink } from '../../../platform/outbound/link.ts';
import { Refusal } from '../../../platform/refusal.ts';
import type { Reply } from '../../redaction/redact-reply.ts';
import { onThread } from '../../redaction/redaction-thread.ts';
import { tripwire } from '../../redaction/reply-guard.ts';
import { withheld } from '../../redaction/withheld.ts';
import { type Credential, credentialFor } from '../../targets/credential-header.ts';
import { destinationOf } from '../../targets/destination.ts';
import { findHttpTarget, refuseMethodOverride } from '../../targets/match-target.ts';
import { type BoundTarget, type HttpAuth, httpMethod } from '../../targets/targets.ts';
import { MAX_BODY_BYTES, readBody } from './reply-body.ts';
import { allowedHeaders } from './request-headers.ts';

export const REQUEST_DEADLINE_MS = 30_000;
const MAX_HEADERS = 32;
/** Common servers take no longer header, and the forms of a longer one are costly to work out. */
const MAX_CREDENTIAL_BYTES = 8192;

/** The bound on outbound calls is what limits this queue. */
const redactReply = onThread('redactReply', { maxWaiting: Infinity });

/** Counted before they are checked, so that refusing a huge number is quick. */
const headerFields = z.preprocess(
  (headers: Record<string, string>, context) => {
    // Listing the keys of a long string or array would take seconds.
    if (typeof headers !== 'object' || headers === null || Array.isArray(headers)) return headers;
    if (Object.keys(headers).length > MAX_HEADERS) context.addIssue(`must have at most ${MAX_HEADERS} headers`);
    return headers;
  },
  z.record(z.string(), z.string()),
);

export const brokeredRequest = z.strictObject({
  method: httpMethod.describe('The HTTP method. The bound target may allow only some.'),
  url: z.string().max(8192).describe('The full URL. It must be under a URL that is bound to the secret.'),
  headers: headerFields
    .optional()
    .describe('Ordinary headers such as Accept and Content-Type. The server adds the one that carries the secret.'),
  body: z.string().optional().describe('The request body as text, at most 1 MiB. Give its Content-Type in `headers`.'),
});
type BrokeredRequest = z.infer<typeof brokeredRequest>;

export const brokeredReply = z.object({
  status: z.int().describe('The HTTP status. Redirects are returned, not followed.'),
  headers: z.record(z.string(), z.string()).describe('Reply headers, redacted, with lower-case names and no cookies.'),
  body: z.string().describe('The reply as text, decompressed and redacted.'),
});
type BrokeredReply = z.infer<typeof brokeredReply>;

interface Brokering extends LinkOptions {
  /** From `findHttpTarget`. The request is checked against it again. */
  target: BoundTarget;
  request: BrokeredRequest;
  secret: string;
  /** The values that it is made of, which a reply may hold by themselves. */
  parts?: string[];
}

/** Makes a request with the secret attached and returns the reply without it. Every failure is a refusal. */
export async function brokerRequest({
  target,
  request,
  secret,
  parts = [],
  ...options
}: Brokering): Promise<BrokeredReply> {
  const { auth, ...checked } = checkRequest(target, request);
  const outgoing = { ...checked, credential: redactableCredential(secret, parts, auth) };
  const timeoutMs = options.timeoutMs ?? REQUEST_DEADLINE_MS;
  const reply = await withLink(destinationOf(target), { ...options, timeoutMs }, (link) =>
    fetchReply(link, outgoing),
  ).catch((error: unknown) => Promise.reject(asRefusal(error)));
  const metRun = new Uint8Array(new SharedArrayBuffer(1));
  return redactReply(reply, outgoing.credential, metRun).catch((error: unknown) => {
    if (error instanceof Refusal) throw error;
    // A right guess adds work, so running out of time after one would confirm it.
    if (Atomics.load(metRun, 0)) throw tripwire();
    // Not 503, which would invite a repeat of a request that has had its effect.
    throw withheld(reply.status, 'Keyloft could not redact it in time');
  });
}

export const asRefusal = (error: unknown): Refusal =>
  error instanceof Refusal ? error : new Refusal('upstream_failed', 'url', `The request failed: ${failureOf(error)}.`);

/** `parts` are the values that the secret is made of, which a reply may hold by themselves. */
export function redactableCredential(secret: string, parts: string[], auth: HttpAuth | undefined): Credential {
  if (!isMaskable(secret)) {
    const message = `A secret of under ${MIN_MASKED_BYTES} bytes cannot be redacted from a reply, so it is not sent.`;
    throw new Refusal('secret_unusable', 'alias', message);
  }
  const credential = credentialFor(secret, auth);
  if (credential.value.length > MAX_CREDENTIAL_BYTES) {
    throw new Refusal('secret_unusable', 'alias', 'The secret makes a header of over 8 KiB, so it is not sent.');
  }
  return { ...credential, values: [...credential.values, ...parts] };
}

/** Refuses all that can be refused without the secret. */
export function checkRequest(
  bound: BoundTarget,
  request: BrokeredRequest,
): Omit<Outgoing, 'credential'> & { auth?: HttpAuth } {
  const { method, headers = {}, body = '' } = request;
  const target = findHttpTarget([bound], request);
  const url = new URL(request.url);
  if (Buffer.byteLength(body) > MAX_BODY_BYTES)
    throw new Refusal('too_large', 'body', 'The body is larger than 1 MiB.');
  // A server that ignores the body of a GET may read it as a second request.
  if (body && (method === 'GET' || method === 'HEAD' || method === 'OPTIONS')) {
    throw new Refusal('body_not_allowed', 'body', `${method} takes no body.`);
  }
  refuseMethodOverride(target, 'url', url.search);
  refuseMethodOverride(target, 'body', body);
  const { auth } = target;
  return { method, url, auth, headers: allowedHeaders(headers, target), body: body || undefined };
}

export async function fetchHead(link: Link, outgoing: Outgoing): Promise<Reply<Readable>> {
  const { statusCode: status, headers: received, body } = await exchange(link, outgoing);
  const headers = Object.entries(received).map(([name, value]) => [name, [value].flat().join(', ')] as const);
  return { status, headers: Object.fromEntries(headers), body };
}

async function fetchReply(link: Link, outgoing: Outgoing): Promise<Reply<Buffer>> {
  const { status, headers, body } = await fetchHead(link, outgoing);
  return { status, headers, body: await readBody(status, body, headers['content-encoding'] ?? '') };
}
