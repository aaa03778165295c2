import type { Client } from '../../sdk/index.ts';

/** About two seconds of the server's work, so that no call nears a timeout of ours or of a proxy. */
const PART = 100_000;

/**
 * Verifies a chain of any length, and yields how many entries have been checked so far. The server checks the link
 * into each range too, so the parts prove as much as the whole.
 */
export async function* verifyInParts(audit: Client['audit'], signal: AbortSignal, part = PART): AsyncGenerator<number> {
  for (let done = 0; ; done += part) {
    const { checked } = await audit.verify({ from: done + 1, to: done + part }, { signal });
    yield done + checked;
    if (checked < part) return;
  }
}
