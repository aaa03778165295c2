import { createHash, createPublicKey, verify } from 'node:crypto';
import canonicalize from 'canonicalize';
import { describe, expect, test } from 'vitest';
import { outcomeOf, serveKeyloft, startKeyloft } from './support/keyloft.ts';

const keyloft = await serveKeyloft();
const { api, rest } = keyloft.owner;
const sha256 = (value) => createHash('sha256').update(canonicalize(value)).digest('hex');

test('every filter narrows the log, and pages join up in both directions', async () => {
  const [project, other] = [await keyloft.addProject({ A: '1' }), await keyloft.addProject({ A: '1' })];
  const [user, key] = [await keyloft.addUser('admin'), await keyloft.addKey({ kind: 'service' })];
  const read = async (caller, name) => {
    keyloft.clock.advance(5);
    await caller.api.secrets.read({ project: name, env: 'dev', key: 'A' });
    return (await keyloft.audit({ limit: 1 }))[0];
  };
  const [a, b, c] = [await read(user, project), await read(key, project), await read(user, other)];
  const found = async (query) => (await rest('GET', `/v1/audit?event_type=secret.read.allowed&${query}`)).body.entries;
  expect(await found(`project=${project}`)).toEqual([a, b]);
  expect(await found(`actor=${user.id}`)).toEqual([a, c]);
  expect(await found(`actor=${key.id}`)).toEqual([b]);
  expect(await found(`since=${b.ts}`)).toEqual([b, c]);
  expect(await found(`since=${a.ts}&until=${b.ts}&order=desc`)).toEqual([b, a]);
  expect([await found('since=2999-01-01T00:00:00Z'), await found('until=2001-01-01T02:00:00%2B02:00')]).toEqual([
    [],
    [],
  ]);

  for (const order of ['asc', 'desc']) {
    const ids = [];
    let cursor;
    do {
      const page = await api.audit.list({ order, limit: 4, cursor });
      ids.push(...page.entries.map(({ id }) => id));
      cursor = page.next_cursor;
    } while (cursor);
    expect(order === 'asc' ? ids : ids.reverse()).toEqual(Array.from({ length: c.id }, (_, index) => index + 1));
  }
});

test('a denial is recorded once, although its transaction is rolled back', async () => {
  const project = await keyloft.addProject({ A: '1' });
  const [reader, writer] = [
    await keyloft.addUser('reader', { [project]: 'reader' }),
    await keyloft.addKey({ scopes: ['write'] }),
  ];
  const refused = await reader.rest('GET', `/v1/projects/${project}/secrets/dev/A`);
  expect(refused.body.error).toMatchObject({ code: 'rbac.denied', required_role: 'developer', your_role: 'reader' });
  await outcomeOf(writer.api.secrets.push({ project, env: 'dev', secrets: {}, prune: true }));
  expect((await keyloft.audit({ project })).slice(0, 3)).toMatchObject([
    {
      event_type: 'access.denied',
      actor_key_id: writer.id,
      payload: { procedure: 'secrets.push', permission: 'secret.delete' },
    },
    { event_type: 'secret.read.denied', actor_user_id: reader.id, payload: { alias: `@${project}.dev.A` } },
    { event_type: 'member.added' },
  ]);
});

test('two nodes keep one chain under mixed load, and its export verifies offline', async () => {
  await using second = await startKeyloft(keyloft.variables, keyloft.clock);
  const secrets = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`K${index}`, 'v']));
  const project = await keyloft.addProject(secrets);
  const aliases = Object.keys(secrets).map((key) => `@${project}.dev.${key}`);
  await Promise.all(
    [keyloft, second, keyloft, second].flatMap(({ owner }, n) => [
      owner.api.secrets.resolve({ aliases }),
      owner.api.secrets.create({ project, env: 'dev', key: `NEW${n}`, value: 'v' }),
    ]),
  );

  const exported = await rest('GET', '/v1/audit/export');
  const entries = exported.text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  const { signature, ...head } = entries.pop();
  expect(entries.length).toBeGreaterThan(1200);
  expect(
    entries.filter(
      ({ hash, ...entry }, index) =>
        hash !== sha256(entry) || entry.prev_hash !== (entries[index - 1]?.hash ?? '0'.repeat(64)),
    ),
  ).toEqual([]);
  expect(head).toMatchObject({ id: entries.length, hash: entries.at(-1).hash });
  const publicKey = createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x: head.public_key } });
  expect(verify(null, Buffer.from(canonicalize(head)), publicKey, Buffer.from(signature, 'base64url'))).toBe(true);
  expect(await api.audit.verify()).toEqual({ ok: true, checked: entries.length });
  expect(await api.audit.verify({ from: 999, to: 1002 })).toEqual({ ok: true, checked: 4 });
});

