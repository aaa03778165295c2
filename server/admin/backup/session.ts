import pg from 'pg';
import { entities } from '../../app/entities.ts';
import { locateDatabase } from '../../app/open-services.ts';
import type { Config } from '../../platform/config.ts';
import { connectDatabase, type Database } from '../../platform/database/database.ts';
import { createLogger } from '../../platform/log.ts';
import type { Table } from './contents.ts';

export interface Session {
  db: Database;
  /** A connection of its own, for one long transaction. Closing it rolls back whatever is not committed. */
  client: pg.Client;
}

// The text of a value must not depend on how either database is configured, and nothing here may time out.
// They hold for the transaction alone, since a pooler lends its session to others.
const SETTINGS = `select set_config(name, value, true) from (values
  ('DateStyle', 'ISO, YMD'), ('IntervalStyle', 'postgres'), ('TimeZone', 'UTC'), ('bytea_output', 'hex'),
  ('extra_float_digits', '3'), ('row_security', 'off'), ('synchronous_commit', 'on'), ('statement_timeout', '0'),
  ('idle_in_transaction_session_timeout', '0'), ('transaction_timeout', '0'),
  ('lock_timeout', '0'), ('search_path', $1)
) as wanted (name, value) join pg_settings using (name)`;

const TABLES = `
  select relname as name, array(
    select attname::text from pg_attribute
    where attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = '' order by attnum
  ) as columns
  from pg_class c
  where relnamespace = (select oid from pg_namespace where nspname = current_schema()) and relkind = 'r'
    and relname <> 'migrations'
    and not exists (select from pg_depend where classid = c.tableoid and objid = c.oid and deptype = 'e')
  order by relname`;

/** Connects without unlocking or migrating anything. */
export async function withSession<Result>(
  config: Config,
  work: (session: Session) => Promise<Result>,
): Promise<Result> {
  await using resources = new AsyncDisposableStack();
  const connection = await locateDatabase(config, resources, { existingStore: true }, createLogger(config));
  const db = resources.adopt(await connectDatabase(connection, entities, 2), (open) => open.close());
  const client = db.newClient({ application_name: 'keyloft admin' });
  // A dropped connection fails the query that uses it. Without a listener it would also end the process.
  await client.on('error', () => {}).connect();
  resources.defer(() => client.end());
  return await work({ db, client });
}

/** Call it first in the session's transaction. */
export async function applySettings({ db, client }: Session): Promise<void> {
  await client.query(SETTINGS, [pg.escapeIdentifier(db.schema)]);
}

/** From the catalogue, so that it is true of whichever release wrote the schema. Extensions' tables are left out. */
export async function listTables(client: pg.Client): Promise<Omit<Table, 'rows'>[]> {
  return (await client.query<Omit<Table, 'rows'>>(TABLES)).rows;
}

export function copyTarget({ name, columns }: Table): string {
  return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(', ')})`;
}
