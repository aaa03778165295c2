import { decodeText, withLineFeeds } from './decode-text.ts';
import { doubtsAbout } from './doubts.ts';
import type { Entry } from './entry.ts';
import { readDotenv } from './read-dotenv.ts';
import { readJson } from './read-json.ts';
import { abridged, STRAY_DOUBT, strayKeys } from './stray-values.ts';
import { entriesOf, membersOf } from './tree.ts';

/** What {@link parseEnv} read. */
export interface ParsedEnv {
  /** Each key with its value. Empty when the file has no keys, which should never lead to pruning. */
  values: Record<string, string>;
  /** Things to show the user. They name lines and keys, never values. */
  warnings: string[];
}

/**
 * Reads a `.env` file, or a flat JSON object. Nothing is expanded, and no line is dropped. `readEnv` reads more kinds.
 *
 * @param input The file's bytes, so that its encoding can be checked, or text that is already decoded.
 * @param options `encoding` is a WHATWG label such as `windows-1252`, for bytes that are neither UTF-8 nor UTF-16.
 * A byte-order mark wins over it.
 * @throws `EnvFileError`, with the line, when any part of the file cannot be read.
 */
export function parseEnv(input: Uint8Array | string, options: { encoding?: string | undefined } = {}): ParsedEnv {
  const text = withLineFeeds(decodeText(input, options.encoding));
  const entries = text.trimStart().startsWith('{')
    ? entriesOf(membersOf(readJson(text, { settings: false })), false, () => {})
    : readDotenv(text);
  const { values, warnings } = gather(entries, false);
  return { values, warnings };
}

/** The last value of each key, and all that is in doubt about the entries. */
export function gather(entries: Entry[], isExpanded: boolean): ParsedEnv & { doubtful: string[] } {
  const values = Object.fromEntries(entries.map(({ key, value }) => [key, value]));
  const strays = new Set(strayKeys(values));
  const last = new Map<string, Entry>();
  const doubtful = new Set<string>();
  const warnings: string[] = [];
  for (const entry of entries) {
    const { key, line, warning } = entry;
    const earlier = last.get(key);
    const repeated = earlier && `is already set on line ${earlier.line}. The last value is used.`;
    const isStray = strays.has(key);
    for (const doubt of [isStray && STRAY_DOUBT, repeated, warning, ...doubtsAbout(entry, isExpanded)]) {
      if (!doubt) continue;
      warnings.push(`Line ${line}: ${isStray ? abridged(key) : key} ${doubt}`);
      doubtful.add(key);
    }
    last.set(key, entry);
  }
  return { values, warnings, doubtful: [...doubtful] };
}
