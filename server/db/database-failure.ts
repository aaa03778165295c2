/**
 * The reason for a failure that is the operator's to mend: a lost connection, or one of PostgreSQL's own refusals,
 * such as a full disk or a missing privilege. Undefined for any other error.
 */
export function databaseFailure(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  const code = 'code' in error ? String(error.code) : '';
  const isSocketError = code === 'ETIMEDOUT' || ('syscall' in error && !('path' in error));
  const lost = isSocketError || error.message.startsWith('Connection terminated');
  // The ORM copies the driver's fields to errors of its own. A data exception quotes the value that it is about.
  const refused = 'severity' in error && !code.startsWith('22');
  // So may the detail, which the ORM adds on further lines.
  return lost || refused ? `The database failed: ${error.message.split('\n')[0]}.` : undefined;
}
