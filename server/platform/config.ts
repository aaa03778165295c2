import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { isRange } from './addresses.ts';
import { DAY_S } from './clock.ts';
import { email, newPassword, VALUE_BYTES_CEILING } from './fields.ts';
import { StartupError } from './startup-error.ts';

const MIB = 2 ** 20;

function integer(min: number, max: number): z.ZodType<number, string> {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.string().regex(/^\d+$/, error).transform(Number).pipe(z.number().min(min, error).max(max, error));
}

const flag = z.stringbool({ error: 'must be on or off (or true or false)' });

export interface Rate {
  requests: number;
  seconds: number;
}

function rate(fallback: string): z.ZodType<Rate, string | undefined> {
  return z
    .string()
    .regex(/^[1-9]\d{0,8}\/[1-9]\d{0,6}$/, 'must be <requests>/<seconds>, such as 100/60')
    .transform((text) => ({ requests: Number.parseInt(text), seconds: Number(text.split('/')[1]) }))
    .prefault(fallback);
}

const origin = z
  .url({ protocol: /^https?$/, error: 'must be an http or https URL', abort: true })
  .transform((text) => new URL(text))
  .refine((url) => url.href === `${url.origin}/`, 'must be an origin alone, such as https://secrets.example.com')
  .transform((url) => url.origin);

/** A base URL that tokens are sent to. */
const apiUrl = z
  .url({ protocol: /^https?$/, error: 'must be an https URL', abort: true })
  .transform((text) => new URL(text))
  .refine((url) => url.href === url.origin + url.pathname, 'must have no user, query or fragment')
  .refine(
    ({ protocol, hostname }) => protocol === 'https:' || ['localhost', '127.0.0.1', '[::1]'].includes(hostname),
    'must be an https URL, unless it is on loopback',
  )
  .transform((url) => url.href.replace(/\/$/, ''));

const addressRanges = z
  .string()
  .transform((text) => text.split(',').map((range) => range.trim()))
  .refine((ranges) => ranges.every(isRange), 'must be addresses or CIDR ranges, separated by commas')
  .refine((ranges) => !ranges.some((range) => /\/0+$/.test(range)), 'must not trust every address');

const NO_COMMAND = 'must be a program and its arguments: a JSON array of strings, or plain words with no quotes';

const command = z
  .string()
  .transform((text): unknown => {
    try {
      return /["'[]/.test(text) ? JSON.parse(text) : text.match(/\S+/g);
    } catch {
      return undefined;
    }
  })
  .pipe(
    z
      .array(
        z.string(NO_COMMAND).refine((word) => !word.includes('\0'), NO_COMMAND),
        NO_COMMAND,
      )
      .refine(([program]) => program, NO_COMMAND),
  );

/** Every setting, named as its variable without the `KEYLOFT_` prefix. */
export const settings = z.object({
  HOST: z.string().default('127.0.0.1'),
  // Kubernetes sets this variable to `tcp://…` in every pod beside a Service named keyloft.
  PORT: z.preprocess((text) => (String(text).startsWith('tcp://') ? undefined : text), integer(0, 65535).default(8420)),
  KEEP_ALIVE_S: integer(1, DAY_S).default(72),
  PUBLIC_URL: origin.optional(),
  TRUSTED_PROXIES: addressRanges.default([]),
  MAX_IN_FLIGHT: integer(1, 100_000).default(2000),
  TLS_CERT_FILE: z.string().optional(),
  TLS_KEY_FILE: z.string().optional(),
  METRICS_TOKEN: z
    .string()
    .regex(/^[!-~]{16,}$/, 'must be 16 or more ASCII characters, without spaces')
    .optional(),
  LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),

  DATA_DIR: z
    .string()
    .transform((path) => resolve(path))
    .optional(),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must be a postgres:// URL')
    .optional(),
  DATABASE_POOL_SIZE: integer(2, 200).default(10),
  MASTER_KEY: z.string().optional(),
  MASTER_KEY_FILE: z.string().optional(),
  MASTER_KEY_COMMAND: command.optional(),
  NEW_MASTER_KEY: z.string().optional(),
  NEW_MASTER_KEY_FILE: z.string().optional(),
  NEW_MASTER_KEY_COMMAND: command.optional(),

  OWNER_EMAIL: email.optional(),
  OWNER_PASSWORD: newPassword.optional(),
  ACCESS_TOKEN_TTL_S: integer(1, DAY_S).default(900),
  REFRESH_TOKEN_TTL_S: integer(1, 365 * DAY_S).default(7 * DAY_S),
  GITHUB_API_URL: apiUrl.optional(),

  MAX_VALUE_BYTES: integer(1, VALUE_BYTES_CEILING).default(64 * 1024),
  MAX_PROJECTS: integer(1, 1_000_000).optional(),
  TRASH_RETENTION_DAYS: integer(1, 3650).default(30),
  AUDIT_ADDRESSES: flag.default(false),

  ANONYMOUS_SHARES: flag.default(true),
  OPEN_SIGNUP: flag.default(false),
  SHARE_PUBLIC_MAX_ENVELOPE_BYTES: integer(1, 64 * MIB).default(MIB / 4),
  SHARE_PUBLIC_MAX_COUNT: integer(1, 1_000_000).default(10),
  SHARE_PUBLIC_MAX_TOTAL_BYTES: integer(1, MIB * MIB).default(2 * MIB),
  SHARE_AUTHED_MAX_ENVELOPE_BYTES: integer(1, 64 * MIB).default(MIB),
  SHARE_AUTHED_MAX_COUNT: integer(1, 1_000_000).default(1000),
  SHARE_AUTHED_MAX_TOTAL_BYTES: integer(1, MIB * MIB).default(20 * MIB),
  SHARE_STRANGERS_MAX_TOTAL_BYTES: integer(1, MIB * MIB).default(256 * MIB),
  SHARE_KEY_PEPPER: z.string().optional(),
  SHARE_KEYS_PER_ACCOUNT_HOUR: integer(1, 1_000_000).default(5),
  SHARE_KEYS_PER_ACCOUNT_DAY: integer(1, 1_000_000).default(20),
  SHARE_KEYS_PER_ADDRESS_HOUR: integer(1, 1_000_000).default(5),
  SHARE_KEYS_PER_ADDRESS_DAY: integer(1, 1_000_000).default(20),

  RATE_LIMITS: flag.default(true),
  RATE_GENERAL: rate('3000/60'),
  RATE_LOGIN: rate('10/900'),
  RATE_LOGIN_ADDRESS: rate('100/900'),
  RATE_CODE: rate('10/3600'),
  RATE_SSO: rate('120/60'),
  RATE_DEVICE_START: rate('30/60'),
  RATE_DEVICE_POLL: rate('600/60'),
  RATE_DEVICE_VERIFY: rate('5/60'),
  RATE_OUTBOUND: rate('300/60'),
  RATE_REDACT: rate('60/60'),
  RATE_REDACT_CUSTOM: rate('10/60'),
  RATE_REVEAL: rate('10/60'),
  RATE_PASSKEY: rate('60/60'),
  RATE_SIGNUP: rate('10/3600'),
  RATE_SHARE_PUBLIC: rate('6/12'),
  RATE_SHARE_AUTHED: rate('20/10'),
  RATE_SHARE_CLAIM: rate('10/10'),
  RATE_SHARE_DEVICE: rate('6/12'),
});

