// Which bytes are held back depends on where lines end, never on the value, or that would confirm a guess.
import { isUtf8 } from 'node:buffer';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Guard } from './reply-guard.ts';
import { withheld } from './withheld.ts';

/** How much of an unfinished line waits. */
const TAIL_BYTES = 16 * 1024;
/** The tail is searched with each release, so a long line is not released in smaller steps. */
const STEP_BYTES = 2 * 1024;
const TURN_MS = 5;

const isInCharacter = (byte = 0): boolean => (byte & 0xc0) === 0x80;

/** Gives the pieces of a body that are safe, as soon as they are. Unless `binary` is set, it must be text in UTF-8. */
export async function* redactStream(
  body: AsyncIterable<Buffer>,
  guard: Guard,
  { status, binary }: { status: number; binary: boolean },
): AsyncGenerator<Uint8Array[]> {
  let held: Buffer = Buffer.alloc(0);
  /** How much of `held` is released, and is kept as context. */
  let released = 0;
  let turnAt = performance.now();

  async function release(to: number): Promise<Uint8Array[]> {
    if (to <= released) return [];
    const fresh = held.subarray(released, to);
    if (!binary && (!isUtf8(fresh) || fresh.includes(0)))
      throw withheld(
        status,
        'it is not text in UTF-8, so it cannot be redacted. Ask a lead to mark the target as binary',
      );
    const passing = guard.pass(held, released, to);
    let step = passing.next();
    for (; !step.done; step = passing.next()) {
      if (performance.now() - turnAt < TURN_MS) continue;
      await nextTurn();
      turnAt = performance.now();
    }
    const { pieces, next } = step.value;
    let kept = Math.max(0, next - guard.context);
    for (let more = 0; more < 3 && isInCharacter(held[kept]); more++) kept++;
    [held, released] = [held.subarray(kept), next - kept];
    return pieces;
  }

  function safeEnd(): number {
    let to = Math.max(0, held.length - TAIL_BYTES);
    for (let more = 0; more < 3 && isInCharacter(held[to]); more++) to++;
    const tail = held.subarray(to);
    const lines = Math.max(tail.lastIndexOf('\n'), tail.lastIndexOf('\r')) + 1;
    return to + lines > released + (lines > 0 ? 0 : STEP_BYTES) ? to + lines : released;
  }

  for await (const chunk of body) {
    // Only the start of a large chunk is joined to what is held. The rest is searched where it lies.
    const start = chunk.subarray(0, chunk.length > 8 * TAIL_BYTES ? 2 * TAIL_BYTES : undefined);
    held = Buffer.concat([held, start]);
    const pieces = await release(safeEnd());
    if (start.length < chunk.length) {
      const rest = chunk.subarray(Math.max(0, start.length - held.length));
      held = held.length <= start.length ? rest : Buffer.concat([held.subarray(0, -start.length), chunk]);
      pieces.push(...(await release(safeEnd())));
    }
    if (pieces.length > 0) yield pieces;
  }
  yield await release(held.length);
}
