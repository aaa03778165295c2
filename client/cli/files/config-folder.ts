import { mkdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { writeAtomically } from './write-atomically.ts';

/** A path in the user's own Keyloft folder. */
export function configPath(...parts: string[]): string {
  const { KEYLOFT_CONFIG_DIR, XDG_CONFIG_HOME, APPDATA } = process.env;
  if (KEYLOFT_CONFIG_DIR) return resolve(KEYLOFT_CONFIG_DIR, ...parts);
  const base = XDG_CONFIG_HOME || (process.platform === 'win32' && APPDATA) || join(homedir(), '.config');
  return resolve(base, 'keyloft', ...parts);
}

/** The object that `text` holds, or undefined. The parser's own message would quote the text. */
export function parseObject(text: string): Record<string, unknown> | undefined {
  try {
    const parsed: unknown = JSON.parse(text.replace(/^\uFEFF/, ''));
    return typeof parsed === 'object' && parsed !== null && !Array.isArray(parsed) ? { ...parsed } : undefined;
  } catch {
    return undefined;
  }
}

export async function makePrivateFolder(path: string): Promise<void> {
  await mkdir(path, { recursive: true, mode: 0o700 });
}

/** Writes JSON that only this user can read. */
export async function writePrivateJson(path: string, data: unknown): Promise<void> {
  await makePrivateFolder(dirname(path));
  await writeAtomically(path, `${JSON.stringify(data, null, 2)}\n`);
}
