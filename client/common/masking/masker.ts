import { concat, utf8 } from '../bytes.ts';
import { formsOf } from './forms.ts';
import { createSearch, type Match, type Search } from './search.ts';
import { randomRunsOf } from './secret-parts.ts';

/** What stands in for a value. Matches that overlap become one mask. */
export const MASK = '[REDACTED]';

/** Masks one stream of output. However the input is cut into writes, the output is the same. */
export interface MaskingStream {
  /** Returns all output that is now safe. Only bytes that could still begin a form are held back. */
  write(chunk: Uint8Array): Uint8Array;
  /** Returns what was held back. Call it once, when the input has ended. */
  end(): Uint8Array;
}

export interface Masker {
  /** Starts a stream. Standard output and standard error each need their own. */
  stream(): MaskingStream;
  /** Masks a complete piece of output. */
  mask(bytes: Uint8Array): Uint8Array;
}

interface MaskerOptions {
  /** Also masks long parts of a value. Not for text that a stranger can shape: the masks would confirm guesses. */
  runs?: boolean;
}

const MASK_BYTES = utf8(MASK);

/** Masks every form of the values (see `formsOf`). */
export function createMasker(values: Iterable<string>, { runs = false }: MaskerOptions = {}): Masker {
  const distinct = [...new Set(values)];
  const forms = [
    ...distinct.flatMap((value) => formsOf(value)),
    ...(runs ? [...randomRunsOf(distinct).values()].flat() : []),
  ];
  const search = createSearch(forms);
  return {
    stream: () => createStream(search),
    mask: (bytes) => concat(blot(bytes, search(bytes).matches, 0, bytes.length).pieces),
  };
}

/** The text from `from` to `to`, with a mask for the matches that begin before `to`. `next` is where that leaves off. */
export function blot(
  text: Uint8Array,
  matches: Pick<Match, 'start' | 'end'>[],
  from: number,
  to: number,
): { pieces: Uint8Array[]; next: number } {
  const pieces: Uint8Array[] = [];
  let next = from;
  for (const { start, end } of matches) {
    if (start >= to) break;
    if (start >= next) pieces.push(text.subarray(next, start), MASK_BYTES);
    next = Math.max(next, end);
  }
  if (next < to) pieces.push(text.subarray(next, to));
  return { pieces, next: Math.max(next, to) };
}

function createStream(search: Search): MaskingStream {
  let held: Uint8Array = new Uint8Array();
  /** How much of `held` a mask has already stood for. */
  let masked = 0;

  function release(text: Uint8Array, isEnd: boolean): Uint8Array {
    const { matches, settled } = search(text);
    const to = isEnd ? text.length : settled;
    const { pieces, next } = blot(text, matches, masked, to);
    [held, masked] = [text.subarray(to), next - to];
    return concat(pieces);
  }

  return { write: (chunk) => release(concat([held, chunk]), false), end: () => release(held, true) };
}
