import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { settleError } from '../core/rpc/wire-errors.ts';
import { ApiError, invalid } from '../platform/errors.ts';
import type { ErrorStyle } from './family.ts';
import { contextOf, withHints } from './request-context.ts';
import { isStrict } from './strict-paths.ts';

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'] as const;

export type SendError = (thrown: unknown, request: FastifyRequest, reply: FastifyReply) => void;

const pathOf = (request: FastifyRequest): string => request.url.split('?', 1)[0] ?? '';

/** Answers in the first style that owns the request's path. */
export function errorSender(styles: ErrorStyle[]): SendError {
  return (thrown, request, reply) => {
    const ctx = contextOf(request);
    const isItsClient = ({ tokenHeader = '' }: ErrorStyle): boolean => request.is404 && tokenHeader in request.headers;
    const style = styles.find((one) => one.owns(pathOf(request)) || isItsClient(one)) as ErrorStyle;
    const error = settleError(fromFastify(thrown, request) ?? thrown, ctx);
    const {
      status,
      body,
      contentType = 'application/json; charset=utf-8',
    } = style.renderError(error, ctx, pathOf(request));
    if (status === 401) ctx.reply.headers['www-authenticate'] = style.challenge?.(ctx) ?? 'Bearer';
    // Hanging up on a client that is still sending would hide the refusal from it. The rest is discarded unread.
    if (error.code === 'payload_too_large') reply.removeHeader('connection');
    // As bytes, so that the content type goes out exactly as given.
    void withHints(reply, ctx)
      .code(status === 202 && isStrict(request.originalUrl) ? 403 : status)
      .type(contentType)
      .send(Buffer.from(JSON.stringify(body)));
  };
}

export function answerUnknownRoutes(app: FastifyInstance): void {
  const refuse = async (request: FastifyRequest): Promise<never> => {
    const allowed = METHODS.filter((method) => app.findRoute({ method, url: pathOf(request) }));
    if (allowed.length === 0) throw new ApiError('route.not_found');
    contextOf(request).reply.headers.allow = allowed.join(', ');
    throw new ApiError('method_not_allowed');
  };
  // Before the body, whose faults would otherwise hide the real one.
  app.addHook('onRequest', (request, _reply, done) => (request.is404 ? void refuse(request).catch(done) : done()));
  app.setNotFoundHandler(refuse);
}

const PARSER_STATUSES: Record<string, number> = { ERR_HTTP_REQUEST_TIMEOUT: 408, HPE_HEADER_OVERFLOW: 431 };

/** As Fastify answers what is not HTTP, but saying that the connection ends, so that no client sends more on it. */
export function refuseUnreadable({ code }: { code: string }, socket: Socket): void {
  const statusCode = PARSER_STATUSES[code] ?? 400;
  const error = STATUS_CODES[statusCode];
  const body = JSON.stringify({ error, message: 'The request could not be read.', statusCode });
  const headers = `Connection: close\r\nContent-Length: ${body.length}\r\nContent-Type: application/json`;
  if (socket.writable && code !== 'ECONNRESET')
    socket.write(`HTTP/1.1 ${statusCode} ${error}\r\n${headers}\r\n\r\n${body}`);
  socket.destroy();
}

/** Fastify's and Node's own refusals, whose messages may quote the request. */
function fromFastify(thrown: unknown, request: FastifyRequest): ApiError | undefined {
  if (thrown instanceof ApiError) return undefined;
  const { code = '', statusCode = 500 } = thrown as { code?: string; statusCode?: number };
  if (statusCode === 413) {
    return new ApiError('payload_too_large', `body: must be at most ${request.routeOptions.bodyLimit} bytes`);
  }
  if (statusCode === 415) return new ApiError('unsupported_media_type');
  if (code === 'FST_ERR_BAD_URL' || statusCode === 414) return invalid('path', 'is malformed or too long');
  if (statusCode === 403 || statusCode === 404) return new ApiError('route.not_found');
  return statusCode < 500 ? invalid('body', 'could not be read') : undefined;
}
