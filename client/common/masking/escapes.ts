// Reads text as every server might have meant it. An escape's own characters can be escaped in turn, and what looks like
// an escape may be none, so one place can have several readings.
// oxlint-disable-next-line typescript/triple-slash-reference -- each program that includes this file needs the types
/// <reference path="./he.d.ts" />
import { decode } from 'he';

/** A character, or a byte, and where the text goes on after it. */
export interface Reading {
  /** A byte, `WIDE` plus a code point beyond ASCII, or `CUT`. */
  unit: number;
  end: number;
}

export const WIDE = 0x100;
/** The text ends before the reading does. */
export const CUT = -1;

const LAYERS = 3;
const [SPACE, PERCENT, AMPERSAND, SEMICOLON, BACKSLASH, BRACE] = [0x20, 0x25, 0x26, 0x3b, 0x5c, 0x7b];

export const beginsEscape = (byte: number | undefined): boolean =>
  byte === PERCENT || byte === AMPERSAND || byte === BACKSLASH;

const classOf = (pattern: RegExp): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, byte) => Number(pattern.test(String.fromCharCode(byte))));
const AFTER_PERCENT = classOf(/[\da-fA-Fu]/);
const IN_ENTITY = classOf(/[#a-zA-Z\d]/);
/** After a backslash: what ends the escape, what needs more, and what that can be. */
const ALONE = classOf(/[ -/:-@[-`{-~bfnrt]/);
const BEFORE_DIGITS = classOf(/[\da-fA-FuUx]/);
const AFTER_THOSE = classOf(/[\da-fA-F{%&\\]/);

/** `&&` is common, and no escape. */
const mayGoOn = (text: Uint8Array, at: number): boolean => text[at + 1] !== SPACE || text[at] === BACKSLASH;

/** A quick test that rules out most of what only begins like an escape. */
export function mayBeEscape(text: Uint8Array, at: number): boolean {
  const first = text[at];
  if (!beginsEscape(first)) return false;
  if (first === BACKSLASH) {
    const second = text[at + 1];
    if (second === undefined || ALONE[second]) return true;
    return BEFORE_DIGITS[second] === 1 && AFTER_THOSE[text[at + 2] ?? BACKSLASH] === 1;
  }
  const inside = first === PERCENT ? AFTER_PERCENT : IN_ENTITY;
  const last = at + (first === PERCENT ? 2 : 40);
  let next = at + 1;
  while (next <= last && next < text.length && inside[text[next] as number]) next++;
  return (
    next > last ||
    next === text.length ||
    (beginsEscape(text[next]) && mayGoOn(text, next)) ||
    (text[next] === SEMICOLON && next > at + 2)
  );
}

/** The one character that an HTML entity names, if there is such. */
function codeNamed(escape: string): number | undefined {
  const characters = /^&\w+;$/.test(escape) ? Array.from(decode(escape, { isAttributeValue: true })) : [];
  return characters.length === 1 ? characters[0]?.codePointAt(0) : undefined;
}

const CONTROLS: Record<string, number> = { '\\b': 8, '\\t': 9, '\\n': 10, '\\f': 12, '\\r': 13 };

/** What a backslash and one more character stand for, if that is all that they can. */
export function simpleUnitAt(text: Uint8Array, at: number): number | undefined {
  const second = text[at + 1] ?? 0;
  if (text[at] !== BACKSLASH || !ALONE[second] || beginsEscape(second) || BEFORE_DIGITS[second]) return undefined;
  return second >= 0x61 && second <= 0x7a ? CONTROLS[`\\${String.fromCharCode(second)}`] : second;
}

/** What can still become an escape. */
const BEGUN =
  /^(?:%[\da-fA-F]|(?:%u|\\u)[\da-fA-F]{0,3}|\\x?[\da-fA-F]?|\\[\da-fA-F]{2}|\\U[\da-fA-F]{0,7}|\\[ux]\{[\da-fA-F]{0,6}|&#\d{0,8}|&#[xX][\da-fA-F]{0,8}|&[a-zA-Z][a-zA-Z\d]{0,31})$/;
const IN_HEX =
  /^(?:(?:%|\\x)([\da-f]{2})|[%\\]u([\da-f]{4})|\\u([\da-f]{8})|\\[ux]\{([\da-f]+)\}|\\([\da-f]{2}) ?|&#x([\da-f]+);)$/i;

interface Meaning {
  units: number[];
  goesOn: boolean;
}

function unitsOf(escape: string): number[] {
  const inHex = IN_HEX.exec(escape)?.slice(1).join('');
  let code = CONTROLS[escape] ?? codeNamed(escape);
  if (inHex) code = Number.parseInt(inHex, 16);
  else if (/^&#\d+;$/.test(escape)) code = Number(escape.slice(2, -1));
  else if (/^\\[0-3][0-7]{2}$/.test(escape)) code = Number.parseInt(escape.slice(1), 8);
  else if (/^\\[ -/:-@[-`{-~]$/.test(escape)) code = escape.charCodeAt(1);
  if (code === undefined) return [];
  if (code < 0x80) return [code];
  // It may be a byte of UTF-8, or a character of Latin-1.
  return code < 0x100 ? [code, WIDE + code] : code <= 0x10ffff ? [WIDE + code] : [];
}

/** The same few escapes come again and again. */
const meanings = new Map<string, Meaning>();

function meaningOf(escape: string): Meaning {
  let meaning = meanings.get(escape);
  if (!meaning) {
    if (meanings.size > 10_000) meanings.clear();
    meaning = { units: unitsOf(escape), goesOn: BEGUN.test(escape) };
    meanings.set(escape, meaning);
  }
  return meaning;
}

const isSurrogate = (unit: number, first: number): boolean => unit >= WIDE + first && unit < WIDE + first + 0x400;

/** Gives the readings at a place in `text`, the byte itself first. */
export function readerOf(text: Uint8Array): (at: number) => Reading[] {
  const known = new Map<number, Reading[]>();

  function readingsAt(at: number, layers: number): Reading[] {
    const byte = text[at];
    if (layers === 0 || !mayBeEscape(text, at)) return [{ unit: byte ?? CUT, end: at + 1 }];
    const key = at * (LAYERS + 1) + layers;
    let readings = known.get(key);
    if (readings) return readings;
    const outer = readingsAt(at, layers - 1);
    readings = [...outer];
    for (const { unit, end } of outer) if (beginsEscape(unit)) follow(String.fromCharCode(unit), end, layers, readings);
    if (known.size > 4096) known.clear();
    known.set(key, readings);
    return readings;
  }

  function follow(begun: string, at: number, layers: number, found: Reading[]): void {
    const add = (unit: number, end: number): unknown =>
      found.some((one) => one.unit === unit && one.end === end) || found.push({ unit, end });
    for (const { unit, end } of readingsAt(at, layers - 1)) {
      if (unit === CUT) add(CUT, 0);
      if (unit < 0 || unit >= 0x80) continue;
      const escape = begun + String.fromCharCode(unit);
      const { units, goesOn } = meaningOf(escape);
      for (const one of units) {
        add(one, end);
        if (isSurrogate(one, 0xd800)) for (const pair of pairsOf(one, end, layers)) add(pair.unit, pair.end);
      }
      if (goesOn) follow(escape, end, layers, found);
    }
  }

  /** It reads no further than the second half, however many first halves follow. */
  let isInPair = false;
  function pairsOf(high: number, at: number, layers: number): Reading[] {
    if (isInPair) return [];
    const next: Reading[] = [];
    isInPair = true;
    for (const { unit, end } of readingsAt(at, layers - 1)) {
      if (unit === CUT) next.push({ unit, end });
      else if (beginsEscape(unit)) follow(String.fromCharCode(unit), end, layers, next);
    }
    isInPair = false;
    const joined = (low: number): number => WIDE + 0x10000 + ((high - WIDE - 0xd800) << 10) + (low - WIDE - 0xdc00);
    return next.flatMap(({ unit, end }) =>
      unit === CUT ? { unit, end } : isSurrogate(unit, 0xdc00) ? { unit: joined(unit), end } : [],
    );
  }

  /** Whether no further layer can lie in the escape that begins here. */
  function isSingle(at: number, readings: Reading[]): boolean {
    let next = at + 1;
    while (next < at + 40 && (IN_ENTITY[text[next] ?? 0] || text[next] === BRACE)) next++;
    return (
      !beginsEscape(text[next]) &&
      readings.every(({ unit }, index) => index === 0 || (unit < WIDE && !beginsEscape(unit)))
    );
  }

  return (at) => {
    const first = readingsAt(at, 1);
    return !beginsEscape(text[at]) || isSingle(at, first) ? first : readingsAt(at, LAYERS);
  };
}
