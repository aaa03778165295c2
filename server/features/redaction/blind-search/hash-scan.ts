// Finds needles in text that has no escapes, by a rolling hash of each window. The hash has a random key, and only all
// 32 bits of it decide a branch, so a window that is nearly a needle takes as long as any other.
import { randomFillSync } from 'node:crypto';
import { toLowerCase } from '../../../../client/common/masking/match.ts';
import type { Needle } from './needles.ts';
import { type Alphabet, IS_BLANK, isHexPrefix, stretchesIn } from './stretches.ts';

export interface Hit {
  needle: Needle;
  end: number;
}

/** Gives the needles that begin before `before`. */
export type HashScan = (text: Uint8Array, before: number) => Hit[];

interface Key {
  /** A random number for each byte. */
  weights: Int32Array;
  factor: number;
  /** Each needle's hash is in one of two slots. */
  slots: Int32Array;
  shift: number;
}

const IS_DIGIT = Uint8Array.from({ length: 256 }, (_, byte) => Number(/[\da-f]/i.test(String.fromCharCode(byte))));
const secondSlot = (hash: number, shift: number): number => Math.imul(hash, 0x9e3779b1) >>> shift;

/** For a stretch: the hash of its first bytes, however many, and where each of those ends. */
type Room = Record<'sums' | 'ends', Int32Array>;

/** All scans share it, since none pauses. */
let room: Room = { sums: new Int32Array(0), ends: new Int32Array(0) };

function keyFor(needles: Needle[], ignoreCase: boolean): Key {
  const random = randomFillSync(new Int32Array(257));
  const weights = random
    .subarray(0, 256)
    .map((own, byte) => (ignoreCase ? (random[toLowerCase(byte)] as number) : own));
  const [factor, shift] = [(random[256] as number) | 1, Math.clz32(needles.length * 8)];
  const slots = new Int32Array(2 ** (32 - shift));
  for (const { text } of needles) {
    let hash = 0;
    for (let at = 0; at < text.length; at++)
      hash = (Math.imul(hash, factor) + (weights[text.charCodeAt(at)] as number)) | 0;
    // Cuckoo hashing: whatever had the slot moves to its other one.
    for (let [slot, moves] = [hash >>> shift, 0]; hash !== 0; moves++) {
      if (moves > 100) return keyFor(needles, ignoreCase);
      [hash, slots[slot]] = [slots[slot] as number, hash];
      slot = slot === hash >>> shift ? secondSlot(hash, shift) : hash >>> shift;
    }
  }
  return { weights, factor, slots, shift };
}

/** Fills `sums` and `ends`, and gives their count. It leaves out line breaks with their indentation. */
function sumUp(text: Uint8Array, from: number, to: number, { weights, factor }: Key, { sums, ends }: Room): number {
  let count = 0;
  let hash = 0;
  for (let at = from; at < to; at++) {
    const byte = text[at] as number;
    if (byte === 0x0a || byte === 0x0d) {
      while (at + 1 < to && IS_BLANK[text[at + 1] as number]) at++;
      continue;
    }
    hash = (Math.imul(hash, factor) + (weights[byte] as number)) | 0;
    ends[count] = at + 1;
    sums[++count] = hash;
  }
  return count;
}

/** The same for hex, of which it takes only the digits. */
function sumUpHex(text: Uint8Array, from: number, to: number, { weights, factor }: Key, { sums, ends }: Room): number {
  let count = 0;
  let hash = 0;
  for (let at = from; at < to; at++) {
    const byte = text[at] as number;
    if (!IS_DIGIT[byte] || isHexPrefix(text, at)) continue;
    hash = (Math.imul(hash, factor) + (weights[byte] as number)) | 0;
    ends[count] = at + 1;
    sums[++count] = hash;
  }
  return count;
}

/** The first window from `from` on whose hash is a needle's, or else `to`. */
function nextWindow(
  { slots, shift }: Key,
  { sums }: Room,
  from: number,
  to: number,
  length: number,
  power: number,
): number {
  for (let at = from; at < to; at++) {
    const hash = ((sums[at + length] as number) - Math.imul(sums[at] as number, power)) | 0;
    if (slots[hash >>> shift] === hash || slots[secondSlot(hash, shift)] === hash) return at;
  }
  return to;
}

/** The needles are all hex, or none is. */
export function createHashScan(needles: Needle[], alphabet: Alphabet, ignoreCase: boolean): HashScan {
  if (needles.length === 0) return () => [];
  const isHex = needles.some((needle) => needle.kind === 'hex');
  const key = keyFor(needles, ignoreCase || isHex);
  const byText = new Map(needles.map((needle) => [needle.text, needle]));
  const windows = [...new Set(needles.map(({ text }) => text.length))].map((length) => ({
    length,
    power: Number(BigInt.asIntN(32, BigInt(key.factor) ** BigInt(length))),
  }));
  const shortest = Math.min(...windows.map(({ length }) => length));

  function needleAt(text: Uint8Array, at: number, length: number): Needle | undefined {
    const bytes = Buffer.from(room.ends.subarray(at, at + length).map((end) => text[end - 1] as number));
    return byText.get(Buffer.from(ignoreCase || isHex ? bytes.map(toLowerCase) : bytes).toString('latin1'));
  }

  return (text, before) => {
    const hits: Hit[] = [];
    for (const [from, to] of stretchesIn(text, alphabet, shortest)) {
      if (from >= before) break;
      const size = to - from + 1;
      if (room.sums.length < size) room = { sums: new Int32Array(2 * size), ends: new Int32Array(2 * size) };
      const { ends } = room;
      const count = (isHex ? sumUpHex : sumUp)(text, from, to, key, room);
      let starts = count;
      while (starts > 0 && (ends[starts - 1] as number) > before) starts--;
      for (const { length, power } of windows) {
        const last = Math.min(starts, count - length + 1);
        for (let at = 0; (at = nextWindow(key, room, at, last, length, power)) < last; at++) {
          const needle = needleAt(text, at, length);
          if (needle) hits.push({ needle, end: ends[at + length - 1] as number });
        }
      }
    }
    return hits;
  };
}
