import { expect, test } from 'vitest';
import { cliFor } from './support/cli.ts';
import { outcomeOf, serveKeyloft } from './support/keyloft.ts';

const keyloft = await serveKeyloft();
const { api } = keyloft.owner;

async function setUp() {
  const at = { project: await keyloft.addProject({ A: 'a', B: 'b', C: 'c' }), env: 'dev' };
  return {
    at,
    push: async (secrets, more = {}) => (await api.secrets.push({ ...at, secrets, ...more })).revision,
    undo: (revision) => api.revisions.undo({ ...at, revision }),
    values: async () => (await api.secrets.pull(at)).secrets,
  };
}

test('undoing a revision takes back its changes alone, once, and can itself be undone', async () => {
  const { at, push, undo, values } = await setUp();
  const revision = await push({ A: 'a2', NEW: 'n' }, { delete: ['B'] });
  await push({ C: 'c2', LATER: 'l' });
  const cli = cliFor(keyloft, at.project);
  expect(await cli.json(['undo', String(revision), '--yes'])).toEqual({
    revision: 4,
    created: ['B'],
    updated: ['A'],
    deleted: ['NEW'],
  });
  expect(await values()).toEqual({ A: 'a', B: 'b', C: 'c2', LATER: 'l' });
  expect(await undo(revision)).toEqual({ revision: 4, created: [], updated: [], deleted: [] });
  const logged = await keyloft.audit({ project: at.project, event_type: 'environment.rolled_back' });
  expect(logged).toMatchObject([{ payload: { undone: revision, revision: 4 } }]);
  await undo(4);
  expect(await values()).toEqual({ A: 'a2', NEW: 'n', C: 'c2', LATER: 'l' });
});

test('an undo never overwrites a later change to its keys, but works once that is undone', async () => {
  const { push, undo, values } = await setUp();
  const [first, second] = [await push({ A: 'a2', B: 'b2' }), await push({ A: 'a3' })];
  await expect(undo(first)).rejects.toMatchObject({ code: 'revision.conflict', facts: { keys: ['A'] } });
  await undo(second);
  await undo(first);
  expect(await values()).toEqual({ A: 'a', B: 'b', C: 'c' });
  expect([await outcomeOf(undo(0)), await outcomeOf(undo(99))]).toEqual(['revision.not_found', 'revision.not_found']);
});

test('an undo reverses a rename, and refuses a key that is taken or a value that is purged', async () => {
  const { at, push, undo, values } = await setUp();
  const renamed = await api.secrets.update({ ...at, key: 'A', new_key: 'Z' });
  const [withoutB, withoutC] = [await push({}, { delete: ['B'] }), await push({}, { delete: ['C'] })];
  await push({ B: 'another' });
  expect(await outcomeOf(undo(withoutB))).toBe('revision.conflict');
  await api.trash.empty(at);
  expect(await outcomeOf(undo(withoutC))).toBe('revision.unrecoverable');
  await undo(renamed.revision);
  expect(await values()).toEqual({ A: 'a', B: 'another' });
});

test('a linked secret follows an undo, and an unlinking can be undone', async () => {
  const { at, push, undo, values } = await setUp();
  await api.secrets.create({ ...at, key: 'URL', template: 'x-${A}' });
  await undo(await push({ A: 'a2' }));
  expect((await values()).URL).toBe('x-a');
  await undo((await api.links.unlink({ ...at, keys: ['URL'] })).revision);
  await push({ A: 'a3' });
  expect((await values()).URL).toBe('x-a3');
});

test('one key is read as it was at a revision, and the log names that very version', async () => {
  const { at, push } = await setUp();
  const { id } = await api.secrets.update({ ...at, key: 'A', new_key: 'Z', value: 'z' });
  await push({ A: 'another' }, { delete: ['Z'] });
  const read = (key, revision) =>
    api.secrets.read({ ...at, key, revision }).then(
      ({ value }) => value,
      ({ code }) => code,
    );
  const absent = 'secret.not_found';
  const over = (key) => Promise.all([0, 1, 2, 3, 4].map((revision) => read(key, revision)));
  expect(await over('A')).toEqual([absent, 'a', absent, 'another', 'revision.not_found']);
  expect(await over('Z')).toEqual([absent, absent, 'z', absent, 'revision.not_found']);
  const logged = await keyloft.audit({ project: at.project, event_type: 'secret.read.allowed' });
  expect([logged.length, logged[0].payload]).toMatchObject([3, { secret_id: id, version: 2 }]);
  expect(await outcomeOf(api.secrets.read({ ...at, key: 'B', revision: 1, version: 1 }))).not.toBe('ok');
  await api.trash.empty(at);
  expect(await read('Z', 2)).toBe('revision.unrecoverable');
});

test('a proposal is held to the revision that it was made from', async () => {
  const { at, push } = await setUp();
  const propose = (base_revision) => api.changes.propose({ ...at, secrets: { A: 'x' }, reason: 'r', base_revision });
  await push({ A: 'a2' });
  expect([await outcomeOf(propose(1)), await outcomeOf(propose(2))]).toEqual(['revision.conflict', 'ok']);
});