export type Config = z.output<typeof settings>;

/** Other products' names for the same settings. The `KEYLOFT_` name wins. */
export const ALIASES: Partial<Record<keyof Config, string>> = {
  ACCESS_TOKEN_TTL_S: 'KEYNV_ACCESS_TOKEN_TTL_S',
  REFRESH_TOKEN_TTL_S: 'KEYNV_REFRESH_TOKEN_TTL_S',
  SHARE_PUBLIC_MAX_ENVELOPE_BYTES: 'PUBLIC_MAX_ENVELOPE_BYTES',
  SHARE_PUBLIC_MAX_COUNT: 'PUBLIC_MAX_SECRETS',
  SHARE_PUBLIC_MAX_TOTAL_BYTES: 'PUBLIC_MAX_TOTAL_BYTES',
  SHARE_AUTHED_MAX_ENVELOPE_BYTES: 'AUTHED_MAX_ENVELOPE_BYTES',
  SHARE_AUTHED_MAX_COUNT: 'AUTHED_MAX_SECRETS',
  SHARE_AUTHED_MAX_TOTAL_BYTES: 'AUTHED_MAX_TOTAL_BYTES',
  SHARE_KEY_PEPPER: 'API_KEY_PEPPER',
};

/** Reads the configuration. An empty variable counts as unset, and an error names variables, never their values. */
export function loadConfig(env: NodeJS.ProcessEnv): Config {
  const variableFor = (name: string): string => {
    const alias = ALIASES[name as keyof Config];
    return alias && env[alias] && !env[`KEYLOFT_${name}`] ? alias : `KEYLOFT_${name}`;
  };
  const result = settings.safeParse(
    Object.fromEntries(Object.keys(settings.shape).map((name) => [name, env[variableFor(name)] || undefined])),
  );
  if (!result.success) {
    const faults = result.error.issues.map((issue) => `${variableFor(String(issue.path[0]))}: ${issue.message}`);
    throw new StartupError(faults.join('\n'));
  }
  if (!result.data.OWNER_EMAIL !== !result.data.OWNER_PASSWORD) {
    throw new StartupError('Set both KEYLOFT_OWNER_EMAIL and KEYLOFT_OWNER_PASSWORD, or neither.');
  }
  return result.data;
}

/** The origin that links are made from. A request's Host header never is. */
export function publicUrl(config: Config): string {
  return config.PUBLIC_URL ?? `${config.TLS_CERT_FILE ? 'https' : 'http'}://localhost:${config.PORT}`;
}

/** Ask only when the folder is needed: the default lies in the home folder, which not every user has. */
export function dataDir(config: Config): string {
  return config.DATA_DIR ?? resolve(platformDataDir());
}

function platformDataDir(): string {
  if (process.platform === 'darwin') return join(homeFolder(), 'Library', 'Application Support', 'keyloft');
  if (process.platform === 'win32') return join(process.env.LOCALAPPDATA || homeFolder(), 'keyloft');
  return join(process.env.XDG_DATA_HOME || join(homeFolder(), '.local', 'share'), 'keyloft');
}

function homeFolder(): string {
  try {
    return homedir();
  } catch {
    throw new StartupError('This user has no home folder. Set KEYLOFT_DATA_DIR.');
  }
}
