import { expect, onTestFinished, test, vi } from 'vitest';
import { createClient, openStore } from '../../client/sdk/index.ts';
import { startGateway } from '../support/gateway.ts';
import { outcomeOf, serveKeyloft } from '../support/keyloft.ts';

const keyloft = await serveKeyloft();
const { api } = keyloft.owner;

/** A store on a new project's `dev`, behind a gateway, with a key of its own. */
async function stored(options = {}) {
  const dev = { project: await keyloft.addProject({ KEPT: '1', CHANGED: '2', GONE: '3' }), env: 'dev' };
  const [key, gateway] = [await keyloft.addKey(), await startGateway(keyloft.url)];
  const onChange = vi.fn();
  const store = await openStore(createClient({ url: gateway.url, token: key.token }), { ...dev, onChange, ...options });
  onTestFinished(() => (store.close(), gateway.stop()));
  return { dev, key, gateway, store, onChange };
}

test('a store serves from memory, and an unchanged poll moves no value and adds no audit entry', async () => {
  const { store, gateway, onChange } = await stored();
  const entries = await keyloft.audit();
  expect(store.all()).toEqual({ KEPT: '1', CHANGED: '2', GONE: '3' });
  expect([store.get('KEPT'), store.get('constructor')]).toEqual(['1', undefined]);
  await store.refresh();
  expect([gateway.statuses, store.get('KEPT')]).toEqual([[200, 304], '1']);
  expect(await keyloft.audit()).toEqual(entries);
  expect(onChange).not.toHaveBeenCalled();
});

test('it polls by itself, also after failures, and reports the keys that changed', async () => {
  const [changed, failed] = [Promise.withResolvers(), Promise.withResolvers()];
  const { dev, store, gateway } = await stored({ pollMs: 5, onChange: changed.resolve, onError: failed.resolve });
  gateway.faults.push(502);
  expect(await failed.promise).toMatchObject({ status: 502 });
  const { revision } = await api.secrets.push({ ...dev, secrets: { KEPT: '1', CHANGED: 'x', NEW: '' }, prune: true });
  expect(await changed.promise).toEqual({ revision, created: ['NEW'], updated: ['CHANGED'], deleted: ['GONE'] });
  expect([store.all(), store.status().revision]).toEqual([{ KEPT: '1', CHANGED: 'x', NEW: '' }, revision]);
});

test('an async onChange that rejects goes to onError, and does not end the process', async () => {
  const [failure, onError] = [new Error('Cannot reconnect.'), vi.fn()];
  const { dev, store } = await stored({ onChange: () => Promise.reject(failure), onError });
  await api.secrets.push({ ...dev, secrets: { CHANGED: 'x' } });
  await store.refresh();
  expect([store.get('CHANGED'), onError.mock.calls]).toEqual(['x', [[failure]]]);
});

test.each(['lose', 200, 404, 429, 500, 503])('it serves on through an outage: %s', async (fault) => {
  const { store, gateway } = await stored();
  const before = store.status();
  gateway.faults.push(fault);
  expect(await outcomeOf(store.refresh())).toMatch(/^client\./);
  expect([store.get('KEPT'), store.status()]).toEqual(['1', before]);
});

test.each([
  ['its key is revoked', ({ key }) => api.keys.revoke({ id: key.id }), 401],
  ['its environment is deleted', ({ dev }) => api.environments.delete(dev), 404],
  ['a gateway forbids it', ({ gateway }) => gateway.faults.push(403), 403],
])('it stops serving when %s, and an outage does not bring the values back', async (_, refuse, status) => {
  const rig = await stored();
  await refuse(rig);
  await expect(rig.store.refresh()).rejects.toMatchObject({ status });
  rig.gateway.faults.push(503);
  await expect(rig.store.refresh()).rejects.toMatchObject({ status: 503 });
  expect(() => rig.store.get('KEPT')).toThrow(expect.objectContaining({ status }));
  expect(() => rig.store.all()).toThrow(expect.objectContaining({ status }));
});

test('it serves only while an approval holds', async () => {
  const project = await keyloft.addProject({ A: '1' });
  const developer = await keyloft.addUser('developer', { [project]: 'developer' });
  const onChange = vi.fn();
  const open = () => openStore(developer.api, { project, env: 'prod', onChange });
  const { approvalId } = await open().catch((error) => error);
  await api.approvals.grant({ id: approvalId });
  const store = await open();
  onTestFinished(() => store.close());

  await api.approvals.revoke({ id: approvalId });
  const refusal = await store.refresh().catch((error) => error);
  expect(() => store.get('A')).toThrow(expect.objectContaining({ code: 'rbac.approval_required' }));

  await api.approvals.grant({ id: refusal.approvalId });
  await store.refresh();
  expect([store.get('A'), onChange.mock.calls]).toMatchObject(['1', [[{ created: ['A'] }]]]);
});

test('a signal closes it, and a poll under way does not reopen it', async () => {
  const controller = new AbortController();
  const { store } = await stored({ signal: controller.signal });
  const polled = outcomeOf(store.refresh());
  await Promise.resolve();
  controller.abort();
  expect(await polled).toBe('client.closed');
  expect(() => store.get('KEPT')).toThrow('closed');
});

test('a project can be named by its repository, and a name cannot steer the path', async () => {
  const project = await keyloft.addProject({ A: '1' });
  await api.projects.update({ project, repo: 'example/billing' });
  const store = await openStore(api, { project: 'example/billing', env: 'dev' });
  expect(store.get('A')).toBe('1');
  store.close();
  expect(await outcomeOf(openStore(api, { project, env: '..' }))).toBe('client.bad_option');
  expect(await outcomeOf(openStore(api, { project, env: 'dev/pull?' }))).toBe('validation.failed');
});
