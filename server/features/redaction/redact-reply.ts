import { TextDecoder } from 'node:util';
import { MASK } from '../../../client/common/masking/masker.ts';
import { Refusal } from '../../platform/refusal.ts';
import { createGuard, type Guard, type Hidden, isBinary, maskBytes, maskText, redactHeaders } from './reply-guard.ts';
import { withheld } from './withheld.ts';

export interface Reply<Body> {
  status: number;
  headers: Record<string, string>;
  body: Body;
}

/**
 * Turns a decompressed reply into text without any form of the values, or withholds it if that cannot be done. It sets
 * the byte in `metRun` on meeting a long run of a value. In shared memory, that outlasts a thread that is stopped.
 */
export function redactReply(
  { status, headers, body: bytes }: Reply<Uint8Array>,
  hidden: Hidden,
  metRun: Uint8Array,
): Reply<string> {
  const [body, guard] = [Buffer.from(bytes), createGuard(hidden, { onRun: () => Atomics.store(metRun, 0, 1) })];
  const text = redactBody(body, charsetOf(body, headers['content-type'] ?? ''), guard);
  if (text === undefined) throw withheld(status, 'it is not text in a known character set, so it cannot be redacted');
  // A reply to HEAD, or a 304, has the digest of a body that we have not seen.
  return { status, headers: redactHeaders(headers, guard, text !== '' && !text.includes(MASK)), body: text };
}

function charsetOf(body: Buffer, contentType: string): string {
  const mark = body.toString('hex', 0, 3);
  if (mark.startsWith('fffe')) return 'utf-16le';
  if (mark.startsWith('feff')) return 'utf-16be';
  if (mark === 'efbbbf' || mark === '') return 'utf-8';
  return /;\s*charset="?([^\s";,]+)/i.exec(contentType)?.[1] ?? 'utf-8';
}

/** Text under a wrong label could be turned back into its bytes by the caller, so the bytes are searched as well as the characters. */
function redactBody(body: Buffer, charset: string, guard: Guard): string | undefined {
  try {
    const decoder = new TextDecoder(charset, { fatal: true });
    const wide = decoder.encoding.startsWith('utf-16');
    const text = maskText(decoder.decode(wide ? body : maskBytes(body, guard)), guard);
    return isBinary(text) || (wide && hidesInUtf16(text, guard)) ? undefined : text;
  } catch (error) {
    if (error instanceof Refusal) throw error;
    return undefined;
  }
}

function hidesInUtf16(text: string, guard: Guard): boolean {
  return [Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()]
    .map((bytes) => bytes.filter((byte) => byte !== 0))
    .some((bytes) => Buffer.compare(maskBytes(bytes, guard), bytes) !== 0);
}
