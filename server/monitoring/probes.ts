import type { FastifyInstance } from 'fastify';
import { sealedKeyId } from '../crypto/sealing.ts';
import type { Lookup } from '../db/lookups.ts';
import type { Services } from '../services.ts';

type Readiness = 'ok' | 'draining' | 'database_unreachable' | 'master_key_rotated';

const DEADLINE_MS = 2000;

// Probes need no credential. As lookups, any number of them cost one query at a time.
const STORED_KEYRING: Lookup<[], { sealed: Buffer }> = {
  name: 'probe_keyring',
  text: 'select 1 as n, sealed from keyring',
};

/** `/livez` says that the process answers, and `/readyz` that it should be sent requests. */
export function serveProbes(app: FastifyInstance): void {
  let draining = false;
  app.addHook('preClose', (done) => {
    draining = true;
    done();
  });
  app.get('/livez', { exposeHeadRoute: true }, () => ({ status: 'ok' }));
  app.get('/readyz', { exposeHeadRoute: true }, async (_request, reply) => {
    const status = draining ? 'draining' : await checkStore(app.services);
    return reply.code(status === 'ok' ? 200 : 503).send({ status });
  });
}

export async function checkStore({ db, keyring }: Services): Promise<Readiness> {
  const late = Promise.withResolvers<void>();
  const timer = setTimeout(late.resolve, DEADLINE_MS);
  const stored = await Promise.race([db.lookup(STORED_KEYRING, []).catch(() => undefined), late.promise]);
  clearTimeout(timer);
  if (!stored) return 'database_unreachable';
  return sealedKeyId(stored.sealed) === keyring.master.id ? 'ok' : 'master_key_rotated';
}
