import { describe, expect, test } from 'vitest';
import { cliFor } from './support/cli.ts';
import { outcomeOf, serveKeyloft, startKeyloft, tally, unique } from './support/keyloft.ts';
import { addIssuer, logInTo } from './support/workloads.ts';

const keyloft = await serveKeyloft();
const { api } = keyloft.owner;
const reason = 'The API has moved.';

async function setUp(secrets = { A: 'a', B: 'b' }) {
  const project = await keyloft.addProject(secrets);
  const [developer, lead] = await Promise.all(
    ['developer', 'lead'].map((role) => keyloft.addUser('developer', { [project]: role })),
  );
  const [dev, prod] = ['dev', 'prod'].map((env) => ({ project, env }));
  const propose = async (change, by = developer) => ({
    id: (await by.api.changes.propose({ ...prod, reason, ...change })).id,
  });
  return { project, dev, prod, developer, lead, propose, values: async () => (await api.secrets.pull(prod)).secrets };
}

describe('a change request', () => {
  test('is sealed, read as a secret is, and applied once, as one revision', async () => {
    const { project, developer, lead, values } = await setUp();
    const value = unique('proposed');
    const body = { secrets: { A: value, NEW: '' }, delete: ['B', 'ABSENT'], reason };
    const { id } = (await developer.rest('POST', `/v1/projects/${project}/environments/prod/changes`, body)).body;
    for (const encoding of ['utf8', 'hex'])
      expect(await keyloft.dump()).not.toContain(Buffer.from(value).toString(encoding));
    expect(await outcomeOf(developer.api.changes.read({ id }))).toBe('rbac.approval_required');
    expect((await lead.api.changes.read({ id })).secrets).toEqual(body.secrets);

    const replies = await Promise.all(
      [lead, keyloft.owner, lead].map(({ rest }) => rest('POST', `/v1/changes/${id}/apply`)),
    );
    expect(tally(replies.map(({ body }) => body.error?.code ?? body.revision))).toEqual({
      2: 1,
      'change.already_decided': 2,
    });
    expect([await values(), await keyloft.sql('select from change_contents where change_id = $1', [id])]).toEqual([
      body.secrets,
      [],
    ]);
    for (const { id: user } of [developer, lead])
      expect((await api.exposure.list({ user, project })).secrets).toContainEqual(
        expect.objectContaining({ alias: `@${project}.prod.A`, same_as: null }),
      );
  });

  test.for([
    ['written', (prod) => api.secrets.rotate({ ...prod, key: 'A', new_value: 'x' }), ['A']],
    ['made', (prod) => api.secrets.create({ ...prod, key: 'NEW', value: 'x' }), ['NEW']],
    [
      'replaced',
      (prod) =>
        api.secrets.delete({ ...prod, key: 'A' }).then(() => api.secrets.create({ ...prod, key: 'A', value: 'a' })),
      ['A'],
    ],
  ])('is refused once one of its keys has been %s', async ([, move, keys]) => {
    const { prod, propose } = await setUp();
    const [change, other] = [await propose({ secrets: { A: '1', NEW: '2' } }), await propose({ delete: ['B'] })];
    await move(prod);
    await expect(api.changes.accept(change)).rejects.toMatchObject({ status: 409, facts: { keys } });
    expect((await api.changes.accept(other)).status).toBe('applied');
  });

  test('gives a version also for an equal value, so that the history confirms no guess', async () => {
    const { prod, propose } = await setUp();
    await api.changes.accept(await propose({ secrets: { A: 'a', B: 'wrong' } }));
    expect((await api.secrets.list(prod)).secrets.map(({ version }) => version)).toEqual([2, 2]);
  });

  test('is decided by a login, and by nobody from whom it came', async () => {
    const { project, lead, developer, propose } = await setUp();
    const key = await keyloft.addKey({ kind: 'service', project, scopes: ['admin'] }, lead);
    const grandchild = await keyloft.addKey({ kind: 'service', project, scopes: ['write'] }, key);
    const issuer = await addIssuer(keyloft);
    const trust = await lead.api.trusts.create({
      name: 'ci',
      issuer_id: issuer.id,
      claims: { sub: 'job' },
      scopes: ['write'],
      project,
      environments: ['prod'],
    });
    for (const author of [
      lead,
      await keyloft.addKey({ scopes: ['write'] }, lead),
      grandchild,
      await logInTo(keyloft, trust.id, issuer.token()),
    ]) {
      const change = await propose({ secrets: { A: 'x' } }, author);
      const attempts = [
        lead.api.changes.accept(change),
        lead.api.changes.reject(change),
        key.api.changes.accept(change),
        developer.api.changes.withdraw(change),
      ];
      expect(tally(await Promise.all(attempts.map(outcomeOf)))).toEqual({ 'rbac.denied': 4 });
      expect((await author.api.changes.withdraw(change)).status).toBe('withdrawn');
    }
  });

  test('lapses after a week, and its values are then destroyed', async () => {
    await using own = await startKeyloft();
    const project = await own.addProject();
    const { api: theirs } = await own.addUser('admin');
    const { id } = await theirs.changes.propose({ project, env: 'prod', secrets: { A: '1' }, reason });
    own.clock.advance(7 * 86_400 + 1);
    const { changes } = (await own.logIn()).api;
    expect([
      await outcomeOf(changes.accept({ id })),
      (await changes.list({ status: 'expired' })).changes.length,
    ]).toEqual(['change.already_decided', 1]);
    await own.runJobs();
    expect(await own.sql('select from change_contents')).toEqual([]);
  });
});

