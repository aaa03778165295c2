import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { restore } from '../../server/admin/backup/restore.ts';
import { loadConfig } from '../../server/platform/config.ts';
import { newStore, sqlOn, startKeyloft } from '../support/keyloft.ts';
import { divertConnections } from './stand-ins.ts';

export const releases = readdirSync(import.meta.dirname).filter((name) => /^\d/.test(name));
export const pathIn = (release, name) => join(import.meta.dirname, release, name);
export const textOf = (release, name) => readFileSync(pathIn(release, name), 'utf8');
export const contentsOf = (release) => JSON.parse(textOf(release, 'contents.json'));
export const releasesWith = (part) => releases.filter((release) => part in contentsOf(release));

const LOADERS = {
  database: (release, store) => sqlOn(store.KEYLOFT_DATABASE_URL, textOf(release, 'database.sql')),
  backup: (release, store) => restore(loadConfig(store), pathIn(release, 'keyloft.backup'), () => {}),
};

/** Rows for `describe.for`. */
export const inEachForm = (some) => some.flatMap((release) => Object.keys(LOADERS).map((form) => [form, release]));

/** A new database with the release's store, as the variables that a server takes. */
export async function load(release, form) {
  const store = {
    ...(await newStore()),
    KEYLOFT_MASTER_KEY: '',
    KEYLOFT_MASTER_KEY_FILE: pathIn(release, 'master.key'),
  };
  await LOADERS[form](release, store);
  return store;
}

/**
 * A server on the release's store, which reaches only the stand-ins of its `diversion`. Time stands still at the moment
 * of the store's making, so nothing in it has expired.
 */
export async function open(release, form) {
  const { now, public_url } = contentsOf(release);
  await using opening = new AsyncDisposableStack();
  const diversion = opening.use(divertConnections());
  const variables = { ...(await load(release, form)), ...(public_url && { KEYLOFT_PUBLIC_URL: public_url }) };
  let passedMs = 0;
  const advance = (seconds) => void (passedMs += seconds * 1000);
  const clock = Object.assign(() => new Date(Date.parse(now) + passedMs), { advance });
  const keyloft = opening.use(await startKeyloft(variables, clock));
  const resources = opening.move();
  const publicUrl = public_url ?? keyloft.url;
  return { ...keyloft, publicUrl, diversion, [Symbol.asyncDispose]: () => resources.disposeAsync() };
}
