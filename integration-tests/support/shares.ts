import { createHash, randomBytes } from 'node:crypto';

/** A body that creates a share whose envelope is `size` bytes of JSON, and the token that claims it. */
export function newShare({ size = 60, ...fields } = {}) {
  const token = randomBytes(32);
  const ciphertext = randomBytes(size)
    .toString('hex')
    .slice(0, size - '{"ciphertext":""}'.length);
  const claim_hash = createHash('sha256').update(token).digest('base64url');
  return { body: { envelope: { ciphertext }, claim_hash, ...fields }, claim: token.toString('base64url') };
}

// The files of one worker share this count, so it wraps around before it leaves the range.
let addresses = 0;

/** Headers that make a request come from an address of its own, on a server that trusts 127.0.0.1 as a proxy. */
export const newAddress = () => ({ 'x-forwarded-for': `192.0.2.${addresses++ % 256}` });
