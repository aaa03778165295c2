import { expect, test } from 'vitest';
import { cliFor } from './support/cli.ts';
import { outcomeOf, serveKeyloft } from './support/keyloft.ts';

const keyloft = await serveKeyloft();
const { api, rest } = keyloft.owner;

async function setUp() {
  const project = await keyloft.addProject({ A: 'a' });
  await api.secrets.push({ project, env: 'dev', secrets: { DEBUG: '1', TRACE: '1' } });
  const gaps = async (filter = {}) => (await api.secrets.listGaps({ project, ...filter })).gaps;
  return { project, prod: { project, env: 'prod' }, gaps };
}

test('a gap that is marked as intended is not missing, and the mark is logged once', async () => {
  const { project, prod, gaps } = await setUp();
  const cli = cliFor(keyloft, project);
  await cli.ok(['gaps', 'mark', 'DEBUG', '-e', 'prod']);
  expect(await api.secrets.markGaps({ ...prod, keys: ['DEBUG', 'DEBUG'] })).toEqual({ changed: [] });
  expect(await cli.ok(['compare'])).toMatch(/DEBUG +value 1 +not needed\nTRACE +value 1 +missing/);
  expect(await cli.ok(['gaps', 'ls'])).toMatch(/DEBUG +prod/);
  const logged = await keyloft.audit({ project, event_type: 'environment.gaps_marked' });
  expect(logged).toMatchObject([{ payload: { env: 'prod', keys: ['DEBUG'], intended: true } }]);
  await cli.ok(['gaps', 'unmark', 'DEBUG', '-e', 'prod']);
  expect(await gaps()).toEqual([]);
});

test('a mark ends when the key arrives, so that losing it later shows', async () => {
  const { prod, gaps } = await setUp();
  await api.secrets.markGaps({ ...prod, keys: ['DEBUG', 'TRACE', 'OTHER'] });
  await api.secrets.create({ ...prod, key: 'DEBUG', value: '0' });
  await api.secrets.delete({ ...prod, key: 'DEBUG' });
  await api.secrets.update({ ...prod, key: 'A', new_key: 'TRACE' });
  expect(await outcomeOf(api.secrets.markGaps({ ...prod, keys: ['NEW', 'TRACE'] }))).toBe('secret.already_exists');
  expect(await gaps()).toEqual([{ env: 'prod', key: 'OTHER' }]);
});

test('gaps come in pages, are limited in number, and show only where a key reaches', async () => {
  const { project, prod, gaps } = await setUp();
  await api.secrets.markGaps({ ...prod, keys: ['X'] });
  await api.secrets.markGaps({ project, env: 'dev', keys: ['Z', 'Y'] });
  const first = await api.secrets.listGaps({ project, limit: 2 });
  expect([...first.gaps, ...(await gaps({ cursor: first.next_cursor }))].map(({ key }) => key)).toEqual([
    'Y',
    'Z',
    'X',
  ]);
  const keys = Array.from({ length: 10_000 }, (_, n) => `K${n}`);
  expect(await outcomeOf(api.secrets.markGaps({ ...prod, keys }))).toBe('environment.full');
  const devOnly = await keyloft.addKey({ project, environments: ['dev'] });
  expect((await devOnly.api.secrets.listGaps({ project })).gaps.map(({ env }) => env)).toEqual(['dev', 'dev']);
});

test('the lists of secrets, gaps and comparisons can be narrowed to some keys', async () => {
  const { project, prod } = await setUp();
  await api.secrets.markGaps({ ...prod, keys: ['DEBUG', 'TRACE'] });
  const get = async (path) => (await rest('GET', `/v1/projects/${project}/${path}`)).body;
  expect((await get('secrets?keys=A,TRACE')).secrets.map(({ key }) => key)).toEqual(['A', 'TRACE', 'A']);
  expect((await get('gaps?keys=TRACE')).gaps).toEqual([{ env: 'prod', key: 'TRACE' }]);
  expect((await get('compare?keys=TRACE')).keys).toEqual([
    { key: 'TRACE', groups: [['dev']], empty: [], missing: [], intended: ['prod'] },
  ]);
  expect((await rest('GET', `/v1/projects/${project}/secrets?keys=A,`)).status).toBe(400);
});
