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

export interface Found {
  /** In the order of their starts. */
  wholes: { start: number; end: number }[];
  /** Where pieces of the wires end, whether or not inside a whole value. */
  pieces: number[];
}

export interface BlindSearch {
  /** Finds what begins before `before`. */
  find(text: Buffer, before: number): Pausing<Found>;
  /** The length of the longest spelling, when nothing in it is escaped. */
  longest: number;
}

const ESCAPE_MARKS = [0x25, 0x26, 0x5c];
const longestOf = (needles: Needle[]): number => needles.reduce((most, { text }) => Math.max(most, text.length), 0);

/** `ignoreCase` applies to ASCII letters. */
export function createBlindSearch(
  values: readonly string[],
  wires: readonly string[],
  ignoreCase: boolean,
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

  function* findAnchors(text: Buffer, before: number): Pausing<Hit[]> {
    const hits = scans.map((scan) => scan(text, before));
    for (const stretch of aroundEscapes(text)) {
      if (stretch[0] >= before) break;
      hits.push(yield* (ofAnchors ??= createAutomaton(anchors, ignoreCase)).find(text, stretch, before));
      yield;
    }
    return hits.flat().sort((a, b) => a.end - b.end);
  }

  function* findIn(text: Buffer, before: number, offset: number, found: Found): Pausing<void> {
    const stretches: Stretch[] = [];
    let reached = 0;
    for (const { needle, end } of yield* findAnchors(text, before)) {
      if (!needle.isWhole) found.pieces.push(offset + end);
      // One stretch serves the anchors that follow closely, or a long value would be gone over for each of its own.
      if (end <= Math.min(reached + longest, stretches.at(-1)?.[1] ?? 0)) continue;
      addSurroundings(stretches, text, inWholes, end - 1, 2 * longest);
      reached = end;
    }
    for (const stretch of stretches) {
      const trail = new Map<number, Edge[]>();
      ofWholes ??= createAutomaton(wholes, ignoreCase);
      for (const hit of yield* ofWholes.find(text, stretch, before, trail)) {
        found.wholes.push({ start: offset + ofWholes.startOf(text, hit, trail), end: offset + hit.end });
        yield;
      }
    }
  }

  return {
    longest,
    *find(text, before) {
      const found: Found = { wholes: [], pieces: [] };
      // Nearly all of a binary body is passed over here.
      for (const [from, to] of isUtf8(text) ? [[0, text.length] as Stretch] : stretchesIn(text, inWholes, shortest))
        yield* findIn(text.subarray(from, to), before - from, from, found);
      found.wholes.sort((a, b) => a.start - b.start);
      return found;
    },
  };
}
