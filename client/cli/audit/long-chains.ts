import type { AuditCheckpoint } from '../../sdk/audit/checkpoint.ts';
import type { Client } from '../../sdk/client.ts';
import { KeyloftError } from '../../sdk/errors.ts';
import { paginate } from '../../sdk/paginate.ts';
import { pause } from '../../sdk/waiting.ts';
import { say } from '../terminal/output.ts';

// A chain only grows, so no request here takes longer as it does, and a rate limit only slows the work.

/** A few seconds of the server's time, well within the timeouts of the SDK and of proxies. */
const RANGE = 100_000;

type Chain = 'organisation' | 'server' | undefined;

export function exportLines({ audit }: Client, chain: Chain): AsyncGenerator<string, void> {
  return paginate((input: { chain: Chain }) => patiently(() => audit.export(input)), { chain });
}

/** Gives the number of entries, or fails with the first bad one, as one call for the whole chain would. */
export async function verifyInRanges(
  { audit }: Client,
  { chain, checkpoint }: { chain: Chain; checkpoint: AuditCheckpoint | undefined },
  onProgress: (checked: number) => void,
  range = RANGE,
): Promise<number> {
  let fault: KeyloftError | undefined;
  for (let done = 0; ; done += range) {
    const to = done + range;
    try {
      const { checked } = await patiently(() => audit.verify({ chain, checkpoint, from: done + 1, to }));
      if (fault) break;
      if (checked < range) return done + checked;
    } catch (error) {
      if (!(error instanceof KeyloftError) || error.facts.row === undefined) throw error;
      // Every range reports a bad head or checkpoint, but an entry before it may be bad too.
      if (error.facts.row <= to) throw error;
      fault = error;
    }
    onProgress(to);
  }
  throw fault;
}

async function patiently<Result>(call: () => Promise<Result>): Promise<Result> {
  for (;;) {
    try {
      return await call();
    } catch (error) {
      const waitS = error instanceof KeyloftError && error.status === 429 ? error.facts.retry_after_s : undefined;
      if (!waitS) throw error;
      say(`The server's rate limit is reached. Going on in ${waitS} s.`);
      await pause(waitS * 1000, undefined);
    }
  }
}
