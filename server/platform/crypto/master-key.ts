import { createSecretKey, generateKeySync, type KeyObject } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Config, dataDir } from '../config.ts';
import { renameDurably, writeAtomically } from '../files.ts';
import { StartupError } from '../startup-error.ts';
import { runKeyCommand } from './key-command.ts';
import { type Keyring, openKeyring } from './keyring.ts';
import { SealError } from './sealing.ts';

export const generatedKeyPath = (config: Config): string => join(dataDir(config), 'master.key');

/** Holds a rotation's new key from before its commit until it replaces the generated one. */
export const pendingKeyPath = (config: Config): string => `${generatedKeyPath(config)}.next`;

export function usesGeneratedKey(config: Config): boolean {
  return !config.MASTER_KEY && !config.MASTER_KEY_FILE && !config.MASTER_KEY_COMMAND && !config.DATABASE_URL;
}

/** The key given by `KEYLOFT_<name>`, `KEYLOFT_<name>_FILE` or `KEYLOFT_<name>_COMMAND`, if any. */
export async function configuredKey(
  config: Config,
  name: 'MASTER_KEY' | 'NEW_MASTER_KEY',
): Promise<KeyObject | undefined> {
  const text = config[name];
  const path = config[`${name}_FILE`];
  if (text && path) throw new StartupError(`Set KEYLOFT_${name} or KEYLOFT_${name}_FILE, not both.`);
  const command = config[`${name}_COMMAND`];
  if (command && (text || path))
    throw new StartupError(`Set KEYLOFT_${name}_COMMAND or another source of that key, not both.`);
  if (command) return keyFromCommand(command, `KEYLOFT_${name}_COMMAND`);
  if (text) return parseKey(text, `KEYLOFT_${name}`);
  if (!path) return undefined;
  const key = await readKeyFile(path, `The file named by KEYLOFT_${name}_FILE`);
  if (!key) throw new StartupError(`The file named by KEYLOFT_${name}_FILE does not exist.`);
  return key;
}

export async function masterKeyForNewStore(config: Config, tell: (message: string) => void): Promise<KeyObject> {
  const configured = await configuredKey(config, 'MASTER_KEY');
  if (configured) return configured;
  if (config.DATABASE_URL) {
    throw new StartupError(
      'A master key is needed. Make one with `openssl rand -base64 32`, keep a copy somewhere safe, ' +
        'and set KEYLOFT_MASTER_KEY or KEYLOFT_MASTER_KEY_FILE.',
    );
  }
  const path = generatedKeyPath(config);
  const key = (await readKeyFile(path)) ?? (await writeKeyFile(path));
  tell(`The master key is in ${path}\nBack it up now, apart from the database. Without it no secret can be recovered.`);
  return key;
}

/** Opens the keyring with the configured or generated master key, finishing an interrupted rotation if need be. */
export async function unlockKeyring(sealed: Buffer, config: Config): Promise<Keyring> {
  const configured = await configuredKey(config, 'MASTER_KEY');
  const usesGenerated = usesGeneratedKey(config);
  const key = usesGenerated ? await readKeyFile(generatedKeyPath(config)) : configured;
  const keyring = tryKey(sealed, key);
  if (keyring) return keyring;

  const rotated = usesGenerated && tryKey(sealed, await readKeyFile(pendingKeyPath(config)));
  if (rotated) {
    await renameDurably(pendingKeyPath(config), generatedKeyPath(config));
    return rotated;
  }
  const fault = key ? 'Wrong master key: it does not open this database.' : 'The master key is missing.';
  const file = usesGenerated ? `, or restore ${generatedKeyPath(config)}` : '';
  throw new StartupError(
    `${fault} Nothing was changed. Give the database's key in KEYLOFT_MASTER_KEY or KEYLOFT_MASTER_KEY_FILE${file}.`,
  );
}

/** The key is on disk, whole and private, before anything is sealed under it. */
export async function writeKeyFile(path: string, key = generateKeySync('aes', { length: 256 })): Promise<KeyObject> {
  await writeAtomically(path, `${key.export().toString('base64')}\n`).catch(({ code }: NodeJS.ErrnoException) => {
    throw new StartupError(`${path} cannot be written (${code}).`);
  });
  return key;
}

/** An HSM gives the bytes themselves. Text of that length is more likely a message. */
async function keyFromCommand(command: string[], variable: string): Promise<KeyObject> {
  const output = await runKeyCommand(command, variable);
  const text = output.toString('latin1');
  const isRaw = output.length === 32 && /[^\s -~]/.test(text);
  return isRaw ? createSecretKey(output) : parseKey(text, `The output of ${variable}`);
}

function tryKey(sealed: Buffer, key: KeyObject | undefined): Keyring | undefined {
  try {
    return key && openKeyring(sealed, key);
  } catch (error) {
    if (error instanceof SealError) return undefined;
    throw error;
  }
}

export async function readKeyFile(path: string, source = path): Promise<KeyObject | undefined> {
  const content = await readFile(path).catch(({ code }: NodeJS.ErrnoException) => {
    if (code === 'ENOENT') return undefined;
    throw new StartupError(`${source} cannot be read (${code}).`);
  });
  // Base64 is ASCII, so dropping NULs and a byte-order mark reads UTF-8 and both kinds of UTF-16.
  const text = content?.toString('latin1').replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, '');
  return text === undefined ? undefined : parseKey(text.replaceAll('\0', ''), source);
}

function parseKey(text: string, source: string): KeyObject {
  if (!/^[\w+/-]{43}=?$/.test(text.trim())) {
    throw new StartupError(`${source} must hold 32 bytes in base64, as \`openssl rand -base64 32\` prints.`);
  }
  return createSecretKey(text.trim(), 'base64');
}
