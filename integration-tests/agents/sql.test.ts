import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import pg from 'pg';
import { describe, expect, test } from 'vitest';
import { serveBoth, soon } from '../databases/scene.ts';
import { createCertificate, lacksOpenssl } from '../support/certificate.ts';
import { cliFor } from '../support/cli.ts';
import { lacksClusters } from '../support/clusters.ts';
import { serveKeyloft, sqlOn } from '../support/keyloft.ts';
import { prepareDatabase, SERVERS } from '../support/managed-databases.ts';
import { agentWith } from './mcp-agent.ts';
import { expectUnseen, PLANTED } from './planted.ts';

const [keyloft, servers] = await Promise.all([serveKeyloft(), serveBoth()]);

/** An agent with a `use` key, and a target whose user owns the table `notes`. */
async function bindDatabase(server, more = {}) {
  const { given, sql } = await prepareDatabase(server, { grants: false });
  const { host, port, user, database, role } = given;
  await sql(`
    alter role ${user} password ${pg.escapeLiteral(PLANTED)}; grant all on schema public to ${user}; set role ${user};
    create table notes (id int, note text); insert into notes values (1, 'kept');
    create function wipe() returns int language sql as 'delete from notes returning 1'`);
  const project = await keyloft.addProject({ DB: PLANTED });
  const place = { project, env: 'dev', key: 'DB' };
  const target = { tester: 'postgres', host, port, user, database, queries: true, ...more };
  const bind = (...targets) => keyloft.owner.api.secrets.update({ ...place, targets });
  await bind(target);
  const key = await keyloft.addKey({ scopes: ['use'] });
  const ask = (text, rest = {}) =>
    agentWith(keyloft, key)('sql_query', { alias: `@${project}.dev.DB`, sql: text, ...rest });
  const sessions = () => sql('select state from pg_stat_activity where usename = $1', [user]);
  return { project, place, target, user, role, key, sql, bind, ask, sessions };
}

/** One row soon, and then no end: it has taken away the database's own timeout before the second batch starts. */
const endless = (columns) =>
  `select set_config('statement_timeout', '0', false), ${columns}, pg_sleep(case n when 1 then 0 else 600 end) from generate_series(1, 2) n`;

