import type { DestinationStream } from 'pino';
import { createAuditQueue } from './audit/audit-queue.ts';
import type { Clock } from './clock.ts';
import type { Config } from './config.ts';
import { type ConnectionOptions, connectDatabase } from './db/database.ts';
import { findEmbeddedPostgres, lacksEmbeddedPostgres, startEmbeddedPostgres } from './db/embedded/index.ts';
import { createJwts } from './identity/jwts.ts';
import { createLogger, type Logger } from './log.ts';
import { NO_STORE, prepareStore } from './prepare-store.ts';
import { createBound } from './rpc/bounded.ts';
import { createRateLimits } from './rpc/rate-limits.ts';
import type { Services } from './services.ts';
import { StartupError } from './startup-error.ts';

export interface OpenOptions {
  clock?: Clock;
  logTo?: DestinationStream;
  /** Receives messages meant for the operator's eyes. */
  tell: (message: string) => void;
  /** For admin commands: share a running server's embedded database, and refuse to set up or migrate a store. */
  existingStore?: boolean;
}

/** Connects, unlocks and migrates. What it opens is registered on `resources`, to be closed in reverse. */
export async function openServices(
  config: Config,
  resources: AsyncDisposableStack,
  options: OpenOptions,
): Promise<Services> {
  if (options.existingStore) await refuseEmptyFolder(config);
  const clock = options.clock ?? ((): Date => new Date());
  const log = createLogger(config, options.logTo);
  const db = await connectDatabase(await locateDatabase(config, resources, options, log), config.DATABASE_POOL_SIZE);
  resources.defer(() => db.close());
  const keyring = await prepareStore(db, config, clock, options);
  return {
    config,
    clock,
    log,
    db,
    keyring,
    jwts: await createJwts(keyring, clock),
    auditQueue: createAuditQueue(db, keyring, clock),
    rateLimits: createRateLimits(db, config),
    inFlight: createBound(config.MAX_IN_FLIGHT),
  };
}

/** Keeps an admin command from making a database in a mistyped data folder, only to find it empty. */
export async function refuseEmptyFolder(config: Config): Promise<void> {
  if (!config.DATABASE_URL && (await lacksEmbeddedPostgres(config.DATA_DIR))) throw new StartupError(NO_STORE);
}

export async function locateDatabase(
  config: Config,
  resources: AsyncDisposableStack,
  options: Pick<OpenOptions, 'existingStore'>,
  log: Logger,
): Promise<ConnectionOptions> {
  if (config.DATABASE_URL) return { connectionString: config.DATABASE_URL };
  const running = options.existingStore ? await findEmbeddedPostgres(config.DATA_DIR) : undefined;
  if (running) return running;
  const embedded = await startEmbeddedPostgres(config.DATA_DIR, (message) => log.warn(message));
  resources.defer(() => embedded.stop());
  return embedded.connection;
}
