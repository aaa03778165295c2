import { generateKeySync } from 'node:crypto';
import { expect, test } from 'vitest';
import { SealError, seal, unseal } from './sealing.ts';

const newKey = (id = 7) => ({ id, key: generateKeySync('aes', { length: 256 }) });
const key = newKey();
const sealed = seal(key, 'here', Buffer.from('plain'));

test('sealed bytes open under the same key and place, and differ each time', () => {
  expect(unseal(key, 'here', sealed).toString()).toBe('plain');
  expect(seal(key, 'here', Buffer.from('plain'))).not.toEqual(sealed);
  expect([...sealed.subarray(0, 5)]).toEqual([1, 0, 0, 0, 7]);
});

test('any flipped bit and any truncation fails', () => {
  for (let index = 0; index < sealed.length; index++) {
    const flipped = Buffer.from(sealed);
    flipped[index] ^= 1;
    expect(() => unseal(key, 'here', flipped)).toThrow(SealError);
    expect(() => unseal(key, 'here', sealed.subarray(0, index))).toThrow(SealError);
  }
});

test('another place, key or key id fails', () => {
  expect(() => unseal(key, 'there', sealed)).toThrow(SealError);
  expect(() => unseal(newKey(), 'here', sealed)).toThrow(SealError);
  expect(() => unseal({ ...key, id: 8 }, 'here', sealed)).toThrow(SealError);
});

test('no nonce comes twice', () => {
  const nonces = Array.from({ length: 1000 }, () => seal(key, 'here', Buffer.alloc(0)).toString('hex', 5, 17));
  expect(new Set(nonces).size).toBe(1000);
});
