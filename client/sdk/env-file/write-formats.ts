// One key in each format that has a line for each. A format that cannot carry a value exactly refuses it.

import { toBase64url, utf8 } from '../../common/bytes.ts';
import { shellQuoted } from '../../common/shell-quoted.ts';
import { EnvFileError } from './env-file-error.ts';

export const SHELL_NAME = /^[A-Za-z_]\w*$/;
/** Variables that sh or bash will not set as given, or whose value they evaluate as arithmetic or as a command. */
const SHELL_OWNED = /* @__PURE__ */ new RegExp(
  '^(?:_|BASH(?:OPTS|PID|_\\w+)|COMP_WORDBREAKS|DIRSTACK|EPOCH(?:REALTIME|SECONDS)|E?UID|FUNCNAME|GROUPS|HISTCMD|' +
    'LINENO|MAIL(?:CHECK|PATH)|OPTIND|PIPESTATUS|PPID|PROMPT_COMMAND|PS[0-4]|S?RANDOM|SECONDS|SHELLOPTS)$',
);
/** Docker reads each line, with its line end, into a buffer of this size. */
const DOCKER_LINE_BYTES = 65_536;

export function shellLine([key, value]: [string, string]): string {
  if (!SHELL_NAME.test(key)) throw cannotCarry('shell', 'a name that starts with a digit or holds "." or "-"', key);
  if (SHELL_OWNED.test(key)) throw cannotCarry('shell', 'a variable that the shell keeps for itself', key);
  if (value.includes('\0')) throw cannotCarry('shell', 'a NUL character', key);
  return `export ${key}=${shellQuoted(value)}\n`;
}

export function dockerLine([key, value]: [string, string]): string {
  if (/[\n\r]/.test(value)) throw cannotCarry('docker', 'a line break', key);
  if (value.includes('\0')) throw cannotCarry('docker', 'a NUL character', key);
  const line = `${key}=${value}\n`;
  if (utf8(line).length > DOCKER_LINE_BYTES) throw cannotCarry('docker', 'a line over 64 KiB', key);
  return line;
}

/** Quoted so that a `.env` reader such as Keyloft's gives the same value. */
export function systemdLine([key, value]: [string, string]): string {
  if (!SHELL_NAME.test(key)) throw cannotCarry('systemd', 'a name that starts with a digit or holds "." or "-"', key);
  if (value.includes('\0') || /[\uFEFF\p{Noncharacter_Code_Point}]/u.test(value)) {
    throw cannotCarry('systemd', 'NUL, a byte-order mark or a Unicode noncharacter', key);
  }
  return value.includes("'") ? `${key}="${value.replace(/["\\]/g, '\\$&')}"\n` : `${key}='${value}'\n`;
}

const JAVA_ESCAPES: Record<string, string> = {
  '\n': 'n',
  '\r': 'r',
  '\t': 't',
  '\f': 'f',
  '\\': '\\',
  ' ': ' ',
  '{': '{',
};

/** In ASCII, since Java reads these files as Latin-1 or as UTF-8, depending on the call. */
export function propertiesLine([key, value]: [string, string]): string {
  const escaped = value.replace(/^ |(?<=\$)\{|\\|[^ -~]/g, (unit) =>
    JAVA_ESCAPES[unit] ? `\\${JAVA_ESCAPES[unit]}` : unicodeEscape(unit),
  );
  return `${key}=${escaped}\n`;
}

/** A JSON string is a YAML one too, once the characters that YAML forbids or takes for line ends are escaped. */
export function yamlLine([key, value]: [string, string]): string {
  const quoted = JSON.stringify(value).replace(/[\x7f-\x9f\u2028\u2029\uFEFF\uFFFE\uFFFF]/g, unicodeEscape);
  return `${yamlKey(key)}: ${quoted}\n`;
}

export function kubernetesLine([key, value]: [string, string]): string {
  if (key.length > 253) throw cannotCarry('kubernetes', 'a key of over 253 characters', key);
  const base64 = toBase64url(utf8(value)).replaceAll('-', '+').replaceAll('_', '/');
  return `  ${yamlLine([key, base64.padEnd(4 * Math.ceil(base64.length / 4), '=')])}`;
}

function yamlKey(key: string): string {
  return /^[A-Za-z]/.test(key) && !/^(y|n|yes|no|on|off|true|false|null)$/i.test(key) ? key : `"${key}"`;
}

function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

function cannotCarry(format: string, what: string, key: string): EnvFileError {
  return new EnvFileError(`the ${format} format cannot carry ${what}. Use the dotenv or json format.`, { key });
}
