import type { AddressInfo } from 'node:net';
import type { FastifyInstance } from 'fastify';
import type { Services } from '../core/rpc/services.ts';
import { ensureOwner } from '../features/identity/people/first-owner.ts';
import { warnOfPause } from '../features/restore/pause.ts';
import { type Config, publicUrl } from '../platform/config.ts';
import { startJobs } from '../platform/jobs/runner.ts';
import { startWatch } from '../platform/jobs/watch.ts';
import { StartupError } from '../platform/startup-error.ts';
import { buildApp } from './build-app.ts';
import { prepareDrain } from './drain.ts';
import { jobs, watches } from './jobs.ts';
import { type OpenOptions, openServices } from './open-services.ts';

export interface Server extends AsyncDisposable {
  app: FastifyInstance;
  services: Services;
  /** `setupUrl` is there while the server has no owner. */
  listen(): Promise<{ url: string; setupUrl?: string }>;
}

/** One node. Disposing of it finishes the requests in flight, then closes the database. */
export async function openServer(config: Config, options: OpenOptions): Promise<Server> {
  await using opening = new AsyncDisposableStack();
  const services = await openServices(config, opening, options);
  const app = buildApp(services);
  opening.defer(prepareDrain(app));
  const resources = opening.move();

  return {
    app,
    services,
    async listen() {
      // A configured owner is there before the first answer. A set-up link has to wait for the port.
      if (config.OWNER_EMAIL) await ensureOwner(services);
      await app.listen({ host: config.HOST, port: config.PORT }).catch(({ code }: NodeJS.ErrnoException) => {
        throw new StartupError(
          `Cannot listen on ${config.HOST} port ${config.PORT} (${code}). Set KEYLOFT_HOST or KEYLOFT_PORT.`,
        );
      });
      // Port 0 asks for any free one, and links need the real one.
      config.PORT = (app.server.address() as AddressInfo).port;
      await warnOfPause(services);
      resources.defer(startJobs(services, jobs));
      for (const watch of watches) resources.defer(startWatch(services, watch));
      return { url: publicUrl(config), ...(await ensureOwner(services)) };
    },
    [Symbol.asyncDispose]: () => resources.disposeAsync(),
  };
}
