import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { SendError } from './http-errors.ts';

/** This code is two folders below the package's root both as source and when bundled into dist/server. */
const BUILT = fileURLToPath(new URL('../../dist/web', import.meta.url));

/** Listed one by one, so that every other path is answered with status 404. */
const PAGES = {
  'index.html': [
    '/',
    '/setup',
    '/invite',
    '/reset',
    '/device',
    '/sso/callback',
    '/sso/:org/callback',
    '/cli/authorize',
    '/oauth/authorize',
    '/projects',
    '/projects/:project',
    '/projects/:project/:tab',
    '/projects/:project/secrets/:env/:key',
    '/approvals',
    '/approvals/:id',
    '/changes/:id',
    '/shares',
    '/keys',
    '/trusts',
    '/roles',
    '/users',
    '/audit',
    '/exposure',
    '/offboarding',
    '/sign-on',
    '/notifications',
    '/organisation',
    '/account',
  ],
  'share.html': ['/s/:id'],
};

const POLICY = [
  "default-src 'none'",
  // Argon2 and zstd are WebAssembly.
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

const HEADERS = {
  'content-security-policy': POLICY,
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-frame-options': 'DENY',
  'x-robots-tag': 'noindex',
};

const NOT_BUILT = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>Keyloft</title>
<h1>The console is not built</h1>
<p>Run <code>npm run build</code> and restart the server. The <a href="/docs">API</a> works without it.</p>
</html>`;

/** Programs call these, so a mistake there is refused in the API's own style, whatever the caller accepts. */
const FOR_PROGRAMS = /^\/(v1|api|trpc|mcp|oauth|scim|session|assets|\.well-known)([/?]|$)/;

function secure(request: FastifyRequest, reply: FastifyReply): FastifyReply {
  // Browsers send the first only to secure origins, and log an error when any other sends the second.
  if (request.headers['sec-fetch-site']) void reply.header('cross-origin-opener-policy', 'same-origin');
  return reply.headers(HEADERS);
}

/** Gives a browser that asks for an unknown address the console, which says so. Any other error goes to `sendError`. */
export function withNotFoundPage(sendError: SendError, folder = BUILT): SendError {
  const file = join(folder, 'index.html');
  const page = existsSync(file) ? readFileSync(file) : undefined;
  return (thrown, request, reply) => {
    const { is404, method, headers } = request;
    const isLost =
      is404 && method === 'GET' && headers.accept?.includes('text/html') && !FOR_PROGRAMS.test(request.url);
    if (!page || !isLost) return sendError(thrown, request, reply);
    void secure(request, reply)
      .code(404)
      .headers({ 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' })
      .type('text/html; charset=utf-8')
      .send(page);
  };
}

/** The console's pages and assets, as they are in `folder` when the server starts. */
export function serveWeb(app: FastifyInstance, folder = BUILT): void {
  const built = Object.keys(PAGES).every((file) => existsSync(join(folder, file)));

  void app.register(async (web) => {
    web.addHook('onRequest', async (request, reply) => void secure(request, reply));
    for (const [file, urls] of Object.entries(PAGES)) {
      const page = built ? readFileSync(join(folder, file)) : NOT_BUILT;
      for (const url of urls) {
        web.get(url, { exposeHeadRoute: true }, (_request, reply) =>
          reply
            .code(built ? 200 : 503)
            .type('text/html; charset=utf-8')
            .send(page),
        );
      }
    }
    if (!built) return;
    // An asset's name holds a hash of its content.
    await web.register(fastifyStatic, {
      root: join(folder, 'assets'),
      prefix: '/assets/',
      wildcard: false,
      globIgnore: ['*.br', '*.gz'],
      index: false,
      preCompressed: true,
      immutable: true,
      maxAge: '1y',
    });
  });
}
