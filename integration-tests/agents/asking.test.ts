import { afterAll, expect, test } from 'vitest';
import { serveKeyloft } from '../support/keyloft.ts';
import { agentWith } from './mcp-agent.ts';
import { plantToken, startEchoApi } from './planted.ts';

const keyloft = await serveKeyloft();
const api = await startEchoApi();
afterAll(() => api.stop());

async function guarded() {
  const { project } = await plantToken(keyloft, api.origin);
  const newAgent = async () => {
    const developer = await keyloft.addUser('developer', { [project]: 'developer' });
    return agentWith(keyloft, await keyloft.addKey({ scopes: ['use'] }, developer));
  };
  const [call, alias] = [await newAgent(), `@${project}.prod.TOKEN`];
  return {
    project,
    alias,
    call,
    newAgent,
    ask: (reason) => call('request_approval', { alias, reason }),
    use: () => call('test_connection', { alias, tester: 'http' }),
  };
}

test('an agent puts its reason on the request that a refusal opened, and goes on once that is granted', async () => {
  const { call, ask, use } = await guarded();
  const { refused } = await use();
  const { id, ...asked } = await ask('To check the failed run.');
  expect(refused).toContain(id);
  expect(asked).toMatchObject({ status: 'pending', url: `${keyloft.url}/approvals/${id}` });
  expect(await keyloft.owner.api.approvals.get({ id })).toMatchObject({ reason: 'To check the failed run.' });
  expect(await call('check_approval', { id })).toMatchObject({ status: 'pending', url: asked.url });
  expect((await use()).refused).toContain('rbac.approval_required');

  await keyloft.owner.api.approvals.grant({ id });
  expect(await call('check_approval', { id })).toMatchObject({ status: 'granted', decided_by: keyloft.owner.email });
  expect(await use()).toMatchObject({ ok: true });
});

test("a denial comes with the lead's reason, for the one who asked alone", async () => {
  const { project, call, ask, use, newAgent } = await guarded();
  const { id } = await ask('Curious.');
  const [entry] = await keyloft.audit({ project, event_type: 'approval.requested' });
  expect(entry.payload).toMatchObject({ approval_id: id, reason: 'Curious.' });
  await keyloft.owner.api.approvals.deny({ id, reason: 'Use staging.' });
  expect(await call('check_approval', { id })).toMatchObject({ status: 'denied', decision_reason: 'Use staging.' });
  expect((await use()).refused).toContain('rbac.approval_required');
  expect((await (await newAgent())('check_approval', { id })).refused).toContain('rbac.denied');
});

test('a request takes a reason, and a place that needs approval', async () => {
  const { project, call, ask } = await guarded();
  for (const reason of [undefined, ' ']) expect((await ask(reason)).refused).toMatch(/^reason: /);
  const open = { alias: `@${project}.dev.TOKEN`, reason: 'Just in case.' };
  expect((await call('request_approval', open)).refused).toContain('you need no approval');
  expect((await keyloft.owner.api.approvals.list({ project })).approvals).toEqual([]);
});

test('a request that nobody decides expires', async () => {
  const { call, ask } = await guarded();
  const { id } = await ask('Anyone there?');
  keyloft.clock.advance(86_401);
  expect(await call('check_approval', { id })).toMatchObject({ status: 'expired' });
});