test('with a second person, not even a lead or a key changes a value alone, or gets round the rule', async () => {
  const { project, dev, prod, lead, propose, values } = await setUp();
  await api.secrets.rotate({ ...prod, key: 'A', new_value: 'second' });
  await lead.api.environments.update({ ...prod, require_second_person: true });
  const key = await keyloft.addKey({ kind: 'service', project, scopes: ['admin'] }, lead);
  for (const { api: theirs } of [lead, key]) {
    const ways = [
      theirs.secrets.push({ ...prod, secrets: { A: 'x' } }),
      theirs.secrets.update({ ...prod, key: 'A', new_key: 'Z' }),
      theirs.secrets.delete({ ...prod, key: 'A' }),
      theirs.secrets.promote({ ...prod, from: dev.env }),
      theirs.revisions.rollback({ ...prod, revision: 1 }),
      theirs.environments.update({ ...prod, require_second_person: false }),
      theirs.environments.update({ ...prod, name: 'old' }),
      theirs.environments.delete(prod),
    ];
    expect(tally(await Promise.all(ways.map(outcomeOf)))).toEqual({ 'rbac.denied': 8 });
  }
  const change = await propose({ secrets: { C: 'c' }, templates: { L: '${A}${C}' } }, lead);
  expect((await api.changes.read(change)).templates).toEqual({ L: '${A}${C}' });
  await api.changes.accept(change);
  await api.environments.update({ ...prod, require_second_person: false });
  await lead.api.secrets.rotate({ ...prod, key: 'A', new_value: 'x' });
  expect((await values()).L).toBe('xc');
});

test('promote previews, copies on the server as one revision, and leaves links alone', async () => {
  const { project, dev, prod, lead, values } = await setUp({ SAME: 's', A: 'a', URL: '' });
  const value = unique('copied');
  await api.secrets.push({ ...dev, secrets: { A: value, NEW: 'n' } });
  await api.secrets.rotate({ ...prod, key: 'URL', template: '<${A}>' });
  const cli = cliFor(keyloft, project, lead.token);
  const preview = await cli.run(['promote', 'dev', 'prod']);
  expect(preview).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/left alone: URL[^]*\+ NEW\n~ A\n~ URL \(follows\)[^]*--yes/),
  });
  expect(await cli.json(['promote', 'dev', 'prod', '--yes'])).toMatchObject({ revision: 3, created: ['NEW'] });
  expect(await values()).toEqual({ SAME: 's', A: value, NEW: 'n', URL: `<${value}>` });
  expect((await api.exposure.list({ user: lead.id })).secrets).toEqual([]);
  const refusals = [{ keys: ['URL'] }, { keys: ['ABSENT'] }, { from: 'prod' }, { from_revision: 1 }].map((more) =>
    outcomeOf(api.secrets.promote({ ...prod, from: 'dev', ...more })),
  );
  expect(await Promise.all(refusals)).toEqual([
    'secret.linked',
    'secret.not_found',
    'validation.failed',
    'revision.conflict',
  ]);
});

