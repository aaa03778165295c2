import { expect, test } from 'vitest';
import { serveKeyloft, sqlOn } from '../support/keyloft.ts';
import { SERVERS, tryLogin } from '../support/managed-databases.ts';
import { openGuide } from './guide.ts';
import { lacksTools, newPassword, PATIENCE } from './machine.ts';
import { movedIn, PRODUCTION } from './scene.ts';

const keyloft = await serveKeyloft();

test.skipIf(lacksTools('psql'))('a service moves from a fixed password to two users that take turns', async () => {
  await using postgres = await SERVERS.embedded();
  const { host } = new URL(postgres.url);
  const superuser = Object.assign(new URL(postgres.url), { pathname: 'billing' }).href;
  const old = `postgres://billing_app:fixed@${host}/billing`;
  await sqlOn(postgres.url, "create role billing_app login password 'fixed'");
  await sqlOn(postgres.url, 'create database billing owner billing_app');
  await sqlOn(old, 'create table invoices (id serial)');
  const guide = openGuide('docs/guides/rotate-a-database.md', { 'db.example.com': host });
  const admin = await movedIn(keyloft, { DATABASE_URL: old });
  const published = async () => (await keyloft.owner.api.secrets.pull(PRODUCTION)).secrets.DATABASE_URL;

  await admin.psql(superuser, guide.next('CREATE ROLE'), newPassword('of the admin'));
  await admin.psql(superuser, guide.next('REASSIGN'));
  await sqlOn(old, 'insert into invoices default values');
  await admin.sh(guide.next('databases add'), [[/Password of billing_admin: /, 'of the admin']]);
  await admin.sh(guide.next('databases schedule'));
  const first = await published();

  const checked = await admin.sh(guide.next('select session_user'));
  const second = await published();
  const users = [first, second].map((url) => new URL(url).username);
  expect(new Set([...users, 'billing_app']).size).toBe(3);
  expect(checked).toMatch(new RegExp(`^${users[0]}\n[^]*^${users[1]}\n[^]*^main .* \\d{4}-\\d\\d-\\d\\d`, 'm'));
  await sqlOn(first, 'alter table invoices add total int');
  await sqlOn(second, 'insert into invoices (total) values (7)');

  await admin.psql(superuser, guide.next('NOLOGIN'));
  expect(await Promise.all([old, first, second].map(tryLogin))).toEqual(['28000', 'ok', 'ok']);

  const session = await admin.sh(guide.next('--lease'), [
    [/billing=> /, "select session_user || ' sees ' || sum(total) from invoices;"],
    [/\(1 row\)[^]*billing=> /, '\\q'],
  ]);
  const [, leased] = /(kl_owner\w+) sees 7/.exec(session);
  await expect.poll(() => sqlOn(superuser, 'select from pg_roles where rolname = $1', [leased]), PATIENCE).toEqual([]);
});
