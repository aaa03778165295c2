// The ways to go on from a place in the text, other than by taking its byte as it stands.
import { beginsEscape, CUT, readerOf } from '../../../../client/common/masking/escapes.ts';
import { bytesOf, HEX_SEPARATORS } from '../../../../client/common/masking/match.ts';
import { IS_BLANK, IS_BREAK, isHexPrefix } from './stretches.ts';

/** Symbols beyond the 256 bytes, and the count of all. */
export const [LINE_BREAK, SEPARATOR, SYMBOLS] = [256, 257, 258];

export interface Edge {
  from: number;
  end: number;
  symbols: ArrayLike<number>;
}

/** Such an edge is passed over, and matches no byte of a needle. */
export const isGap = ({ symbols }: Edge): boolean => (symbols[0] as number) >= LINE_BREAK;

const MAX_INDENT = 64;
const NONE: readonly Edge[] = [];
const HAS_EDGES = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(beginsEscape(byte) || HEX_SEPARATORS.includes(byte) || IS_BLANK[byte]),
);

export function edgesIn(text: Uint8Array): (from: number) => readonly Edge[] {
  const read = readerOf(text);

  function afterIndent(at: number): Set<number> {
    const places = new Set([at]);
    for (const place of places) {
      if (places.size > MAX_INDENT) break;
      for (const { unit, end } of read(place)) if (IS_BLANK[unit] && !IS_BREAK[unit]) places.add(end);
    }
    return places;
  }

  return (from) => {
    if (isHexPrefix(text, from)) return [{ from, end: from + 2, symbols: [SEPARATOR] }];
    if (!HAS_EDGES[text[from] as number]) return NONE;
    const edges: Edge[] = [];
    for (const { unit, end } of read(from)) {
      if (unit === CUT) continue;
      if (end > from + 1) edges.push({ from, end, symbols: bytesOf(unit) });
      if (HEX_SEPARATORS.includes(unit)) edges.push({ from, end, symbols: [SEPARATOR] });
      if (IS_BREAK[unit]) for (const after of afterIndent(end)) edges.push({ from, end: after, symbols: [LINE_BREAK] });
    }
    return edges;
  };
}
