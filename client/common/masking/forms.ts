import { utf8 } from '../bytes.ts';

/** Shorter values are not masked: they would blot out ordinary output, and the blots would spell the value. */
export const MIN_MASKED_BYTES = 4;

/** A run of a value that is this long gives too much of it away. */
export const RUN_BYTES = 16;

/** A spelling to look for. Any of its characters may also be escaped. */
export interface Form {
  bytes: Uint8Array;
  /** `wrapped` may be broken into lines. So may `hex`, which may also have separators and either case. */
  kind: 'text' | 'wrapped' | 'hex';
  /** If set, any run of this many of its bytes counts. Otherwise only all of it does. */
  run?: number;
}

/** Whether a value is long enough to mask. White space around it does not count. */
export function isMaskable(value: string): boolean {
  return utf8(value.trim()).length >= MIN_MASKED_BYTES;
}

/**
 * The spellings in which programs commonly print a value, with and without the white space around it: plain, base64,
 * base64url and hex. A value that is not maskable has none.
 */
export function formsOf(value: string): Form[] {
  if (!isMaskable(value)) return [];
  return [...new Set([value, value.trim()])].flatMap((text) => [
    ...spell('text', [text, text.replace(/\r?\n/g, '\r\n'), text.replaceAll(' ', '+')]),
    ...spell('wrapped', base64Of(text).flat()),
    ...spell('hex', [hexOf(text)]),
  ]);
}

/** The same for any run of `RUN_BYTES` in a part of a value. */
export function runsOf(part: string): Form[] {
  if (utf8(part).length < RUN_BYTES) return [];
  return [
    ...spell('text', [part, part.replaceAll(' ', '+'), part.replaceAll('+', ' ')], RUN_BYTES),
    // These are the whole characters that 16 bytes always give.
    ...spell(
      'wrapped',
      base64Of(part).map(([inner]) => inner),
      20,
    ),
    ...spell('hex', [hexOf(part)], 2 * RUN_BYTES),
  ];
}

function spell(kind: Form['kind'], texts: string[], run?: number): Form[] {
  return [...new Set(texts)].map((text) => ({ bytes: utf8(text), kind, ...(run && { run }) }));
}

/** Inside longer data a value starts at one of three offsets, and its edge characters depend on its neighbours. */
function base64Of(text: string): [inner: string, ...atTheEnd: string[]][] {
  const binary = Array.from(utf8(text), (byte) => String.fromCharCode(byte)).join('');
  return [0, 1, 2].flatMap((offset) => {
    const standard = btoa('\0'.repeat(offset) + binary);
    const [first, last] = [Math.ceil((offset * 8) / 6), Math.floor(((offset + binary.length) * 8) / 6)];
    return [standard, standard.replaceAll('+', '-').replaceAll('/', '_')].map((encoded): [string, ...string[]] => [
      encoded.slice(first, last),
      encoded.slice(first),
      encoded.slice(first).replace(/=+$/, ''),
    ]);
  });
}

function hexOf(text: string): string {
  return Array.from(utf8(text), (byte) => byte.toString(16).padStart(2, '0')).join('');
}