describe('someone with only the database', () => {
  async function victim() {
    const owner = await keyloft.addOrganisation();
    const project = await keyloft.addProject({ A: '1' }, owner);
    const read = () => outcomeOf(owner.api.secrets.read({ project, env: 'dev', key: 'A' }));
    for (let round = 0; round < 4; round++) await read();
    const checkpoint = await owner.api.audit.checkpoint();
    expect(checkpoint.id).toBe(10);
    const tamper = (text, ...values) => keyloft.sql(text, [checkpoint.chain_id, ...values]);
    async function brokenRow(input = {}) {
      const { status, body } = await owner.rest('POST', '/v1/audit/verify', input);
      return status === 500 && body.error.code === 'audit.chain_broken' ? body.error.row : status;
    }
    return { owner, read, checkpoint, tamper, brokenRow };
  }

  test.for([
    ['edits a payload', `update audit_entries set payload = '{}' where chain_id = $1 and id = 7`, 7],
    ['edits an actor', 'update audit_entries set actor_user_id = null where chain_id = $1 and id = 7', 7],
    ['edits a time', `update audit_entries set ts = ts + interval '1 ms' where chain_id = $1 and id = 7`, 7],
    ['deletes a row', 'delete from audit_entries where chain_id = $1 and id = 7', 7],
    ['deletes the first row', 'delete from audit_entries where chain_id = $1 and id = 1', 1],
    ['deletes the last rows', 'delete from audit_entries where chain_id = $1 and id > 8', 9],
    [
      'swaps two rows',
      'update audit_entries set id = -id where chain_id = $1 and id in (7, 8); update audit_entries set id = 15 + id where chain_id = $1 and id < 0',
      7,
    ],
    ['deletes the head', 'delete from audit_heads where chain_id = $1', 11],
  ])('who %s is caught at that row', async ([, statement, row]) => {
    const { tamper, brokenRow } = await victim();
    for (const part of statement.split(';')) await tamper(part);
    expect(await brokenRow()).toBe(row);
  });

  test('who re-hashes everything after an edit is caught at the edit, and the forged head is never extended', async () => {
    const { owner, read, tamper, brokenRow } = await victim();
    const { entries } = await owner.api.audit.list();
    let link = entries[5].hash;
    for (const { hash: _old, ...entry } of entries.slice(6)) {
      const forged = { ...entry, actor_name: 'nobody', prev_hash: link };
      link = sha256(forged);
      await tamper(
        `update audit_entries set actor_name = 'nobody', prev_hash = $3, hash = $4 where chain_id = $1 and id = $2`,
        entry.id,
        forged.prev_hash,
        link,
      );
    }
    await tamper('update audit_heads set hash = $2 where chain_id = $1', link);
    expect([await brokenRow(), await read()]).toEqual([7, 'internal_error']);
    expect(await outcomeOf(owner.api.audit.checkpoint())).toBe('audit.chain_broken');
  });

  test("who cuts the chain cannot make a head from an entry's MAC", async () => {
    const { tamper, brokenRow } = await victim();
    await tamper('delete from audit_entries where chain_id = $1 and id > 8');
    await tamper(
      'update audit_heads h set (id, ts, hash, mac) = (select id, ts, hash, mac from audit_entries where chain_id = $1 and id = 8) where chain_id = $1',
    );
    expect(await brokenRow()).toBe(9);
  });

  test('who rolls the whole chain back is caught by a checkpoint, even after it has grown again', async () => {
    const { owner, read, tamper, brokenRow } = await victim();
    const [old] =
      await tamper(`select to_json(h) as head, (select json_agg(l) from audit_lanes l where chain_id = $1) as lanes
      from audit_heads h where chain_id = $1`);
    await read();
    const checkpoint = await owner.api.audit.checkpoint();
    await tamper('delete from audit_entries where chain_id = $1 and id > 10');
    for (const [table, rows] of Object.entries({ audit_heads: [old.head], audit_lanes: old.lanes })) {
      await tamper(`delete from ${table} where chain_id = $1`);
      await keyloft.sql(`insert into ${table} select * from json_populate_recordset(null::${table}, $1)`, [
        JSON.stringify(rows),
      ]);
    }
    expect([await brokenRow(), await brokenRow({ checkpoint })]).toEqual([200, 11]);
    expect(await read()).toBe('ok');
    expect([await brokenRow(), await brokenRow({ checkpoint })]).toEqual([200, 11]);
  });

  test('cannot pass off a checkpoint of their own', async () => {
    const { checkpoint, brokenRow } = await victim();
    expect(await brokenRow({ checkpoint })).toBe(200);
    for (const forged of [{ ...checkpoint, id: 9 }, { ...checkpoint, signature: 'x' }, await api.audit.checkpoint()]) {
      expect(await brokenRow({ checkpoint: forged })).toBe(400);
    }
  });
});

test("the log filters by secret, environment, the start of an event's type, and a removed person's email", async () => {
  await using keyloft = await startKeyloft();
  const { api } = keyloft.owner;
  const project = await keyloft.addProject({ A: '1', 'A.B': '2' });
  const person = await keyloft.addUser('developer', { [project]: 'developer' });
  const dev = { project, env: 'dev' };
  await person.api.secrets.read({ ...dev, key: 'A' });
  await person.api.secrets.read({ ...dev, key: 'A.B' });
  await person.api.secrets.pull(dev);
  await outcomeOf(person.api.secrets.rotate({ project, env: 'prod', key: 'A', new_value: 'refused' }));
  await api.users.remove({ id: person.id });
  const types = async (filter) => (await api.audit.list(filter)).entries.map(({ event_type }) => event_type);

  const ofSecret = ['secret.pushed', 'secret.read.allowed', 'secret.pull.allowed'];
  expect(await types({ ...dev, key: 'A' })).toEqual(ofSecret);
  expect(await types({ project, env: 'prod' })).toEqual(['secret.pushed', 'access.denied']);
  expect(await types({ actor: person.email, event: 'secret.read' })).toEqual(Array(2).fill('secret.read.allowed'));
  expect(await types({ actor: 'nobody@example.com' })).toEqual([]);

  await api.secrets.update({ ...dev, key: 'A', new_key: 'C' });
  await api.environments.update({ ...dev, name: 'local' });
  expect(await types({ project, env: 'local', key: 'C' })).toEqual([...ofSecret, 'secret.updated']);
  expect(await outcomeOf(types({ key: 'C' }))).toBe('validation.failed');
});