test('a comparison groups equal values, in pages, and leaves out what needs an approval', async () => {
  const { project, dev, developer } = await setUp({ EQUAL: 'e', DIFFERENT: 'd', EMPTY: 'x' });
  await api.secrets.push({ ...dev, secrets: { DIFFERENT: 'other', EMPTY: '', ONLY: 'o' } });
  const first = await api.secrets.compare({ project, limit: 3 });
  expect([...first.keys, ...(await api.secrets.compare({ project, cursor: first.next_cursor })).keys]).toEqual([
    { key: 'DIFFERENT', groups: [['dev'], ['prod']], empty: [], missing: [], intended: [] },
    { key: 'EMPTY', groups: [['prod']], empty: ['dev'], missing: [], intended: [] },
    { key: 'EQUAL', groups: [['dev', 'prod']], empty: [], missing: [], intended: [] },
    { key: 'ONLY', groups: [['dev']], empty: [], missing: ['prod'], intended: [] },
  ]);
  expect(await cliFor(keyloft, project).ok(['compare'])).toMatch(/DIFFERENT +value 1 +value 2\nEMPTY +empty +value 1/);
  expect(await developer.api.secrets.compare({ project })).toMatchObject({
    environments: { compared: ['dev'], unread: ['prod'] },
  });
  expect((await api.approvals.list({ project })).approvals).toEqual([]);
});

test('the CLI suggests proposing, proposes a value, a file and a copy, and a lead decides each', async () => {
  const { project, dev, prod, developer, lead, values } = await setUp();
  await api.environments.update({ ...prod, require_approval: false });
  await api.secrets.create({ ...dev, key: 'COPIED', value: 'c' });
  const [theirs, leads] = [developer, lead].map(({ token }) => cliFor(keyloft, project, token));
  theirs.write('.env', 'A=a\nPUSHED=p\n');
  for (const args of [
    ['push', '-e', 'prod', '--prune', '--yes'],
    ['set', 'SET', '-e', 'prod'],
    ['promote', 'dev', 'prod', 'COPIED', '--yes'],
  ]) {
    expect(await theirs.run(args, { input: 's' })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('add --propose'),
    });
    const id = (await theirs.ok([...args, '--propose', '--reason', reason], { input: 's' })).trim();
    expect(await leads.ok(['changes', 'show', id, '--show-values'])).toMatch(/Reason: +The API[^]*set, new +"[psc]"/);
    await leads.ok(['changes', 'apply', id]);
  }
  expect(await values()).toEqual({ A: 'a', PUSHED: 'p', SET: 's', COPIED: 'c' });
  expect((await theirs.json(['changes', 'ls', '-p', project])).map(({ edits }) => edits.map(({ key }) => key))).toEqual(
    [['COPIED'], ['SET'], ['PUSHED', 'B']],
  );
});

test('where a second person is required, unlinking takes one too', async () => {
  const { prod, lead, propose } = await setUp();
  const url = { ...prod, key: 'URL' };
  await api.secrets.create({ ...url, template: '${A}' });
  await api.environments.update({ ...prod, require_second_person: true });
  expect(await outcomeOf(lead.api.links.unlink({ ...prod, keys: ['URL'] }))).toBe('rbac.denied');
  await api.changes.accept(await propose({ unlink: ['URL'] }, lead));
  await api.changes.accept(await propose({ secrets: { A: 'new' } }, lead));
  expect((await api.secrets.read(url)).value).toBe('a');
});
