import type { DestinationStream } from 'pino';
import { createJwts } from '../core/access/jwts.ts';
import { createAuditQueue } from '../core/audit/audit-queue.ts';
import { createRateLimits } from '../core/rpc/rate-limits.ts';
import type { Services } from '../core/rpc/services.ts';
import { askForApprovals } from '../features/approvals/open-requests.ts';
import { linkedPlaces } from '../features/links/linked-places.ts';
import { createBound } from '../platform/bounded.ts';
import { createBudget } from '../platform/budget.ts';
import type { Clock } from '../platform/clock.ts';
import { type Config, dataDir } from '../platform/config.ts';
import { type ConnectionOptions, connectDatabase } from '../platform/database/database.ts';
import {
  findEmbeddedPostgres,
  lacksEmbeddedPostgres,
  startEmbeddedPostgres,
} from '../platform/database/embedded/index.ts';
import { createLogger, type Logger } from '../platform/log.ts';
import { StartupError } from '../platform/startup-error.ts';
import { credentialKinds } from './credentials.ts';
import { entities } from './entities.ts';
import { NO_STORE, prepareStore } from './prepare-store.ts';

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
  const connection = await locateDatabase(config, resources, options, log);
  const db = await connectDatabase(connection, entities, config.DATABASE_POOL_SIZE);
  resources.defer(() => db.close());
  const keyring = await prepareStore(db, config, clock, options);
  const auditQueue = createAuditQueue({ db, keyring, clock, log });
  resources.defer(() => auditQueue.close());
  return {
    config,
    clock,
    log,
    db,
    keyring,
    jwts: await createJwts(keyring, clock),
    auditQueue,
    rateLimits: createRateLimits(db, config, keyring, log),
    inFlight: createBound(config.MAX_IN_FLIGHT),
    room: { bodies: createBudget(64 * 2 ** 20, 1000), replies: createBudget(128 * 2 ** 20, 10_000) },
    credentialKinds,
    askForApprovals,
    linkedPlaces,
  };
}

/** Keeps an admin command from making a database in a mistyped data folder, only to find it empty. */
export async function refuseEmptyFolder(config: Config): Promise<void> {
  if (!config.DATABASE_URL && (await lacksEmbeddedPostgres(dataDir(config)))) throw new StartupError(NO_STORE);
}

export async function locateDatabase(
  config: Config,
  resources: AsyncDisposableStack,
  options: Pick<OpenOptions, 'existingStore'>,
  log: Logger,
): Promise<ConnectionOptions> {
  if (config.DATABASE_URL) return { connectionString: config.DATABASE_URL };
  const running = options.existingStore ? await findEmbeddedPostgres(dataDir(config)) : undefined;
  if (running) return running;
  const embedded = await startEmbeddedPostgres(dataDir(config), (message) => log.warn(message));
  resources.defer(() => embedded.stop());
  return embedded.connection;
}
