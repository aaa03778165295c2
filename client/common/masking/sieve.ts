// Passes over text four bytes at a time. Of any seven bytes in a row, four are one such word.
import { beginsEscape, mayBeEscape, simpleUnitAt } from './escapes.ts';
import type { Form } from './forms.ts';
import { HEX_SEPARATORS } from './match.ts';

const WORD_BYTES = 4;
const BLOCK_BYTES = 16 * 1024;

/** Calls `look`, in order, for stretches of `text` that hold every place where a match may begin. */
export type Sieve = (text: Uint8Array, look: (from: number, to: number) => void) => void;

const [ESCAPE, DIGIT, SEPARATOR, OTHER] = [1, 2, 4, 8];

const KINDS = Uint8Array.from({ length: 256 }, (_, byte) => {
  if (beginsEscape(byte)) return ESCAPE;
  if (HEX_SEPARATORS.includes(byte) || byte === 0x78) return SEPARATOR;
  return /[\da-f]/i.test(String.fromCharCode(byte)) ? DIGIT : OTHER;
});

/** For the kinds in a word: whether it has an escape, or is hex with separators. */
const SUSPECT = Uint8Array.from({ length: 16 }, (_, kinds) =>
  Number(Boolean(kinds & ESCAPE) || kinds === (DIGIT | SEPARATOR)),
);

const slotOf = (word: number, shift: number): number => Math.imul(word | 0x20202020, 0x9e3779b1) >>> shift;

export function createSieve(forms: readonly Form[]): Sieve {
  if (forms.some(({ bytes }) => bytes.length < 2 * WORD_BYTES - 1)) return (text, look) => look(0, text.length);
  const lastOf = ({ bytes, run = bytes.length }: Form): number => bytes.length - run + WORD_BYTES - 1;
  const words = forms.reduce((sum, form) => sum + lastOf(form) + 1, 0);
  const shift = Math.max(10, Math.min(20, Math.clz32(words * 256)));
  const table = new Uint8Array(2 ** (32 - shift));
  for (const form of forms) {
    const view = new DataView(form.bytes.buffer, form.bytes.byteOffset);
    for (let at = 0; at <= lastOf(form); at++) table[slotOf(view.getInt32(at, true), shift)] = 1;
  }
  const pairs = new Uint8Array(2 ** 16);
  for (let pair = 0; pair < pairs.length; pair++)
    pairs[pair] = (KINDS[pair >> 8] as number) | (KINDS[pair & 0xff] as number);
  // Indentation is far more common than hex with such gaps.
  pairs[0x2020] = OTHER;
  const isUsed = new Uint8Array(256);
  for (const bytes of [HEX_SEPARATORS, ...forms.map((form) => form.bytes)]) for (const byte of bytes) isUsed[byte] = 1;

  function matters(bytes: Uint8Array, at: number): boolean {
    if (!mayBeEscape(bytes, at)) return false;
    const unit = simpleUnitAt(bytes, at);
    return unit === undefined || isUsed[unit] === 1 || isUsed[bytes[at] as number] === 1;
  }

  function isWorthALook(text: Uint8Array, view: DataView, at: number): boolean {
    const word = view.getInt32(at, true);
    const escapes = ((pairs[word & 0xffff] as number) | (pairs[word >>> 16] as number)) & ESCAPE;
    if (!escapes || table[slotOf(word, shift)]) return true;
    for (let one = at; one < at + WORD_BYTES; one++)
      if (KINDS[text[one] as number] === ESCAPE && matters(text, one)) return true;
    return false;
  }

  const tables = { table, shift, pairs, suspect: SUSPECT, found: new Int32Array(BLOCK_BYTES / WORD_BYTES + 1) };
  return (text, look) => {
    const view = new DataView(text.buffer, text.byteOffset, text.length);
    // The last places are all looked at, since a match there may be cut short.
    const end = Math.max(0, (text.length - WORD_BYTES) & -WORD_BYTES);
    let next = 0;
    for (let block = 0; block < end; block += BLOCK_BYTES) {
      const count = sift(view, block, Math.min(end, block + BLOCK_BYTES), tables);
      for (let index = 0; index < count; index++) {
        const at = tables.found[index] as number;
        if (!isWorthALook(text, view, at)) continue;
        look(Math.max(next, at - WORD_BYTES + 1), at + WORD_BYTES);
        next = at + WORD_BYTES;
      }
    }
    look(Math.max(next, end - WORD_BYTES + 1), text.length);
  };
}

type Tables = Record<'table' | 'pairs' | 'suspect', Uint8Array> & { shift: number; found: Int32Array };

/** Lists the suspect words in `found`, and counts them. For speed it has no branch, and spells out `slotOf`. */
function sift(text: DataView, from: number, to: number, { table, shift, pairs, suspect, found }: Tables): number {
  let count = 0;
  for (let at = from; at < to; at += 4) {
    const word = text.getInt32(at, true);
    const kinds = (pairs[word & 0xffff] as number) | (pairs[word >>> 16] as number);
    found[count] = at;
    count += (suspect[kinds] as number) | (table[Math.imul(word | 0x20202020, 0x9e3779b1) >>> shift] as number);
  }
  return count;
}
