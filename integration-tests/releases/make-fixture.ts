// `npm run fixture`: writes this release's fixture, in a folder named after its version. It replaces the
// fixture until the release's commit is listed in released-clients.ts.
import { createSecretKey, randomBytes } from 'node:crypto';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { backUp } from '../../server/admin/backup/back-up.ts';
import { rotateMasterKey } from '../../server/admin/rotate-master-key.ts';
import { openServer } from '../../server/app/open-server.ts';
import { openServices } from '../../server/app/open-services.ts';
import { ensureOwner } from '../../server/features/identity/people/first-owner.ts';
import { secondsAfter } from '../../server/platform/clock.ts';
import { loadConfig } from '../../server/platform/config.ts';
import { writeKeyFile } from '../../server/platform/crypto/master-key.ts';
import { VERSION } from '../../server/platform/version.ts';
import { startPostgres } from '../support/postgres.ts';
import { OWNER } from '../support/server-process.ts';
import { dumpAsSql } from './dump-as-sql.ts';
import { fillStore } from './fill-store.ts';
import { leaveEntryWaiting } from './fill-upkeep.ts';
import { publicNames } from './public-names.ts';
import { COMMITS } from './released-clients.ts';
import { divertConnections, PORTS, PUBLIC_URL } from './stand-ins.ts';

const folder = join(import.meta.dirname, VERSION);
if (VERSION in COMMITS) {
  console.error(`${VERSION} is released, so its fixture must stay as it is. Raise the version.`);
  process.exit(1);
}

const WARNING = 'Test data. The master key is public, and no credential here opens anything else.';
const masterKey = createSecretKey(Buffer.from('THROW-AWAY KEY, FOR TESTS ONLY!!'));
const now = new Date();
/** `fillStore` moves it, and puts it back. */
const time = { now };
const options = { clock: () => time.now, tell: console.error };

await using resources = new AsyncDisposableStack();
const diversion = resources.use(divertConnections());
const postgres = resources.adopt(await startPostgres(), (running) => running.stop());
const configWith = (variables) =>
  loadConfig({
    KEYLOFT_DATABASE_URL: postgres.url,
    KEYLOFT_OWNER_EMAIL: OWNER.email,
    KEYLOFT_OWNER_PASSWORD: OWNER.password,
    KEYLOFT_OPEN_SIGNUP: 'on',
    KEYLOFT_PUBLIC_URL: PUBLIC_URL,
    // The store is meant to hold failures, which would be logged.
    KEYLOFT_LOG_LEVEL: 'silent',
    ...variables,
  });

// The key is the store's second, so that nothing can come to rely on a store never having been rotated.
const config = configWith({ KEYLOFT_MASTER_KEY: masterKey.export().toString('base64') });
const first = configWith({
  KEYLOFT_MASTER_KEY: randomBytes(32).toString('base64'),
  KEYLOFT_NEW_MASTER_KEY: config.MASTER_KEY,
});
time.now = secondsAfter(now, -60);
await rotateMasterKey(await openServices(first, resources, options));

// `listen` would start the background work, which must run only when `fillStore` says so.
const { app, services } = resources.use(await openServer(config, options));
await ensureOwner(services);
await app.listen({ host: '127.0.0.1', port: 0 });
const { port } = app.server.address();
diversion.routes.set(PORTS.keyloft, port);

const { contents, cli, auditExport, archive } = await fillStore({ services, port, diversion, now, time });
resources.use(await leaveEntryWaiting(postgres.url, contents));
const files = {
  'contents.json': JSON.stringify({ WARNING, now, ...contents }, null, 2),
  'cli.json': JSON.stringify({ WARNING, ...cli }, null, 2),
  'public-names.txt': `${(await publicNames()).join('\n')}\n`,
  'audit.jsonl': auditExport,
  'audit-archive.jsonl.gz': archive,
  'database.sql': `-- Keyloft ${VERSION}. ${WARNING}\n${await dumpAsSql(services.db)}`,
};

await rm(folder, { recursive: true, force: true });
await mkdir(folder);
for (const [name, text] of Object.entries(files)) await writeFile(join(folder, name), text);
await writeKeyFile(join(folder, 'master.key'), masterKey);
// It warns of the entry that was left waiting.
await backUp(config, join(folder, 'keyloft.backup'), console.error);
