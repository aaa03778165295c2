import { isWordy, secretPartsOf } from '../../../client/common/masking/secret-parts.ts';
import type { Outgoing } from '../../platform/outbound/http-exchange.ts';
import { Refusal } from '../../platform/refusal.ts';
import type { Hidden } from '../redaction/reply-guard.ts';
import type { HttpAuth, TargetOf } from './targets.ts';

/** With what of it no reply may show. */
export type Credential = NonNullable<Outgoing['credential']> & Hidden;

/** In lower case. */
export function credentialHeaderName(auth: HttpAuth | undefined): string {
  return auth?.type === 'header' ? auth.name.toLowerCase() : 'authorization';
}

export const fixedHeaders = ({ headers = [] }: TargetOf<'http'>): Record<string, string> =>
  Object.fromEntries(headers.map(({ name, value }) => [name.toLowerCase(), value]));

/** Some services put the key in the user's place, with no password or a filler. */
function secretHalves(user: string, password: string): string[] {
  const looksLikeKey = /^[\w+/=-]{16,}$/.test(user) && !isWordy(user);
  const isKey = password.length < 2 || (password.length < 16 && looksLikeKey);
  return isKey ? [user, password] : [password];
}

/** The characters of a pair's base64 that `part` alone decides. A service sees those, and may encode them again. */
function spellingIn(pair: string, part: string): string {
  const bytes = Buffer.from(pair);
  const start = bytes.lastIndexOf(part);
  const end = start + Buffer.byteLength(part);
  return bytes.toString('base64').slice(Math.ceil((start * 4) / 3), Math.floor((end * 4) / 3));
}

/** The header or the parameter that carries a secret. */
export function credentialFor(secret: string, auth: HttpAuth = { type: 'bearer' }): Credential {
  const name = credentialHeaderName(auth);
  const whole = { values: [secret], wires: secretPartsOf(secret) };
  if (auth.type === 'query') return { ...whole, name: auth.name, value: secret, inQuery: true };
  if (auth.type === 'basic') {
    const bare = secret.includes(':') ? secret : `${secret}:`;
    const pair = auth.user === undefined ? bare : `${auth.user}:${secret}`;
    const encoded = Buffer.from(pair).toString('base64');
    const colon = pair.indexOf(':');
    const secrets = auth.user === undefined ? secretHalves(pair.slice(0, colon), pair.slice(colon + 1)) : [secret];
    const value = `Basic ${encoded}`;
    const wires = secrets.flatMap(secretPartsOf).flatMap((part) => [part, spellingIn(pair, part)]);
    return { name, value, values: [value, encoded, secret, ...secrets], wires };
  }
  if (!/^[!-~](?:[ -~]*[!-~])?$/.test(secret)) {
    throw new Refusal(
      'secret_unusable',
      'alias',
      'The secret cannot travel in an HTTP header. It must be printable ASCII on one line, with no space at either end.',
    );
  }
  const prefix = auth.type === 'header' ? (auth.prefix ?? '') : 'Bearer ';
  return { ...whole, name, value: prefix + secret, values: [prefix + secret, secret] };
}
