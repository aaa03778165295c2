// Finds forms in text. Each place that a match can begin at is filed under its first four bytes, so that nearly all
// text is passed over by looking in tables. It slows down at text that resembles a form, so it is for programs that hold
// the values anyway. The server has a search of its own for callers who must not learn them.

import { beginsEscape, CUT, mayBeEscape, readerOf } from './escapes.ts';
import type { Form } from './forms.ts';
import { bytesOf, HEX_SEPARATORS, MAX_GAP, matchAt, type Subject, toLowerCase } from './match.ts';
import { createSieve } from './sieve.ts';

export interface Match {
  form: Form;
  start: number;
  end: number;
}

export interface Found {
  /** In the order of their starts. */
  matches: Match[];
  /** More text cannot change what matches begin before this. */
  settled: number;
}

export type Search = (text: Uint8Array) => Found;

const KEY_BYTES = 4;
/** In a key, letters lose their case, all beyond ASCII are alike, and each byte takes seven bits. */
const IN_KEY = Uint8Array.from({ length: 256 }, (_, byte) => (byte < 0x80 ? toLowerCase(byte) : 0x7f));
const ESCAPES = Uint8Array.from({ length: 256 }, (_, byte) => Number(beginsEscape(byte)));
const KEY_MASK = 2 ** (7 * KEY_BYTES) - 1;
const AFTER_SEPARATOR = Array.from('0123456789abcdef ', (character) => character.charCodeAt(0));

/** A key begins as 1, so that it also tells its length. */
const extend = (key: number, byte: number): number => (key << 7) | (IN_KEY[byte] as number);
const isWhole = (key: number): boolean => key > KEY_MASK;
const slotOf = (key: number, shift: number): number => Math.imul(key & KEY_MASK, 0x9e3779b1) >>> shift;

interface Index {
  /** By key: forms, each followed by an offset in it. */
  places: Map<number, (Form | number)[]>;
  /** The beginnings of keys, and among those the pairs of digits that begin hex. */
  begun: Set<number>;
  hexPairs: Set<number>;
  /** The keys of the four bytes, as they stand, that can begin a match, and a quick first test for those by `slotOf`. */
  plain: Set<number>;
  table: Uint8Array;
  shift: number;
}

/** A value such as `aaaa…` has the same run at every offset. */
function repeats(filed: (Form | number)[], form: Form, offset: number): boolean {
  const [last, earlier] = filed.slice(-2) as [Form, number];
  return (
    last === form &&
    form.bytes.subarray(offset, offset + (form.run ?? 0)).every((byte, at) => byte === form.bytes[earlier + at])
  );
}

function indexOf(forms: readonly Form[]): Index {
  const [places, begun, hexPairs] = [new Map<number, (Form | number)[]>(), new Set<number>(), new Set<number>()];
  for (const form of forms) {
    const { bytes, kind, run = bytes.length } = form;
    for (let offset = 0; offset + run <= bytes.length; offset += kind === 'hex' ? 2 : 1) {
      let key = 1;
      for (let at = 0; at < KEY_BYTES; at++) key = extend(key, bytes[offset + at] as number);
      const filed = places.get(key);
      if (!filed) places.set(key, [form, offset]);
      else if (!repeats(filed, form, offset)) filed.push(form, offset);
      if (kind === 'hex') hexPairs.add(key >> 14);
    }
  }
  const keys = [...places.keys()];
  for (const key of keys) for (const bits of [7, 14, 21]) begun.add(key >> bits);
  for (const pair of hexPairs) {
    for (const separator of HEX_SEPARATORS)
      keys.push(...AFTER_SEPARATOR.map((next) => extend(extend(pair, separator), next)));
  }
  const shift = Math.max(10, Math.min(20, Math.clz32(keys.length * 32)));
  const table = new Uint8Array(2 ** (32 - shift));
  for (const key of keys) table[slotOf(key, shift)] = 1;
  return { places, begun, hexPairs, plain: new Set(keys), table, shift };
}

/** The first place from `from` on that has a key, an escape or the end among its first four bytes, or else `to`. */
function nextCandidate({ plain, table, shift }: Index, text: Uint8Array, from: number, to: number): number {
  const end = Math.min(text.length, to + KEY_BYTES - 1);
  let key = 0;
  let at = from;
  for (; at < end; at++) {
    const byte = text[at] as number;
    key = (key << 7) | (IN_KEY[byte] as number);
    if (table[slotOf(key, shift)] && plain.has((key & KEY_MASK) + KEY_MASK + 1)) break;
    if (ESCAPES[byte] && mayBeEscape(text, at)) break;
  }
  return Math.max(from, at - KEY_BYTES + 1);
}

/** Adds the keys that the text can be read as, after `key`. */
function readKeys(index: Index, subject: Subject, at: number, key: number, keys: Set<number>, gap = 0): void {
  const byte = subject.text[at];
  // Most places are ruled out here, with nothing made.
  if (byte !== undefined && !index.hexPairs.has(key) && !mayBeEscape(subject.text, at))
    return follow(index, subject, at + 1, extend(key, byte), keys);
  const mayGap = gap < MAX_GAP && index.hexPairs.has(key);
  if (mayGap && subject.text[at] === 0x30) {
    if (subject.text[at + 1] === 0x78) readKeys(index, subject, at + 2, key, keys, gap + 2);
    else if (at + 1 === subject.text.length) subject.isCut = true;
  }
  for (const { unit, end } of subject.read(at)) {
    if (unit === CUT) subject.isCut = true;
    else if (mayGap && HEX_SEPARATORS.includes(unit)) readKeys(index, subject, end, key, keys, gap + 1);
    if (unit === CUT) continue;
    const bytes = bytesOf(unit);
    let next = key;
    for (let one = 0; one < bytes.length && !isWhole(next); one++) next = extend(next, bytes[one] as number);
    follow(index, subject, end, next, keys);
  }
}

function follow(index: Index, subject: Subject, at: number, key: number, keys: Set<number>): void {
  if (index.begun.has(key)) readKeys(index, subject, at, key, keys);
  else if (index.places.has(key)) keys.add(key);
}

/** Each form has at least four bytes. */
export function createSearch(forms: readonly Form[]): Search {
  const [index, sieve] = [indexOf(forms), createSieve(forms)];
  const keys = new Set<number>();
  return (text) => {
    const subject = { text, read: readerOf(text), isCut: false };
    const found: Found = { matches: [], settled: text.length };
    sieve(text, (from, upTo) => {
      for (let start = from; (start = nextCandidate(index, text, start, upTo)) < upTo; start++) {
        readKeys(index, subject, start, 1, keys);
        for (const key of keys) {
          const places = index.places.get(key) as (Form | number)[];
          for (let at = 0; at < places.length; at += 2) {
            const form = places[at] as Form;
            const end = matchAt(subject, start, form, places[at + 1] as number);
            if (end >= 0) found.matches.push({ form, start, end });
          }
        }
        if (keys.size > 0) keys.clear();
        if (subject.isCut) found.settled = Math.min(found.settled, start);
      }
    });
    return found;
  };
}