describe.for(servers)('%s PostgreSQL', ([, server]) => {
  test('values come exactly, with their types, under names that may repeat', async () => {
    const { ask } = await bindDatabase(server);
    const { columns, ...rest } = await ask(
      `select 9007199254740993 as a, 0.10000000000000000001 as a, '\\x00ff'::bytea, 'NaN'::float8,
        '2030-01-31 12:00:00.123456'::timestamp, '{"n": 1e400}'::json, null::text as "__proto__", '' as e, $1::text as p,
        $2::int + 1 as q, $3::bool as r, $4::int[] as s; -- the end`,
      { params: ["'; drop table notes; -- é😀", 41, true, '{1,2}'] },
    );
    expect(columns.slice(0, 3)).toEqual([
      { name: 'a', type: 'bigint' },
      { name: 'a', type: 'numeric' },
      { name: 'bytea', type: 'bytea' },
    ]);
    const exact = ['9007199254740993', '0.10000000000000000001', '\\x00ff', 'NaN', '2030-01-31 12:00:00.123456'];
    const row = [...exact, '{"n": 1e400}', null, '', "'; drop table notes; -- é😀", '42', 't', '{1,2}'];
    expect(rest).toEqual({ rows: [row], truncated: false });
    expect(await ask('select id from notes where false')).toEqual({
      columns: [{ name: 'id', type: 'integer' }],
      rows: [],
      truncated: false,
    });
    expect((await ask('select $1::bigint', { params: [2 ** 60] })).refused).toMatch(/^params/);
  });

  test('no statement changes data, although the user may write', async () => {
    const { ask, sql, sessions } = await bindDatabase(server);
    for (const statement of [
      'delete from notes',
      "update notes set note = 'changed' returning id",
      'drop table notes',
      'select 1; commit; delete from notes',
      'select 1; commit; begin read write; delete from notes; commit',
      'do $$ begin delete from notes; exception when query_canceled then null; end $$',
      'copy notes from stdin',
      'copy notes to stdout',
      'lock notes',
      'with gone as (delete from notes returning id) select * from gone',
      'select * into copied from notes',
      'select * from notes for update',
      'explain analyze delete from notes',
      'select wipe()',
      "select set_config('transaction_read_only', 'off', true), wipe()",
    ]) {
      expect({ statement, ...(await ask(statement)) }).toEqual({
        statement,
        refused: expect.stringMatching(/^sql: SQLSTATE (42601|0A000|25006|25001)/),
      });
    }
    // Before version 16 this does turn read-only off, and only the rollback is left.
    const reset = "select set_config('transaction_read_only', null, true), wipe()";
    const [{ old }] = await sql("select current_setting('server_version_num')::int < 160000 as old");
    const { rows, refused } = await ask(reset);
    expect(rows?.join() ?? refused).toMatch(old ? 'off,1' : 'cannot be reset');
    await ask(`${reset} from generate_series(1, 1000)`);
    await soon(sessions).toEqual([]);
    expect(await sql('table notes')).toEqual([{ id: 1, note: 'kept' }]);
    expect(await sql("select from pg_class where relname = 'copied'")).toEqual([]);
  });

  test('nor does one move a sequence, which no rollback would undo', async () => {
    const { ask, sql, user, role } = await bindDatabase(server);
    await sql(
      `create sequence ids; grant update on ids to ${role}; alter role ${user} noinherit; grant ${role} to ${user}`,
    );
    const { refused } = await ask(
      `select set_config('role', '${role}', true), set_config('transaction_read_only', null, true), setval('ids', 99)`,
    );
    expect(await sql('select last_value from ids')).toEqual([{ last_value: '1' }]);
    expect(refused).toMatch(/may change a sequence|cannot be reset/);
  });

  test("nor an identity column's, which takes no right to the sequence", async () => {
    const { ask, sql, user } = await bindDatabase(server);
    await sql(`create table orders (id int generated always as identity); grant insert on orders to ${user};
      create function place() returns void language sql as 'insert into orders default values'`);
    const { refused } = await ask("select set_config('transaction_read_only', null, true), place()");
    expect(await sql('select is_called from orders_id_seq')).toEqual([{ is_called: false }]);
    expect(refused).toMatch(/may change a sequence|cannot be reset/);
  });

  test('a superuser is refused, and so is a member of one', async () => {
    const { ask, sql, user, role } = await bindDatabase(server);
    await sql(`alter role ${user} superuser`);
    expect((await ask('select 1')).refused).toContain('is a superuser');
    await sql(`alter role ${user} nosuperuser noinherit; alter role ${role} superuser; grant ${role} to ${user}`);
    expect((await ask('select 1')).refused).toContain('is a superuser');
  });

  test('a result ends at 500 rows or 48 KiB, between rows, and says so', async () => {
    const { ask } = await bindDatabase(server);
    const all = Array.from({ length: 500 }, (_, at) => [String(at + 1)]);
    expect(await ask('select generate_series(1, 500)')).toMatchObject({ rows: all, truncated: false });
    expect(await ask('select generate_series(1, 1000000000)')).toMatchObject({ rows: all, truncated: true });
    const wide = await ask(`select repeat('é"', 250) from generate_series(1, 400)`);
    expect(wide).toMatchObject({ rows: Array(48).fill(['é"'.repeat(250)]), truncated: true });
    expect(Buffer.byteLength(JSON.stringify(wide))).toBeLessThanOrEqual(48 * 1024);
    for (const size of [100_000, 50_000_000]) {
      const huge = await ask("select repeat('x', n) from unnest(array[1, $1, 2]) n", { params: [size] });
      expect(huge).toMatchObject({ rows: [['x']], truncated: true });
    }
    expect((await ask("select repeat('x', 5000)::int")).refused.length).toBeLessThan(1200);
    expect((await ask("select repeat('x', 5000000)::int")).refused).toContain('upstream_failed');
  });

  test('the secret is in no row, name, error or log, and the audit log has a hash and a count', async () => {
    const { ask, sql, project, user } = await bindDatabase(server);
    await sql("update notes set note = 'is ' || $1", [PLANTED]);
    const text = `select note, convert_to(note, 'UTF8'), to_json(note), array[note], notes, 1 as ${pg.escapeIdentifier(PLANTED)} from notes`;
    const answers = [await ask(text), await ask('select note::int from notes')];
    expect(answers[0].rows[0]).toEqual([...Array(5).fill(expect.stringContaining('[REDACTED]')), '1']);
    expect(answers[1].refused).toMatch(/22P02: invalid input.*is \[REDACTED\]/);
    const entries = await keyloft.audit({ project, limit: 3 });
    const sql_sha256 = hash('sha256', text);
    expect(entries).toMatchObject([
      { event_type: 'secret.query.allowed' },
      { event_type: 'secret.query.answered', payload: { sql_sha256, rows: 1, truncated: false } },
      { event_type: 'secret.query.allowed', payload: { sql_sha256, user } },
    ]);
    expectUnseen([answers, entries, keyloft.logs]);
    expect(JSON.stringify([entries, keyloft.logs])).not.toContain('from notes');
  });

  test("the manual's login reads, and the database refuses it anything else", async () => {
    const { ask, sql, bind, target, user } = await bindDatabase(server);
    const reader = `${user}_reader`;
    const [, manual] = /```sql\n(.*?)```/s.exec(readFileSync('docs/sql.md', 'utf8'));
    await sql('create table invoices as select 1 as id; create table customers as select 1 id, 2 country, 3 email');
    await sql(manual.replaceAll('agent', reader).replaceAll('billing', target.database));
    await sql(`alter role ${reader} password ${pg.escapeLiteral(PLANTED)}`);
    await bind({ ...target, user: reader });
    expect((await ask('select id, country from invoices join customers using (id)')).rows).toEqual([['1', '2']]);
    expect((await ask('select email from customers')).refused).toContain('permission denied');
    await expect(sqlOn({ ...target, user: reader, password: PLANTED }, 'delete from invoices')).rejects.toThrow(
      'denied',
    );
  });
});

