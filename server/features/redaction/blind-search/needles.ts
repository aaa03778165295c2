import { type Form, formsOf, RUN_BYTES, runsOf } from '../../../../client/common/masking/forms.ts';

/** One string to look for. */
export interface Needle {
  /** A character for each byte. It has no line break, and no capitals where case does not matter. */
  text: string;
  kind: Form['kind'];
  /** It spells a whole value. Otherwise it is a piece of a wire. */
  isWhole: boolean;
}

export interface Needles {
  wholes: Needle[];
  /** Every piece, and each whole value that holds no shorter anchor. No match is without one. */
  anchors: Needle[];
}

/** The length of a form's pieces, and the distance between them. Every run of 16 bytes holds one, in any spelling. */
const PIECES: Record<Form['kind'], [length: number, stride: number]> = {
  text: [RUN_BYTES, 1],
  wrapped: [RUN_BYTES, 4],
  hex: [24, 8],
};

/** The search passes over a line break and the indentation after it. */
const unbroken = (text: string): string => text.replace(/[\r\n][ \t\r\n]*/g, '');

const distinct = (needles: Needle[]): Needle[] => [
  ...new Map(needles.map((needle) => [`${needle.kind} ${needle.text}`, needle])).values(),
];

function piecesOf({ text, kind }: Needle): Needle[] {
  const [length, stride] = PIECES[kind];
  const last = text.length - length;
  return Array.from({ length: last < 0 ? 0 : Math.ceil(last / stride) + 1 }, (_, index) => {
    const from = Math.min(last, index * stride);
    return { text: text.slice(from, from + length), kind, isWhole: false };
  });
}

export function needlesOf(values: readonly string[], wires: readonly string[], ignoreCase: boolean): Needles {
  function needleOf({ bytes, kind }: Form): Needle {
    const text = unbroken(Buffer.from(bytes).toString('latin1'));
    const folded = ignoreCase ? text.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase()) : text;
    return { text: folded, kind, isWhole: true };
  }
  const wholes = distinct(values.flatMap(formsOf).map(needleOf)).sort((a, b) => a.text.length - b.text.length);
  const pieces = distinct(wires.flatMap(runsOf).map(needleOf).flatMap(piecesOf));
  const [isPiece, alone] = [new Set(pieces.map(({ text }) => text)), [] as Needle[]];
  function holdsAnchor({ text, kind }: Needle): boolean {
    const [length] = PIECES[kind];
    for (let at = 0; at + length <= text.length; at++) if (isPiece.has(text.slice(at, at + length))) return true;
    return alone.some((other) => (other.kind === 'hex') === (kind === 'hex') && text.includes(other.text));
  }
  for (const whole of wholes) if (!holdsAnchor(whole)) alone.push(whole);
  // An `x` after a last digit 0 would make that pass for the `0x` of another pair.
  const trimmed = alone.map((one) => (one.kind === 'hex' ? { ...one, text: one.text.replace(/0$/, '') } : one));
  return { wholes, anchors: [...pieces, ...trimmed] };
}
