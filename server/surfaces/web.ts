import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';

/** This code is two folders below the package's root both as source and when bundled into dist/server. */
const BUILT = fileURLToPath(new URL('../../dist/web', import.meta.url));

/** Listed one by one, so that every other path is still refused by the API in its own style. */
const PAGES = {
  'index.html': [
    '/',
    '/setup',
    '/invite',
    '/reset',
    '/device',
    '/sso/callback',
    '/cli/authorize',
    '/oauth/authorize',
    '/projects',
    '/projects/:project',
    '/projects/:project/:tab',
    '/projects/:project/secrets/:env/:key',
    '/approvals',
    '/shares',
    '/keys',
    '/trusts',
    '/roles',
    '/users',
    '/audit',
    '/exposure',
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

/** The console's pages and assets, as they are in `folder` when the server starts. */
export function serveWeb(app: FastifyInstance, folder = BUILT): void {
  const built = Object.keys(PAGES).every((file) => existsSync(join(folder, file)));

  void app.register(async (web) => {
    web.addHook('onRequest', async (request, reply) => {
      void reply.headers(HEADERS);
      // Browsers send the first only to secure origins, and log an error when any other sends the second.
      if (request.headers['sec-fetch-site']) void reply.header('cross-origin-opener-policy', 'same-origin');
    });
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
