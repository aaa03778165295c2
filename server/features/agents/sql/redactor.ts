import { isMaskable, MIN_MASKED_BYTES } from '../../../../client/common/masking/forms.ts';
import { Refusal } from '../../../platform/refusal.ts';
import { createGuard, maskText } from '../../redaction/reply-guard.ts';

/** The forms of a longer one are too costly to work out on the event loop. */
const MAX_PASSWORD_BYTES = 1024;

/** Gives a function that takes a password, and the values that it is made of, out of what a database says. */
export function redactorFor(password: string, parts: string[]): (text: string) => string {
  if (!isMaskable(password) || Buffer.byteLength(password) > MAX_PASSWORD_BYTES) {
    const message = `A secret of under ${MIN_MASKED_BYTES} bytes or over 1 KiB cannot be redacted from rows, so it is not sent.`;
    throw new Refusal('secret_unusable', 'alias', message);
  }
  // The database is not told the password in a form that a query could cut, so there is no wire.
  const guard = createGuard({ values: [password, ...parts].flatMap(asQuoted), wires: [] }, { ignoreCase: false });
  return (text) => maskText(text, guard);
}

/** As it is, and as PostgreSQL writes it inside a record and a literal. Inside an array it is written as in JSON. */
function asQuoted(value: string): string[] {
  return [value, value.replace(/["\\]/g, '$&$&'), value.replace(/['\\]/g, '$&$&')];
}
