import { allows, type EnvironmentPermit } from '../../../core/access/authorise.ts';
import { isApproved, needsApproval } from '../../../core/access/grants.ts';
import type { Call } from '../../../core/rpc/call.ts';
import { unwrapDataKey } from '../../../platform/crypto/data-keys.ts';
import type { SealingKey } from '../../../platform/crypto/sealing.ts';
import { query } from '../../../platform/database/database.ts';
import { invalid, refuse } from '../../../platform/errors.ts';
import { lockProject } from '../../projects/lock-project.ts';
import { noSuchSecret } from './alias.ts';
import { drawsOn, type Policy, policyOf } from './link-rules.ts';
import { openValue } from './sealed-values.ts';
import type { Link } from './template.ts';

/** An environment that nobody else can change until the transaction ends. */
export interface Editor {
  call: Call;
  permit: EnvironmentPermit;
  dataKey: SealingKey;
  revision: number;
  policy: Policy;
  /** Whether any secret may be linked to one of its own. */
  hasDependants: boolean;
}

/** A secret as it is stored, with its current ciphertext. */
export interface Current {
  id: string;
  key: string;
  version: number;
  live: boolean;
  ciphertext: Buffer;
  link: Link | null;
  managedBy?: string | null;
}

// For `exists`, PostgreSQL would expect an early match, and go through all secrets rather than use the index.
const ENVIRONMENT = `
  select revision, ${policyOf('e')} as policy, (select count(*) > 0 from secrets d where ${drawsOn('environment', 'e.id')}) as "hasDependants"
  from environments e where id = $1 and deleted_at is null`;

export async function openEditor(call: Call, permit: EnvironmentPermit): Promise<Editor> {
  const [project, [environment]] = await Promise.all([
    lockProject(call.em, permit.project.id),
    query<Pick<Editor, 'revision' | 'policy' | 'hasDependants'>>(call.em, ENVIRONMENT, [permit.environment.id]),
  ]);
  const dataKey = unwrapDataKey(call.services.keyring, project);
  return { call, permit, dataKey, ...(environment ?? refuse('environment.not_found')) };
}

/** The live secrets with these keys (all of them, without `keys`), and those with these ids, live or not. */
export function loadSecrets(
  { call, permit }: Pick<Editor, 'call' | 'permit'>,
  { keys, ids = [] }: { keys?: string[] | undefined; ids?: string[] },
): Promise<Current[]> {
  return query<Current>(
    call.em,
    `select s.id, s.key, s.version, s.link, s.managed_by as "managedBy", s.deleted_at is null as live,
       (select ciphertext from secret_versions v where v.secret_id = s.id and v.version = s.version)
     from secrets s where s.environment_id = $1
       and (s.deleted_at is null and ($2::text[] is null or s.key = any($2)) or s.id = any($3::uuid[]))
     order by s.key`,
    [permit.environment.id, keys ?? null, ids],
  );
}

export async function requireSecret(editor: Editor, key: string): Promise<Current> {
  return (await requireSecrets(editor, [key]))[0] as Current;
}

export async function requireSecrets(editor: Editor, keys: string[]): Promise<Current[]> {
  const secrets = await loadSecrets(editor, { keys });
  const found = new Set(secrets.map(({ key }) => key));
  const missing = keys.find((key) => !found.has(key));
  if (missing !== undefined) throw noSuchSecret(editor.permit, missing);
  return secrets;
}

export function mayRead({ call, permit }: Pick<Editor, 'call' | 'permit'>, secret: { id: string }): boolean {
  return allows(call.principal, 'secret.read', permit) && isApproved(call, permit, secret.id);
}

/** Whether the caller may read the whole environment, by a right that does not lapse as a grant does. */
export function readsWithoutAsking(call: Call, permit: EnvironmentPermit): boolean {
  return allows(call.principal, 'secret.read', permit) && !needsApproval(call, permit);
}

/**
 * Whether writing `value` would change nothing. For a caller who may not read the secret it always would,
 * so that a write confirms no guess. `same` is for clients that cannot carry every value exactly.
 */
export function alreadyHolds(
  editor: Editor,
  secret: Current,
  value: string,
  same = (stored: string, sent: string): boolean => stored === sent,
): boolean {
  return mayRead(editor, secret) && same(openValue(editor.dataKey, secret, secret.ciphertext), value);
}

export function requireSize({ services }: Call, field: string, value: string): void {
  const limit = services.config.MAX_VALUE_BYTES;
  if (Buffer.byteLength(value) > limit) throw invalid(field, `must be at most ${limit} bytes of UTF-8`);
}
