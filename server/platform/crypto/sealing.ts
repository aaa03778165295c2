import { createCipheriv, createDecipheriv, type KeyObject, randomBytes } from 'node:crypto';

// Sealed bytes: format (1) | key id (4, big-endian) | nonce (12) | AES-256-GCM ciphertext | tag (16).
const FORMAT = 1;
export const HEADER_BYTES = 5;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const BODY_START = HEADER_BYTES + NONCE_BYTES;
/** What sealing adds to a plaintext's length. */
export const SEALING_BYTES = BODY_START + TAG_BYTES;

export interface SealingKey {
  id: number;
  key: KeyObject;
}

/** The bytes were altered, belong to another place, or were sealed under another key. */
export class SealError extends Error {
  override name = 'SealError';

  constructor() {
    super('Sealed data failed authentication.');
  }
}

let unusedNonces = Buffer.alloc(0);

/** They are drawn in batches, since a draw costs as much as sealing a short value. */
function nextNonce(): Buffer {
  if (unusedNonces.length === 0) unusedNonces = randomBytes(64 * NONCE_BYTES);
  const nonce = unusedNonces.subarray(0, NONCE_BYTES);
  unusedNonces = unusedNonces.subarray(NONCE_BYTES);
  return nonce;
}

/** Encrypts `plaintext` so that it opens only under this key and for this `place`. */
export function seal({ id, key }: SealingKey, place: string, plaintext: Buffer): Buffer {
  const header = Buffer.alloc(HEADER_BYTES, FORMAT);
  header.writeUInt32BE(id, 1);
  const nonce = nextNonce();
  const cipher = createCipheriv('aes-256-gcm', key, nonce).setAAD(associatedData(header, place));
  return Buffer.concat([header, nonce, cipher.update(plaintext), cipher.final(), cipher.getAuthTag()]);
}

export function unseal({ id, key }: SealingKey, place: string, sealed: Buffer): Buffer {
  if (sealed.length < BODY_START + TAG_BYTES || sealed[0] !== FORMAT || sealedKeyId(sealed) !== id) {
    throw new SealError();
  }
  const decipher = createDecipheriv('aes-256-gcm', key, sealed.subarray(HEADER_BYTES, BODY_START), {
    authTagLength: TAG_BYTES,
  });
  decipher.setAAD(associatedData(sealed.subarray(0, HEADER_BYTES), place)).setAuthTag(sealed.subarray(-TAG_BYTES));
  const plaintext = decipher.update(sealed.subarray(BODY_START, -TAG_BYTES));
  try {
    decipher.final();
  } catch {
    throw new SealError();
  }
  return plaintext;
}

/** Which key the bytes claim to be sealed under. Only `unseal` proves it. */
export function sealedKeyId(sealed: Buffer): number {
  if (sealed.length < HEADER_BYTES) throw new SealError();
  return sealed.readUInt32BE(1);
}

function associatedData(header: Buffer, place: string): Buffer {
  return Buffer.concat([header, Buffer.from(place)]);
}
