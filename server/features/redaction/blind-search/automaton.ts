// Finds needles through escapes, by the Shift-And method. The needles lie end to end in a row of bits, and a set bit
// says that the text so far can be read as its needle up to that byte. Every reading of the text updates every bit, so
// a near match takes as long as none.
import { type Edge, edgesIn, isGap, LINE_BREAK, SEPARATOR, SYMBOLS } from './edges.ts';
import type { Hit } from './hash-scan.ts';
import type { Needle } from './needles.ts';
import type { Stretch } from './stretches.ts';

type Bits = Int32Array;

/** Work that stops now and then, so that whoever drives it can let other work run. */
export type Pausing<Result> = Generator<undefined, Result, undefined>;

export interface Automaton {
  /** Gives the needles in a stretch that begin before `before`. It notes in `trail` the edges that end at each place. */
  find(text: Uint8Array, stretch: Stretch, before: number, trail?: Map<number, Edge[]>): Pausing<Hit[]>;
  /** Where a hit begins, at the earliest. */
  startOf(text: Uint8Array, hit: Hit, trail: Map<number, Edge[]>): number;
}

const WORDS_BETWEEN_PAUSES = 50_000;

const has = (bits: Bits, bit: number): boolean => (((bits[bit >> 5] as number) >> bit) & 1) === 1;

function symbolsFor(byte: number, ignoreCase: boolean): number[] {
  return ignoreCase && byte >= 0x61 && byte <= 0x7a ? [byte, byte - 0x20] : [byte];
}

function layOut(needles: Needle[], ignoreCase: boolean): Layout {
  const words = Math.ceil(needles.reduce((sum, { text }) => sum + text.length, 0) / 32);
  const all = new Int32Array(words * (SYMBOLS + 2));
  const row = (index: number): Bits => all.subarray(index * words, (index + 1) * words);
  const [FIRSTS, LASTS] = [SYMBOLS, SYMBOLS + 1];
  const lastBits = new Map<Needle, number>();
  let bit = 0;
  for (const needle of needles) {
    const [text, isHex] = [needle.text, needle.kind === 'hex'];
    for (let at = 0; at < text.length; at++, bit++) {
      const rows = symbolsFor(text.charCodeAt(at), ignoreCase || isHex);
      if (at === 0) rows.push(FIRSTS);
      if (at === text.length - 1) rows.push(LASTS);
      else rows.push(LINE_BREAK, ...(isHex && at % 2 === 1 ? [SEPARATOR] : []));
      for (const index of rows) (all[index * words + (bit >> 5)] as number) |= 1 << bit;
    }
    lastBits.set(needle, bit - 1);
  }
  const accepts = Array.from({ length: SYMBOLS }, (_, symbol) => row(symbol));
  return { words, accepts, firsts: row(FIRSTS), lasts: row(LASTS), lastBits };
}

interface Layout extends Record<'firsts' | 'lasts', Bits> {
  words: number;
  /** For each symbol, the bits whose byte it can be, or for a gap those that it can follow. */
  accepts: Bits[];
  lastBits: Map<Needle, number>;
}

/**
 * Moves each bit on to its needle's next byte, if the symbol can be that. `starts` is all ones where needles may begin,
 * and otherwise 0. Gives 0 unless a needle is complete.
 */
function advance(
  { words, accepts, firsts, lasts }: Layout,
  into: Bits,
  from: Bits,
  symbol: number,
  starts: number,
): number {
  const accept = accepts[symbol] as Bits;
  let carry = 0;
  let complete = 0;
  for (let at = 0; at < words; at++) {
    const word = from[at] as number;
    const first = firsts[at] as number;
    const next = ((((word << 1) | carry) & ~first) | (first & starts)) & (accept[at] as number);
    into[at] = next;
    complete |= next & (lasts[at] as number);
    carry = word >>> 31;
  }
  return complete;
}

