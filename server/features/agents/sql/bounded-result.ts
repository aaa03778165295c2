import { invalid } from '../../../platform/errors.ts';
import { type Column, MAX_RESULT_BYTES, MAX_ROWS, type QueryResult, type Row } from './query-shapes.ts';
import type { Redact } from './redactor.ts';

export interface BoundedResult {
  readonly result: QueryResult;
  /** False, from the first row on that does not fit. That row is left out whole: a cut could leave half of a secret. */
  add: (row: Row) => boolean;
}

const bytesOf = (data: unknown): number => Buffer.byteLength(JSON.stringify(data));

/** Gathers rows for as long as the result stays within its limits. */
export function boundedResult(columns: Column[]): BoundedResult {
  const result: QueryResult = { columns, rows: [], truncated: false };
  let room = MAX_RESULT_BYTES - bytesOf(result);
  if (room < 0) throw invalid('sql', 'The names of the columns alone are too long for a result. Select fewer.');

  function keep(row: Row): boolean {
    if (result.rows.length === MAX_ROWS) return false;
    room -= bytesOf(row) + ','.length;
    if (room >= 0) result.rows.push(row);
    return room >= 0;
  }

  return {
    result,
    add(row) {
      result.truncated ||= !keep(row);
      return !result.truncated;
    },
  };
}

/** A mask can be longer than what it hides, so the result is measured again. */
export async function redactResult({ columns, rows, truncated }: QueryResult, redact: Redact): Promise<QueryResult> {
  const texts = [...columns.flatMap(({ name, type }) => [name, type]), ...rows.flat().filter((one) => one !== null)];
  const masked = (await redact(texts)).values();
  const next = (): string => masked.next().value as string;
  const { add, result } = boundedResult(columns.map(() => ({ name: next(), type: next() })));
  const isWhole = rows.every((row) => add(row.map((value) => (value === null ? null : next()))));
  return { ...result, truncated: truncated || !isWhole };
}
