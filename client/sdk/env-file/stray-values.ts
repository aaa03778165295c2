// Base64 ends in `=`, so a value on a line of its own reads as a key with nothing in it. Names are not kept secret.

const SHOWN = 4;
/** Four bytes in base64, less the `=` that is read as the end of the key. */
const SHORTEST = 7;
/** Such as apiSecret or Database__Password. */
const WORDS = /^[A-Z]?[a-z]{2,}(_*[A-Z][a-z]+)*$/;

/** The keys that are more likely base64 values. Among other keys it takes more to suspect one. */
export function strayKeys(values: Record<string, string>): string[] {
  const entries = Object.entries(values);
  return entries.filter(([key, value]) => isStray(key, value, entries.length === 1)).map(([key]) => key);
}

function isStray(key: string, value: string, isAlone: boolean): boolean {
  if (!/^=*$/.test(value) || key.includes('.') || key.length + value.length < SHORTEST) return false;
  const isMixed = /[a-z]/.test(key) && /[A-Z]/.test(key) && !WORDS.test(key);
  const isBase32 = /^[A-Z2-7]{15,}$/.test(key) && /\d/.test(key);
  const isPadded = (key.length + 1 + value.length) % 4 === 0;
  if (value !== '') return isAlone || (isPadded && (isMixed || isBase32));
  if (isAlone) return isMixed || isBase32;
  return isPadded && key.length > 16 && (isMixed || isBase32) && /\d/.test(key) && !key.includes('__');
}

/** Enough of a stray key to find its line by. */
export const abridged = (key: string): string => `${key.slice(0, Math.min(SHOWN, key.length / 2))}…`;

/** It completes the sentence "KEY ...". */
export const STRAY_DOUBT =
  'looks like a base64 value, but is read as the name of a key. Names are not encrypted, and stay in the audit log. ' +
  'If it is a value, put NAME= before it.';

/** Sixteen bytes or more in base64, after any prefix such as `whsec_`. */
const LONG_BASE64 = /^(?:[a-z]+_)*([A-Za-z\d]{22,})$/;

/** Whether a stray key is beyond reasonable doubt no name: it is long, of both cases, and mostly not made of words. */
export function isPlainlyRandom(key: string): boolean {
  const text = LONG_BASE64.exec(key)?.[1] ?? '';
  const inWords = text.match(/[A-Z]?[a-z]{3,}/g)?.join('') ?? '';
  return /[a-z]/.test(text) && /[A-Z]/.test(text) && inWords.length < text.length * 0.45;
}

/** Gives a function for showing the keys of `values`, which abridges the stray ones. */
export function keyShower(values: Record<string, string>): (key: string) => string {
  const strays = new Set(strayKeys(values));
  return (key) => (strays.has(key) ? abridged(key) : key);
}
