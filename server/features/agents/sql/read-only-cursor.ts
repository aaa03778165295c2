import pg from 'pg';
import { Refusal } from '../../../platform/refusal.ts';
import { type Column, MAX_ROWS, QUERY_DEADLINE_MS, type Row, type SqlQuery } from './query-shapes.ts';

/** A query can undo these timeouts. They are for when Keyloft is gone, or its request to cancel is lost. */
const BACKSTOP_MS = QUERY_DEADLINE_MS + 5000;

const BEGIN = `begin read only;
  set local statement_timeout = ${BACKSTOP_MS}; set local idle_in_transaction_session_timeout = ${BACKSTOP_MS};
  set local client_encoding = 'UTF8'; set local client_min_messages = error;
  set local datestyle = 'ISO'; set local bytea_output = 'hex'; set local extra_float_digits = 3`;

/**
 * What no rollback undoes. A SELECT can switch to any role that its user is a member of. Before version 16 it can also
 * turn read-only off, and a change to a sequence then stays. Whoever may write to a table can move its identity column's.
 */
const DANGERS = `with roles as (
    select oid, rolsuper from pg_catalog.pg_roles where pg_catalog.pg_has_role(session_user, oid, 'member'))
  select exists (select from roles where rolsuper) as superuser,
    pg_catalog.current_setting('server_version_num')::int < 160000 and exists (
      select from roles, pg_catalog.pg_sequence
      where pg_catalog.has_sequence_privilege(roles.oid, seqrelid, 'usage, update')
      union all select from roles, pg_catalog.pg_attribute
      where attidentity <> '' and pg_catalog.has_any_column_privilege(roles.oid, attrelid, 'insert, update')) as sequences`;

const TYPE_NAMES = `select pg_catalog.format_type(id, null) as type
  from pg_catalog.unnest($1::pg_catalog.oid[]) with ordinality as types (id, place) order by place`;

const AS_TEXT = { getTypeParser: () => String };

/** Starts a transaction that is never committed. */
export async function beginReadOnly(client: pg.Client): Promise<void> {
  await client.query(BEGIN);
  const [dangers] = (await client.query<{ superuser: boolean; sequences: boolean }>(DANGERS)).rows;
  if (dangers?.superuser !== false) throw unfitUser('is a superuser, or can become one');
  if (dangers.sequences) throw unfitUser('may change a sequence, which a query can do for good before PostgreSQL 16');
}

function unfitUser(why: string): Refusal {
  const message = `The target's user ${why}. Ask a project lead to bind a login that can only SELECT.`;
  return new Refusal('target_invalid', 'target', message);
}

/** PostgreSQL itself refuses a cursor for anything but a query, and in the extended protocol, a second statement. */
export async function openCursor(client: pg.Client, { sql, params = [] }: SqlQuery): Promise<Column[]> {
  const declare = { text: `declare answer no scroll cursor for ${sql}`, values: params, queryMode: 'extended' };
  await client.query(declare);
  const { fields } = await client.query('fetch 0 from answer');
  const { rows } = await client.query<{ type: string }>(TYPE_NAMES, [fields.map(({ dataTypeID }) => dataTypeID)]);
  return fields.map(({ name }, at) => ({ name, type: rows[at]?.type ?? 'unknown' }));
}

/**
 * Hands rows to `take` as they arrive. False if it declined one, and the database may then still be sending.
 * PostgreSQL stores a whole batch before it sends any of it, so the batches start small.
 */
export async function fetchRows(client: pg.Client, take: (row: Row) => boolean): Promise<boolean> {
  for (let fetched = 0; fetched <= MAX_ROWS; ) {
    const wanted = Math.min(3 * fetched + 1, MAX_ROWS + 1 - fetched);
    const outcome = await fetchBatch(client, wanted, take);
    if (outcome !== 'full') return outcome === 'last';
    fetched += wanted;
  }
  return false;
}

function fetchBatch(
  client: pg.Client,
  wanted: number,
  take: (row: Row) => boolean,
): Promise<'full' | 'last' | 'declined'> {
  return new Promise((resolve, reject) => {
    const fetch = { text: `fetch ${wanted} from answer`, rowMode: 'array', types: AS_TEXT };
    let count = 0;
    client
      .query(new pg.Query<Row>(fetch))
      .on('row', (row) => (take(row) ? count++ : resolve('declined')))
      .on('end', () => resolve(count < wanted ? 'last' : 'full'))
      .on('error', reject);
  });
}
