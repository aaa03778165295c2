import { request } from 'node:http';
import { expect, test } from 'vitest';
import { serveKeyloft, startKeyloft } from './support/keyloft.ts';

const keyloft = await serveKeyloft();
const { rest } = keyloft.owner;
const project = await keyloft.addProject({ A: '1' });
const P = `/v1/projects/${project}`;
const PUSH = `${P}/environments/dev/push`;
const cursor = (position) => Buffer.from(JSON.stringify(position)).toString('base64url');
const keys = (count) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`K${index}`, 'v']));

test.for([
  ['malformed JSON', 'POST', PUSH, '{"secrets":{"A":"hunter2"', 'body'],
  ['bytes that are not UTF-8', 'POST', PUSH, Buffer.from('{"secrets":{"A":"caf\xe9"}}', 'latin1'), 'body'],
  ['a body that is no object', 'POST', PUSH, '["hunter2"]', 'body'],
  ['a null body', 'POST', PUSH, 'null', 'body'],
  ['deep nesting', 'POST', PUSH, `{"secrets":${'['.repeat(100_000)}${']'.repeat(100_000)}}`, 'body'],
  ['deep nesting over tRPC', 'POST', '/trpc/secrets.push', `${'{"a":'.repeat(5000)}1${'}'.repeat(5000)}`, 'body'],
  ['malformed tRPC input', 'GET', '/trpc/secrets.read?input={hunter2', undefined, 'input'],
  ['a malformed tRPC batch', 'GET', '/trpc/whoami,whoami?batch=1&input={hunter2', undefined, 'input'],
  ['NUL in a project name', 'POST', '/v1/projects', { name: 'a\0b' }, 'name'],
  ['NUL in a key name', 'POST', '/v1/keys', { name: 'a\0b' }, 'name'],
  ['NUL in an email', 'POST', '/v1/auth/login', { email: 'a\0@example.com', password: 'x' }, 'email'],
  ['NUL in a description', 'PATCH', `${P}/secrets/dev/A`, { description: 'a\0b' }, 'description'],
  ['NUL in a path', 'GET', `${P}/secrets/dev/a%00b`, undefined, 'key'],
  ['a broken escape in a path', 'GET', '/v1/projects/%zz', undefined, 'path'],
  ['a lone surrogate in a value', 'POST', `${P}/secrets`, { env: 'dev', key: 'B', value: 'hunter2\ud800' }, 'value'],
  ['a lone surrogate in a push', 'POST', PUSH, { secrets: { B: 'ok', C: 'hunter2\udc00' } }, 'secrets.C'],
  ['a bad key in a push', 'POST', PUSH, { secrets: { B: 'ok', 'NOT OK': 'hunter2' } }, 'secrets.NOT OK'],
  ['__proto__ in a push', 'POST', PUSH, '{"secrets":{"B":"ok","__proto__":"hunter2"}}', 'secrets.__proto__'],
  ['a number in a push', 'POST', PUSH, { secrets: { B: 1 } }, 'secrets.B'],
  ['an oversize value in a push', 'POST', PUSH, { secrets: { B: 'ok', C: 'é'.repeat(32_769) } }, 'secrets.C'],
  ['10,001 keys', 'POST', PUSH, { secrets: keys(10_001) }, 'secrets'],
  ['a key to write and to delete', 'POST', PUSH, { secrets: { A: '1' }, delete: ['A'] }, 'delete'],
  ['a misspelt option', 'POST', PUSH, { secrets: { A: '2' }, dryrun: true }, 'dryrun'],
  ['an option in the query of a POST', 'POST', `${PUSH}?dry_run=true`, { secrets: { A: '2' } }, 'dry_run'],
  ['an option in the body of a DELETE', 'DELETE', `${P}/trash`, { env: 'dev' }, 'env'],
  ['an empty id, which would name the whole trash', 'DELETE', `${P}/trash/`, undefined, 'path'],
  [
    'an option that a rotation lacks',
    'POST',
    `${P}/secrets/dev/A/rotate`,
    { new_value: '2', dry_run: true },
    'dry_run',
  ],
  ['a version on a delete', 'DELETE', `${P}/secrets/dev/A?version=1`, undefined, 'version'],
  ['a misspelt audit filter', 'GET', '/v1/audit?evnt=secret.created', undefined, 'evnt'],
  ['an empty list of addresses', 'POST', '/v1/keys', { allowed_ips: [] }, 'allowed_ips'],
  ['a cursor that is noise', 'GET', `${P}/secrets?cursor=%25%25`, undefined, 'cursor'],
  ['a cursor of another list', 'GET', `/v1/audit?cursor=${cursor(['dev', 'A'])}`, undefined, 'cursor'],
  ['a cursor with NUL', 'GET', `/v1/projects?cursor=${cursor(['\0', ''])}`, undefined, 'cursor'],
  [
    'a cursor with a wild time',
    'GET',
    `/v1/keys?cursor=${cursor(['0000-01-01T00:00:00Z', crypto.randomUUID()])}`,
    undefined,
    'cursor',
  ],
  ['a version beyond 32 bits', 'GET', `${P}/secrets/dev/A?version=4294967296`, undefined, 'version'],
  ['a repeated parameter', 'GET', `${P}/secrets?limit=1&limit=2`, undefined, 'limit'],
  ['an id that is no UUID', 'DELETE', '/v1/keys/1', undefined, 'id'],
  [
    'a repeated environment',
    'POST',
    '/v1/projects',
    { name: 'twice', environments: [{ name: 'dev' }, { name: 'dev' }] },
    'environments',
  ],
])('%s is a 400 that names the field, quotes no value and changes nothing', async ([, method, path, body, field]) => {
  const before = await keyloft.dump();
  const reply = await rest(method, path, body);
  const { error } = [reply.body].flat()[0];
  expect([reply.status, error.data ?? error]).toMatchObject([400, { code: 'validation.failed', details: [{ field }] }]);
  expect(reply.text).not.toContain('hunter2');
  expect(await keyloft.dump()).toBe(before);
});

test('an oversize body is a 413 that states the limit, and another content type a 415', async () => {
  for (const path of [PUSH, '/trpc/secrets.push']) {
    const { status, text } = await rest('POST', path, { secrets: { A: 'x'.repeat(2 ** 24) } });
    expect([status, text]).toEqual([413, expect.stringContaining('at most 16777216 bytes')]);
  }
  expect((await keyloft.rest('POST', '/v1/auth/login', { body: { email: 'x'.repeat(70_000) } })).status).toBe(413);
  expect((await rest('POST', PUSH, 'secrets=1', { 'content-type': 'application/x-www-form-urlencoded' })).status).toBe(
    415,
  );
});

test.for([PUSH, '/trpc/secrets.push', '/trpc/secrets.push,secrets.push?batch=1', '/mcp'])(
  '%s refuses a stranger before reading the body',
  async (path) => {
    const upload = request(keyloft.url + path, {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'content-length': 1_000_000 },
    });
    upload.write('{');
    const { statusCode } = await new Promise((resolve) => upload.on('response', resolve));
    upload.destroy();
    expect(statusCode).toBe(401);
  },
);

test('the operator can raise the limit on a value', async () => {
  await using roomy = await startKeyloft({ KEYLOFT_MAX_VALUE_BYTES: '262144' });
  const place = { project: await roomy.addProject(), env: 'dev', key: 'BIG' };
  const value = '\u0001'.repeat(262_144);
  await roomy.owner.api.secrets.create({ ...place, value });
  expect((await roomy.owner.api.secrets.read(place)).value).toBe(value);
});
