import pg from 'pg';
import { ApiError, invalid } from '../../../platform/errors.ts';
import { codeOf, failureOf } from '../../../platform/outbound/failures.ts';
import { type Link, type LinkOptions, withLink } from '../../../platform/outbound/link.ts';
import { cancelQuery } from '../../../platform/outbound/postgres-cancel.ts';
import { postgresClient, signInFailure } from '../../../platform/outbound/postgres-client.ts';
import { ROW_TOO_LARGE } from '../../../platform/outbound/postgres-messages.ts';
import { Refusal } from '../../../platform/refusal.ts';
import { destinationOf } from '../../targets/destination.ts';
import type { BoundTarget, TargetOf } from '../../targets/targets.ts';
import { type BoundedResult, boundedResult, redactResult } from './bounded-result.ts';
import { MAX_RESULT_BYTES, QUERY_DEADLINE_MS, type QueryResult, type SqlQuery } from './query-shapes.ts';
import { beginReadOnly, fetchRows, openCursor } from './read-only-cursor.ts';
import { type Redact, redactorFor } from './redactor.ts';

/** No larger message is read. It leaves room for the description of as many columns as PostgreSQL allows. */
const MAX_MESSAGE_BYTES = 256 * 1024;
const MAX_ERROR_LENGTH = 1000;
const CANCEL_DEADLINE_MS = 2000;

/** Bad syntax, a feature that a cursor lacks, a bad cursor, and a write. */
const NOT_A_QUERY = ['42601', '0A000', '42P11', '25006'];

export type QueryTarget = TargetOf<'postgres'> & { user: string; database: string };

export function takesQueries(target: BoundTarget): target is QueryTarget {
  return target.tester === 'postgres' && Boolean(target.queries && target.user && target.database);
}

interface Querying extends LinkOptions {
  target: QueryTarget;
  query: SqlQuery;
  secret: string;
  /** The values that it is made of, which a row may hold by themselves. */
  parts: string[];
}

/** Runs one query on a connection of its own, commits nothing, and gives what fits of the result, without the secret. */
export async function runQuery(querying: Querying): Promise<QueryResult> {
  const redact = redactorFor(querying.secret, querying.parts);
  const answer = await askDatabase(querying);
  if (answer instanceof pg.DatabaseError) throw await refusedByDatabase(answer, redact);
  return redactResult(answer, redact);
}

/** Gives the database's rows or its refusal, neither yet redacted. */
async function askDatabase({
  target,
  query,
  secret,
  parts: _parts,
  ...options
}: Querying): Promise<QueryResult | pg.DatabaseError> {
  const destination = destinationOf(target);
  /** Set for as long as the database may be working on the caller's statement. */
  let busy: pg.Client | undefined;
  let gathered: BoundedResult | undefined;

  async function converse(link: Link): Promise<QueryResult> {
    const client = postgresClient(link, { ...target, password: () => secret }, MAX_MESSAGE_BYTES);
    await client.connect();
    await beginReadOnly(client);
    busy = client;
    const { add, result } = (gathered = boundedResult(await openCursor(client, query)));
    if (!(await fetchRows(client, add))) return { ...result, truncated: true };
    await client.query('rollback');
    busy = undefined;
    await client.end();
    return result;
  }

  try {
    // However this ends, the connection is closed, which rolls back.
    return await withLink(destination, { timeoutMs: QUERY_DEADLINE_MS, ...options }, converse);
  } catch (error) {
    if (gathered && codeOf(error) === ROW_TOO_LARGE) return { ...gathered.result, truncated: true };
    if (!(busy && error instanceof pg.DatabaseError)) throw failure(error, Boolean(busy));
    busy = undefined;
    return error;
  } finally {
    const client = busy;
    const briefly = { ...options, timeoutMs: CANCEL_DEADLINE_MS };
    // If this fails, the transaction's own timeout is left.
    if (client) await withLink(destination, briefly, (link) => cancelQuery(link, client)).catch(() => {});
  }
}

/** In Keyloft's own words. */
function failure(error: unknown, wasRunning: boolean): Error {
  if (error instanceof Refusal || error instanceof ApiError) return error;
  const reason = signInFailure(error) ?? failureOf(error);
  const message =
    wasRunning && reason === 'timed out'
      ? `The query was cancelled, since it took over ${QUERY_DEADLINE_MS / 1000} s.`
      : `The query failed: ${reason}.`;
  return new Refusal('upstream_failed', 'target', message);
}

/** In the database's words, which the caller needs to mend the query. They are redacted before they are shortened. */
async function refusedByDatabase({ code = '', message, hint }: pg.DatabaseError, redact: Redact): Promise<Error> {
  const said = [`${message}.`, hint].filter(Boolean).join(' ');
  const searched = Buffer.byteLength(said) > MAX_RESULT_BYTES ? 'the message is too long to show.' : said;
  const [words = ''] = await redact([`SQLSTATE ${code}: ${searched}`]);
  const shown = words.length > MAX_ERROR_LENGTH ? `${words.slice(0, MAX_ERROR_LENGTH).toWellFormed()}…` : words;
  return invalid('sql', NOT_A_QUERY.includes(code) ? `${shown} Only one statement that reads rows can be run.` : shown);
}
