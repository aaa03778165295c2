import { isDeepStrictEqual } from 'node:util';
import { query } from '../../platform/database/database.ts';
import { ApiError, refuse } from '../../platform/errors.ts';
import { backTo, type Edit } from './store/edits.ts';
import { type Change, Revision, type VersionRow } from './store/entities.ts';
import { alreadyHolds, type Current, type Editor, loadSecrets } from './store/environment-editor.ts';
import { nameKeys } from './store/past-environment.ts';
import { openValue } from './store/sealed-values.ts';
import { type Link, templateOf } from './store/template.ts';

const VERSIONS = `
  select secret_id as "secretId", version, ciphertext, link from unnest($1::uuid[], $2::int[]) q(secret_id, version)
  join secret_versions using (secret_id, version)`;

/** A value, and the link that gave it. */
interface Past {
  value: string;
  version: number;
  link: Link | null;
}

/**
 * The edits that take back what one revision did, and touch no other secret. A secret that is already as it was
 * before needs none. One that has changed in another way since is refused, so that no later work is lost.
 */
export async function planUndo(editor: Editor, revision: number): Promise<Edit[]> {
  const { call, permit } = editor;
  const { changes } =
    (await call.em.findOne(Revision, { environmentId: permit.environment.id, revision })) ??
    refuse('revision.not_found', `There is no revision ${revision}.`);
  const stored = await loadSecrets(editor, {
    keys: changes.flatMap(({ before }) => before?.key ?? []),
    ids: changes.map(({ secret_id }) => secret_id),
  });
  const secrets = new Map(stored.map((secret) => [secret.id, secret]));
  const purged = changes.flatMap(({ secret_id, before }) => (before && !secrets.has(secret_id) ? [before.key] : []));
  if (purged.length > 0) {
    const message = `Undoing revision ${revision} needs purged values: ${nameKeys(purged)}.`;
    throw new ApiError('revision.unrecoverable', message, { keys: purged });
  }

  const pastOf = await loadVersions(editor, changes);
  const shows = (secret: Current, shown: Change['before']): boolean =>
    shown
      ? secret.live && secret.key === shown.key && holds(editor, secret, pastOf(secret, shown.version))
      : !secret.live;
  const edits: Edit[] = [];
  const overtaken = new Set<string>();
  for (const { secret_id, action, key, version, before } of changes) {
    const of = secrets.get(secret_id);
    if (!of || shows(of, before)) continue;
    if (!shows(of, action === 'deleted' ? null : { key, version })) overtaken.add(key);
    else if (!before) edits.push({ of, trash: true });
    else {
      const past = pastOf(of, before.version);
      const isOnlyMoved = !past.link && holds(editor, of, past);
      edits.push({ ...(isOnlyMoved ? { of } : { ...backTo(of, past.value, past), link: null }), key: before.key });
    }
  }
  // Another secret may have taken a key that is to come back.
  const [moving, wanted] = [new Set(edits.map(({ of }) => of)), new Set(edits.map(({ key }) => key))];
  for (const other of stored) if (other.live && !moving.has(other) && wanted.has(other.key)) overtaken.add(other.key);
  if (overtaken.size === 0) return edits;
  const keys = [...overtaken].sort();
  const message = `Changed again since revision ${revision}: ${nameKeys(keys)}. Undo the later change first.`;
  throw new ApiError('revision.conflict', message, { keys });
}

/** By content, since a value that was brought back has a new version. */
function holds(editor: Editor, secret: Current, { value, version, link }: Past): boolean {
  if (secret.version === version) return true;
  const templateWith = (some: Link | null): unknown => some && templateOf(value, some);
  return alreadyHolds(editor, secret, value) && isDeepStrictEqual(templateWith(secret.link), templateWith(link));
}

/** Gives a function that opens a version from either side of the changes. */
async function loadVersions(
  { call, dataKey }: Editor,
  changes: Change[],
): Promise<(secret: Current, version: number) => Past> {
  const wanted = changes.flatMap(({ secret_id: id, version, before }) => [
    { id, version },
    ...(before ? [{ id, version: before.version }] : []),
  ]);
  const rows = await query<VersionRow>(call.em, VERSIONS, [
    wanted.map(({ id }) => id),
    wanted.map((one) => one.version),
  ]);
  const found = new Map(rows.map((row) => [`${row.secretId} ${row.version}`, row]));
  return ({ id }, version) => {
    const { ciphertext, link = null } = found.get(`${id} ${version}`) ?? refuse('revision.unrecoverable');
    return { value: openValue(dataKey, { id, version }, ciphertext), version, link };
  };
}
