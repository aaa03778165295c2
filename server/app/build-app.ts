import { randomUUID } from 'node:crypto';
import { type FastifyInstance, fastify } from 'fastify';
import type { Services } from '../core/rpc/services.ts';
import { logOut, refresh } from '../features/identity/logins/refresh.ts';
import { nativeFamily, type RequestHead } from '../surfaces/family.ts';
import { acceptForms } from '../surfaces/form-body.ts';
import { answerUnknownRoutes, errorSender } from '../surfaces/http-errors.ts';
import { acceptJsonOnly } from '../surfaces/json-body.ts';
import { answerUnparsed } from '../surfaces/list-method.ts';
import { mcpErrors, serveMcp } from '../surfaces/mcp.ts';
import { serveMetrics } from '../surfaces/metrics.ts';
import { serveOpenApi } from '../surfaces/openapi.ts';
import { serveProbes } from '../surfaces/probes.ts';
import { DEFAULT_BODY_LIMIT } from '../surfaces/request-context.ts';
import { serveRest } from '../surfaces/rest.ts';
import { withoutPrefix } from '../surfaces/strict-paths.ts';
import { serveTrpc, trpcErrors } from '../surfaces/trpc.ts';
import { serveWeb, withNotFoundPage } from '../surfaces/web.ts';
import { serveWebSession } from '../surfaces/web-session.ts';
import { compatFamilies } from './compat-families.ts';
import { figures, jobs } from './jobs.ts';
import { nativeRouter } from './router.ts';
import { loadTls, requireHttpsOfBrowsers } from './tls.ts';

/** Every surface on one HTTP server, not yet listening. */
export function buildApp(services: Services): FastifyInstance {
  const native = nativeFamily(nativeRouter);
  const sendError = withNotFoundPage(errorSender([trpcErrors, mcpErrors, ...compatFamilies, native]));
  const adapt = (request: RequestHead): void => {
    for (const family of compatFamilies) family.adapt?.(request);
  };
  const app: FastifyInstance = fastify({
    https: loadTls(services.config),
    bodyLimit: DEFAULT_BODY_LIMIT,
    requestTimeout: 120_000,
    keepAliveTimeout: services.config.KEEP_ALIVE_S * 1000,
    clientErrorHandler: (error, socket) => answerUnparsed(app, adapt, error, socket),
    rewriteUrl(request) {
      adapt(request);
      return withoutPrefix(request.url ?? '/');
    },
    // A HEAD would run, and audit, a read whose value nobody gets.
    exposeHeadRoutes: false,
    // Requests that arrive on open connections while the server drains are answered properly.
    return503OnClosing: false,
    genReqId: () => randomUUID(),
    trustProxy: services.config.TRUSTED_PROXIES.length > 0 && services.config.TRUSTED_PROXIES,
    routerOptions: { maxParamLength: 2048, ignoreTrailingSlash: true },
    frameworkErrors: sendError,
  });
  app.decorate('services', services).decorateRequest('keyloft', null).setErrorHandler(sendError);

  app.addHook('onRequest', (request, reply, done) => {
    void reply.headers({
      'x-request-id': request.id,
      'cache-control': 'no-store',
      'x-content-type-options': 'nosniff',
    });
    done();
  });
  app.addHook('onResponse', (request, reply, done) => {
    // The route's pattern and not its URL, into which a client may have put anything.
    const route = request.routeOptions.url;
    const ms = Math.round(reply.elapsedTime);
    services.log.info(
      { request_id: request.id, method: request.method, route, status: reply.statusCode, ms },
      'request',
    );
    done();
  });
  requireHttpsOfBrowsers(app);
  serveMetrics(app, jobs, figures);
  serveProbes(app);
  acceptJsonOnly(app);
  answerUnknownRoutes(app);

  for (const family of [native, ...compatFamilies]) {
    if (!family.takesForms) serveRest(app, family);
    else {
      void app.register(async (scope) => {
        acceptForms(scope);
        serveRest(scope, family);
      });
    }
  }
  serveTrpc(app, nativeRouter);
  serveMcp(app, nativeRouter);
  serveOpenApi(app, native, compatFamilies);
  serveWebSession(app, { refresh, logOut });
  serveWeb(app);
  return app;
}
