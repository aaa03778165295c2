import { isMaskable, MIN_MASKED_BYTES } from '../../../../client/common/masking/forms.ts';
import { Refusal } from '../../../platform/refusal.ts';
import { onThread } from '../../redaction/redaction-thread.ts';

/** The search slows down with the length of the password. */
const MAX_PASSWORD_BYTES = 1024;

/** A query can make text that takes seconds to search. The bound on outbound calls is what limits this queue. */
const maskTexts = onThread('maskTexts', { maxWaiting: Infinity });

export type Redact = (texts: string[]) => Promise<string[]>;

/** Gives a function that takes a password, and the values that it is made of, out of what a database says. */
export function redactorFor(password: string, parts: string[]): Redact {
  if (!isMaskable(password) || Buffer.byteLength(password) > MAX_PASSWORD_BYTES) {
    const message = `A secret of under ${MIN_MASKED_BYTES} bytes or over 1 KiB cannot be redacted from rows, so it is not sent.`;
    throw new Refusal('secret_unusable', 'alias', message);
  }
  // The database is not told the password in a form that a query could cut, so there is no wire.
  const hidden = { values: [password, ...parts].flatMap(asQuoted), wires: [] };
  return (texts) =>
    maskTexts(texts, hidden, { ignoreCase: false }).catch(() => {
      throw new Refusal('upstream_failed', 'target', 'The answer is withheld: Keyloft could not redact it in time.');
    });
}

/** As it is, and as PostgreSQL writes it inside a record and a literal. Inside an array it is written as in JSON. */
function asQuoted(value: string): string[] {
  return [value, value.replace(/["\\]/g, '$&$&'), value.replace(/['\\]/g, '$&$&')];
}
