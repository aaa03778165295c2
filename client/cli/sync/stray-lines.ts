import { keysIn } from '../../sdk/api/plan-push.ts';
import { abridged, isPlainlyRandom, strayKeys } from '../../sdk/env-file/stray-values.ts';
import type { Session } from '../connection/session.ts';
import { warn } from '../terminal/output.ts';
import type { EnvFile } from './read-env-file.ts';

/**
 * Leaves out the new keys that are plainly base64 values. A name can never be taken out of the audit log, and a script
 * reads no warning. Their names are not sent to the server.
 */
export async function withoutStrayLines({ client, place }: Session, file: EnvFile): Promise<EnvFile> {
  const strays = strayKeys(file.values).filter(isPlainlyRandom);
  if (strays.length === 0) return file;
  const stored = new Set(await keysIn(client, place));
  const left = new Set(strays.filter((key) => !stored.has(key)));
  if (left.size === 0) return file;
  warn(`Left out: ${[...left].map(abridged).join(', ')}. If that is a key's name after all, add it with keyloft set.`);
  return { ...file, values: Object.fromEntries(Object.entries(file.values).filter(([key]) => !left.has(key))) };
}
