// Finds the stretches of text that are worth searching. That depends on the kinds of character in the values, and on
// nothing else about them.
import { mayBeEscape } from '../../../../client/common/masking/escapes.ts';
import type { Needle } from './needles.ts';

/** For each byte: whether it can lie inside a match, perhaps only as indentation, or as that or a separator in hex. */
export type Alphabet = Uint8Array;
export const [NEVER, ALWAYS, AS_INDENT, AS_GAP] = [0, 1, 2, 3];

export type Stretch = [from: number, to: number];

const TOKEN = /[\w+/=.~-]/;
/** A value with one character of a kind may as well have any other. */
const KINDS = [/[ \t+]/, /["']/, /[!#-&(-*,:-<>-@[-^`{-}]/, /[^\t -~]/];

const alphabetOf = (rank: (character: string) => number | boolean): Alphabet =>
  Uint8Array.from({ length: 256 }, (_, byte) => Number(rank(String.fromCharCode(byte))));

export const IN_HEX = alphabetOf((character) => /[\da-fA-Fx :,.\t\r\n-]/.test(character));
export const IS_BREAK = alphabetOf((character) => /[\r\n]/.test(character));
export const IS_BLANK = alphabetOf((character) => /[ \t\r\n]/.test(character));
/** No hex digit or escape ends in these, so what follows is neither indentation nor a separator in hex. */
const ENDS_A_WORD = alphabetOf((character) => /[g-mopqsu-wyzG-Z]/.test(character));
/** The `0x` before a pair of digits is no part of a needle. */
const IS_COUNTED = alphabetOf((character) => /[1-9a-wyzA-Z]/.test(character));

/** Whether `0x` stands here. */
export const isHexPrefix = (text: Uint8Array, at: number): boolean => text[at] === 0x30 && text[at + 1] === 0x78;

/** What the needles are written with when nothing is escaped, and in any spelling. */
export function alphabetsOf(needles: Needle[]): { plain: Alphabet; any: Alphabet } {
  const values = needles.filter(({ kind }) => kind === 'text').map(({ text }) => text);
  const kinds = [TOKEN, /[\r\n]/, ...KINDS.filter((kind) => values.some((value) => kind.test(value)))];
  const isUsed = (character: string): boolean => kinds.some((kind) => kind.test(character));
  return {
    plain: alphabetOf((character) => isUsed(character) || (/[ \t]/.test(character) ? AS_INDENT : NEVER)),
    any: alphabetOf(
      (character) => isUsed(character) || /[%&\\#;{}]/.test(character) || (/[ \t:,]/.test(character) ? AS_GAP : NEVER),
    ),
  };
}

/** The last byte from `at` back to `from` that cannot lie inside a match, or one before `from`. */
function lastStop(text: Uint8Array, alphabet: Alphabet, from: number, at: number): number {
  for (let back = at; back >= from; back--) {
    const rank = alphabet[text[back] as number];
    if (rank === ALWAYS || rank === AS_GAP) continue;
    if (rank === NEVER) return back;
    const blank = back;
    while (back >= from && alphabet[text[back] as number] === AS_INDENT) back--;
    if (back < from || !IS_BREAK[text[back] as number]) return blank;
  }
  return from - 1;
}

function nextStop(text: Uint8Array, alphabet: Alphabet, from: number): number {
  for (let at = from; at < text.length; at++) {
    const rank = alphabet[text[at] as number];
    if (rank === NEVER || (rank === AS_INDENT && !IS_BLANK[text[at - 1] as number])) return at;
  }
  return text.length;
}

/** The stretches of at least `length` bytes in `alphabet`. It looks at each one's end first, and so skips most bytes. */
export function stretchesIn(text: Uint8Array, alphabet: Alphabet, length: number): Stretch[] {
  const stretches: Stretch[] = [];
  for (let from = 0; from + length <= text.length; from++) {
    const stop = lastStop(text, alphabet, from, from + length - 1);
    if (stop >= from) from = stop;
    else stretches.push([from, (from = nextStop(text, alphabet, from + length))]);
  }
  return stretches;
}

/** The most letters and digits in one escape. */
const ESCAPE_LETTERS = 34;

/** Adds all that a match of `length` bytes could cover if it includes `at`. Places must come in order. */
export function addSurroundings(
  stretches: Stretch[],
  text: Uint8Array,
  alphabet: Alphabet,
  at: number,
  length: number,
): void {
  function reach(step: number, bound: number): number {
    let place = at;
    for (let left = length + ESCAPE_LETTERS; left > 0 && place !== bound; place += step) {
      const byte = text[place] as number;
      if (alphabet[byte] === NEVER || (alphabet[byte] === AS_GAP && ENDS_A_WORD[text[place - 1] ?? 0])) break;
      left = mayBeEscape(text, place) ? length + ESCAPE_LETTERS : left - (IS_COUNTED[byte] as number);
    }
    return place;
  }
  const last = stretches.at(-1);
  const floor = last?.[1] ?? 0;
  const [from, to] = [at < floor ? at : reach(-1, floor - 1) + 1, reach(1, text.length)];
  if (last && from <= floor) last[1] = Math.max(floor, to);
  else stretches.push([from, to]);
}
