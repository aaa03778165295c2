// A caller who can have text echoed can time the search of it. An ordinary search slows down at text that resembles a
// value, and so would give the value away one character at a time. This one does the same work until it meets an
// anchor, and an anchor is either inside a whole value, which is masked, or a part of one, which trips the wire.
import { isUtf8 } from 'node:buffer';
import { mayBeEscape, simpleUnitAt } from '../../../../client/common/masking/escapes.ts';
import { type Automaton, createAutomaton, type Pausing } from './automaton.ts';
import type { Edge } from './edges.ts';
import { createHashScan, type Hit } from './hash-scan.ts';
import { type Needle, needlesOf } from './needles.ts';
import { addSurroundings, alphabetsOf, IN_HEX, NEVER, type Stretch, stretchesIn } from './stretches.ts';

interface Span {
  start: number;
  end: number;
}

export interface BlindSearch {
  /**
   * Gives the whole values that begin before `before`, in the order of their starts. It stops with `undefined` at a piece
   * of a wire that ends beyond `after` and outside them.
   */
  find(text: Buffer, after: number, before: number): Pausing<Span[] | undefined>;
  /** The length of the longest spelling, when nothing in it is escaped. */
  longest: number;
}

const ESCAPE_MARKS = [0x25, 0x26, 0x5c];
/**
 * How far a piece's whole value is looked for, beyond a few times its length. Only a right guess causes that work, so
 * without a bound the caller could put off the trip, and go on guessing meanwhile.
 */
const REACH_BYTES = 16 * 1024;
const longestOf = (needles: Needle[]): number => needles.reduce((most, { text }) => Math.max(most, text.length), 0);

/** `ignoreCase` applies to ASCII letters. `onPiece` hears of a piece before it is known to lie in a whole value. */
export function createBlindSearch(
  values: readonly string[],
  wires: readonly string[],
  ignoreCase: boolean,
  onPiece?: () => void,
): BlindSearch {
  const { wholes, anchors } = needlesOf(values, wires, ignoreCase);
  const [{ plain, any }, inWholes] = [alphabetsOf(anchors), alphabetsOf(wholes).any];
  const scans = [
    createHashScan(
      anchors.filter(({ kind }) => kind !== 'hex'),
      plain,
      ignoreCase,
    ),
    createHashScan(
      anchors.filter(({ kind }) => kind === 'hex'),
      IN_HEX,
      ignoreCase,
    ),
  ];
  const shortest = anchors.reduce((least, { text }) => Math.min(least, text.length), Infinity);
  const [longest, longestAnchor] = [longestOf(wholes), longestOf(anchors)];
  // Most replies need neither.
  let [ofAnchors, ofWholes]: (Automaton | undefined)[] = [];

  function aroundEscapes(text: Buffer): Stretch[] {
    const stretches: Stretch[] = [];
    const next = ESCAPE_MARKS.map((mark) => text.indexOf(mark) >>> 0);
    for (let at; (at = Math.min(...next)) < text.length; ) {
      if (mayBeEscape(text, at) && any[simpleUnitAt(text, at) ?? (text[at] as number)] !== NEVER)
        addSurroundings(stretches, text, any, at, longestAnchor);
      const done = Math.max(at + 1, stretches.at(-1)?.[1] ?? 0);
      for (let one = 0; one < next.length; one++)
        if ((next[one] as number) < done) next[one] = text.indexOf(ESCAPE_MARKS[one] as number, done) >>> 0;
    }
    return stretches.filter(([from, to]) => to - from >= shortest);
  }

  function note({ needle }: Hit): void {
    if (!needle.isWhole) onPiece?.();
  }

  function* findAnchors(text: Buffer, before: number): Pausing<Hit[]> {
    const hits = scans.map((scan) => scan(text, before));
    for (const hit of hits.flat()) note(hit);
    for (const stretch of aroundEscapes(text)) {
      if (stretch[0] >= before) break;
      hits.push(yield* (ofAnchors ??= createAutomaton(anchors, ignoreCase, note)).find(text, stretch, before));
      yield;
    }
    return hits.flat().sort((a, b) => a.end - b.end);
  }

  function* wholesIn(text: Buffer, stretch: Stretch, before: number): Pausing<Span[]> {
    const [spans, trail] = [[] as Span[], new Map<number, Edge[]>()];
    ofWholes ??= createAutomaton(wholes, ignoreCase);
    for (const hit of yield* ofWholes.find(text, stretch, before, trail)) {
      spans.push({ start: ofWholes.startOf(text, hit, trail), end: hit.end });
      yield;
    }
    return spans;
  }

  function aroundPiece(text: Buffer, end: number): Stretch {
    const [reach, found] = [REACH_BYTES + 4 * longest, [] as Stretch[]];
    const first = Math.max(0, end - reach);
    addSurroundings(found, text.subarray(first, end + reach), inWholes, end - 1 - first, 2 * longest);
    const [from, to] = found[0] as Stretch;
    return [first + from, first + to];
  }

  /** One stretch serves the pieces that follow closely, or a long value would be gone over for each of its own. */
  function* wholesAtPieces(text: Buffer, hits: Hit[], after: number, before: number): Pausing<Span[] | undefined> {
    const all: Span[][] = [];
    let served = 0;
    const isCovered = (at: number): boolean => Boolean(all.at(-1)?.some(({ start, end }) => start < at && at <= end));
    for (const { needle, end } of hits) {
      if (needle.isWhole || (end <= served && (end <= after || isCovered(end)))) continue;
      const stretch = aroundPiece(text, end);
      served = Math.min(stretch[1], end + Math.max(longest, (stretch[1] - end) / 2));
      all.push(yield* wholesIn(text, stretch, before));
      if (end > after && !isCovered(end)) return undefined;
    }
    return all.flat();
  }

  function* findIn(text: Buffer, after: number, before: number): Pausing<Span[] | undefined> {
    const hits = yield* findAnchors(text, before);
    const atPieces = yield* wholesAtPieces(text, hits, after, before);
    if (!atPieces) return undefined;
    const [all, stretches] = [[atPieces], [] as Stretch[]];
    let reached = 0;
    for (const { needle, end } of hits) {
      if (!needle.isWhole || end <= Math.min(reached + longest, stretches.at(-1)?.[1] ?? 0)) continue;
      addSurroundings(stretches, text, inWholes, end - 1, 2 * longest);
      reached = end;
    }
    for (const stretch of stretches) all.push(yield* wholesIn(text, stretch, before));
    return all.flat();
  }

  return {
    longest,
    *find(text, after, before) {
      const all: Span[] = [];
      // Nearly all of a binary body is passed over here.
      for (const [from, to] of isUtf8(text) ? [[0, text.length] as Stretch] : stretchesIn(text, inWholes, shortest)) {
        const spans = yield* findIn(text.subarray(from, to), after - from, before - from);
        if (!spans) return undefined;
        for (const { start, end } of spans) all.push({ start: from + start, end: from + end });
      }
      return all.sort((a, b) => a.start - b.start);
    },
  };
}