describe.concurrent('a query is cancelled in the database', () => {
  async function outlast({ ask, sessions }) {
    const { refused } = await ask(endless('1'));
    await soon(sessions).toEqual([]);
    return refused;
  }

  test.for(servers)('at the deadline, on %s PostgreSQL', async ([, server]) => {
    expect(await outlast(await bindDatabase(server))).toContain('cancelled, since it took over 15 s');
  });

  test.skipIf(lacksClusters() || lacksOpenssl())('over TLS', async () => {
    const certificate = createCertificate();
    await using server = await SERVERS["Debian's"](certificate);
    expect(await outlast(await bindDatabase(server, { ca: certificate.cert }))).toContain('cancelled');
  });

  test.for(servers)('and goes no further than the byte limit, on %s PostgreSQL', async ([, server]) => {
    const { ask, sessions } = await bindDatabase(server);
    expect(await ask(endless("repeat('x', 1000000)"))).toMatchObject({ rows: [], truncated: true });
    await soon(sessions).toEqual([]);
  });
});

const [, server] = servers.at(-1);

test('only a target that takes queries is used, and among several the caller says which', async () => {
  const { ask, bind, target, project, place } = await bindDatabase(server);
  const which = async (wanted?) => {
    const { rows, refused } = await ask('select current_database()', { target: wanted });
    return refused ?? rows[0][0];
  };
  const other = { ...target, database: 'postgres' };
  await bind({ ...target, queries: undefined }, { ...other, queries: false });
  expect(await which()).toMatch(/takes queries.*rbac\.denied/);
  expect(await keyloft.audit({ project, limit: 1 })).toMatchObject([{ event_type: 'secret.read.denied' }]);
  await bind(target, { ...other, queries: false });
  expect(await which()).toBe(target.database);
  expect(await which({ database: 'postgres' })).toContain('rbac.denied');
  expect(await which({ port: 1 })).toContain('rbac.denied');
  await bind(target, other);
  expect(await which()).toContain('Several postgres targets');
  expect(await which({ database: 'postgres' })).toBe('postgres');

  const update = (value) => keyloft.owner.api.secrets.update({ ...place, value });
  await update('not the password');
  expect(await which({ database: 'postgres' })).toMatch(/^The query failed: authentication failed\./);
  await update('abc');
  expect(await which({ database: 'postgres' })).toContain('cannot be redacted');
});

test('an error that is too long to search is not shown', async () => {
  const { ask } = await bindDatabase(server);
  expect((await ask("select repeat('%25', 60000)::int")).refused).toMatch(/^sql: SQLSTATE 22P02: .*too long to show/);
});

test('keyloft sql prints a table that a terminal does not act on, or exact JSON, and warns of a cut', async () => {
  const { project, key, target, bind } = await bindDatabase(server);
  const cli = cliFor(keyloft, project, key.token);
  const query = ['sql', 'DB', "select $1::int as a, null as a, E'x\\x1b[2J\\ny' as text", '-7'];
  expect(await cli.ok(query)).toBe('a   a     text\n-7  NULL  x[2J y\n');
  expect((await cli.json(query)).rows).toEqual([['-7', null, 'x\x1b[2J\ny']]);
  await bind(target, { ...target, database: 'postgres' });
  const at = ['--target', `postgres://${target.host}:${target.port}/postgres`];
  expect(await cli.run(['sql', 'DB', 'select generate_series(1, 501)', ...at])).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('cut off after 500 rows'),
  });
  const failed = await cli.run(['sql', 'DB', "select E'\\x1b[2J'::int", ...at]);
  expect(failed).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('22P02') });
  expect(failed.stderr).not.toContain('\x1b');
});
