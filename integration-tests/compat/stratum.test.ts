import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { serveKeyloft, startKeyloft } from '../support/keyloft.ts';

const keyloft = await serveKeyloft();
const { org_id: tenant_id } = await keyloft.owner.api.whoami();
const admin = await keyloft.addKey({ kind: 'service', scopes: ['admin'] });
const stratum = (method, path, body?, key = admin.token) =>
  keyloft.rest(method, `/api/v1${path}`, { body, headers: { 'x-api-key': key } });
const failure = (status, code) => ({ status, body: { error: { code, message: expect.any(String) } } });

test('a key is created, listed without its token, rotated with its limits, and revoked once', async () => {
  const limit = { rate_limit_max: 100, rate_limit_window: '30 seconds' };
  const created = await stratum('POST', '/api-keys', { tenant_id, name: 'worker', ...limit });
  expect(created).toMatchObject({
    status: 201,
    body: { tenant_id, name: 'worker', kind: 'service', revoked_at: null, last_used_at: null },
  });
  const { id, plaintext_key, key_prefix } = created.body;
  expect(plaintext_key.startsWith(key_prefix)).toBe(true);

  const listed = await stratum('GET', `/api-keys?tenant_id=${tenant_id}`);
  expect(listed.body.map((key) => key.id)).toContain(id);
  expect(listed.text).not.toContain(plaintext_key);

  const rotated = await stratum('POST', `/api-keys/${id}/rotate`);
  expect(rotated).toMatchObject({ status: 201, body: { name: 'worker', ...limit } });
  expect((await keyloft.as(plaintext_key).rest('GET', '/v1/whoami')).status).toBe(401);
  expect((await keyloft.as(rotated.body.plaintext_key).rest('GET', '/v1/whoami')).status).toBe(200);

  expect((await stratum('DELETE', `/api-keys/${rotated.body.id}`)).status).toBe(204);
  expect(await stratum('DELETE', `/api-keys/${rotated.body.id}`)).toMatchObject(failure(404, 'NOT_FOUND'));
});

test("a role stands in for a key's scopes until it is taken away, and cannot be deleted meanwhile", async () => {
  const project = await keyloft.addProject();
  const key = (await stratum('POST', '/api-keys', { tenant_id })).body;
  const write = async () =>
    (await keyloft.as(key.plaintext_key).rest('POST', `/v1/projects/${project}/environments/dev/push`, { secrets: {} }))
      .status;

  const role = await stratum('POST', '/roles', {
    name: 'Editor',
    description: 'Writes',
    scopes: ['read', 'write'],
    tenant_id,
  });
  expect(role).toMatchObject({
    status: 201,
    body: { name: 'Editor', description: 'Writes', scopes: ['read', 'write'], tenant_id },
  });
  const path = `/roles/${role.body.id}`;
  expect((await stratum('GET', path)).body).toEqual(role.body);
  expect((await stratum('GET', `/roles?tenant_id=${tenant_id}`)).body).toEqual([role.body]);

  expect(await write()).toBe(403);
  expect(await stratum('POST', `/roles/assign/${key.id}`, { role_id: role.body.id })).toMatchObject({
    status: 200,
    body: { success: true },
  });
  expect(await write()).toBe(200);
  expect((await stratum('PATCH', path, { scopes: ['read'] })).body).toMatchObject({ name: 'Editor', scopes: ['read'] });
  expect(await write()).toBe(403);

  expect(await stratum('DELETE', path)).toMatchObject(failure(409, 'CONFLICT'));
  expect(await stratum('DELETE', `/roles/assign/${key.id}`)).toMatchObject({ status: 200, body: { success: true } });
  expect((await stratum('DELETE', path)).status).toBe(204);
  expect(await stratum('GET', path)).toMatchObject(failure(404, 'NOT_FOUND'));
});

test("refusals have Stratum's shape", async () => {
  const lesser = await keyloft.addKey({ scopes: ['keys', 'read', 'write'] });
  expect(await stratum('GET', '/api-keys', undefined, 'nonsense')).toMatchObject(failure(401, 'UNAUTHORIZED'));
  expect(await stratum('GET', '/api-keys', undefined, lesser.token)).toMatchObject(failure(403, 'FORBIDDEN'));
  expect(await stratum('POST', '/api-keys', { tenant_id: randomUUID() })).toMatchObject(failure(404, 'NOT_FOUND'));
  expect(await stratum('POST', '/roles', { name: 'Global', scopes: ['read'], tenant_id: null })).toMatchObject(
    failure(403, 'FORBIDDEN'),
  );
  expect(await stratum('PUT', '/roles')).toMatchObject(failure(405, 'METHOD_NOT_ALLOWED'));
  for (const [method, path, body] of [
    ['POST', '/api-keys', {}],
    ['POST', '/api-keys', { tenant_id, rate_limit_max: 100_001 }],
    ['POST', '/api-keys', { tenant_id, rate_limit_max: 1, rate_limit_window: 'a while' }],
    ['POST', '/api-keys', { tenant_id, expires_in_day: 1 }],
    ['GET', '/api-keys/dormant?days=366'],
    ['POST', '/roles', { name: 'Other', scopes: ['delete'] }],
    ['POST', '/roles', { name: '', scopes: ['read'] }],
  ]) {
    expect(await stratum(method, path, body)).toMatchObject(failure(400, 'VALIDATION_ERROR'));
  }
});

test('a key is dormant by its last use, or by its age if it has none', async () => {
  await using later = await startKeyloft();
  const [never, used, asker] = [await later.addKey(), await later.addKey(), await later.addKey({ scopes: ['admin'] })];
  const dormant = async (query) =>
    (await asker.rest('GET', `/api/v1/api-keys/dormant${query}`)).body.map(({ id }) => id);
  expect(await dormant('?days=1')).toEqual([]);
  later.clock.advance(60 * 86_400);
  await used.api.whoami();
  later.clock.advance(31 * 86_400);
  expect(await dormant('')).toEqual([never.id]);
  expect(new Set(await dormant('?days=30'))).toEqual(new Set([never.id, used.id]));
});
