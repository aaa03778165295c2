import type { KeyObject } from 'node:crypto';
import { Kysely, PostgresDialect } from 'kysely';
import type pg from 'pg';
import { z } from 'zod';
import { appendLocked } from '../../core/audit/append-entries.ts';
import { ADMIN, auditEvent, draftEntry } from '../../core/audit/audit-event.ts';
import { pauseRestored } from '../../features/restore/pause.ts';
import type { Config } from '../../platform/config.ts';
import { openKeyring } from '../../platform/crypto/keyring.ts';
import { LOCK_SCHEMA } from '../../platform/database/migrate.ts';
import { executeOnDriver } from '../../platform/database/transaction.ts';
import { StartupError } from '../../platform/startup-error.ts';
import type { Manifest } from './contents.ts';
import { loadTables } from './load-tables.ts';
import { type Backup, openBackup } from './open-backup.ts';
import { applySettings, listTables, type Session, withSession } from './session.ts';

const restored = auditEvent('server.restored', { backup_id: z.uuid(), backed_up_at: z.string(), version: z.string() });

export async function checkBackup(config: Config, path: string, tell: (message: string) => void): Promise<void> {
  const backup = await openBackup(config, path, tell);
  await backup[Symbol.asyncDispose]();
}

/** Makes the backup's own schema, loads it and migrates it to this release, all in one transaction. */
export async function restore(config: Config, path: string, tell: (message: string) => void): Promise<void> {
  await using backup = await openBackup(config, path, tell);
  const paused = await withSession(config, (session) => load(session, backup, tell));
  tell('Restored. Start the server with the same master key. Whatever was revoked after the backup is valid again.');
  if (paused) tell(paused);
}

/** Gives the warning of what it paused, if anything. */
async function load(
  { db, client }: Session,
  backup: Backup,
  tell: (message: string) => void,
): Promise<string | undefined> {
  const transaction = await kyselyOver(client).startTransaction().setIsolationLevel('read committed').execute();
  await applySettings({ db, client });
  // A server that starts meanwhile waits for the lock, and then finds the restored store.
  await client.query(LOCK_SCHEMA);
  if ((await listTables(client)).length > 0 || (await db.orm.migrator.getExecuted()).length > 0) {
    throw new StartupError(
      'This database is not empty. Nothing was changed. ' +
        'Restore into a new database or data folder, before any server has started on it.',
    );
  }
  const contents = await backup.read();
  await db.orm.migrator.up({ transaction, migrations: contents.manifest.migrations });
  await loadTables(client, contents, tell);
  await db.orm.migrator.up({ transaction });
  await client.query(`select setval('audit_waiting_n_seq', max(n)) from audit_waiting`);
  const paused = await pauseRestored(client, new Date());
  await recordRestore(client, contents.manifest, backup.masterKey);
  await transaction.commit().execute();
  return paused;
}

/** Migrations need a Kysely transaction and COPY needs the driver's client, and they must be one connection. */
function kyselyOver(client: pg.Client): Kysely<unknown> {
  const lent = Object.assign(client, { release: (): void => {} });
  return new Kysely({
    dialect: new PostgresDialect({ pool: { connect: async () => lent, end: async () => {}, options: {} } }),
  });
}

async function recordRestore(client: pg.Client, manifest: Manifest, masterKey: KeyObject): Promise<void> {
  const [stored] = (await client.query<{ sealed: Buffer }>('select sealed from keyring')).rows;
  if (!stored) throw new Error('The backup holds no keyring.');
  const keyring = openKeyring(stored.sealed, masterKey);
  const facts = { backup_id: manifest.id, backed_up_at: manifest.created_at, version: manifest.version };
  const entry = draftEntry(restored, facts, { actor: ADMIN });
  await appendLocked(executeOnDriver(client), keyring, entry, new Date());
}