/** Gives 0 unless a needle is complete in what it adds. */
function addTo({ words, lasts }: Layout, into: Bits, bits: Bits, mask: Bits): number {
  let complete = 0;
  for (let at = 0; at < words; at++) {
    const added = (bits[at] as number) & (mask[at] as number);
    (into[at] as number) |= added;
    complete |= added & (lasts[at] as number);
  }
  return complete;
}

/** `onHit` hears of each hit at once, while the search goes on. */
export function createAutomaton(needles: Needle[], ignoreCase: boolean, onHit?: (hit: Hit) => void): Automaton {
  const layout = layOut(needles, ignoreCase);
  const { words, accepts, lasts, lastBits } = layout;
  const byLastBit = new Map([...lastBits].map(([needle, bit]) => [bit, needle]));
  const [spare, scratch] = [[] as Bits[], new Int32Array(words)];

  function follow(edge: Edge, state: Bits, starts: number, ahead: Map<number, Bits>): void {
    const { symbols, end } = edge;
    let arrival = ahead.get(end);
    if (!arrival) ahead.set(end, (arrival = spare.pop()?.fill(0) ?? new Int32Array(words)));
    if (isGap(edge)) return void addTo(layout, arrival, state, accepts[symbols[0] as number] as Bits);
    for (let at = 0; at < symbols.length; at++)
      advance(layout, scratch, at === 0 ? state : scratch, symbols[at] as number, starts);
    addTo(layout, arrival, scratch, scratch);
  }

  function collect(state: Bits, end: number, hits: Hit[]): void {
    for (let at = 0; at < words; at++) {
      for (let word = (state[at] as number) & (lasts[at] as number); word !== 0; word &= word - 1) {
        const hit = { needle: byLastBit.get(at * 32 + 31 - Math.clz32(word & -word)) as Needle, end };
        hits.push(hit);
        onHit?.(hit);
      }
    }
  }

  return {
    *find(text, [from, to], before, trail) {
      const [hits, state, ahead, edgesAt] = [
        [] as Hit[],
        new Int32Array(words),
        new Map<number, Bits>(),
        edgesIn(text),
      ];
      for (let at = from, work = 0; at < to; ) {
        const [starts, edges] = [at < before ? -1 : 0, edgesAt(at)];
        for (const edge of edges) {
          follow(edge, state, starts, ahead);
          if (trail && !trail.get(edge.end)?.push(edge)) trail.set(edge.end, [edge]);
        }
        let complete = advance(layout, state, state, text[at++] as number, starts);
        const arrival = ahead.get(at);
        if (arrival) {
          complete |= addTo(layout, state, arrival, arrival);
          ahead.delete(at);
          spare.push(arrival);
        }
        if (complete !== 0) collect(state, at, hits);
        work += (words + 100) * (1 + edges.length);
        if (work < WORDS_BETWEEN_PAUSES) continue;
        work = 0;
        yield;
      }
      return hits;
    },

    // It walks back along the hit alone, so the text around it makes no difference.
    startOf(text, { needle, end }, trail) {
      const first = (lastBits.get(needle) as number) + 1 - needle.text.length;
      const keyOf = (at: number, left: number): number => at * (needle.text.length + 1) + left;
      const ways = new Map([[keyOf(end, needle.text.length), [end, needle.text.length] as const]]);
      let start = end;
      for (const [at, left] of ways.values()) {
        if (left === 0) start = Math.min(start, at);
        if (left === 0 || at === 0) continue;
        for (const edge of [{ from: at - 1, end: at, symbols: [text[at - 1] as number] }, ...(trail.get(at) ?? [])]) {
          const symbols = Array.from(edge.symbols);
          const rest = left - symbols.length;
          if (rest < 0 || !symbols.every((symbol, index) => has(accepts[symbol] as Bits, first + rest + index)))
            continue;
          const next = isGap(edge) ? left : rest;
          ways.set(keyOf(edge.from, next), [edge.from, next]);
        }
      }
      return start;
    },
  };
}
