// Whoever shapes a reply could test guesses by what is masked. So only whole values are, and a part trips a wire.
import { blot } from '../../../client/common/masking/masker.ts';
import { Refusal } from '../../platform/refusal.ts';
import type { Pausing } from './blind-search/automaton.ts';
import { createBlindSearch } from './blind-search/search.ts';

export interface Hidden {
  /** Masked where they occur whole. */
  values: readonly string[];
  /** No long run of these may occur outside a whole value. */
  wires: readonly string[];
}

export interface Guard {
  /**
   * Gives `text` from `from` to `to`, masked, or throws the refusal `tripwire`. The text around is context. A mask can
   * reach beyond `to`, so `next` is where the pieces leave off.
   */
  pass(text: Buffer, from: number, to: number): Pausing<{ pieces: Uint8Array[]; next: number }>;
  /** How much of what came before `from` it needs, to see a value that is broken across lines or writes. */
  context: number;
}

/** Room for a run whose every character is escaped. */
const CONTEXT_BYTES = 512;

export const tripwire = (): Refusal => new Refusal('tripwire', 'url', 'The reply held a part of the secret.');

interface GuardOptions {
  ignoreCase?: boolean;
  /** Called on meeting a long run, which may yet prove to lie in a whole value. */
  onRun?: () => void;
}

/** Header names, and some echoes, lose their case, so by default it does not count. */
export function createGuard({ values, wires }: Hidden, { ignoreCase = true, onRun }: GuardOptions = {}): Guard {
  // Header bytes are read as Latin-1, by us and by many servers.
  const withMisread = (texts: readonly string[]): string[] => [
    ...new Set(texts.flatMap((text) => [text, Buffer.from(text).toString('latin1')])),
  ];
  const search = createBlindSearch(withMisread(values), withMisread(wires), ignoreCase, onRun);
  return {
    context: CONTEXT_BYTES + search.longest,
    *pass(text, from, to) {
      const wholes = yield* search.find(text, from, to);
      if (!wholes) throw tripwire();
      const fresh = wholes.flatMap(({ start, end }) => (end > from ? { start: Math.max(from, start), end } : []));
      return blot(text, fresh, from, to);
    },
  };
}

export function maskBytes(bytes: Uint8Array, guard: Guard): Buffer {
  const passing = guard.pass(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), 0, bytes.length);
  for (;;) {
    const step = passing.next();
    if (step.done) return Buffer.concat(step.value.pieces);
  }
}

export const maskText = (text: string, guard: Guard): string => maskBytes(Buffer.from(text), guard).toString();

/** For a thread, which builds the guard itself. */
export function maskTexts(texts: string[], hidden: Hidden, options: Pick<GuardOptions, 'ignoreCase'>): string[] {
  const guard = createGuard(hidden, options);
  return texts.map((text) => maskText(text, guard));
}

/** These describe a transfer that has been undone, or hand out a session that the secret has bought. */
const DROPPED = /^(?:connection|keep-alive|transfer-encoding|content-encoding|content-length|set-cookie2?)$/;
/** A digest of a body that holds the secret would let the caller test guesses. */
const DIGEST = /etag|digest|md5|checksum|hash/;

export function redactHeaders(
  headers: Record<string, string>,
  guard: Guard,
  isBodyClean: boolean,
): Record<string, string> {
  const kept = Object.entries(headers)
    .filter(([name]) => !DROPPED.test(name) && maskText(name, guard) === name)
    .filter(([name]) => isBodyClean || !DIGEST.test(name))
    .map(([name, value]) => [name, maskText(value, guard)] as const);
  return Object.fromEntries(kept);
}

/** Binary data may hold the secret compressed, where no search finds it. */
export function isBinary(text: string): boolean {
  // oxlint-disable-next-line no-control-regex -- all control characters but white space and the escape of colour codes
  return /[\x00-\x08\x0e-\x1a\x1c-\x1f]/.test(text);
}
