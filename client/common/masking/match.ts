// Compares one form with the text at one place, through escapes and separators.
import { utf8 } from '../bytes.ts';
import { beginsEscape, CUT, type Reading, WIDE } from './escapes.ts';
import type { Form } from './forms.ts';

export const HEX_SEPARATORS = [...utf8(' :,-.')];
export const MAX_GAP = 16;
/** A line that ends in fewer of a form's bytes is not waited on: nearly every line does. */
const BEFORE_BREAK = 8;
const [TAB, NEWLINE, RETURN, SPACE, ZERO, X] = [0x09, 0x0a, 0x0d, 0x20, 0x30, 0x78];

export interface Subject {
  text: Uint8Array;
  read: (at: number) => Reading[];
  /** Set when a comparison needs more text than there is. */
  isCut: boolean;
}

export const toLowerCase = (byte: number): number => (byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte);

export const bytesOf = (unit: number): ArrayLike<number> =>
  unit < WIDE
    ? [unit]
    : unit < WIDE + 0x800
      ? [0xc0 | ((unit - WIDE) >> 6), 0x80 | (unit & 0x3f)]
      : utf8(String.fromCodePoint(unit - WIDE));

/** Whether `unit` may stand between two bytes of a form, after `done` of them and `gap` other such units. */
function isFiller(kind: Form['kind'], unit: number, done: number, gap: number): boolean {
  if (kind === 'text' || done === 0 || gap >= MAX_GAP) return false;
  if (unit === NEWLINE || unit === RETURN) return done >= BEFORE_BREAK && gap < 2;
  return (
    (gap > 0 && (unit === SPACE || unit === TAB)) || (kind === 'hex' && done % 2 === 0 && HEX_SEPARATORS.includes(unit))
  );
}

/** How many bytes are plainly equal, up to one that may begin an escape, or `0x` in hex. */
function sameBytes(
  text: Uint8Array,
  at: number,
  bytes: Uint8Array,
  offset: number,
  most: number,
  isHex: boolean,
): number {
  const count = Math.min(most, text.length - at);
  for (let same = 0; same < count; same++) {
    const byte = text[at + same];
    if (byte !== bytes[offset + same] || beginsEscape(byte) || (isHex && byte === ZERO)) return same;
  }
  return count;
}

/** Where the form's bytes from `offset`, all or one run, end in the text if they begin at `start`. -1 if they do not. */
export function matchAt(subject: Subject, start: number, { bytes, kind, run }: Form, offset: number): number {
  const { text } = subject;
  const length = run ?? bytes.length;
  const folds = kind === 'hex';
  const isNext = (byte: number, done: number): boolean => {
    const wanted = bytes[offset + done] as number;
    return byte === wanted || (folds && toLowerCase(byte) === toLowerCase(wanted));
  };

  /** How many of the form's next bytes `unit` stands for. */
  function widthOf(unit: number, done: number): number {
    const own = bytesOf(unit);
    for (let at = 0; at < own.length && done + at < length; at++) if (!isNext(own[at] as number, done + at)) return 0;
    return own.length;
  }

  let longest = -1;
  let tried: Set<number> | undefined;
  const ways: [at: number, done: number, gap: number][] = [[start, 0, 0]];
  for (let way = ways.pop(); way; way = ways.pop()) {
    let [at, done, gap] = way;
    const same = sameBytes(text, at, bytes, offset + done, length - done, kind === 'hex');
    if (same > 0) [at, done, gap] = [at + same, done + same, 0];
    if (done >= length) {
      longest = Math.max(longest, at);
      continue;
    }
    if (beginsEscape(text[at])) {
      const key = (at - start) * length + done;
      if ((tried ??= new Set()).has(key)) continue;
      tried.add(key);
    }
    if (kind === 'hex' && done > 0 && done % 2 === 0 && text[at] === ZERO && gap < MAX_GAP) {
      if (text[at + 1] === X) ways.push([at + 2, done, gap + 2]);
      else if (at + 1 === text.length) subject.isCut = true;
    }
    for (const { unit, end } of subject.read(at)) {
      const width = unit === CUT ? 0 : widthOf(unit, done);
      if (unit === CUT) subject.isCut = true;
      else if (width > 0) ways.push([end, done + width, 0]);
      else if (isFiller(kind, unit, done, gap)) ways.push([end, done, gap + 1]);
    }
  }
  return longest;
}
